// @ts-check
// One route's charts: its schedule, and under it the load on board and the range left.

const CURVE_HEIGHT = 56;

/** Loads with more dimensions than this show only the first as curves. The stop list has them all. */
const MOST_LOAD_CURVES = 4;

/**
 * @typedef {object} Curve
 * @property {string} name
 * @property {number[][]} levels For each step, the level on arrival, on leaving and, if it falls while waiting, after that.
 * @property {number | null} limit
 * @property {string} extreme
 * @property {(level: number) => string} text
 */

/** @param {Plan} plan @param {Route} route @returns {Curve[]} */
function curvesOf(plan, route) {
  const { steps, capacity, startLoad, range } = route;

  /** @type {Curve[]} */
  const curves = capacity.flatMap((limit, d) => {
    const loads = [startLoad[d], ...steps.map(step => step.load?.[d] ?? 0)],
      text = (/** @type {number} */ level) => loadText(plan, level, d);
    const name = capacity.length > 1 && !plan.units.loads[d] ? `Load ${d + 1}` : "Load";
    const levels = steps.map((_, k) => [loads[k], loads[k + 1]]);
    return loads.some(Boolean) ? [{ name, levels, limit, text, extreme: `peak ${text(largest(loads))}` }] : [];
  });
  curves.splice(MOST_LOAD_CURVES);
  if (range) {
    const left = steps.map(step => step.rangeLeft ?? 0),
      text = (/** @type {number} */ level) => distanceText(plan, level);
    const levels = steps.map((step, k) => [left[k], step.restores?.includes("range") ? range : left[k]]);
    curves.push({ name: "Range left", levels, limit: range, text, extreme: `lowest ${text(smallest(left))}` });
  }
  return route.endurance ? [...curves, batteryCurve(plan, route, steps)] : curves;
}

/**
 * @param {Curve} curve @param {number[][]} xs For each step, where its arrival, start and end lie along the drawing.
 * @param {(height: number, ...shapes: Element[]) => Element} drawing
 */
function curveLane({ name, levels, limit, extreme, text }, xs, drawing) {
  const top = limit || largest(levels.flat()) || 1,
    y = (/** @type {number} */ level) => (CURVE_HEIGHT - 2 - ((CURVE_HEIGHT - 10) * level) / top).toFixed(1);
  const line = levels
    .map(([before, after, waited = before], k) => `${xs[k][0]},${y(before)}L${xs[k][1]},${y(waited)}L${xs[k][2]},${y(after)}`)
    .join("L");
  const shapes = [
    svg("path", { class: "area", d: `M${xs[0][0]},${y(0)}L${line}V${y(0)}z` }),
    svg("path", { class: "level", d: `M${line}` }),
    ...(limit ? [svg("path", { class: "limit", d: `M0,${y(limit)}H${AXIS_WIDTH}` })] : []),
  ];
  const made = lane(el("span", "", name, el("small", "", extreme)), drawing(CURVE_HEIGHT, ...shapes), limit !== null && text(limit));
  made.classList.add("curve");
  return made;
}

/**
 * Nothing for a route without times, loads or a range.
 * @param {Plan} plan @param {Route} route @param {boolean} roomy False draws the schedule in one row, as paper needs.
 */
function routeCharts(plan, route, roomy = true) {
  const { steps } = route,
    curves = curvesOf(plan, route),
    charts = el("div", "lanes route-charts");
  fitLabels(charts, [...steps.map(stepName), ...curves.map(curve => curve.extreme)]);
  charts.style.setProperty("--route", colourOf(plan.routes.indexOf(route)));
  if (route.leaves !== undefined) {
    const axis = new TimeAxis(plan, [route]),
      xs = steps.map(step => [step.arrival ?? 0, startOf(step), endOf(step)].map(time => axis.x(time)));
    const byStep = roomy && steps.length <= MOST_STEP_ROWS && steps.some(step => step.window);
    charts.append(
      timelineKey([route], byStep ? ["window"] : []),
      lane("", axis.labels()),
      ...(byStep
        ? stepLanes(plan, route, axis)
        : [lane("Schedule", axis.drawing(24, ...axis.activities(allStretches(route), 12, 16)))]),
      ...curves.map(curve => curveLane(curve, xs, axis.drawing.bind(axis))),
    );
  } else if (curves.length > 0) {
    // Without times, the curves run along the distance where that is known, and else along the steps.
    const along = steps.map((step, k) => step.distance ?? k),
      xs = along.map(value => Array(3).fill(Math.round((AXIS_WIDTH * value) / (largest(along) || 1))));
    const ends = el("div", "ends", el("span", "", stepName(steps[0])), el("span", "", stepName(steps[steps.length - 1])));
    charts.append(...curves.map(curve => curveLane(curve, xs, stretchedDrawing)), lane("", ends));
  }
  return charts.hasChildNodes() && charts;
}
