// @ts-check
// The form that replans the rest of a run's day. It starts a new run, and leaves the one that is being driven as it is.

/** @typedef {{ routes: { vehicle: string, stops: string[] }[], replan?: { unavailable: string[] } }} DrivenResult */

/** @param {string} path The run's. */
function replanForm(path) {
  const input = (/** @type {Record<string, string>} */ properties) => make("input", properties);
  const field = (/** @type {string} */ label, /** @type {HTMLElement} */ control) => make("label", {}, label, control);
  const now = input({ value: new Date().toTimeString().slice(0, 5), size: "8", required: "required" }),
    moveCost = input({ type: "number", min: "0", step: "any", placeholder: "0" }),
    files = { file: input({ type: "file" }), events: input({ type: "file", accept: ".csv,.txt,.tsv" }) };
  const vehicles = make("fieldset", { className: "row" }, make("legend", {}, "Take out of service"));

  async function listVehicles() {
    /** @type {DrivenResult} */
    const { routes, replan } = await ask(`${path}/result.json`);
    const choices = routes.map(({ vehicle, stops }) => {
      const box = input({ type: "checkbox", value: vehicle });
      box.checked = box.disabled = replan?.unavailable.includes(vehicle) ?? false;
      return make("label", {}, box, make("bdi", {}, vehicle), make("small", {}, counted(stops.length, "stop")));
    });
    vehicles.replaceChildren(vehicles.children[0], ...choices);
  }

  async function submit() {
    const query = new URLSearchParams({ now: now.value, ...(moveCost.value ? { moveCost: moveCost.value } : {}) });
    for (const box of vehicles.querySelectorAll("input")) if (box.checked && !box.disabled) query.append("unavailable", box.value);
    const body = new FormData();
    for (const [name, chooser] of Object.entries(files)) if (chooser.files?.[0]) body.append(name, chooser.files[0]);

    /** @type {Run} */
    const run = await ask(`${path}/replan?${query}`, { method: "POST", body: [...body].length > 0 ? body : undefined });
    location.hash = run.id;
  }

  const form = make(
    "form",
    {},
    make("div", { className: "row" }, field("Time now", now), field("Cost of moving a stop", moveCost)),
    vehicles,
    field("The day’s file, if orders have come or gone", files.file),
    field("What drivers have reported: a CSV file of vehicle, stop, finished and status", files.events),
    make("p", { className: "note" }, "What the plan had begun by then counts as done, unless the drivers’ reports say otherwise."),
    make("button", { className: "primary" }, "Replan"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    reporting(submit)();
  };
  const details = make("details", {}, make("summary", {}, "Replan the rest of the day"), form);
  details.addEventListener("toggle", reporting(listVehicles), { once: true });
  return details;
}
