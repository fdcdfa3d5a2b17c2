import { once } from "node:events";
import { basename, join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { Section } from "@envcontour/study";
import { EnvcontourError } from "#base";
import { delimitedText, jsonText } from "#text";
import { requireWritable, writeOutputs } from "./files.js";
import type { Flags } from "./flags.js";
import { clearProgress, progressBar } from "./progress.js";
import { threadsOf } from "./run.js";
import type { SiteJob, SiteReport } from "./site.js";
import { printError, printNote, sectionsText } from "./terminal.js";

const SUMMARY = "summary.csv";

/** One study per file, each in its own folder. Exits 2 if any failed, after doing the rest. */
export async function eachSite(paths: readonly string[], flags: Flags): Promise<void> {
  const { out } = flags;
  if (out === undefined || paths.includes("-"))
    throw new EnvcontourError(
      "invalid-argument",
      "--each needs named files, and a folder for their results (--out).",
    );
  if (!flags.returnPeriods && !flags.probabilities)
    throw new EnvcontourError(
      "invalid-argument",
      "Give return periods (--return-period 1,20) or probabilities (--probability 1/29200).",
    );
  requireWritable(out);
  // A rerun with a pattern such as *.csv may catch the summary of the first.
  const files = [...new Set(paths)].filter((path) => resolve(path) !== resolve(out, SUMMARY));
  const reports = await runAll(siteJobs(files, out), flags);
  const table = summaryTable(reports);
  writeOutputs(out, [
    { name: SUMMARY, content: delimitedText([table.head, ...table.rows].map((row) => row.map(asNumber))) },
  ]);
  clearProgress();
  process.stdout.write(
    flags.json
      ? jsonText({ sites: reports.map(siteJson) })
      : sectionsText([{ title: "Sites", table: briefTable(table) }]),
  );
  for (const report of reports) {
    if (report.status === "failed") printError(report.error);
    else {
      for (const note of report.notes) printNote(`${report.file}: ${note}`);
      for (const warning of report.warnings) printNote(`warning: ${report.file}: ${warning}`);
    }
  }
  const [computed, kept, failed] = ["computed", "kept", "failed"].map(
    (status) => reports.filter((report) => report.status === status).length,
  );
  printNote(
    `${computed} computed, ${kept} kept from an earlier run, ${failed} failed. The results are in ${out}.`,
  );
  if (failed > 0) process.exitCode = 2;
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

async function runAll(jobs: readonly SiteJob[], flags: Flags): Promise<SiteReport[]> {
  const reports: SiteReport[] = [];
  const onProgress = progressBar();
  let [started, finished] = [0, 0];
  const lane = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (started < jobs.length) {
      const index = started++;
      worker ??= new Worker(new URL("./site-worker.js", import.meta.url), { workerData: flags });
      worker.postMessage(jobs[index]);
      try {
        [reports[index]] = await once(worker, "message");
      } catch (error) {
        // The worker died, perhaps out of memory. The next file gets a new one.
        reports[index] = {
          ...jobs[index],
          status: "failed",
          error: `${jobs[index].file}: ${(error as Error).message}`,
        };
        worker = undefined;
      }
      onProgress?.({ stage: "Sites", fraction: ++finished / jobs.length });
    }
    await worker?.terminate();
  };
  await Promise.all(Array.from({ length: Math.min(threadsOf(flags), jobs.length) }, lane));
  return reports;
}

/** The sites' contour tables under one another. Sites with other variables get other columns. */
function summaryTable(reports: readonly SiteReport[]): NonNullable<Section["table"]> {
  const heads = reports.map((report) => (report.status === "failed" ? [] : report.table.head));
  const columns = [...new Set(heads.flat())].sort(
    (a, b) => Number(!/^(Contour|Largest )/.test(a)) - Number(!/^(Contour|Largest )/.test(b)),
  );
  const rows = reports.flatMap((report, i) =>
    report.status === "failed"
      ? [[report.file, ...columns.map(() => "-"), "-", "failed"]]
      : report.table.rows.map((row) => [
          report.file,
          ...columns.map((name) => row[heads[i].indexOf(name)] ?? "-"),
          String(report.warnings.length),
          "done",
        ]),
  );
  return { head: ["File", ...columns, "Warnings", "Status"], rows };
}

/** Without the certificate's figures, which the summary's file and each site's report hold. */
function briefTable({ head, rows }: NonNullable<Section["table"]>): NonNullable<Section["table"]> {
  const shown = (row: readonly string[]): string[] =>
    row.filter((_, column) => !["Mean width", "Above bound", "Worst shortfall"].includes(head[column]));
  return { head: shown(head), rows: rows.map(shown) };
}

function asNumber(cell: string): string | number | undefined {
  return cell === "-" ? undefined : /^-\d+(\.\d+)?$/.test(cell) ? Number(cell) : cell;
}

function siteJson(report: SiteReport): object {
  const { file, status } = report;
  return report.status === "failed"
    ? { file, status, error: report.error }
    : { file, status, result: join(report.folder, "result.json"), warnings: report.warnings };
}
