// @ts-check
// Wires the page up. The address's fragment names the run that is shown, so that it survives a reload.

const draft = new Draft();

/**
 * @param {File[]} files
 * @param {string} [role]
 */
async function choose(files, role) {
  if (files.length === 0) return;
  location.hash = "";
  await draft.add(files, role);
}

async function showNamedRun() {
  const id = location.hash.slice(1);
  draft.showFiles();
  if (id) await Promise.all([listRuns(), new RunView(id).follow()]);
  else RunView.close();
  await listRuns();
}

const chooser = part("file", HTMLInputElement);
for (const input of [chooser, part("fleet", HTMLInputElement)]) {
  input.onchange = reporting(async () => {
    const files = [...(input.files ?? [])];

    // So that choosing the same file again, mended, counts as a change.
    input.value = "";
    await choose(files, input === chooser ? undefined : "vehicles");
  });
}

part("samples").append(
  ...given.samples.map((name) => button(name, async () => choose([new File([await (await send(`/samples/${name}`)).blob()], name)], "stops"))),
);

document.ondragover = document.ondragleave = (event) => {
  event.preventDefault();
  document.body.classList.toggle("dragging", event.type === "dragover");
};
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  const files = [...(event.dataTransfer?.files ?? [])];
  const isOnFleet = files.length === 1 && event.target instanceof Element && event.target.closest("#fleet-choice");
  reporting(() => choose(files, isOnFleet ? "vehicles" : undefined))();
};

part("draft").onsubmit = (event) => {
  event.preventDefault();
  reporting(async () => (location.hash = (await draft.submit()).id))();
};
part("stop").onclick = reporting(async () => RunView.shown?.stop());
part("delete").onclick = reporting(async () => {
  const warning = part("stop").hidden ? "Delete this run's file and results?" : "Cancel this run? Its plan is deleted too.";
  if (!confirm(warning)) return;
  const run = RunView.shown;
  RunView.close();
  await run?.delete();
  location.hash = "";
  chooser.focus();
});

keepRunsFresh();
window.onhashchange = reporting(showNamedRun);
reporting(() => Promise.all([showNamedRun(), listBatches()]))();
