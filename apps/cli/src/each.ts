import { once } from "node:events";
import { basename, join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { Section } from "@envcontour/study";
import { refuse, unlessRefused } from "#base";
import { delimitedText, jsonText } from "#text";
import { INTERRUPTIONS, leftovers, leftoverWarnings, requireWritable, writeOutputs } from "./files.js";
import type { Flags } from "./flags.js";
import { clearProgress, progressBar } from "./progress.js";
import { threadsOf } from "./run.js";
import type { SiteJob, SiteReport } from "./site.js";
import { printError, printNote, printWrapped, sectionsText } from "./terminal.js";

const SUMMARY = "summary.csv";
/** The summary is rewritten whenever this share of the sites has finished. */
const SUMMARY_STEP = 0.01;
const PROGRESS_MILLISECONDS = 200;

type SiteState = SiteReport | (SiteJob & { readonly status: "unfinished" });

/** One study per file, each in its own folder. Exits 2 if any failed, after doing the rest. */
export async function eachSite(paths: readonly string[], flags: Flags): Promise<void> {
  const { out } = flags;
  if (out === undefined || paths.includes("-"))
    refuse("--each needs named files, and a folder for their results (--out).");
  if (!flags.returnPeriods && !flags.probabilities)
    refuse("Give return periods (--return-period 1,20) or probabilities (--probability 1/29200).");
  requireWritable(out);
  // A rerun with a pattern such as *.csv may catch the summary of the first.
  const files = [...new Set(paths)].filter((path) => resolve(path) !== resolve(out, SUMMARY));
  const states: SiteState[] = siteJobs(files, out).map((job) => ({ ...job, status: "unfinished" }));
  const interrupt = (signal: NodeJS.Signals): void => {
    printFindings(states, out, flags);
    unlessRefused(() => writeSummary(states, out));
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, interrupt);
  // The summary is true from the start, so that a run that is killed leaves no earlier one to be taken for its own.
  writeSummary(states, out);
  const onProgress = progressBar();
  let written = 0;
  const ticking = setInterval(() => {
    const finished = states.filter(({ status }) => status !== "unfinished").length;
    onProgress({ stage: "Sites", fraction: finished / states.length });
    if (finished - written < SUMMARY_STEP * states.length) return;
    written = finished;
    // If it still cannot be written at the end, that is said then.
    unlessRefused(() => writeSummary(states, out));
  }, PROGRESS_MILLISECONDS);
  await runAll(states, flags).finally(() => clearInterval(ticking));
  writeSummary(states, out);
  clearProgress();
  process.stdout.write(
    flags.json
      ? jsonText({ sites: states.map(siteJson) })
      : sectionsText([...alarmSections(states), { title: "Sites", table: briefTable(summaryTable(states)) }]),
  );
  printFindings(states, out, flags);
  if (states.some(({ status }) => status === "failed")) process.exitCode = 2;
}

function alarmOf(site: SiteState): string | undefined {
  return "table" in site ? site.alarm : undefined;
}

/** What must be read before any site's numbers. */
function alarmSections(states: readonly SiteState[]): Section[] {
  const paragraphs = states.flatMap((site) => (alarmOf(site) ? [`${site.file}: ${alarmOf(site)}.`] : []));
  const title = `Do not design from the numbers of ${paragraphs.length} of ${states.length} sites before you read this`;
  return paragraphs.length > 0 ? [{ title, role: "alarm", paragraphs }] : [];
}

function writeSummary(states: readonly SiteState[], out: string): void {
  const { head, rows } = summaryTable(states);
  writeOutputs(out, [
    { name: SUMMARY, content: delimitedText([head, ...rows].map((row) => row.map(asNumber))) },
  ]);
}

function printFindings(states: readonly SiteState[], out: string, { json }: Flags): void {
  for (const site of states) {
    if (site.status === "failed") printError(site.error);
    else if (site.status === "unfinished") {
      for (const warning of leftoverWarnings(site.folder, [])) printNote(`warning: ${site.file}: ${warning}`);
    } else {
      for (const note of site.notes) printNote(`${site.file}: ${note}`);
      if (json) for (const warning of site.warnings) printNote(`warning: ${site.file}: ${warning}`);
      else for (const line of site.causes) printWrapped(`warning: ${site.file}: ${line}`);
    }
  }
  const [computed, kept, failed, unfinished] = ["computed", "kept", "failed", "unfinished"].map(
    (status) => states.filter((site) => site.status === status).length,
  );
  printNote(
    `${computed} computed, ${kept} kept from an earlier run, ${failed} failed. The results are in ${out}.`,
  );
  if (unfinished > 0)
    printNote(
      `warning: Interrupted with ${unfinished} of ${states.length} sites unfinished. Run the same command to go on.`,
    );
}

/** A folder per file, named after it. Files of one name, in any case, are told apart by a number. */
function siteJobs(files: readonly string[], out: string): SiteJob[] {
  const taken = new Set([SUMMARY]);
  return files.map((file) => {
    const stem =
      basename(file)
        .replace(/\.gz$/i, "")
        .replace(/\.[^.]*$/, "")
        .replace(/[^\p{L}\p{N}._-]+/gu, "_")
        .replace(/^\.+/, "") || "site";
    let name = stem;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${stem}-${n}`;
    taken.add(name.toLowerCase());
    return { file, folder: join(out, name) };
  });
}

/** Runs each site, and puts its report in its place. */
async function runAll(states: SiteState[], flags: Flags): Promise<void> {
  let started = 0;
  const lane = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (started < states.length) {
      const index = started++;
      const { file, folder } = states[index];
      worker ??= new Worker(new URL("./site-worker.js", import.meta.url), { workerData: flags });
      worker.postMessage({ file, folder });
      try {
        [states[index]] = await once(worker, "message");
      } catch (error) {
        // The worker died, perhaps out of memory. The next file gets a new one.
        states[index] = { file, folder, status: "failed", error: `${file}: ${(error as Error).message}` };
        worker = undefined;
      }
    }
    await worker?.terminate();
  };
  await Promise.all(Array.from({ length: Math.min(threadsOf(flags), states.length) }, lane));
}

/** The sites' contour tables under one another. Sites with other variables get other columns. */
function summaryTable(states: readonly SiteState[]): NonNullable<Section["table"]> {
  const columns = [...new Set(states.flatMap((site) => ("table" in site ? site.table.head : [])))].sort(
    (a, b) => Number(!/^(Contour|Largest )/.test(a)) - Number(!/^(Contour|Largest )/.test(b)),
  );
  const left = states.map((site) => leftovers(site.folder, "files" in site ? site.files : []).length);
  const anyLeft = left.some((count) => count > 0);
  const ifAnyLeft = (cell: string): string[] => (anyLeft ? [cell] : []);
  const anyAlarm = states.some(alarmOf);
  const ifAnyAlarm = (cell = "-"): string[] => (anyAlarm ? [cell] : []);
  const rows = states.flatMap((site, i) =>
    "table" in site
      ? site.table.rows.map((row) => [
          site.file,
          ...columns.map((name) => row[site.table.head.indexOf(name)] ?? "-"),
          ...ifAnyLeft(String(left[i])),
          String(site.warnings.length),
          "done",
          ...ifAnyAlarm(site.alarm),
        ])
      : [
          [
            site.file,
            ...columns.map(() => "-"),
            ...ifAnyLeft(String(left[i])),
            "-",
            site.status,
            ...ifAnyAlarm(),
          ],
        ],
  );
  return {
    head: [
      "File",
      ...columns,
      ...ifAnyLeft("Files of an earlier run"),
      "Warnings",
      "Status",
      ...ifAnyAlarm("Alarm"),
    ],
    rows,
  };
}

/** Without the certificate's figures, which the summary's file and each site's report hold. */
function briefTable({ head, rows }: NonNullable<Section["table"]>): NonNullable<Section["table"]> {
  const shown = (row: readonly string[]): string[] =>
    row
      .map((cell, column) => (head[column] === "Alarm" ? cell.split(":")[0] : cell))
      .filter((_, column) => !["Mean width", "Above bound", "Worst shortfall"].includes(head[column]));
  return { head: shown(head), rows: rows.map(shown) };
}

function asNumber(cell: string): string | number | undefined {
  return cell === "-" ? undefined : /^-\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell;
}

function siteJson(site: SiteState): object {
  const { file, status } = site;
  return "table" in site
    ? { file, status, result: join(site.folder, "result.json"), alarm: site.alarm, warnings: site.warnings }
    : { file, status, error: "error" in site ? site.error : undefined };
}
