import { matchColumns, previewTable, type RecordFile } from "@envcontour/records";
import { type ContourFile, checkStudy, readContour, type Source, type StudyOptions } from "@envcontour/study";
import { EnvcontourError, unlessRefused, variableLabel } from "#base";
import type { Flags } from "./flags.js";
import { readInput } from "./inputs.js";
import { runStudy } from "./run.js";
import { modelSource, readInputs, recordSource, tableSource } from "./sources.js";

export interface SourceFlags extends Flags {
  readonly table?: string;
  readonly model?: string;
  readonly record?: string[];
  readonly recordColumns?: string[];
  readonly allow?: number;
}

export function requireOneSource({ table, model, record }: SourceFlags, choices: string): void {
  if ([table, model, record].filter((given) => given !== undefined).length !== 1) {
    throw new EnvcontourError("invalid-argument", `Name exactly one source, with ${choices}.`);
  }
}

export async function check(path: string, flags: SourceFlags): Promise<void> {
  requireOneSource(flags, "--table, --model or --record");
  const { accepted } = await runStudy(flags, async (options) => {
    const contour = await readContour(await readInput(path), {
      decimal: flags.decimal,
      settings: options.settings,
    });
    if (flags.record) return checkAgainstRecord(contour, await readInputs(flags.record), flags, options);
    const source: Source =
      flags.table === undefined
        ? await modelSource(flags.model as string)
        : await tableSource(flags.table, flags);
    return checkStudy(source, { ...options, contour, columns: flags.columns, allow: flags.allow });
  });
  if (!accepted) process.exitCode = 1;
}

/**
 * Two files have columns here. `--columns` is the contour's if it has them, and the record's otherwise.
 * Unless they are named, the record's columns are those that the contour's names point to.
 */
async function checkAgainstRecord(
  contour: ContourFile,
  files: RecordFile[],
  flags: SourceFlags,
  options: StudyOptions,
): ReturnType<typeof checkStudy> {
  const given = flags.columns;
  const chosen = given && unlessRefused(() => matchColumns(contour.variables, given));
  const labels = (chosen ?? [...contour.variables.keys()]).map((column) =>
    variableLabel(contour.variables[column]),
  );
  let columns = flags.recordColumns ?? (chosen ? undefined : flags.columns);
  let byName = false;
  if (!columns) {
    const { columns: available } = await previewTable(files[0], {
      decimal: flags.decimal,
      sheet: flags.sheet,
    });
    const found = unlessRefused(() => matchColumns(available, labels))?.toSorted((a, b) => a - b);
    columns = found?.map((column) => variableLabel(available[column]));
    byName = found !== undefined;
  }
  const source = await recordSource(files, { ...flags, columns }, options);
  const own = flags.recordColumns || (chosen && !byName) ? flags.columns : undefined;
  return checkStudy(source, { ...options, contour, columns: own, allow: flags.allow });
}
