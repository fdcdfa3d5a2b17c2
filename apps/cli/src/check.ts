import { matchColumns, previewTable, type RecordFile } from "@envcontour/records";
import { type ContourFile, checkStudy, readContour, type Source, type StudyOptions } from "@envcontour/study";
import { EnvcontourError, refuse, unlessRefused, variableLabel } from "#base";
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
    refuse(`Name exactly one source, with ${choices}.`);
  }
}

/** Two files may be workbooks here, so one is given `--sheet` only when it cannot be read without. */
async function withSheetIfAsked<Value>(
  flags: SourceFlags,
  read: (flags: SourceFlags) => Promise<Value>,
): Promise<{ value: Value; tookSheet: boolean }> {
  try {
    return { value: await read({ ...flags, sheet: undefined }), tookSheet: false };
  } catch (error) {
    const asks = error instanceof EnvcontourError && error.settings.includes("sheet");
    if (!asks || flags.sheet === undefined) throw error;
    return { value: await read(flags), tookSheet: true };
  }
}

export async function check(path: string, flags: SourceFlags): Promise<void> {
  requireOneSource(flags, "--table, --model or --record");
  const { accepted } = await runStudy(flags, async (options) => {
    const file = await readInput(path);
    const { value: contour, tookSheet } = await withSheetIfAsked(flags, ({ decimal, sheet }) =>
      readContour(file, { decimal, sheet, settings: options.settings }),
    );
    const files = await readInputs(flags.record ?? []);
    const audit = async (own: SourceFlags): ReturnType<typeof checkStudy> => {
      if (own.record) return checkAgainstRecord(contour, files, own, options);
      const source: Source =
        own.table === undefined ? await modelSource(own.model as string) : await tableSource(own.table, own);
      return checkStudy(source, { ...options, contour, columns: own.columns, allow: own.allow });
    };
    return tookSheet ? (await withSheetIfAsked(flags, audit)).value : audit(flags);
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
  const { settings, reading } = contour.madeWith ?? {};
  const read = (own: Partial<SourceFlags>): Promise<Source> => {
    const asGiven = (): Promise<Source> => recordSource(files, { ...flags, ...own }, options);
    if (flags.pool || !reading?.pool) return asGiven();
    // A pooled contour may also be checked at one of its stations.
    return recordSource(files, { ...flags, ...own, pool: true }, options).catch((error) => {
      if (error instanceof EnvcontourError) return asGiven();
      throw error;
    });
  };
  if (flags.polar || settings?.polar) {
    // The contour's columns are east and north, which tells nothing of the record's.
    const columns = flags.recordColumns ?? flags.columns ?? reading?.columns;
    const source = await read({ polar: true, columns });
    return checkStudy(source, {
      ...options,
      contour,
      columns: flags.recordColumns && flags.columns,
      allow: flags.allow,
    });
  }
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
  const source = await read({ columns });
  const own = flags.recordColumns || (chosen && !byName) ? flags.columns : undefined;
  return checkStudy(source, { ...options, contour, columns: own, allow: flags.allow });
}
