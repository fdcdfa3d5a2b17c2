import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { LpBackend } from "@envcontour/lp-backends";
import { contourStudy, nameSettings, readResult, type Section } from "@envcontour/study";
import { EnvcontourError } from "#base";
import { version } from "../../../package.json";
import { leftoverWarnings, removeAbandonedDrafts, writeOutputs } from "./files.js";
import { asFlag, type Flags, fileOptions, readingOf, settingsOf } from "./flags.js";
import { readRecordInput } from "./inputs.js";
import { loadBackend } from "./run.js";
import { recordSource } from "./sources.js";

type Site = ReturnType<typeof readResult>;

export interface SiteJob {
  readonly file: string;
  readonly folder: string;
}

/** `kept` is a result that an earlier run left, for the same bytes, settings and version. */
export type SiteReport = SiteJob &
  (
    | {
        readonly status: "computed" | "kept";
        readonly table: NonNullable<Section["table"]>;
        readonly alarm?: string;
        readonly warnings: readonly string[];
        /** The warnings in short, with one line for each cause. */
        readonly causes: readonly string[];
        /** What the reader chose, such as a grid's point. */
        readonly notes: readonly string[];
        readonly files: readonly { readonly name: string }[];
      }
    | { readonly status: "failed"; readonly error: string }
  );

/** The inputs' digest, then each file's digest and name. Written last, so that it marks a folder as complete. */
const STAMP = "inputs.sha256";

/** Makes this worker run the sites that it is sent, with the flags that it was started with. */
export function serveSites(): void {
  const port = parentPort as MessagePort;
  const backend = loadBackend(workerData);
  port.on("message", async (job: SiteJob) => port.postMessage(await runSite(job, workerData, backend)));
}

async function runSite(job: SiteJob, flags: Flags, backend: Promise<LpBackend>): Promise<SiteReport> {
  const report = (
    status: "computed" | "kept",
    { data, sections, alarm, warnings, causes }: Site,
    names: readonly string[],
  ): SiteReport => {
    const table = sections.find((section) => section.table)?.table as NonNullable<Section["table"]>;
    const files = names.map((name) => ({ name }));
    const notes = [data.source.notes ?? []].flat().map(String);
    const left = leftoverWarnings(job.folder, files);
    return {
      ...job,
      status,
      table,
      notes,
      files,
      alarm,
      warnings: [...warnings, ...left],
      causes: [...causes.map(({ line }) => line), ...left],
    };
  };
  try {
    const file = await readRecordInput(job.file);
    const settings = settingsOf(flags);
    const stamp = digestOf(
      JSON.stringify([
        version,
        flags.backend,
        settings,
        readingOf(flags),
        fileOptions(flags),
        file.name,
        file.sha256,
      ]),
    );
    const kept = earlierResult(job.folder, stamp);
    if (kept) return report("kept", kept.site, kept.names);
    const outcome = await contourStudy(await recordSource([file], flags), { settings, backend });
    const files = outcome.files(fileOptions(flags));
    writeOutputs(job.folder, [
      ...files,
      {
        name: STAMP,
        content: [stamp, ...files.map(({ name, content }) => `${digestOf(content)}  ${name}`)].join("\n"),
      },
    ]);
    return report(
      "computed",
      outcome,
      files.map(({ name }) => name),
    );
  } catch (error) {
    const cause = error instanceof EnvcontourError ? nameSettings(error.message, asFlag) : String(error);
    const stale = existsSync(join(job.folder, "result.json"))
      ? ` The result in ${job.folder} is from an earlier run.`
      : "";
    return {
      ...job,
      status: "failed",
      error: `${cause.includes(job.file) ? "" : `${job.file}: `}${cause}${stale}`,
    };
  }
}

function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

function earlierResult(folder: string, stamp: string): { site: Site; names: string[] } | undefined {
  try {
    const [digest, ...lines] = readFileSync(join(folder, STAMP), "utf8").split("\n");
    // Another run may have written over some of the files since.
    const isUnchanged = ([own, name]: string[]): boolean =>
      own === digestOf(readFileSync(join(folder, name)));
    const listed = lines.map((line) => line.split("  "));
    if (digest !== stamp || !listed.every(isUnchanged)) return undefined;
    removeAbandonedDrafts(folder);
    const site = readResult({ name: "result.json", content: readFileSync(join(folder, "result.json")) });
    return { site, names: listed.map(([, name]) => name) };
  } catch {
    // Missing or damaged, so it is computed again.
    return undefined;
  }
}
