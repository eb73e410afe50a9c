// @ts-check
// How the plan came about: cost and bound over time, each stop's share of the bound, and the chain of the paper's proof.

/** Round values from one number to another. @param {number} from @param {number} to @param {number} about how many */
const ticks = (from, to, about) => multiples(roundStep((1.6 * (to - from)) / about), from, to);

/** @param {Plan} plan */
function showProgress(plan) {
  if (plan.progress.length === 0 || plan.cost === 0) return;
  const section = reveal("progress");
  new ResizeObserver(() => drawProgress(plan, Math.max(260, section.clientWidth - 40))).observe(section);
}

/** @param {Plan} plan @param {number} width */
function drawProgress(plan, width) {
  const end = Math.max(largest([plan.seconds, ...plan.progress.map(point => point.seconds)]), 0.001);
  const points = [...plan.progress, { seconds: end, cost: plan.cost, lowerBound: plan.lowerBound }];

  // A bound of 0 says nothing, and would flatten the lines.
  const series = (/** @type {"cost" | "lowerBound"} */ key) =>
    points.flatMap((point, i) => (point[key] || i === points.length - 1 ? [[point.seconds, point[key] ?? 0]] : []));
  const costs = series("cost"),
    bounds = series("lowerBound"),
    values = [...costs, ...bounds].map(([, value]) => value);
  const pad = 0.14 * Math.max(largest(values) - smallest(values), 0.01 * plan.cost) || 1;
  const low = smallest(values) - pad,
    high = largest(values) + pad,
    levels = ticks(Math.max(0, low), high, 5);

  const levelText = costFormat(plan.costUnit, plan.cost);
  const height = 250,
    left = 12 + 7.5 * largest(levels.map(level => levelText(level).length)),
    right = width - 8,
    bottom = height - 24;
  const x = (/** @type {number} */ seconds) => left + ((right - left) * seconds) / end;
  const y = (/** @type {number} */ value) => bottom - ((bottom - 6) * (value - low)) / (high - low);

  // Each value holds until the next one is found.
  const stairs = (/** @type {number[][]} */ line) =>
    line.flatMap(([seconds, value], i) => [line[i - 1]?.[1] ?? value, value].map(level => `${x(seconds)},${y(level)}`));
  const bothKnown = Math.max(costs[0][0], bounds[0][0]);
  const since = (/** @type {number[][]} */ line) => line.map(([seconds, value]) => [Math.max(seconds, bothKnown), value]);
  const [unit, unitName] = end > 600 ? /** @type {const} */ ([60, "min"]) : /** @type {const} */ ([1, "s"]);

  byId("chart").setAttribute("viewBox", `0 0 ${width} ${height}`);
  byId("chart").replaceChildren(
    ...levels.flatMap(level => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(level), y2: y(level) }),
      svg("text", { x: left - 8, y: y(level) + 4, "text-anchor": "end" }, levelText(level)),
    ]),
    ...ticks(0, (0.97 * end) / unit, width / 110).map(time =>
      svg("text", { x: x(time * unit), y: height - 4, "text-anchor": "middle" }, `${amount(time)} ${unitName}`),
    ),
    svg("path", { class: "between", d: `M${[...stairs(since(costs)), ...stairs(since(bounds)).reverse()].join("L")}` }),
    svg("path", { class: "bound", d: `M${stairs(bounds).join("L")}` }),
    svg("path", { class: "cost", d: `M${stairs(costs).join("L")}` }),
    svg("circle", { class: "bound", cx: right, cy: y(plan.lowerBound), r: 3.5 }),
    svg("circle", { class: "cost", cx: right, cy: y(plan.cost), r: 3.5 }),
    svg("text", { class: "cost", x: right - 8, y: y(plan.cost) - 9, "text-anchor": "end" }, `Cost ${levelText(plan.cost)}`),
    svg(
      "text",
      { class: "bound", x: right - 8, y: y(plan.lowerBound) + 18, "text-anchor": "end" },
      `Bound ${levelText(shownBound(plan))}`,
    ),
  );
}

/** The stop lists and routes.csv have every stop's share. */
const MOST_SHARES = 10;

/** @param {Plan} plan */
function showShares(plan) {
  const stops = plan.routes.flatMap(route => route.steps.flatMap(step => (step.share ? [{ route, step, share: step.share }] : [])));
  const costliest = stops.sort((a, b) => b.share - a.share).slice(0, MOST_SHARES);
  if (costliest.length === 0) return;
  reveal("shares");
  for (const { route, step, share } of costliest) {
    const name = el("span", "name", userText(stepName(step)), " ", el("small", "", "by ", userText(route.vehicle)));
    const length = bar(Math.max(0, share) / costliest[0].share, colourOf(plan.routes.indexOf(route)));
    byId("share-list").append(el("div", "", name, el("span", "number", shareText(plan, share)), length));
  }
}

/** @param {Plan} plan @param {Paper} paper */
function showChain(plan, paper) {
  const hasLimits = plan.routes.some(route => route.limits.length > 0);

  /** @type {[string, string, number][]} */
  const links = [
    ["LP", paper.lpSolved ? "its optimum" : "stopped early", paper.lpValue],
    ["Forest", "a tree for each vehicle", paper.forestCost],
    ["Routes", `the trees, shortcut${hasLimits ? ", heedless of limits" : ""}`, paper.routeCost],
  ];
  if (paper.guaranteeApplies) links.push(["Guarantee", `${paper.factor} × LP`, paper.factor * paper.lpValue]);
  links.push(["This plan", "", sum(plan.routes.map(route => route.cost))]);

  const values = links.map(([, , value]) => value),
    format = alignedCosts(plan.costUnit, values);
  reveal("paper");
  byId("chain").append(
    ...links.map(([label, remark, value], index) =>
      el(
        "div",
        index === links.length - 1 ? "own" : "",
        el("span", "", label, " ", el("small", "", remark)),
        el("span", "number", format(value)),
        bar(value / largest(values)),
      ),
    ),
  );
  byId("guarantee").textContent = paper.guaranteeApplies
    ? `The guarantee applies: the paper’s routes cost at most ${paper.factor} times the optimum.`
    : `The guarantee of ${paper.factor} times the optimum does not apply${paper.reason ? `: ${paper.reason.replace(/\.$/, "")}` : ""}. ` +
      "The bound above does not depend on it.";
}
