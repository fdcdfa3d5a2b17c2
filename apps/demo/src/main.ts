import { EnvcontourError } from "@envcontour/study";
import { HOURS_PER_YEAR } from "#base";
import { filesName } from "#text";
import { type Choices, choicesFromHash, DEFAULT_CHOICES, FILE_CHOICES, hashOf } from "./choices.js";
import { watchFiles } from "./controls/file-drop.js";
import { buildForm, showChoices, watchForm } from "./controls/form.js";
import { showParameters, watchParameters } from "./controls/parameters.js";
import { showRecord } from "./controls/record-panel.js";
import { byId, element } from "./dom.js";
import type { Job, OpenFiles, UserFile } from "./job.js";
import { jobOf } from "./job-of.js";
import { madeUpRecord } from "./made-up-record.js";
import { sketchValues } from "./sketch.js";
import { taskOf, tasksFor } from "./tasks.js";
import { save, showDownloads } from "./views/downloads.js";
import { showDetails, showPanel } from "./views/findings.js";
import { Picture } from "./views/picture.js";
import { showReproduction, watchCopyButtons } from "./views/reproduce.js";
import { showDone, showNotice, showProgress } from "./views/status.js";
import { Timeline } from "./views/timeline.js";
import { showTiming } from "./views/timings.js";
import type { Reading, Reply, View } from "./work/messages.js";
import { Runner } from "./work/runner.js";

/** Browsers refuse to change the address as often as a drag would. */
const ADDRESS_MILLISECONDS = 200;
/** A shorter record is under a quarter of the first view's return period. */
const SHORT_YEARS = 2.5;

let choices = choicesFromHash(location.hash);
let files: OpenFiles = {};
let reading: Reading | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;
let wantsSuggestion = false;
let suggestedYears = "";
let shown: { view: View; job: Job } | undefined;
let madeUpFile: UserFile | undefined;

function madeUp(): UserFile {
  madeUpFile ??= madeUpRecord();
  return madeUpFile;
}

const timeline = new Timeline();
const runner = new Runner(receive);
const picture = new Picture((values) => change({ sketch: values.join(",") }));

function change(changed: Partial<Choices>): void {
  choices = { ...choices, ...changed };
  const record = (): void => history.replaceState(null, "", hashOf(choices) || location.href.split("#")[0]);
  clearTimeout(addressTimer);
  if (changed.sketch) addressTimer = setTimeout(record, ADDRESS_MILLISECONDS);
  else record();
  update();
}

function open(opened: OpenFiles, more: Partial<Choices> = {}): void {
  const [kind] = Object.keys(opened);
  // The first file keeps the choices of a link that was waiting for it.
  const isFirst = !files.record && !files.model && !files.result;
  files = { ...files, ...opened };
  if (opened.contour) {
    change({ task: "check", contourColumns: "" });
    return;
  }
  if (kind === "raos") {
    change({ source: "record", task: "response" });
    return;
  }
  // A scatter table can only be fitted, which says nothing of what is wanted for the next file.
  const wasScatter = reading?.preview.scatter !== undefined;
  if (opened.record) reading = undefined;
  const isUnchosen = [DEFAULT_CHOICES.years, suggestedYears].includes(choices.years);
  const years = isUnchosen ? DEFAULT_CHOICES.years : choices.years;
  wantsSuggestion = Boolean(opened.record) && isUnchosen;
  const source = opened.record && choices.source === "fit" && !wasScatter ? "fit" : kind;
  const forgotten = opened.record ? FILE_CHOICES : { fileDuration: "" };
  change({
    source,
    years,
    ...(!(isFirst && source === choices.source) && forgotten),
    ...(opened.raos && { task: "response" }),
    ...more,
  });
}

function showControls(): void {
  const { source } = choices;
  const usesRecord = source === "record" || source === "fit";
  const single = source === "model" || source === "result" ? files[source] : undefined;
  byId("file-name").textContent = usesRecord ? filesName(files.record ?? []) : (single?.name ?? "");
  byId("contour-name").textContent = files.contour?.name ?? "";
  byId("rao-names").textContent = filesName(files.raos ?? []);
  byId("add-files").hidden = !(usesRecord && files.record) || choices.madeUp !== "";
  byId("no-raos").hidden = !files.raos;
  for (const button of document.querySelectorAll<HTMLElement>("[data-reopen]"))
    button.hidden = !files[button.dataset.reopen as keyof OpenFiles];
  byId("made-up-note").hidden = !(usesRecord && choices.madeUp);
  showChoices(choices);
  showParameters(choices);
  showRecord(usesRecord ? reading : undefined, choices.columns, change);
}

