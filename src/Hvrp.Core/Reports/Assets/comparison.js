// @ts-check
// The plan beside another: an audited plan beside the best one found, or a new plan beside the one that it started from.

/**
 * @typedef {object} AuditView
 * @property {string} [limit] A sentence on the most that any plan can save.
 * @property {boolean} isWhole False where some of the plan could not be priced.
 * @property {Totals} own
 * @property {Totals} best
 * @property {number} bestMoved
 * @property {Fault[]} faults
 */

/** @typedef {{ cost: number, distance?: number, duration?: number, vehicles: number, stops: number }} Totals */
/** @typedef {{ message: string, vehicle?: string, stop?: string }} Fault */

/**
 * @typedef {object} StartView
 * @property {number} [cost] Missing where the start no longer fitted the problem.
 * @property {number} moved
 * @property {number} moveCost
 * @property {string[]} dropped
 * @property {string[]} added
 * @property {string[]} replanned
 */

/** @param {Plan} plan @param {AuditView} audit @param {(found: Found) => void} [choose] Shows a stop or a route. */
function showAudit(plan, audit, choose) {
  const { own, best } = audit;

  /** @type {[string, keyof Totals, (value: number) => string][]} */
  const measures = [
    ["Cost", "cost", value => costText(plan.costUnit, value)],
    ["Distance", "distance", value => distanceText(plan, value)],
    ["Working time", "duration", value => durationText(plan, value)],
    ["Vehicles", "vehicles", amount],
    ["Stops served", "stops", amount],
  ];
  const rows = measures.flatMap(([label, key, text]) => {
    const [before, after] = [own[key], best[key]];
    if (before === undefined || after === undefined || (key === "cost" && isLength(plan.costUnit))) return [];
    const change = text(before) === text(after) ? "–" : signed(after - before, text);
    return [[label, text(before), text(after), audit.isWhole ? change : ""]];
  });
  const heads = ["", "This plan", "Best found", "Change"];
  reveal("audit");
  byId("audit-table").append(
    table(
      "readings",
      heads.map((head, k) => ({ head, kind: k === 0 ? "" : "number", cell: (/** @type {string[]} */ row) => row[k] })),
      rows,
    ),
  );
  byId("audit-limit").textContent = `The best plan gives ${counted(audit.bestMoved, "stop")} to another vehicle. ${audit.limit ?? ""}`;
  if (audit.faults.length > 0) showFaults(plan, audit, choose);
}

/** @param {Plan} plan @param {AuditView} audit @param {(found: Found) => void} [choose] */
function showFaults(plan, audit, choose) {
  /** @param {Fault} fault @returns {Found | undefined} */
  function placeOf({ message, vehicle, stop }) {
    const route = plan.routes.find(route => route.vehicle === vehicle),
      step = route?.steps.find(step => isTarget(step) && step.faults?.includes(message));
    const left = plan.unassigned.find(left => left.id === stop);
    return route ? (step ? { route, step } : { route }) : left && { left };
  }

  /** @type {Column<Fault>[]} */
  const columns = [
    { head: "Fault", kind: "name", cell: fault => fault.message },
    {
      head: "",
      kind: "number",
      cell: fault => {
        const found = placeOf(fault);
        return found && choose && button("", () => choose(found), "Show");
      },
    },
  ];
  reveal("faults");
  byId("fault-note").hidden = audit.isWhole;
  byId("fault-list").append(longTable("faults", columns, audit.faults));
}

/** @param {Plan} plan @param {StartView} start */
function showStart({ costUnit }, { cost, moved, moveCost, dropped, added, replanned }) {
  const names = (/** @type {string} */ what, /** @type {string[]} */ ids) =>
    ids.length > 0 ? [el("li", "name", `${counted(ids.length, "stop")} ${what}: `, nameList(ids))] : [];
  const price = moveCost > 0 && moved > 0 ? `, which adds ${costText(costUnit, moved * moveCost)} to the cost` : "";
  reveal("start");
  byId("start-list").append(
    el("li", "", `${counted(moved, "stop")} moved to another vehicle${price}.`),
    ...(cost === undefined ? [] : [el("li", "", `The start kept every rule, and cost ${costText(costUnit, cost)}.`)]),
    ...names("no longer in the problem", dropped),
    ...names("added", added),
    ...names("planned anew, as a rule was broken or the vehicle is gone", replanned),
  );
}
