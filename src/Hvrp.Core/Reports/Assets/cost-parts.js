// @ts-check
// What the cost is made of, which stops are late, and the cap of a balance.

/** @typedef {{ travel: number, fixed: number, time: number, overtime: number, late: number, moves: number }} CostParts */

/** @type {[keyof CostParts, string][]} */
const PART_NAMES = [
  ["travel", "Travel"],
  ["fixed", "Vehicles used"],
  ["time", "Working time"],
  ["overtime", "Overtime"],
  ["late", "Lateness"],
  ["moves", "Stops moved"],
];

/** The parts that cost something, with their names. @param {Route[]} routes @returns {[string, number][]} */
function costParts(routes) {
  const partOf = (/** @type {Route} */ route, /** @type {keyof CostParts} */ key) =>
    route.parts?.[key] ?? (key === "travel" ? route.cost : 0);

  /** @type {[string, number][]} */
  const all = PART_NAMES.map(([key, name]) => [name, sum(routes.map(route => partOf(route, key)))]);
  return all.filter(([, cost]) => cost > 0);
}

/** @param {Plan} plan */
function showCostParts(plan) {
  const parts = costParts(plan.routes);
  if (plan.prizesForgone) parts.push(["Prizes forgone", plan.prizesForgone]);
  if (parts.length < 2) return;
  const costs = parts.map(([, cost]) => cost),
    format = alignedCosts(plan.costUnit, costs);
  reveal("parts");
  for (const [name, cost] of parts) {
    byId("part-list").append(el("div", "", el("span", "", name), el("span", "number", format(cost)), bar(cost / largest(costs))));
  }
}

/** @param {Plan} plan */
function showLateStops(plan) {
  const late = plan.routes.flatMap(route => route.steps.filter(step => step.late).map(step => ({ route, step })));
  if (late.length === 0) return;

  /** @type {Column<Served>[]} */
  const columns = [
    { head: "Stop", kind: "name", cell: ({ step }) => el("strong", "", userText(stepName(step))) },
    { head: "Vehicle", kind: "name", cell: ({ route }) => userText(route.vehicle) },
    { head: "Window", kind: "number", cell: ({ step }) => step.window && spanText(plan, step.window) },
    { head: "Starts", kind: "number", cell: ({ step }) => timeText(plan, startOf(step)) },
    { head: "Late by", kind: "number", cell: ({ step }) => durationText(plan, step.late ?? 0) },
  ];
  late.sort((a, b) => (b.step.late ?? 0) - (a.step.late ?? 0));
  reveal("late").append(el("h2", "", `${counted(late.length, "stop")} served late`), longTable("cards", columns, late));
}
