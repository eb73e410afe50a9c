// @ts-check
// Puts the report together.

/** @type {Record<string, string | undefined>} */
const FILE_LABELS = {
  "routes.xlsx": "Workbook",
  "routes.csv": "Table (CSV)",
  "routes.gpx": "Navigation (GPX)",
  "routes.geojson": "Map (GeoJSON)",
};

/** @param {Plan} plan */
function costRemark({ costUnit, routes }) {
  if (isLength(costUnit)) return "with no prices, the distance";
  const moving = routes.some(route => route.flies) ? "on the way" : "driving";
  return ["s", "min", "h"].includes(costUnit ?? "") ? `the time spent ${moving}` : "of all routes";
}

/** @param {Plan} plan */
function showDownloads({ files, routes, week, flight }) {
  byId("downloads").append(...files.map(name => fileLink(name, FILE_LABELS[name] ?? name)));
  if (week) return;
  const jump = (/** @type {string} */ href, /** @type {string} */ text) =>
    byId("downloads").append(Object.assign(el("a", "", text), { href }));
  if (flight?.flights[0]?.files.length) jump("#flights", "Missions");
  if (routes.some(route => route.driverPage))
    jump("#vehicles", routes.every(route => route.flies) ? "Pilots’ pages" : "Drivers’ pages");
}

/** @param {Plan} plan */
function showFigures(plan) {
  const { routes, unassigned, prizesForgone } = plan,
    routeCost = sum(routes.map(route => route.cost));
  const fleet = routes.length + sum(plan.unused.map(vehicle => vehicle.count)),
    missing = unassigned.filter(left => !left.optional).length;
  const cost = (/** @type {number} */ value) => costText(plan.costUnit, value);
  const link = (/** @type {string} */ href, /** @type {string} */ text) => Object.assign(el("a", "", text), { href });
  const leftOut =
    missing > 0
      ? link("#unassigned", `${amount(missing)} unassigned`)
      : unassigned.length > 0
        ? link("#optional", `${amount(unassigned.length)} optional left out`)
        : "none left out";
  const prizes = prizesForgone ? `with ${cost(prizesForgone)} in prizes forgone` : undefined;
  const distances = routes.flatMap(route => route.distance ?? []),
    durations = routes.flatMap(route => route.duration ?? []);
  const hours = plan.units.seconds && routes.length > 0 && durations.length === routes.length && durationText(plan, sum(durations));
  const hasOwnDistance = plan.units.metres && routes.length > 0 && distances.length === routes.length && !isLength(plan.costUnit);
  const faults = plan.audit?.faults.length ?? 0,
    isOneOfDays = plan.week?.day !== undefined;
  const time = hours ? figure("Working time", hours, "of all routes") : isOneOfDays ? "" : figure("Solved in", timeSpan(plan.seconds));
  const proof = [
    figure("Lower bound", cost(shownBound(plan)), missing > 0 ? "for the same targets" : "proved for every plan"),
    figure("Gap", plan.gap === undefined || routes.length === 0 ? "–" : gapText(plan.gap), "(cost − bound) ÷ bound"),
  ];
  byId("figures").append(
    plan.objective === "makespan"
      ? figure("Dearest route", cost(plan.cost), prizes ?? `all routes ${cost(routeCost)}`)
      : figure("Cost", cost(plan.cost), prizes ?? costRemark(plan)),
    ...(faults > 0 ? [figure("Faults", amount(faults), link("#faults", "see each"))] : isOneOfDays ? [] : proof),
    figure(plan.week ? "Visits" : "Targets served", amount(sum(routes.map(route => route.stops))), !isOneOfDays && leftOut),
    figure(plan.week && !isOneOfDays ? "Routes" : "Vehicles used", amount(routes.length), `of ${amount(fleet)}`),
    hasOwnDistance ? figure("Distance", distanceText(plan, sum(distances)), hours ? `${hours} on the way` : undefined) : time,
  );
}

