// @ts-check
// The targets that the plan leaves out, and why.

/** Beyond this many targets, those that share a reason share a row. */
const MOST_SINGLE_ROWS = 6;

/** @param {Plan} plan @param {LeftOut[]} targets */
function reasonTable(plan, targets) {
  /** @type {Map<string, LeftOut[]>} */
  const byReason = new Map(targets.map(left => [left.reason, []]));
  for (const left of targets) byReason.get(left.reason)?.push(left);

  /** A fact is shown where all of a row's targets share it. @param {Fact<LeftOut>} fact @returns {Column<LeftOut[]>} */
  const shared = ({ head, kind, cell }) => ({
    head,
    kind,
    cell: row => row.every(left => cell(left) === cell(row[0])) && cell(row[0]),
  });
  const rows = targets.length > MOST_SINGLE_ROWS ? [...byReason.values()] : targets.map(left => [left]);

  /** @type {Column<LeftOut[]>[]} */
  const columns = [
    { head: "Targets", kind: "name target", cell: row => el("strong", "", nameList(row.map(stepName))) },
    ...orderFacts(plan)
      .map(shared)
      .filter(column => rows.some(column.cell)),
    { head: "Reason", kind: "name", cell: row => row[0].reason },
  ];
  return longTable("cards", columns, rows);
}

/** @param {Plan} plan */
function showLeftOut(plan) {
  const which = plan.unassigned.some(left => left.optional) ? "required targets" : "targets";
  const isWritten = Boolean(plan.audit?.faults.length);
  byId("shortages").append(...plan.shortages.map(sentence => el("p", "finding", sentence)));
  byId("most-served").textContent = plan.mostServed ?? "";
  byId("bound-covers").hidden = plan.routes.length === 0 || isWritten;
  byId("bound-covers").textContent =
    `The lower bound covers plans that serve the same ${which} as this one. Another choice may cost less.`;
  for (const servable of [false, true]) {
    const targets = plan.unassigned.filter(left => !left.optional && left.servable === servable);
    if (targets.length === 0) continue;
    const cause = isWritten ? "The plan does not reach" : servable ? "No room was found for" : "No vehicle could ever serve";
    reveal("unassigned");
    byId("unassigned-list").append(el("h3", "", `${cause} ${counted(targets.length, "target")}`), reasonTable(plan, targets));
  }

  const optional = plan.unassigned.filter(left => left.optional).sort((a, b) => (b.prize ?? 0) - (a.prize ?? 0));
  if (optional.length === 0) return;
  const details = /** @type {HTMLDetailsElement} */ (reveal("optional").querySelector("details")),
    prizes = sum(optional.map(left => left.prize ?? 0));
  details.open = optional.length <= MOST_SINGLE_ROWS;
  addEventListener("beforeprint", () => (details.open = true));
  byId("optional-sum").textContent =
    `${counted(optional.length, "target")}: the cost includes ${costText(plan.costUnit, prizes)} in prizes forgone`;
  byId("optional-list").append(reasonTable(plan, optional));
}
