// @ts-check
// Several days: the week at a glance, and the links between the days' pages.

/**
 * @typedef {object} Week
 * @property {string} [day] Set on the page of one day.
 * @property {Day[]} days
 * @property {Driver[]} drivers Empty, like the stops, on the page of one day.
 * @property {{ id: string, visits: [string, string][] }[]} stops Each visit is a day and a vehicle.
 */

/** @typedef {{ name: string, page?: string }} Day It has no page if nobody drives. */
/** @typedef {{ id: string, days: string[], maxTotalDuration?: number }} Driver */

/** A date gets its weekday. @param {string} name */
function dayLabel(name) {
  const date = new Date(/^\d{4}-\d\d-\d\d$/.test(name) ? name : NaN);
  if (Number.isNaN(date.getTime())) return name;
  return date.toLocaleDateString("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });
}

/** @param {Day} day @param {...Content} children */
const dayLink = (day, ...children) => (day.page ? fileLink(day.page, ...children) : el("span", "", ...children));

/** @param {Week} week */
function showDayLinks(week) {
  const links = week.days.map(day =>
    day.name === week.day ? el("strong", "", dayLabel(day.name)) : dayLink(day, dayLabel(day.name)),
  );
  reveal("day-links").append(fileLink("../report.html", "All days"), ...links);
}

/** What some routes take together, a figure to a line. @param {Plan} plan @param {Route[]} routes @param {string} [hours] */
function workload(plan, routes, hours) {
  const distances = routes.flatMap(route => route.distance ?? []),
    durations = routes.flatMap(route => route.duration ?? []);
  const lines = [
    hours || (durations.length > 0 && durationText(plan, sum(durations))),
    plan.units.metres !== undefined && distances.length > 0 && distanceText(plan, sum(distances)),
    !isLength(plan.costUnit) && `cost ${costText(plan.costUnit, sum(routes.map(route => route.cost)))}`,
  ];
  const stops = el("strong", "", counted(sum(routes.map(route => route.stops)), "stop"));
  return routes.length === 0 ? [] : [stops, ...lines.map(line => line && el("small", "", line))];
}

/** @param {Plan} plan @param {Week} week @param {Driver} driver @param {Route[]} routes The driver's. @param {number} mostStops On any route. */
function driverRow(plan, week, driver, routes, mostStops) {
  const cells = week.days.map(day => {
    const route = routes.find(route => route.day === day.name);
    if (!route) return driver.days.includes(day.name) ? el("td", "idle", "free") : el("td", "off", "off");
    return el("td", "", dayLink(day, ...workload(plan, [route], hoursText(plan, route)), bar(route.stops / mostStops)));
  });
  const page = routes[0]?.driverPage,
    limit = driver.maxTotalDuration;
  return el(
    "tr",
    "",
    el("th", "name", page ? fileLink(page, userText(driver.id)) : userText(driver.id)),
    ...cells,
    el("td", "total", ...workload(plan, routes), limit !== undefined && el("small", "", `may work ${durationText(plan, limit)}`)),
  );
}

/** @param {Plan} plan @param {Week} week */
function showGlance(plan, week) {
  const mostStops = largest(plan.routes.map(route => route.stops));
  const rows = week.drivers.map(driver => ({ driver, routes: plan.routes.filter(route => route.vehicle === driver.id) }));
  const unused = rows.filter(({ routes }) => routes.length === 0).map(({ driver }) => driver.id);
  const onDay = (/** @type {Day} */ day) => plan.routes.filter(route => route.day === day.name);
  const heads = week.days.map(day => el("th", "", dayLink(day, userText(dayLabel(day.name)))));
  const totals = [...week.days.map(onDay), plan.routes].map(routes => el("td", "total", ...workload(plan, routes)));
  reveal("week");
  byId("glance").append(
    el(
      "table",
      "glance",
      el("thead", "", el("tr", "", el("th", "", "Vehicle"), ...heads, el("th", "", "All days"))),
      el(
        "tbody",
        "",
        ...rows.flatMap(({ driver, routes }) => (routes.length > 0 ? driverRow(plan, week, driver, routes, mostStops) : [])),
      ),
      el("tfoot", "", el("tr", "", el("th", "", "All vehicles"), ...totals)),
    ),
  );
  if (unused.length > 0) byId("never-used").append("Not needed on any day: ", nameList(unused));
}

/** @param {Week} week */
function showVisitDays(week) {
  const days = new Map(week.days.map(day => [day.name, day]));

  /** @param {[string, string]} visit */
  const visitLink = ([name, vehicle]) =>
    dayLink(days.get(name) ?? { name }, userText(dayLabel(name)), " ", el("small", "", userText(vehicle)));

  /** @type {Column<Week["stops"][number]>[]} */
  const columns = [
    { head: "Stop", kind: "name target", cell: stop => el("strong", "", userText(stop.id)) },
    { head: "Visited on", kind: "visit-days", cell: stop => stop.visits.map(visitLink) },
  ];
  const filter = /** @type {HTMLInputElement} */ (byId("visit-filter"));
  function show() {
    const stops = week.stops.filter(stop => stop.id.toLowerCase().includes(filter.value.trim().toLowerCase()));
    byId("visit-list").replaceChildren(
      stops.length > 0 ? longTable("cards", columns, stops) : el("p", "note", "No stop that is served has this name."),
    );
  }

  filter.addEventListener("input", show);
  reveal("visit-days");
  show();
}

/** @param {Plan} plan @param {Week} week */
function showWeek(plan, week) {
  if (plan.audit) showAudit(plan, plan.audit);
  if (plan.routes.length === 0) return;
  showGlance(plan, week);
  showVisitDays(week);
}
