// @ts-check
// Finds a stop or a vehicle by any of its names, and shows the chosen stop with all that is known of it.

/** @typedef {{ route: Route, step: Step }} Served */
/** @typedef {Served | { left: LeftOut } | { route: Route }} Found */

/** More matches than these call for more letters, not for scrolling. */
const MOST_MATCHES = 12;

/** People search without accents and in any letter case. @param {string} text */
const searchable = text => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

class Finder {
  input = /** @type {HTMLInputElement} */ (byId("find-text"));

  /**
   * @param {Plan} plan @param {RouteMap | undefined} map
   * @param {(route: Route) => void} openRoute Shows a route's details.
   */
  constructor(plan, map, openRoute) {
    this.plan = plan;
    this.map = map;
    this.openRoute = openRoute;
    this.draft = new Draft(plan);
    reveal("find");
    this.input.oninput = () => this.search();
    this.input.onkeydown = event => {
      if (event.key === "Enter") byId("matches").querySelector("button")?.click();
    };
    if (map) map.onChosen = found => this.show(found);
  }

  /** @type {{ found: Found, name: string, text: string }[] | undefined} Made at the first search. */
  entries;

  index() {
    const { routes, unassigned } = this.plan;
    const entry = (/** @type {Found} */ found, /** @type {string} */ name, /** @type {(string | undefined)[]} */ more) => ({
      found,
      name: searchable(name),
      text: searchable([name, ...more].join("\n")),
    });
    return (this.entries ??= [
      ...routes.map(route => entry({ route }, route.vehicle, route.cells ?? [])),
      ...routes.flatMap(route =>
        route.steps.filter(isTarget).map(step => entry({ route, step }, step.id ?? "", [step.shipment, ...(step.cells ?? [])])),
      ),
      ...unassigned.map(left => entry({ left }, left.id ?? "", [left.shipment, ...(left.cells ?? [])])),
    ]);
  }

  search() {
    const wanted = searchable(this.input.value).trim(),
      words = wanted.split(/\s+/);
    const matches = wanted ? this.index().filter(({ text }) => words.every(word => text.includes(word))) : [];
    const rank = (/** @type {{ name: string }} */ { name }) => (name === wanted ? 0 : name.includes(wanted) ? 1 : 2);
    const shown = matches.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_MATCHES);
    byId("matches").replaceChildren(...shown.map(({ found }) => this.matchButton(found)));
    byId("match-count").textContent =
      wanted && matches.length === 0
        ? "Nothing matches."
        : matches.length > shown.length
          ? `The first ${shown.length} of ${amount(matches.length)} matches.`
          : "";
  }

  /** @param {Found} found */
  matchButton(found) {
    const { plan } = this,
      choose = () => this.choose(found);
    if ("left" in found) return button("", choose, userText(stepName(found.left)), el("small", "", "left out"));
    if (!("step" in found))
      return button("", choose, userText(found.route.vehicle), el("small", "", counted(found.route.stops, "stop")));
    const { route, step } = found,
      time = step.arrival === undefined ? "" : `, ${timeText(plan, startOf(step))}`;
    const own = (step.cells ?? []).filter(Boolean).slice(0, 2).join(", ");
    return button(
      "",
      choose,
      userText(stepName(step)),
      el("small", "", userText(route.vehicle), `, stop ${step.number}${time}`, own && " · ", userText(own)),
    );
  }

  /** @param {Found} found */
  choose(found) {
    byId("matches").replaceChildren();
    byId("match-count").textContent = "";
    if (!("step" in found) && "route" in found) return this.openRoute(found.route);
    this.show(found);
    this.map?.pointOut("left" in found ? found.left : found.step);
    byId("chosen").scrollIntoView({ block: "nearest" });
  }

  /** @param {Served | { left: LeftOut }} found */
  show(found) {
    const { plan } = this,
      spot = "left" in found ? found.left : found.step;
    const facts =
      "left" in found
        ? [["Left out", found.left.reason], ...knownFacts(orderFacts(plan), found.left)]
        : stepDetails(plan, found.route, found.step);
    const pairs = [...facts, ...filledCells(plan.targetColumns, spot.cells)];
    const close = button("", () => (byId("chosen").hidden = true), "Close");
    reveal("chosen").replaceChildren(
      el("div", "heading", el("h2", "", userText(stepName(spot))), close),
      el("dl", "pairs", ...pairs.map(([label, value]) => el("div", "", el("dt", "", userText(label)), el("dd", "", userText(value))))),
      "step" in found ? this.draft.offersFor(found) : "",
    );
  }
}
