import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { LpBackend } from "@envcontour/lp-backends";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { jsBackend } from "@envcontour/lp-backends/javascript-lp-solver";
import { type Outcome, type OutputFile, type StudyOptions, workerPool } from "@envcontour/study";
import { jsonText } from "#text";
import { leftoverWarnings, requireWritable, writeOutputs } from "./files.js";
import { type Flags, fileOptions, settingsOf } from "./flags.js";
import { clearProgress, progressBar } from "./progress.js";
import { printNote, printWrapped, sectionsText } from "./terminal.js";

/** More threads than this spend longer starting than a usual run takes. */
const DEFAULT_THREAD_LIMIT = 8;

export function threadsOf({ threads }: Flags): number {
  return threads ?? Math.min(availableParallelism(), DEFAULT_THREAD_LIMIT);
}

export function loadBackend({ backend }: Flags): Promise<LpBackend> {
  const loading = backend === "js" ? jsBackend() : highsBackend();
  // A run that fails sooner never awaits it.
  loading.catch(() => undefined);
  return loading;
}

/** Runs a study with the solver loading beside it and threads at hand, then delivers it. */
export async function runStudy<Data>(
  flags: Flags,
  study: (options: StudyOptions) => Promise<Outcome<Data>>,
): Promise<Data> {
  const pool = workerPool({
    threads: threadsOf(flags),
    spawn: () => new Worker(new URL("./task-worker.js", import.meta.url)),
  });
  try {
    return await deliver(flags, (onProgress) =>
      study({ settings: settingsOf(flags), backend: loadBackend(flags), pool, onProgress }),
    );
  } finally {
    pool.close();
  }
}

/** Writes an outcome's files and prints it, with its warnings last, where they are seen. */
export async function deliver<Data>(
  flags: Flags,
  work: (onProgress: StudyOptions["onProgress"]) => Promise<Outcome<Data>>,
): Promise<Data> {
  const { out, json } = flags;
  if (out !== undefined) requireWritable(out);
  const onProgress = progressBar();
  const outcome = await work(onProgress);
  // In a log, the line that follows says as much.
  if (out !== undefined && process.stderr.isTTY) onProgress({ stage: "Writing the report", fraction: 0 });
  const files = out === undefined ? [] : outcome.files(fileOptions(flags));
  if (out !== undefined) writeOutputs(out, files);
  clearProgress();
  process.stdout.write(json ? jsonText(outcome.data) : sectionsText(outcome.summary));
  const leftovers = out === undefined ? [] : leftoverWarnings(out, files);
  // Beside JSON it is a program that reads them.
  if (json) for (const warning of outcome.warnings) printNote(`warning: ${warning}`);
  else for (const { line } of outcome.causes) printWrapped(`warning: ${line}`);
  for (const warning of leftovers) printNote(`warning: ${warning}`);
  if (out !== undefined) printNote(`Wrote ${files.length} files to ${out}. ${filesToOpen(files)}`);
  else if (!json && outcome.causes.some(({ line, warnings }) => line !== warnings[0]))
    printNote("The report has the details: add --out FOLDER.");
  return outcome.data;
}

function filesToOpen(files: readonly OutputFile[]): string {
  const named = (role: OutputFile["role"]): string[] =>
    files.flatMap((file) => (file.role === role ? file.name : []));
  return `Open ${named("report")} first; then ${[...named("table"), ...named("picture")].join(" and ")}.`;
}
