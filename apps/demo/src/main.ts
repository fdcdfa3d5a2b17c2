import { EnvcontourError } from "@envcontour/study";
import { type Choices, choicesFromHash, FILE_CHOICES, hashOf } from "./choices.js";
import { watchFiles } from "./controls/file-drop.js";
import { buildForm, showChoices, watchForm } from "./controls/form.js";
import { showParameters, watchParameters } from "./controls/parameters.js";
import { showRecord } from "./controls/record-panel.js";
import { byId } from "./dom.js";
import { type Job, type OpenFiles, recordName } from "./job.js";
import { jobOf } from "./job-of.js";
import { sketchValues } from "./sketch.js";
import { showDownloads } from "./views/downloads.js";
import { showFindings } from "./views/findings.js";
import { Picture } from "./views/picture.js";
import { showReproduction, watchCopyButtons } from "./views/reproduce.js";
import { showDone, showNotice, showProgress } from "./views/status.js";
import { showTiming } from "./views/timings.js";
import type { Reading, Reply, View } from "./work/messages.js";
import { Runner } from "./work/runner.js";

/** Browsers refuse to change the address as often as a drag would. */
const ADDRESS_MILLISECONDS = 200;

let choices = choicesFromHash(location.hash);
let files: OpenFiles = {};
let reading: Reading | undefined;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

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

function open(opened: OpenFiles): void {
  const [kind] = Object.keys(opened);
  // The first file keeps the choices of a link that was waiting for it.
  const isFirst = Object.keys(files).length === 0;
  files = { ...files, ...opened };
  if (opened.record) reading = undefined;
  const source = opened.record && choices.source === "fit" ? "fit" : kind;
  const forgotten = opened.record ? FILE_CHOICES : { fileDuration: "" };
  change({ source, ...(!(isFirst && source === choices.source) && forgotten) });
}

function showControls(): void {
  const { source } = choices;
  const usesRecord = source === "record" || source === "fit";
  const single = source === "model" || source === "result" ? files[source] : undefined;
  byId("file-name").textContent = usesRecord ? recordName(files.record ?? []) : (single?.name ?? "");
  showChoices(choices);
  showParameters(choices);
  showRecord(usesRecord ? reading : undefined, choices.columns, change);
}

/** Brings the controls in line with the choices, and starts their job. */
function update(): void {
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
  } else {
    showTiming(job, undefined);
    showNotice("failed", reply.message);
  }
}

function showView(view: View, job: Job): void {
  document.body.classList.remove("empty");
  picture.show(view, job);
  if (job.isSketch) picture.handles.show(sketchValues(choices.sketch));
  showFindings(view);
  showDownloads(view.files, () => picture.svg());
  showReproduction(job);
  showTiming(job, view.timing);
  if (!runner.isBusy) showDone(view.title);
}

buildForm();
watchForm(change);
watchParameters(change);
watchFiles(open);
watchCopyButtons();
byId("cancel").addEventListener("click", () => {
  stop("cancelled", "Cancelled.");
  byId("run-again").focus();
});
byId("run-again").addEventListener("click", update);
addEventListener("hashchange", () => change(choicesFromHash(location.hash)));
update();
