import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { LpBackend } from "@envcontour/lp-backends";
import { contourStudy, type Outcome, readResult, type Section } from "@envcontour/study";
import { EnvcontourError } from "#base";
import { version } from "../../../package.json";
import { readInput, writeOutputs } from "./files.js";
import { type Flags, readingOf, settingsOf } from "./flags.js";
import { recordSource } from "./sources.js";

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
        readonly warnings: readonly string[];
      }
    | { readonly status: "failed"; readonly error: string }
  );

/** Written last, so that it marks a folder as complete. */
const STAMP = "inputs.sha256";

export async function runSite(job: SiteJob, flags: Flags, backend: Promise<LpBackend>): Promise<SiteReport> {
  const report = (status: "computed" | "kept", { sections, warnings }: Outcome<unknown>): SiteReport => {
    const table = sections.find((section) => section.table)?.table as NonNullable<Section["table"]>;
    return { ...job, status, table, warnings };
  };
  try {
    const file = await readInput(job.file);
    const settings = settingsOf(flags);
    const stamp = `${createHash("sha256")
      .update(JSON.stringify([version, flags.backend, settings, readingOf(flags), file.name]))
      .update(file.content)
      .digest("hex")}\n`;
    const kept = earlierResult(job.folder, stamp);
    if (kept) return report("kept", kept);
    const outcome = await contourStudy(await recordSource([file], flags), { settings, backend });
    rmSync(join(job.folder, STAMP), { force: true });
    writeOutputs(job.folder, [...outcome.files(), { name: STAMP, content: stamp }]);
    return report("computed", outcome);
  } catch (error) {
    return {
      ...job,
      status: "failed",
      error: error instanceof EnvcontourError ? error.message : `${job.file}: ${error}`,
    };
  }
}

function earlierResult(folder: string, stamp: string): Outcome<unknown> | undefined {
  try {
    if (readFileSync(join(folder, STAMP), "utf8") !== stamp) return undefined;
    return readResult({ name: "result.json", content: readFileSync(join(folder, "result.json")) });
  } catch {
    // Missing or damaged, so it is computed again.
    return undefined;
  }
}
