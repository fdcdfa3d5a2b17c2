import { EnvcontourError } from "@envcontour/study";
import { type Choices, choicesFromHash, DEFAULT_CHOICES, FILE_CHOICES, hashOf } from "./choices.js";
import { watchFiles } from "./controls/file-drop.js";
import { buildForm, showChoices, watchForm } from "./controls/form.js";
import { showParameters, watchParameters } from "./controls/parameters.js";
import { showRecord } from "./controls/record-panel.js";
import { byId } from "./dom.js";
import { type Job, type OpenFiles, recordName, type UserFile } from "./job.js";
import { jobOf } from "./job-of.js";
import { madeUpRecord } from "./made-up-record.js";
import { sketchValues } from "./sketch.js";
import { tasksFor } from "./tasks.js";
import { saveBlob, showDownloads } from "./views/downloads.js";
import { showFindings } from "./views/findings.js";
import { Picture } from "./views/picture.js";
import { showReproduction, watchCopyButtons } from "./views/reproduce.js";
import { showDone, showNotice, showProgress } from "./views/status.js";
import { Timeline } from "./views/timeline.js";
import { showTiming } from "./views/timings.js";
import type { Reading, Reply, View } from "./work/messages.js";
import { Runner } from "./work/runner.js";

/** Browsers refuse to change the address as often as a drag would. */
const ADDRESS_MILLISECONDS = 200;
const HOURS_PER_YEAR = 8766;
/** A shorter record is under a quarter of the first view's return period. */
const SHORT_YEARS = 2.5;

let choices = choicesFromHash(location.hash);
let files: OpenFiles = {};
let reading: Reading | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;
let wantsSuggestion = false;
let suggestedYears = "";
/** Of the last view. */
let dimension = 2;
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
  if (opened.record) reading = undefined;
  const isUnchosen = [DEFAULT_CHOICES.years, suggestedYears].includes(choices.years);
  const years = isUnchosen ? DEFAULT_CHOICES.years : choices.years;
  wantsSuggestion = Boolean(opened.record) && isUnchosen;
  const source = opened.record && choices.source === "fit" ? "fit" : kind;
  const forgotten = opened.record ? FILE_CHOICES : { fileDuration: "" };
  change({ source, years, ...(!(isFirst && source === choices.source) && forgotten), ...more });
}

function showControls(): void {
  const { source } = choices;
  const usesRecord = source === "record" || source === "fit";
  const single = source === "model" || source === "result" ? files[source] : undefined;
  byId("file-name").textContent = usesRecord ? recordName(files.record ?? []) : (single?.name ?? "");
  byId("contour-name").textContent = files.contour?.name ?? "";
  byId("as-record").hidden = !files.contour;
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
    if (wantsSuggestion && reading.record) suggestYears(reading.record.observedHours);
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

function showView(view: View, job: Job): void {
  document.body.classList.remove("empty");
  dimension = view.scene.variables.length;
  picture.show(view, job);
  if (job.isSketch) picture.handles.show(sketchValues(choices.sketch));
  showFindings(view);
  timeline.show(view);
  showDownloads(view.files, () => picture.svg());
  showReproduction(job);
  showTiming(job, view.timing);
  if (!runner.isBusy) showDone(view.title);
}

buildForm();
watchForm(change);
watchParameters(change);
watchFiles(open, () => {
  const hasSource =
    choices.source === "preset" || Boolean(choices.source === "model" ? files.model : files.record);
  return hasSource && tasksFor(choices).includes("check")
    ? { dimension, isAsked: choices.task === "check" }
    : undefined;
});
byId("try").addEventListener("click", () => {
  reading = undefined;
  change({ ...DEFAULT_CHOICES, source: "record", madeUp: "yes", years: "1,20", methods: "" });
});
byId("save-made-up").addEventListener("click", () => saveBlob(madeUp()));
byId("as-record").addEventListener("click", () => {
  const record = [files.contour as UserFile];
  files = { ...files, contour: undefined };
  open({ record }, { task: "contours" });
});
watchCopyButtons();
byId("cancel").addEventListener("click", () => {
  stop("cancelled", "Cancelled.");
  byId("run-again").focus();
});
byId("run-again").addEventListener("click", update);
addEventListener("hashchange", () => change(choicesFromHash(location.hash)));
update();
