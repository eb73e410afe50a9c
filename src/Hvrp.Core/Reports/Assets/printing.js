// @ts-check
// The report on paper: an overview, then one route to a page.

/** Printed routes get a map each up to this many; each map holds megabytes until the printing is over. */
const MOST_PRINTED_MAPS = 50;

/**
 * Builds the printed pages only when they are needed. Returns a function that prints one route alone.
 * @param {Plan} plan @param {Scene} [scene]
 */
function prepareForPrinting(plan, scene) {
  /** @type {number | undefined} */
  let only;

  /** With a schedule, the costs and positions would not fit across a page as well. @param {Column<Step>} column */
  const forDrivers = column => !plan.scheduled || !/cost|position/i.test(column.head);

  /** @param {number} index */
  function sheet(index) {
    const route = plan.routes[index],
      withMap = only !== undefined || plan.routes.length <= MOST_PRINTED_MAPS;
    const distance = route.distance !== undefined && `distance ${distanceText(plan, route.distance)}`;
    const cost = !isLength(plan.costUnit) && `cost ${costText(plan.costUnit, route.cost)}`;
    const facts = [dateText(plan), hoursText(plan, route), counted(route.stops, "stop"), cost, distance];
    const columns = stopColumns(plan, route, "none").filter(forDrivers),
      stops = table("stops", columns, route.steps);

    // The user's own columns get a line across the page, where any number of them fits.
    [...stops.tBodies[0].rows].forEach((row, k) => {
      const line = Object.assign(el("td", "", ...ownLines(plan, route.steps[k])), { colSpan: columns.length - 1 });
      if (line.hasChildNodes()) row.after(el("tr", "continued", el("td", ""), line));
    });

    // A table's head is repeated on each page, and so names the vehicle there.
    stops.tHead?.prepend(el("tr", "", Object.assign(el("th", "owner", userText(route.vehicle)), { colSpan: columns.length })));
    return el(
      "section",
      "sheet",
      el("h2", "", swatch(index), userText(route.vehicle)),
      el("p", "note", userText(document.title), ` · ${facts.filter(Boolean).join(" · ")}`),
      ...route.limits.map(use => limitMeter(plan, route, use)),
      routeRemarks(plan, route),
      scene && withMap && snapshot(scene, route.leaves === undefined ? 340 : 260, scene.tracks[index]),
      routeCharts(plan, route, false),
      stops,
    );
  }

  function clear() {
    byId("sheets").replaceChildren();
    document.querySelector("#map .snapshot")?.remove();
  }

  addEventListener("beforeprint", () => {
    clear();
    document.body.classList.toggle("one-route", only !== undefined);
    if (scene) byId("map").prepend(snapshot(scene, 480));
    byId("sheets").append(...(only === undefined ? [...plan.routes.keys()] : [only]).map(sheet));
  });
  addEventListener("afterprint", () => {
    only = undefined;
    clear();
  });

  /** @param {number} [index] */
  function printRoutes(index) {
    only = index;
    print();
  }

  byId("print").onclick = () => printRoutes();
  return printRoutes;
}
