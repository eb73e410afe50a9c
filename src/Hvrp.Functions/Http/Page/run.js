// @ts-check
// Follows one run: its figures while it is under way, then its report and files.

const POLL_MILLISECONDS = 600;

class RunView {
  /** The run that the page shows. @type {RunView | undefined} */
  static shown;

  /** @type {Point[]} */
  history = [];

  /** @param {string} id */
  constructor(id) {
    RunView.shown = this;
    this.path = `/runs/${encodeURIComponent(id)}`;
    part("run").hidden = part("report").hidden = true;
    part("stop", HTMLButtonElement).disabled = false;
    for (const emptied of ["downloads", "run-errors", "replan"]) part(emptied).replaceChildren();
  }

  static close() {
    RunView.shown = undefined;
    part("run").hidden = true;
  }

  /** Ends when the run does, or when another is shown. */
  async follow() {
    while (RunView.shown === this) {
      /** @type {Run | undefined} */
      const run = await ask(this.path).catch((fault) => {
        if (RunView.shown !== this) return;
        if (!(fault instanceof Refusal) || (fault.status > 0 && fault.status < 500)) throw fault;

        // The run is safe in storage while the server is away.
        part("run-state").textContent = "waiting for the server";
      });
      if (run && RunView.shown === this) {
        const hasBegun = run.state === "running" && part("run-state").textContent === "waiting";
        this.show(run);
        if (hasBegun) listRuns().catch(showTrouble);
        if (hasEnded(run)) return this.showEnd(run);
      }
      await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
    }
  }

  async stop() {
    await send(`${this.path}/stop`, { method: "POST" });
    part("stop", HTMLButtonElement).disabled = true;
    part("run-name").focus();
  }

  async delete() {
    await send(this.path, { method: "DELETE" });
  }

  /** @param {Run} run */
  show(run) {
    const [ended, appearing] = [hasEnded(run), part("run").hidden];
    const state = !ended && part("stop", HTMLButtonElement).disabled ? "stopping" : (run.status ?? run.state);
    const texts = {
      "run-name": run.name,
      "run-state": state,
      cost: costText(run.cost, run.costUnit),
      bound: costText(run.lowerBound, run.costUnit),
      gap: percent(run.gap),
      elapsed: `${(run.seconds ?? 0).toFixed(1)} s`,
      delete: ended ? "Delete this run" : "Cancel",
    };

    // Writing the same text again would have a screen reader say it again.
    for (const [id, text] of Object.entries(texts)) if (part(id).textContent !== text) part(id).textContent = text;
    part("run-state").className = `pill ${run.status ?? run.state}`;
    part("stop").hidden = ended;
    part("progress").hidden = ended && run.cost == null;
    part("run").hidden = false;
    if (appearing) part("run-name").focus();
    if (run.seconds !== this.history.at(-1)?.seconds) this.history.push(run);
    drawChart(part("chart", SVGSVGElement), this.history);
  }

  /** @param {Run} run */
  async showEnd(run) {
    if (run.cost == null) {
      /** @type {Result} */
      const result = await ask(`${this.path}/result.json`);
      if (RunView.shown === this) showErrors("run-errors", result.errors);
      return;
    }

    // The report has the same figures, and the whole history.
    const report = linkTo(`${this.path}/report.html`);
    part("progress").hidden = true;
    part("downloads").replaceChildren(
      make("a", { className: "download primary", href: report, target: "_blank" }, "Open the report"),
      ...(run.files ?? []).map((file) =>
        make("a", { className: "download", href: linkTo(`${this.path}/${file}`, { download: "" }), download: file }, file),
      ),
    );
    part("replan").replaceChildren(replanForm(this.path));

    // A new frame, since navigating the old one would add to the browser's history.
    part("report").replaceWith(make("iframe", { id: "report", title: "The report", src: report }));
  }
}
