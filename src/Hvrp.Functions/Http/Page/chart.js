// @ts-check
// Cost and bound as they close in on each other.

/**
 * @param {SVGSVGElement} chart
 * @param {Point[]} history
 */
function drawChart(chart, history) {
  const points = history.flatMap(({ seconds = 0, cost, lowerBound }) =>
    cost != null && lowerBound != null ? [{ seconds, cost, bound: lowerBound }] : [],
  );
  const last = points.at(-1);
  chart.replaceChildren();
  if (!last || points.length < 2) return;

  // The first bound is often far below the rest, and would flatten them. What lies outside the range is drawn on its edge.
  const reach = 4 * Math.max(last.cost - last.bound, 0.02 * last.cost, 1e-9);
  const high = Math.min(last.cost + reach, Math.max(...points.map((point) => point.cost)));
  const low = Math.max(last.bound - reach, Math.min(...points.map((point) => point.bound)));
  const [width, top, bottom] = [chart.parentElement?.clientWidth ?? 600, 20, 130];

  /** @param {number} seconds */
  const x = (seconds) => 1 + ((width - 2) * seconds) / (last.seconds || 1);
  /** @param {number} value */
  const y = (value) => top + (bottom - top) * (high > low ? Math.min(1, Math.max(0, (high - value) / (high - low))) : 0.5);
  /** @param {"cost" | "bound"} line */
  const corners = (line) =>
    points.flatMap((point, i) => [points[Math.max(0, i - 1)], point].map((at) => `${x(point.seconds)},${y(at[line])}`));
  /** @param {Parameters<typeof shape>} parts */
  const add = (...parts) => chart.append(shape(...parts));

  const right = { x: width, "text-anchor": "end" };
  add("path", { class: "between", d: `M${[...corners("cost"), ...corners("bound").reverse()].join("L")}Z` });
  add("path", { class: "cost", d: `M${corners("cost").join("L")}` });
  add("path", { class: "bound", d: `M${corners("bound").join("L")}` });
  add("text", { class: "cost", ...right, y: y(last.cost) - 7 }, "best plan");
  add("text", { class: "bound", ...right, y: y(last.bound) + 16 }, "lower bound");
  add("path", { class: "axis", d: `M0,152H${width}` });
  add("text", { class: "axis", x: 0, y: 167 }, "0 s");
  add("text", { class: "axis", ...right, y: 167 }, `${last.seconds.toFixed(1)} s`);
}
