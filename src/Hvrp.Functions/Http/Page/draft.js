// @ts-check
// The files that have been chosen and not yet submitted: how they are read, and the user's answers.

const ROLES = { stops: "Stops", vehicles: "Vehicles", depots: "Depots", addresses: "Address book" };

/** @type {Reading} */
const NO_READING = { valid: false, columns: [], errors: [], warnings: [], questions: [], headers: [], points: [], unknownAddresses: 0 };

class Draft {
  /** By role. A file of vehicles gives way to the table once that is edited. @type {Map<string, File>} */
  files = new Map();

  /** @type {Answer[]} */
  answers = [];

  /** The header of the stops that the answers are about, and the name of its file. */
  answered = { headers: /** @type {string[]} */ ([]), name: "" };

  /** False once the stops have turned out to be a whole problem in another format. */
  isSheet = true;

  /** Counts the readings asked for, so that a late answer cannot replace a newer one. */
  readings = 0;

  map = new PlaceMap();
  fleet = new FleetEditor(() => {
    this.files.delete("vehicles");
    return this.read();
  });

  /**
   * Takes each file for what it seems to hold. A mended file replaces the one before it.
   * @param {File[]} files
   * @param {string} [role] What the user says that they hold.
   */
  async add(files, role) {
    const faults = [];
    const taken = new Set();
    for (const file of files) {
      try {
        /** @type {Glance} */
        const glance = this.isTooLarge(file) ? { role: "stops" } : await this.glanceAt(file);
        const holds = role ?? [...this.files].find(([, other]) => other.name === file.name)?.[0] ?? glance.role;
        if (taken.has(holds)) throw new Error(`${file.name} is not used: another file of this drop has the ${holds}. Drop it alone.`);
        taken.add(holds);
        await this.put(holds, file, glance);
      } catch (fault) {
        faults.push(fault instanceof Error ? fault.message : String(fault));
      }
    }
    if (taken.size > 0) await this.read(taken.has("stops"));
    if (faults.length > 0) throw new Error(faults.join("\n"));
  }

  /** @param {File} file */
  isTooLarge(file) {
    return file.size > 0.9 * given.mostValidated;
  }

  /**
   * @param {File} file
   * @returns {Promise<Glance>}
   */
  glanceAt(file) {
    return ask(`/glance?${new URLSearchParams({ name: file.name })}`, { method: "POST", body: file });
  }

  /**
   * @param {string} role
   * @param {File} file
   * @param {Glance} glance
   */
  async put(role, file, { header, rows, separator = "," }) {
    // A browser refuses to send a file again once it has changed on disk.
    this.files.set(role, this.isTooLarge(file) ? file : new File([await file.arrayBuffer()], file.name));
    if (role === "vehicles") this.fleet.replace(header && rows && { header, rows, separator });
    if (role === "stops") {
      this.isSheet = true;
      part("columns").replaceChildren();
      this.show(NO_READING);
    }
  }

  /** @param {string} role */
  remove(role) {
    this.files.delete(role);
    if (role === "vehicles") this.fleet.replace(undefined);
  }

  /** @param {Answer} answer */
  async answer(answer) {
    if (answer.option === "address") {
      remember({ places: [...new Map(memory.places).set(answer.about, answer.value)] });
      return this.read();
    }

    // Several filters on one column add up. Any other answer replaces the one before it.
    const stays = (/** @type {Answer} */ old) => 
      old.option !== answer.option || old.option === "only" || (old.option === "columns" && old.about !== answer.about);
    return this.setAnswers([...this.answers.filter(stays), answer]);
  }

  /** @param {Answer[]} answers */
  setAnswers(answers) {
    this.answers = answers;
    rememberAnswers(this.answered.headers, answers);
    return this.read();
  }

  /**
   * @param {boolean} isNew True if the stops have just been chosen.
   * @returns {Promise<void>}
   */
  async read(isNew = false) {
    const [reading, stops] = [++this.readings, this.files.get("stops")];
    this.showFiles();
    if (!stops) return;
    part("draft-name").textContent = stops.name;
    if (isNew) part("draft-name").focus();
    const isTooLarge = this.isTooLarge(stops);
    part("draft-size").textContent = isTooLarge ? "This file is large, so it is checked when it is solved." : "Reading…";

    // The button is left alone meanwhile: a click on it may be what has ended an edit.
    if (isTooLarge) {
      this.isSheet = part("solve", HTMLButtonElement).disabled = false;
      return;
    }
    try {
      /** @type {Reading} */
      const found = await this.post("/validate", {});
      if (reading !== this.readings) return;
      if (this.adopt(found, stops.name)) return await this.read();
      this.show(found);

      // The server asks a geocoder for some seconds, and keeps what it has found.
      if (given.hasGeocoder && found.unknownAddresses > 0) {
        part("draft-size").textContent = `Looking up addresses: ${amount(found.unknownAddresses)} to go…`;
        await this.read();
      }
    } catch (fault) {
      part("draft-size").textContent = "It could not be checked.";
      part("solve", HTMLButtonElement).disabled = false;
      throw fault;
    }
  }

