// @ts-check
// The page of a batch. Its data is the content of summary.json.

/**
 * @typedef {object} BatchFile
 * @property {string} file
 * @property {Status} status
 * @property {number} [cost]
 * @property {string} [costUnit]
 * @property {number} [lowerBound]
 * @property {number} [gap]
 * @property {number} seconds
 * @property {number} unassigned
 * @property {number} optional
 * @property {string} [concern]
 * @property {boolean} needsAttention
 * @property {number} [prizesForgone]
 * @property {number} [moved]
 * @property {number} [previousCost]
 * @property {number} [change]
 * @property {boolean} kept
 * @property {string} [error]
 */

const TROUBLE_FIRST = ["failed", "rejected", "partial", "check", "solved"];

/** Leaving out optional targets is no trouble, and a sure mistake in a solved file is. @param {BatchFile} file */
function standingOf({ status, needsAttention, unassigned, optional }) {
  if (!needsAttention) return "solved";
  return status === "failed" || status === "rejected" || unassigned > optional ? status : "check";
}

/** @param {BatchFile} file */
function standingPill(file) {
  const standing = standingOf(file);
  return standing === "check" ? el("span", "pill partial", standing) : pill(standing);
}

/** @type {(Column<BatchFile> & { key: (file: BatchFile) => number | string | undefined })[]} */
const FILE_COLUMNS = [
  { head: "File", kind: "name", key: file => file.file, cell: file => [reportLink(file), el("small", "", remarkOn(file))] },
  { head: "Status", kind: "status", key: file => TROUBLE_FIRST.indexOf(standingOf(file)), cell: standingPill },
  { head: "Cost", kind: "number", key: file => file.cost, cell: file => fileCost(file, file.cost) },
  { head: "Bound", kind: "number", key: file => file.lowerBound, cell: file => fileCost(file, shownBound(file)) },
  { head: "Gap", kind: "number", key: file => file.gap, cell: file => file.gap !== undefined && gapText(file.gap) },
  { head: "Change", kind: "number", key: file => file.change, cell: changeOf },
  { head: "Time", kind: "number", key: file => file.seconds, cell: file => file.cost !== undefined && timeSpan(file.seconds) },
];

/** @param {BatchFile} file */
const reportLink = ({ file }) => fileLink(`${file}/report.html`, userText(file));

/** With the decimals of the file's cost. @param {BatchFile} file @param {number} [value] */
const fileCost = ({ cost, costUnit }, value = 0) => cost !== undefined && alignedCosts(costUnit, [cost, value])(value);

/** @param {BatchFile} file */
function remarkOn(file) {
  const remarks = [
    file.error,
    file.concern,
    file.unassigned > file.optional && `${counted(file.unassigned - file.optional, "target")} unassigned`,
    file.optional > 0 && `${counted(file.optional, "optional target")} left out`,
    file.prizesForgone && `the cost includes ${costText(file.costUnit, file.prizesForgone)} in prizes forgone`,
    file.moved !== undefined && `${counted(file.moved, "stop")} moved to another vehicle`,
    file.kept && "Unchanged, result kept",
  ];
  return remarks.filter(Boolean).join(" · ");
}

/** @param {BatchFile} file */
function changeOf({ change, previousCost, status, costUnit }) {
  if (!change) return change === 0 && "0";
  const share = previousCost ? ` (${percent(Math.abs(change) / previousCost)})` : "";

  // A plan that leaves targets out is no saving.
  const verdict = change > 0 ? "dearer" : status === "solved" ? "cheaper" : "";
  return el("span", verdict, `${change > 0 ? "+" : "−"}${costText(costUnit, Math.abs(change))}${share}`);
}

/** @param {BatchFile[]} files */
function showBatchFigures(files) {
  const gaps = files.flatMap(file => file.gap ?? []),
    fresh = files.filter(file => !file.kept);

  /** @param {string} label @param {string} standing @param {string} remark */
  function tally(label, standing, remark) {
    const count = files.filter(file => standingOf(file) === standing).length;
    return figure(label, amount(count), count > 0 && remark);
  }

  byId("figures").append(
    tally("Failed", "failed", "upload to try again"),
    tally("Rejected", "rejected", "the file needs mending"),
    tally("Partial", "partial", "not every target served"),
    tally("Check", "check", "solved, but the file looks wrong"),
    tally("Solved", "solved", "every required target served"),
    figure("Widest gap", gaps.length ? gapText(largest(gaps)) : "–", gaps.length > 0 && `mean ${percent(sum(gaps) / gaps.length)}`),
    figure("Solving time", timeSpan(sum(fresh.map(file => file.seconds))), `${counted(files.length - fresh.length, "result")} kept`),
  );
}

/** @param {BatchFile[]} files */
function showFiles(files) {
  const filter = /** @type {HTMLInputElement} */ (byId("filter")),
    names = new Intl.Collator("en", { numeric: true });
  let sortedBy = FILE_COLUMNS[1],
    direction = 1;

  /** Files that lack the value come last in both directions. @param {BatchFile} a @param {BatchFile} b */
  function compare(a, b) {
    const [x, y] = [sortedBy.key(a), sortedBy.key(b)];
    if (x === undefined || y === undefined) return Number(x === undefined) - Number(y === undefined);
    return direction * (typeof x === "number" ? x - Number(y) : names.compare(x, String(y)));
  }

  function render() {
    const wanted = filter.value.trim().toLowerCase();
    const shown = files.filter(file => `${file.file} ${standingOf(file)}`.toLowerCase().includes(wanted));
    const list = table(
      "cards",
      FILE_COLUMNS,
      shown.sort((a, b) => compare(a, b) || names.compare(a.file, b.file)),
    );
    list.querySelectorAll("th").forEach((head, index) => {
      const column = FILE_COLUMNS[index];
      if (column === sortedBy) head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      head.replaceChildren(
        button(
          "",
          () => {
            [sortedBy, direction] = [column, column === sortedBy ? -direction : column.kind === "number" ? -1 : 1];
            render().querySelectorAll("button")[index].focus();
          },
          column.head,
        ),
      );
    });
    byId("file-list").replaceChildren(list, el("p", "note", shown.length === 0 && "No file matches."));
    return list;
  }

  filter.oninput = render;

  // After Back, the browser puts the filter's text back once the scripts have run.
  addEventListener("pageshow", () => setTimeout(render));
  reveal("files");
  render();
}

{
  /** @type {{ finished: string, files: BatchFile[] }} */
  const { finished, files } = pageData();
  byId("finished").textContent = `finished ${new Date(finished).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "long" })}`;
  if (files.length > 0) {
    showBatchFigures(files);
    showFiles(files);
  }
}
