import { unpackFile } from "../containers/source.js";
import { countLines } from "../layout/scanner.js";
import { enforceLimit, READING_LIMITS } from "../limits.js";
import type { RecordFile, RecordOptions } from "../types.js";
import type { OpenFile } from "./open-file.js";
import { areComplementary, openSteps, type StepTable } from "./step-file.js";
import { openText } from "./text-file.js";

export interface OpenFiles {
  readonly opened: OpenFile[];
  readonly notes: string[];
  /** The name of an archive that held several of them. */
  readonly archive?: string;
}

/** The files of a record, with archives unpacked and complementary ones joined. */
export async function openFiles(
  inputs: readonly RecordFile[],
  options: RecordOptions,
  between?: () => Promise<void>,
): Promise<OpenFiles> {
  const found: (OpenFile | StepTable[])[] = [];
  const notes: string[] = [];
  let archive: string | undefined;
  let heldBytes = 0;
  for (const input of inputs) {
    await between?.();
    const unpacked = await unpackFile(input, options, heldBytes);
    notes.push(...unpacked.notes);
    if (unpacked.contents.length > 1) archive ??= input.name;
    for (const content of unpacked.contents) {
      heldBytes += content.heldBytes;
      if ("text" in content) {
        found.push(openText(content.text, options));
        continue;
      }
      const table = await (await import("../netcdf/netcdf-file.js")).openNetcdf(content.netcdf, options);
      const group = found
        .filter((one) => Array.isArray(one))
        .find((tables) => tables.every((other) => areComplementary(other, table)));
      if (group) group.push(table);
      else found.push([table]);
    }
  }
  return { opened: found.map((one) => (Array.isArray(one) ? openSteps(one) : one)), notes, archive };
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