/** Brings the controls in line with the choices, and starts their job. */
function update(): void {
  if (choices.madeUp) files = { ...files, record: [madeUp()] };
  showControls();
  if (choices.source !== "sketch") picture.handles.show(undefined);
  try {
    const job = jobOf(choices, files);
    if (typeof job === "string") stop("waiting", job);
    else {
      showProgress({ stage: "Starting", fraction: 0 });
      runner.run(job);
    }
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    stop("failed", error.message);
  }
}

function stop(...notice: Parameters<typeof showNotice>): void {
  runner.cancel();
  showNotice(...notice);
}

function receive(reply: Reply, job: Job): void {
  if (reply.kind === "progress") showProgress(reply.progress);
  else if (reply.kind === "view") showView(reply.view, job);
  else if (reply.kind === "reading") {
    reading = reply.reading;
    showRecord(reading, choices.columns, change);
    if (reading.preview.scatter && choices.source === "record") change({ source: "fit" });
    else if (wantsSuggestion && reading.record) suggestYears(reading.record.observedHours);
  } else {
    showTiming(job, undefined);
    showNotice(reply.kind === "question" ? "waiting" : "failed", reply.message);
  }
}

/** A short record opens at a return period of its own length, since the usual one would draw seas that cannot occur. */
function suggestYears(observedHours = Infinity): void {
  wantsSuggestion = false;
  const observed = observedHours / HOURS_PER_YEAR;
  if (observed >= SHORT_YEARS || choices.years !== DEFAULT_CHOICES.years || choices.source !== "record")
    return;
  suggestedYears = String(Number(observed.toPrecision(1)));
  change({ years: suggestedYears });
}

/** Shows the group that the menu names, or else the view's first panel. */
function showGroup(): void {
  if (!shown) return;
  const { view, job } = shown;
  const panel = view.panels[byId<HTMLSelectElement>("group").selectedIndex];
  // The tables come first, since they settle how wide the picture is.
  showPanel(panel, view);
  picture.show(panel, view, job);
  if (!runner.isBusy) showDone([...panel.alarms, panel.title].join(". "));
}

function showView(view: View, job: Job): void {
  document.body.classList.remove("empty");
  const labelsOf = (own?: View): string[] => own?.panels.map(({ label }) => label) ?? [];
  if (String(labelsOf(view)) !== String(labelsOf(shown?.view)))
    byId("group").replaceChildren(...labelsOf(view).map((label) => element("option", {}, label)));
  byId("group").hidden = view.panels.length < 2;
  shown = { view, job };
  showGroup();
  if (job.isSketch) picture.handles.show(sketchValues(choices.sketch));
  showDetails(view);
  // The main plot cannot show the lines of equal response, or the response against return period.
  if (job.response) byId<HTMLDetailsElement>("charts-card").open = true;
  timeline.show(view);
  showDownloads(view.files, () => picture.svg());
  showReproduction(job, view.commands);
  showTiming(job, view.timing);
}

buildForm();
watchForm(change);
watchParameters(change);
byId("group").addEventListener("change", showGroup);
const addFiles = (more: readonly UserFile[]): void =>
  open({ record: [...(files.record ?? []), ...more] }, { ...choices, columns: "" });
watchFiles(open, addFiles, () => {
  const dimension = shown?.view.panels[0].scene?.variables.length ?? 2;
  const hasSource =
    choices.source === "preset" || Boolean(choices.source === "model" ? files.model : files.record);
  return hasSource && tasksFor(choices).includes("check") ? { dimension, task: taskOf(choices) } : undefined;
});
byId("try").addEventListener("click", () => {
  reading = undefined;
  change({ ...DEFAULT_CHOICES, source: "record", madeUp: "yes", years: "1,20", methods: "" });
});
byId("save-made-up").addEventListener("click", () => save({ name: madeUp().name, content: madeUp().blob }));
for (const button of document.querySelectorAll<HTMLElement>("[data-reopen]")) {
  button.addEventListener("click", () => {
    const kind = button.dataset.reopen as "contour" | "raos";
    const record = [files[kind] ?? []].flat();
    files = { ...files, [kind]: undefined };
    open({ record }, { task: "contours" });
  });
}
byId("no-raos").addEventListener("click", () => {
  files = { ...files, raos: undefined };
  update();
});
watchCopyButtons();
// What scrolls must be reachable by keyboard.
for (const part of document.querySelectorAll<HTMLElement>(".scroll, pre")) part.tabIndex = 0;
byId("cancel").addEventListener("click", () => {
  stop("cancelled", "Cancelled.");
  byId("run-again").focus();
});
byId("run-again").addEventListener("click", update);
addEventListener("hashchange", () => change(choicesFromHash(location.hash)));
update();