  /**
   * Takes the answers that belong to the stops' header. A mended file keeps those of the file before it.
   * @param {Reading} reading
   * @param {string} name
   * @returns {boolean} True if the file has to be read again.
   */
  adopt({ headers, valid }, name) {
    const before = JSON.stringify([this.answers, this.isSheet]);
    if (headers.length === 0) {
      this.isSheet &&= !valid;
    } else if (JSON.stringify(headers) !== JSON.stringify(this.answered.headers)) {
      this.answers = answersFor(headers) ?? (name === this.answered.name ? this.answers : []);
    }
    if (headers.length > 0) this.answered = { headers, name };
    return before !== JSON.stringify([this.answers, this.isSheet]);
  }

  /** @returns {Promise<Run>} */
  async submit() {
    const [solve, timeLimit] = [part("solve", HTMLButtonElement), part("seconds", HTMLInputElement).value];
    solve.disabled = true;
    try {
      return await this.post("/runs", timeLimit ? { timeLimit } : {});
    } finally {
      solve.disabled = false;
    }
  }

  /**
   * @template T
   * @param {string} path
   * @param {Record<string, string>} options
   * @returns {Promise<T>}
   */
  post(path, options) {
    const body = new FormData();
    for (const [role, file] of this.files) if (role === "stops" || this.isSheet) body.append(role === "stops" ? "file" : role, file);
    const table = this.files.has("vehicles") ? undefined : this.fleet.asFile();
    if (this.isSheet && table) body.append("vehicles", table);
    if (this.isSheet && memory.places?.length) body.append("places", memory.places.map((place) => place.join("=")).join("\n"));
    const query = { name: this.files.get("stops")?.name ?? "", ...options, ...(this.isSheet ? optionsOf(this.answers) : {}) };
    return ask(`${path}?${new URLSearchParams(query)}`, { method: "POST", body });
  }

  showFiles() {
    const items = [...this.files].map(([role, file]) => {
      const holds = make("select", { ariaLabel: `What ${file.name} holds` }, ...Object.entries(ROLES).map(([key, name]) => new Option(name, key)));
      holds.value = role;
      holds.onchange = reporting(() => (this.remove(role), this.add([file], holds.value)));
      const remove = button("Remove", () => (this.remove(role), this.read()));
      remove.ariaLabel = `Remove ${file.name}`;
      return make("li", { className: "row" }, holds, make("strong", {}, file.name), remove);
    });
    const lacksStops = items.length > 0 && !this.files.has("stops");
    part("files").replaceChildren(...items, ...(lacksStops ? [make("li", { className: "note" }, "Now drop the stops.")] : []));
    part("draft").hidden = !this.files.has("stops") || location.hash.length > 1;
  }

  /** @param {Reading} reading */
  show(reading) {
    const { valid, columns, errors, warnings, questions, points } = reading;
    const counts = `${counted(reading.stops ?? 0, "stop")}, ${counted(reading.vehicles ?? 0, "vehicle")}`;
    part("draft-size").textContent = valid ? counts : "It cannot be solved yet.";
    showErrors("draft-errors", errors.filter((error) => !questions.some((question) => question.text === error.message)));
    part("draft-warnings").replaceChildren(...warnings.map((warning) => make("li", {}, warning)));
    part("solve", HTMLButtonElement).disabled = !valid;
    part("solve").textContent = reading.ignored?.length ? `Plan routes, ignoring ${counted(reading.ignored.length, "column")}` : "Plan routes";

    // An answer can be refused before any column is read. The controls then stay, so that it can be taken back.
    const focused = document.activeElement?.id;
    if (columns.length > 0) part("columns").replaceChildren(...columns.map((column, index) => columnItem(this, column, index)));
    part("sheet").hidden = reading.headers.length === 0 && part("columns").childElementCount === 0;
    part("reading").hidden = part("columns").childElementCount === 0;
    this.map.show(points);
    part("questions").replaceChildren(...questions.map((question) => questionItem(this, question)));
    showDepotControls(this, reading);
    this.showAnswers();
    part("start-fleet").hidden = part("no-fleet").hidden = this.files.has("vehicles") || Boolean(this.fleet.table);
    part("start-fleet").onclick = reporting(() => this.fleet.start(columns));
    if (focused) document.getElementById(focused)?.focus();
  }

  showAnswers() {
    const places = (memory.places ?? []).map(([about, value]) => {
      const forget = () => (remember({ places: memory.places?.filter(([address]) => address !== about) }), this.read());
      return answerItem({ option: "address", about, value, label: value }, forget);
    });
    const answers = this.answers.map((answer) => answerItem(answer, () => this.setAnswers(this.answers.filter((it) => it !== answer))));
    part("answers").replaceChildren(...answers, ...places);
    part("answered").hidden = answers.length + places.length === 0;
    const options = JSON.stringify({ answers: [{ headers: this.answered.headers, ...optionsOf(lasting(this.answers)) }] }, null, 2);
    part("save-answers", HTMLAnchorElement).href = `data:application/json,${encodeURIComponent(options)}`;
  }
}
