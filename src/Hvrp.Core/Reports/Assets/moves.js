// @ts-check
// Moves of a stop to another vehicle. Layout/Moves.cs has priced each one alone, under all the rules.

/**
 * @typedef {object} Move
 * @property {string} to
 * @property {[number, number]} legs Of that vehicle's route: where the stop goes, and where a shipment's delivery does.
 * @property {number} [cost] What the plan costs more. Missing where a leg cannot be driven.
 * @property {number} [distance]
 * @property {string[]} [faults]
 */

/** @typedef {{ route: Route, job: Step[], move: Move }} Change */

/** The steps that a plan's file lists. @param {Route} [route] */
const plannedSteps = route => route?.steps.filter(step => isTarget(step) || step.kind === "reload") ?? [];

/** @param {number} value @param {(size: number) => string} text */
const signed = (value, text) => `${value < 0 ? "−" : "+"}${text(Math.abs(value))}`;

/** The planner's changes. The page's own plan stays as it was proved. */
class Draft {
  /** @type {Change[]} */
  changes = [];

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    byId("save-draft").onclick = () => {
      const href = URL.createObjectURL(new Blob([this.table()], { type: "text/csv" }));
      Object.assign(el("a", ""), { href, download: "changed-plan.csv" }).click();
    };
  }

  /** @param {string} vehicle */
  routeOf(vehicle) {
    return this.plan.routes.find(route => route.vehicle === vehicle);
  }

  /** @param {Served} served */
  offersFor({ route, step }) {
    const job = step.shipment === undefined ? [step] : route.steps.filter(other => other.shipment === step.shipment);
    const moves = job[0].moves ?? [];
    if (moves.length === 0) return "";

    /** @type {Column<Move>[]} */
    const columns = [
      { head: "Move to", kind: "name", cell: move => el("strong", "", userText(move.to)) },
      { head: "Place", kind: "name", cell: move => userText(this.placeOf(move)) },
      { head: "Cost", kind: "number", cell: move => move.cost !== undefined && this.costChange(move.cost) },
      { head: "Distance", kind: "number", cell: move => this.distanceChange(move.distance) },
      { head: "Rules", kind: "name", cell: move => (move.faults ? el("span", "fault", move.faults.join(" ")) : "All kept") },
      { head: "", cell: move => button("", () => this.add({ route, job, move }), "Move") },
    ];
    return table(
      "cards moves",
      columns.filter(column => moves.some(column.cell)),
      moves,
    );
  }

  /** @param {Move} move */
  placeOf({ to, legs }) {
    const before = plannedSteps(this.routeOf(to))[legs[0] - 1];
    return before ? `after ${stepName(before)}` : this.routeOf(to) ? "first" : "alone, in a vehicle not used so far";
  }

  /** @param {number} cost */
  costChange(cost) {
    return signed(cost, size => costText(this.plan.costUnit, size));
  }

  /** Nothing where the cost already is the distance. @param {number} [distance] */
  distanceChange(distance) {
    const { plan } = this;
    return (
      distance !== undefined &&
      plan.units.metres !== undefined &&
      !isLength(plan.costUnit) &&
      signed(distance, size => distanceText(plan, size))
    );
  }

  /** @param {Change} change */
  add(change) {
    this.changes = [...this.changes.filter(other => other.job[0] !== change.job[0]), change];
    this.show();
    byId("draft").scrollIntoView({ block: "nearest" });
  }

  /** @param {Change} change */
  undo(change) {
    this.changes = this.changes.filter(other => other !== change);
    this.show();
  }

  show() {
    const { changes } = this,
      touched = changes.flatMap(({ route, move }) => [route.vehicle, move.to]);
    const isExact = new Set(touched).size === touched.length,
      broken = changes.filter(({ move }) => move.faults).length;
    const total = changes.every(({ move }) => move.cost !== undefined)
      ? `${isExact ? "" : "about "}${this.costChange(sum(changes.map(({ move }) => move.cost ?? 0)))}`
      : "not known";
    const rules = broken > 0 ? `Rules are broken by ${counted(broken, "move")}.` : isExact ? "Every rule is kept." : "";
    byId("draft").hidden = changes.length === 0;
    byId("draft-total").textContent =
      `The change in ${this.plan.objective === "makespan" ? "the cost of all routes" : "cost"} is ${total}. ${rules}`;
    byId("draft-unsure").hidden = isExact;
    byId("draft-list").replaceChildren(
      ...changes.map(change => {
        const { route, job, move } = change;
        return el(
          "li",
          "name",
          userText(job[0].shipment ?? stepName(job[0])),
          " from ",
          userText(route.vehicle),
          " to ",
          userText(move.to),
          move.cost !== undefined && `: ${this.costChange(move.cost)} `,
          move.faults && el("span", "fault", move.faults.join(" "), " "),
          button("", () => this.undo(change), "Undo"),
        );
      }),
    );
  }

  /** A vehicle's steps after all changes. @param {string} vehicle */
  stepsOf(vehicle) {
    const old = plannedSteps(this.routeOf(vehicle)),
      moved = new Set(this.changes.flatMap(change => change.job));
    const arriving = this.changes.filter(({ move }) => move.to === vehicle);
    const addedOn = (/** @type {number} */ leg) => arriving.flatMap(({ job, move }) => job.filter((_, end) => move.legs[end] === leg));
    const steps = [...old.flatMap((step, leg) => [...addedOn(leg), ...(moved.has(step) ? [] : [step])]), ...addedOn(old.length)];
    return steps.some(isTarget) ? steps : [];
  }

  /** The changed plan in the columns of routes.csv, which "hvrp audit" and "--start" read. */
  table() {
    const { plan } = this,
      vehicles = new Set([...plan.routes.map(route => route.vehicle), ...this.changes.map(({ move }) => move.to)]);

    // The apostrophe keeps a spreadsheet from running the text as a formula.
    const text = (/** @type {string} */ cell = "") => `"${(/^[=+\-@]/.test(cell) ? `'${cell}` : cell).replaceAll('"', '""')}"`;
    const row = (/** @type {string} */ vehicle, /** @type {string} */ type, /** @type {Spot & { restores?: string }} */ spot) => {
      const end = spot.shipment === undefined ? "" : spot.kind;
      return [text(vehicle), type, text(spot.id), end, spot.x, spot.y, spot.restores].join(",");
    };
    const rows = [
      `vehicle,type,target,shipmentEnd,${plan.surface === "globe" ? "lon,lat" : "x,y"},restores`,
      ...[...vehicles].flatMap(vehicle => this.stepsOf(vehicle).map(step => row(vehicle, step.kind, step))),
      ...plan.unassigned.map(left => row("", "unassigned", left)),
    ];
    return `\uFEFF${rows.join("\r\n")}\r\n`;
  }
}
