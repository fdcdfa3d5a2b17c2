import { EnvcontourError } from "#base";
import type { Source } from "../containers/content.js";
import { decodeRange } from "../containers/encoding.js";
import { unpackFile } from "../containers/source.js";
import { countLines } from "../layout/scanner.js";
import { enforceLimit, READING_LIMITS } from "../limits.js";
import type { RecordFile, RecordOptions } from "../types.js";
import type { OpenFile } from "./open-file.js";
import { openSteps } from "./step-file.js";
import { openText } from "./text-file.js";

export interface OpenFiles {
  readonly opened: OpenFile[];
  readonly notes: string[];
  /** The name of an archive that held several of them. */
  readonly archive?: string;
}

/** A line that names the time, or leaves it unnamed above a date, and then a frequency. Only then is the reader of spectra loaded. */
const LIKE_SPECTRA =
  /(yy|year|time|date)[^\r\n]{0,80}?([\s,;|"][xf]?_?0?[.,]\d|freq_1)|^(""|)[,;\t]"?0[.,]\d.*\s+"?\d{4}-\d\d-/im;
const HEAD_BYTES = 8192;

/** A scatter table has no times, and often no layout that a record could have. */
async function refuseScatterTable(source: Source): Promise<void> {
  if (!(await import("../scatter/grid.js")).findGrid(source)) return;
  throw new EnvcontourError(
    "not-applicable",
    `${source.name} is a scatter table. It has no times, and so no storms to read return values from. ` +
      "Fit a joint model to this file alone, as with envcontour fit --structure omae-hs-tz, and draw that model's contours.",
  );
}

/** The tables in a text, whatever its form. */
async function openTables(source: Source, options: RecordOptions, notes: Set<string>): Promise<OpenFile[]> {
  const head = decodeRange(source.bytes, 0, Math.min(HEAD_BYTES, source.bytes.length));
  const seas = LIKE_SPECTRA.test(head)
    ? (await import("./spectra.js")).seaStatesOf(source, options)
    : undefined;
  if (seas) {
    for (const note of seas.notes) notes.add(note);
    const tables = seas.sources.flatMap((own) => openText(own, { ...options, decimal: "point" }));
    return tables.map((table, at) => ({
      ...table,
      warnings: [...table.warnings, ...(at === 0 ? seas.warnings : [])],
    }));
  }
  let tables: OpenFile[];
  try {
    tables = openText(source, options);
  } catch (error) {
    await refuseScatterTable(source);
    throw error;
  }
  if (tables[0].undated) await refuseScatterTable(source);
  const names = tables[0].columns.map(({ name }) => name).join("\n");
  if (
    /^(f|freq|frequency)$/im.test(names) &&
    /^(efth?|ef|.*(spectral|variance|energy).*density.*)$/im.test(names)
  )
    throw new EnvcontourError(
      "invalid-data",
      `${source.name} holds spectra with one frequency to a row. Give each time one row, under a header of the frequencies in Hz, as pandas' pivot does.`,
    );
  return tables;
}

/** The files of a record, with archives unpacked. */
export async function openFiles(
  inputs: readonly RecordFile[],
  options: RecordOptions,
  between?: () => Promise<void>,
): Promise<OpenFiles> {
  const opened: OpenFile[] = [];
  const notes = new Set<string>();
  let archive: string | undefined;
  let heldBytes = 0;
  for (const input of inputs) {
    await between?.();
    const unpacked = await unpackFile(input, options, heldBytes);
    for (const note of unpacked.notes) notes.add(note);
    if (unpacked.contents.length > 1) archive ??= input.name;
    for (const content of unpacked.contents) {
      heldBytes += content.heldBytes;
      if ("text" in content) opened.push(...(await openTables(content.text, options, notes)));
      else {
        const table = await (await import("../netcdf/netcdf-file.js")).openNetcdf(content.netcdf, options);
        opened.push({ ...openSteps(table, options.units), isCatalogue: true });
      }
    }
  }
  return { opened, notes: [...notes], archive };
}

/** Room for the rows, guessed for text from the length of the first ones. Too many are refused here. */
export function expectedRows(files: readonly OpenFile[], names: string): number {
  const layouts = files.flatMap(({ text }) => text?.layout ?? []);
  const stated = files.reduce((sum, { rows = 0 }) => sum + rows, 0);
  enforceLimit("rows", stated, names);
  const bytes = layouts.reduce((sum, { source }) => sum + source.bytes.length, 0);
  // A row takes two bytes at the least, so smaller input needs no counting.
  if (bytes > 2 * (READING_LIMITS.rows - stated)) {
    const lines = layouts.reduce((sum, { source }) => sum + countLines(source.bytes), stated);
    enforceLimit("rows", lines, names);
    return lines + layouts.length;
  }
  return layouts.reduce((sum, { source, sample }) => {
    const rowBytes = (sample[sample.length - 1].offset - sample[0].offset) / (sample.length - 1);
    return sum + (rowBytes > 0 ? Math.ceil((1.05 * source.bytes.length) / rowBytes) : 1);
  }, stated);
}
