// @ts-check
// What is unclear about a draft, what has been answered, and the controls that correct a column or set the depot.

/**
 * @param {Draft} draft
 * @param {Question} question
 */
function questionItem(draft, question) {
  const { about, takes, text } = question;
  const choices = question.choices.map((choice) => button(choice.label, () => draft.answer({ ...choice, about })));
  const controls = make("div", { className: "row" }, ...choices);
  if (takes === "depot") controls.append(make("small", {}, "Or choose it under the map."));
  if (takes === "address") controls.append(...placeControls(draft, about));
  if (takes === "day") {
    const date = make("input", { type: "date", ariaLabel: "The day to plan" });
    controls.append(date, button("Plan this day", () => draft.answer({ option: takes, value: date.value, about, label: date.value })));
  }
  return make("li", {}, make("p", {}, text), controls);
}

/**
 * @param {Draft} draft
 * @param {string} address
 */
function placeControls(draft, address) {
  /** @param {string} value */
  const answer = async (value) => {
    if (!/^\s*-?\d+(\.\d+)?\s*,\s*-?\d+(\.\d+)?\s*$/.test(value)) throw new Error("Write a position as in 53.8, -1.55.");
    await draft.answer({ option: "address", value, about: address, label: value });
  };
  const typed = make("input", { placeholder: "latitude, longitude", ariaLabel: `Position of ${address}` });
  onEnter(typed, () => answer(typed.value));
  const pick = button("Pick on the map", async () => {
    draft.map.askFor(`Click where ${address} is.`, answer);
    part("places").scrollIntoView({ block: "nearest" });
  });
  pick.hidden = draft.map.points.length === 0;
  return [typed, button("Set", () => answer(typed.value)), pick];
}

/**
 * @param {Answer} answer
 * @param {() => Promise<void>} undo
 */
function answerItem({ about, label }, undo) {
  const takeBack = button("Undo", undo);
  takeBack.ariaLabel = `Undo ${about}`;
  return make("li", {}, make("span", {}, make("strong", {}, `${about}: `), label), takeBack);
}

/**
 * @param {Draft} draft
 * @param {Reading} reading
 */
function showDepotControls(draft, { points, questions }) {
  /** @param {string} place */
  const choose = (place) => draft.answer({ option: "depot", value: encodeURIComponent(place), about: "depot", label: place });
  const pick = () =>
    draft.map.askFor("Click where the vehicles start: on a stop, or anywhere else.", (position, row) =>
      choose(row?.kind === "stop" ? row.name : position),
    );
  const [rows, typed] = [part("depot-row", HTMLSelectElement), part("depot-place", HTMLInputElement)];
  const names = new Set(points.filter((point) => point.kind === "stop").map((point) => point.name));
  rows.replaceChildren(new Option("One of the rows…", ""), ...[...names].map((name) => new Option(name, name)));
  rows.onchange = reporting(() => choose(rows.value));
  typed.onchange = reporting(async () => typed.value.trim() && choose(typed.value.trim()));
  onEnter(typed, async () => typed.blur());
  part("depot-pick").onclick = pick;
  part("depot-pick").hidden = points.length === 0;

  const bases = points.filter((point) => point.kind === "depot").map((point) => point.name);
  const chosen = draft.answers.find((answer) => answer.option === "depot")?.label;
  const isOpen = questions.some((question) => question.takes === "depot");
  part("depot-now").textContent = isOpen ? "not chosen yet" : (chosen ?? bases.slice(0, 5).join(", ")) || "each vehicle has its own";
  if (isOpen) pick();
  else draft.map.askFor("", undefined);
}

/**
 * @param {Draft} draft
 * @param {Column} column
 * @param {number} index
 */
function columnItem(draft, column, index) {
  const about = column.key ?? column.column;
  const groups = Object.entries({ Both: "Stops and vehicles", Stop: "Stops", Vehicle: "Vehicles" }).map(([side, label]) =>
    make("optgroup", { label }, ...given.meanings.filter((it) => it.side === side).map((it) => new Option(it.description, it.name))),
  );
  const meaning = make("select", { id: `meaning-${index}` }, ...groups);
  meaning.value = column.meaning;

  // A unit that was refused stays as it was typed, so that it can be mended.
  const prefix = `${encodeURIComponent(about)}=`;
  const typed = draft.answers.find((answer) => answer.about === about && answer.value.startsWith(prefix))?.value.split("%20").slice(1);
  const value = typed?.length ? decodeURIComponent(typed.join(" ")) : (column.unit ?? "");
  const unit = make("input", { id: `unit-${index}`, value, placeholder: "unit", ariaLabel: `Unit of ${column.column}` });
  unit.hidden = !value && !given.meanings.some((it) => it.name === column.meaning && it.hasUnit);

  /** @param {string} symbol */
  const correct = (symbol) => {
    const label = `${meaning.selectedOptions[0].text}${symbol ? `, in ${symbol}` : ""}`;
    return draft.answer({ option: "columns", value: prefix + encodeURIComponent(`${meaning.value} ${symbol}`.trim()), about, label });
  };
  meaning.onchange = reporting(() => correct(""));
  unit.onchange = reporting(() => correct(unit.value.trim()));
  onEnter(unit, async () => unit.blur());
  const table = column.table ? [make("small", {}, ` in ${column.table}`)] : [];
  const label = make("label", { htmlFor: meaning.id }, column.column, ...table);
  return make("li", { className: column.meaning === "data" ? "unused" : "" }, label, meaning, unit);
}