/** Leaving out optional targets makes a result partial, but is no fault. @param {ReportData} report */
function statusPill({ status, plan }) {
  if (plan?.audit)
    return plan.audit.faults.length > 0 ? el("span", "pill failed", "audit: not valid") : el("span", "pill solved", "audit: valid");
  if (plan?.isBestOfAudit) return el("span", "pill solved", "audit: best plan found");
  if (!plan || plan.routes.length === 0 || plan.unassigned.some(left => !left.optional)) return pill(status);
  if (plan.optimal) return pill("optimal");
  return status === "partial" ? el("span", "pill solved", "all required targets served") : pill(status);
}

/** @param {Reading[]} readings */
function showReadings(readings) {
  /** @type {Column<Reading>[]} */
  const columns = [
    { head: "Table", kind: "name", cell: ({ table }) => table && userText(table) },
    { head: "Column", kind: "name", cell: ({ column }) => el("strong", "", userText(column)) },
    { head: "Read as", kind: "name", cell: ({ meaning, used }) => (used ? meaning : el("em", "", meaning)) },
    { head: "Unit", kind: "name", cell: ({ unit }) => unit },
  ];
  if (readings.length === 0) return;
  reveal("columns");
  byId("column-list").append(
    table(
      "readings",
      columns.filter(column => readings.some(column.cell)),
      readings,
    ),
  );
}

/** @param {Question[]} questions */
function showQuestions(questions) {
  byId("questions").hidden = questions.length === 0;
  for (const { text, choices } of questions) {
    const answers = choices.map(({ label, option, value }) =>
      el("li", "name", userText(label), ": ", el("code", "", userText(`${option} ${value}`))),
    );
    const help = el("p", "note", "To answer, plan again with one of these options.");
    byId("question-list").append(
      answers.length === 0 ? el("p", "name", text) : el("details", "", el("summary", "name", text), help, el("ul", "", ...answers)),
    );
  }
}

/** @param {ReportData} report */
function showErrors({ errors, status }) {
  if (errors.length === 0) return;
  reveal("errors");
  byId("error-list").append(
    table(
      "cards",
      [
        { head: "Where", kind: "name target", cell: error => el("strong", "", userText(error.where)) },
        { head: "What", kind: "name", cell: error => error.message },
      ],
      errors,
    ),
  );
  byId("error-advice").textContent =
    status === "rejected"
      ? "Mend the file and submit it again. “hvrp validate” checks a file without solving it."
      : "Submitting the file again starts a new run.";
}

/** @param {Plan} plan */
function showRoutes(plan) {
  const hasPlaces = plan.surface && plan.routes.length + plan.unassigned.length > 0;
  const map = hasPlaces ? new RouteMap(new Scene(plan)) : undefined;
  const openRoute = showVehicles(plan, map),
    finder = new Finder(plan, map, openRoute);
  if (plan.audit) showAudit(plan, plan.audit, found => finder.choose(found));
  if (plan.routes.some(route => route.leaves !== undefined)) new FleetTimeline(plan, openRoute);
  showFlights(plan, plan.flight?.flights ?? []);
  showShares(plan);
}

{
  /** @type {ReportData} */
  const report = pageData();
  const { plan } = report;
  if (plan?.week?.day === undefined) byId("status").append(statusPill(report));
  else showDayLinks(plan.week);
  if (plan && report.ignored.length > 0) {
    byId("status").append(" ", el("span", "pill partial", `${counted(report.ignored.length, "column")} ignored`));
  }
  showErrors(report);
  showQuestions(report.questions);
  showReadings(report.columns);
  byId("warnings").hidden = report.warnings.length === 0;
  byId("warning-list").append(...report.warnings.map(warning => el("li", "name", warning)));
  if (plan) {
    showFigures(plan);
    showDownloads(plan);
    byId("best-of-audit").hidden = !plan.isBestOfAudit;
    if (plan.replan) showReplan(plan.replan);
    if (plan.start) showStart(plan, plan.start);
    byId("findings").textContent = plan.findings.join(" ");
    showLeftOut(plan);
    showCostParts(plan);
    if (!plan.audit?.faults.length) showLateStops(plan);
    if (plan.week && plan.week.day === undefined) showWeek(plan, plan.week);
    else showRoutes(plan);
    showProgress(plan);
    if (plan.paper && plan.routes.length > 0) showChain(plan, plan.paper);
    byId("footer").hidden = Boolean(plan.audit?.faults.length);
  }
}
