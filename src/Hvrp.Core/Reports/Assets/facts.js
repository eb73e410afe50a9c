// @ts-check
// What the page says of a step or a target: as columns of a stop list, and as details on the map and the timeline.

/** @template T @typedef {{ head: string, cell: (row: T) => string, kind: string }} Fact Its cell is empty where it does not apply. */

/** @template T @param {[string, (row: T) => string | false | undefined][]} facts @returns {Fact<T>[]} */
const factColumns = facts => facts.map(([head, cell]) => ({ head, cell: row => cell(row) || "", kind: "number" }));

/** What the file says of a target. @param {Plan} plan @returns {Fact<Step | LeftOut>[]} */
const orderFacts = plan =>
  factColumns([
    [
      "Window",
      place =>
        windowsOf(place)
          .map(span => spanText(plan, span))
          .join("\n"),
    ],
    ["Shipment", place => place.shipment !== place.id && place.shipment],
    ["Priority", place => place.priority !== undefined && amount(place.priority)],
    ["Prize", place => place.prize !== undefined && costText(plan.costUnit, place.prize)],
  ]);

/** @param {Plan} plan @param {Route} route @param {(cost: number) => string} cost @returns {Fact<Step>[]} */
function stepFacts(plan, route, cost) {
  const carries = route.steps.some(step => step.load?.some(Boolean));

  // A cost that is the distance would only repeat it.
  const hasOwnCost = !isLength(plan.costUnit);
  const time = (/** @type {number | undefined} */ value) => value !== undefined && timeText(plan, value);

  /** @type {Fact<Step>[]} */
  const times = factColumns([
    ["Arrival", step => step.kind !== "start" && time(step.arrival)],
    ["Wait", step => step.wait !== undefined && durationText(plan, step.wait)],
    ["Late", step => step.late !== undefined && durationText(plan, step.late)],
    ["Departure", step => step.kind !== "end" && step.arrival !== undefined && time(endOf(step))],
  ]);

  /** @type {Fact<Step>[]} */
  const totals = factColumns([
    ["Unload", step => step.unloaded],
    ["Collect", step => isTarget(step) && step.loaded],
    ["On board", step => carries && step.load?.map((load, d) => loadText(plan, load, d)).join(" / ")],
    ["Distance", step => plan.units.metres !== undefined && step.distance !== undefined && mileageText(plan, route, step.distance)],
    ["Range left", step => step.rangeLeft !== undefined && recharges(route) && mileageText(plan, route, step.rangeLeft)],
    ["Battery left", step => step.enduranceLeft !== undefined && durationText(plan, step.enduranceLeft)],
    ["Altitude", step => step.altitude !== undefined && `${amount(step.altitude)} m`],
    ["Heading", step => step.heading !== undefined && `${((Math.round(step.heading) % 360) + 360) % 360}°`],
    ["Leg cost", step => hasOwnCost && step.kind !== "start" && step.leg !== undefined && cost(step.leg)],
    ["Running cost", step => hasOwnCost && cost(step.cost)],
    ["Cost to serve", step => step.share !== undefined && shareText(plan, step.share)],
  ]);
  return [...times, ...orderFacts(plan), ...totals];
}

/** With the decimals of the plan's cost, and never as -0. @param {Plan} plan @param {number} share */
function shareText(plan, share) {
  const size = plan.cost / shownUnit(plan.costUnit, plan.cost)[0],
    decimals = size < 10_000 ? decimalsOf(size) : 0;
  return costFormat(plan.costUnit, plan.cost, value => digits(Number(value.toFixed(decimals)) || 0, decimals, decimals))(share);
}

/** @param {Route} route */
const recharges = route => route.steps.some(step => step.restores?.includes("range"));

/** @template T @param {Fact<T>[]} facts @param {T} row @returns {string[][]} */
const knownFacts = (facts, row) => facts.map(fact => [fact.head, fact.cell(row)]).filter(([, value]) => value);

/** @param {Plan} plan @param {Route} route @param {Step} step */
const stepDetails = (plan, route, step) => [
  ...(step.faults ?? []).map(fault => ["Fault", fault]),
  ["Vehicle", route.vehicle],
  ...(isTarget(step) ? [["Stop", `${amount(step.number ?? 0)} of ${amount(route.stops)}`]] : []),
  ...knownFacts(
    stepFacts(plan, route, cost => costText(plan.costUnit, cost)),
    step,
  ),
];

/**
 * Fills a tooltip and puts it beside a point of its offset parent, on the side that has room.
 * @param {HTMLElement} tooltip @param {string} title @param {string[][]} facts
 * @param {{ x: number, y: number }} at @param {{ width: number, height: number }} room
 */
function showTooltip(tooltip, title, facts, at, room) {
  const list = el("dl", "", ...facts.flatMap(([label, value]) => [el("dt", "", label), el("dd", "", userText(value))]));
  tooltip.replaceChildren(el("strong", "", userText(title)), list);
  tooltip.hidden = false;
  const beside = (/** @type {number} */ point, /** @type {number} */ size, /** @type {number} */ space) =>
    `${Math.max(0, point + 14 + size > space ? point - 14 - size : point + 14)}px`;
  tooltip.style.left = beside(at.x, tooltip.offsetWidth, room.width);
  tooltip.style.top = beside(at.y, tooltip.offsetHeight, room.height);
}
