// @ts-check
// The recent runs, and the latest batch.

/**
 * @param {HTMLElement} link
 * @param {string} state
 * @param {Standing} standing
 * @param {string[]} more
 */
function entry(link, state, { cost, costUnit, gap, error }, ...more) {
  const figures = cost == null ? [] : [`cost ${costText(cost, costUnit)}`, `gap ${percent(gap)}`];
  const details = [...more, ...figures, ...(error ? [error] : [])].join(" · ");
  return make("li", {}, link, make("span", { className: `pill ${state}` }, state), make("small", {}, details));
}

const LIST_MILLISECONDS = 5000;

/** The runs as they were last drawn. Drawing the same again would take the focus off a link. */
let listedRuns = "";

/** Other people submit runs too, and a run goes on while another is shown. */
function keepRunsFresh() {
  // A server that is away is no news in a list.
  setInterval(() => document.hidden || listRuns().catch(() => {}), LIST_MILLISECONDS);
}

async function listRuns() {
  /** @type {Run[]} */
  const runs = await ask("/runs");
  if (listedRuns === JSON.stringify(runs)) return;
  listedRuns = JSON.stringify(runs);
  part("runs").replaceChildren(
    ...runs.map((run) => entry(make("a", { href: `#${run.id}` }, run.name), run.status ?? run.state, run, moment(run.submitted))),
    ...(runs.length > 0 ? [] : [make("small", {}, "None yet.")]),
  );
}

async function listBatches() {
  /** @type {{ name: string }[]} */
  const batches = await ask("/batches");
  const names = part("batch-names", HTMLSelectElement);
  names.replaceChildren(...batches.map(({ name }) => new Option(name, name)));
  names.hidden = batches.length === 0;
  names.onchange = reporting(() => showBatch(names.value));
  if (batches.length > 0) await showBatch(names.value);
  else part("batch-note").textContent = "None has run yet. Files left in batches/ are solved at night.";
}

/** @param {string} name */
async function showBatch(name) {
  /** @param {string} file */
  const pathOf = (file) => `/batches/${`${name}/${file}`.split("/").map(encodeURIComponent).join("/")}`;

  /** @type {{ finished: string, files: (Standing & { file: string, status: string })[] }} */
  const { finished, files } = await ask(pathOf("summary.json"));
  const troubled = files.filter((file) => file.status !== "solved");
  part("batch-note").replaceChildren(
    `${moment(finished)} · ${counted(files.length, "file")}, ${files.length - troubled.length} solved in full · `,
    make("a", { href: linkTo(pathOf("summary.html")), target: "_blank" }, "summary"),
  );
  part("batch").replaceChildren(
    ...[...troubled, ...files.filter((file) => file.status === "solved")].map((file) =>
      entry(make("a", { href: linkTo(pathOf(`${file.file}/report.html`)), target: "_blank" }, file.file), file.status, file),
    ),
  );
}
