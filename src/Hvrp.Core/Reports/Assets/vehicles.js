// @ts-check
// The table of vehicles with their stop lists.

/** @param {Plan} plan @param {Route} route @param {Limit} limit */
function limitMeter(plan, route, { name, used, limit }) {
  /** @type {Record<string, [string, (plan: Plan, value: number) => string] | undefined>} */
  const measured = {
    maxDistance: [recharges(route) ? "One charge" : "Distance", distanceText],
    endurance: ["One battery", durationText],
    maxDuration: ["Duration", durationText],
    max_travel_time: ["Travel time", durationText],
    maxStops: ["Stops", (_, value) => amount(value)],
  };
  const dimension = Number(/\d+/.exec(name)?.[0] ?? 0),
    load = name === "capacity" || plan.units.loads[dimension] ? "Load" : `Load ${dimension + 1}`;
  const [label, text] = measured[name] ?? [load, undefined];
  const use = text ? `${text(plan, used)} of ${text(plan, limit)}` : `${amount(used)} of ${loadText(plan, limit, dimension)}`;
  return el("div", "meter", el("span", "", label), bar(used / limit, colourOf(plan.routes.indexOf(route))), el("span", "", use));
}

/** @param {Plan} plan @param {Step} step */
const ownLines = (plan, step) =>
  filledCells(plan.targetColumns, step.cells).map(([name, cell]) => el("small", "own", userText(`${name}: ${cell}`)));

/** @param {Step} step */
const stopTitle = step => [
  isTarget(step) ? userText(stepName(step)) : el("em", "", userText(stepName(step))),
  step.status && el("small", "done", step.status),
  ...(step.faults ?? []).map(fault => el("div", "fault", fault)),
];

/**
 * @param {Plan} plan @param {Route} route
 * @param {"columns" | "under the name" | "none"} ownPlace Where the user's own columns go.
 * @returns {Column<Step>[]}
 */
function stopColumns(plan, route, ownPlace) {
  /** @type {Column<Step>[]} */
  const own = plan.targetColumns.map((head, index) => ({ head, kind: "name", cell: step => step.cells?.[index] }));

  /** @type {Column<Step>[]} */
  const optional = [
    ...(ownPlace === "columns" ? own : []),
    ...stepFacts(
      plan,
      route,
      alignedCosts(
        plan.costUnit,
        route.steps.map(step => step.cost),
      ),
    ),
    { head: "Position", kind: "number", cell: step => plan.surface && step.kind !== "break" && positionText(plan, step) },
  ];
  return [
    { head: "#", kind: "order", cell: step => isTarget(step) && String(step.number) },
    { head: "Stop", kind: "name", cell: step => [...stopTitle(step), ...(ownPlace === "under the name" ? ownLines(plan, step) : [])] },
    ...optional.filter(column => route.steps.some(column.cell)),
  ];
}

/** @param {Plan} plan @param {Route} route */
function routeRemarks(plan, route) {
  const remarks = filledCells(plan.vehicleColumns, route.cells).map(([name, cell]) => `${name}: ${cell}`);
  if (route.shift) remarks.push(`Shift ${spanText(plan, route.shift)}`);
  if (route.parts) remarks.push(...costParts([route]).map(([name, cost]) => `${name} ${costText(plan.costUnit, cost)}`));
  return el("p", "note", remarks.join(" · "));
}

/** Returns a function that opens a route's details and goes there. @param {Plan} plan @param {RouteMap} [map] */
function showVehicles(plan, map) {
  const { routes } = plan,
    cost = alignedCosts(
      plan.costUnit,
      routes.map(route => route.cost),
    );
  const printRoute = prepareForPrinting(plan, map?.scene);

  /** @param {Route} route @param {number} index */
  function details(route, index) {
    const showOnMap = () => {
      map?.focusOn(map.scene.tracks[index]);
      byId("map").scrollIntoView({ block: "nearest" });
    };
    const actions = el(
      "div",
      "actions",
      map && button("", showOnMap, "Show on the map"),
      button("", () => printRoute(index), "Print this route"),
    );

    // A schedule's columns take the room of the positions, which the map and the driver's page still show.
    const shown = stopColumns(plan, route, matchMedia("(max-width: 700px)").matches ? "under the name" : "columns").filter(
      column => !(plan.scheduled && column.kind === "number" && column.head === "Position"),
    );
    const stops = longTable("stops", shown, route.steps);
    const panel = el("div", "panel", routeRemarks(plan, route), routeCharts(plan, route), stops, actions);
    return el("tr", "details", Object.assign(el("td", "", panel), { colSpan: columns.length }));
  }

  /** @param {Route} route */
  function opener(route) {
    const index = routes.indexOf(route);
    const toggle = button(
      "opener",
      () => {
        const row = toggle.closest("tr"),
          opening = toggle.getAttribute("aria-expanded") === "false";
        toggle.setAttribute("aria-expanded", String(opening));
        if (opening) row?.after(details(route, index));
        else row?.nextElementSibling?.remove();
      },
      swatch(index),
      userText(route.vehicle),
    );
    toggle.setAttribute("aria-expanded", "false");
    return toggle;
  }

  const waitingText = (/** @type {number} */ wait) => wait > 0 && durationText(plan, wait);

  /** @type {Column<Route>[]} */
  const all = [
    { head: "Vehicle", kind: "name", cell: opener },
    { head: "Stops", kind: "number", cell: route => amount(route.stops) },
    { head: "Cost", kind: "number", cell: route => !isLength(plan.costUnit) && cost(route.cost) },
    { head: "Distance", kind: "number", cell: route => route.distance !== undefined && distanceText(plan, route.distance) },
    { head: "Duration", kind: "number", cell: route => route.duration !== undefined && durationText(plan, route.duration) },
    { head: "Waiting", kind: "number", cell: route => waitingText(sum(route.steps.map(step => step.wait ?? 0))) },
    { head: "Use of limits", kind: "limits", cell: route => route.limits.map(use => limitMeter(plan, route, use)) },
    {
      head: "",
      kind: "driver",
      cell: route => route.driverPage && fileLink(route.driverPage, route.flies ? "Pilot’s page" : "Driver’s page"),
    },
  ];
  const columns = all.filter(column => routes.some(route => [column.cell(route)].flat().some(Boolean)));

  reveal("vehicles");
  byId("no-map").hidden = plan.surface !== undefined;
  byId("print").hidden = routes.length === 0;
  if (routes.length > 0) byId("vehicle-list").append(table("cards", columns, routes));
  if (routes.length === 1 || !map) byId("vehicle-list").querySelector("button")?.click();
  const unused = plan.unused.map(({ id, count, of }) => (of > 1 ? `${id} (${amount(count)} of ${amount(of)})` : id));
  if (unused.length > 0) byId("unused").append("Not used: ", nameList(unused));

  return (/** @type {Route} */ route) => {
    const toggle = /** @type {HTMLElement} */ (byId("vehicle-list").querySelectorAll(".opener")[routes.indexOf(route)]);
    if (toggle.getAttribute("aria-expanded") === "false") toggle.click();
    toggle.focus({ preventScroll: true });
    toggle.closest("tr")?.scrollIntoView();
  };
}
