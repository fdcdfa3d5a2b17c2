// Most records are an ISO timestamp followed by plain numbers. One pass over such rows is much faster than
// splitting and then parsing them, above all in a process that has not warmed up. Any row that is not
// plain is left to the general reader, which gives the same result for those that are.
import { EXACT_DIGITS, POWERS_OF_TEN } from "../layout/numbers.js";
import type { RowScanner } from "../layout/scanner.js";
import { isoTime } from "../time/timestamps.js";
import type { RowStore } from "./row-store.js";

/** A file whose first cell is the timestamp. */
export interface PlainFormat {
  readonly delimiter: number;
  readonly decimalMark: number;
  /** For each cell after the first, the variable that it holds, or -1. */
  readonly variables: Int8Array;
  readonly missingValues: readonly number[];
  /** Lines of the files before this one. */
  readonly linesBefore: number;
}

/** Stores the row at `start` and returns where the next one starts, or -1 if the row is not plain. */
function readPlainRow(bytes: Uint8Array, start: number, format: PlainFormat, store: RowStore): number {
  const { delimiter, decimalMark, variables, missingValues } = format;
  const { values, count } = store;
  let at = start + 13;
  let byte = bytes[at];
  while (byte !== delimiter && byte > 13) byte = bytes[++at];
  const time = isoTime(bytes, start, at);
  if (Number.isNaN(time)) return -1;
  for (let cell = 0; cell < variables.length; cell++) {
    if (byte !== delimiter) return -1;
    do byte = bytes[++at];
    while (byte === 32);
    let mantissa = 0;
    const first = at;
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]) mantissa = mantissa * 10 + byte - 48;
    let digits = at - first;
    let decimals = 0;
    if (byte === decimalMark) {
      for (byte = bytes[++at]; byte >= 48 && byte <= 57; byte = bytes[++at]) {
        mantissa = mantissa * 10 + byte - 48;
        decimals++;
      }
      digits += decimals;
    }
    if (digits === 0 || digits > EXACT_DIGITS) return -1;
    if (variables[cell] < 0) continue;
    const value = mantissa / POWERS_OF_TEN[decimals];
    if (missingValues.length > 0 && missingValues.includes(value)) return -1;
    values[count * store.dimension + variables[cell]] = value;
  }
  if (byte === 13) byte = bytes[++at];
  if (byte !== 10) return -1;
  store.times[count] = time;
  return at + 1;
}

/** Reads up to `most` plain rows from where the scanner stands, and returns their number. */
export function readPlainRows(
  scanner: RowScanner,
  format: PlainFormat,
  store: RowStore,
  most: number,
): number {
  const { bytes } = scanner;
  const { lines } = store;
  const room = Math.min(most, lines.length - store.count);
  const linesBefore = format.linesBefore + scanner.linesBefore;
  let { offset } = scanner;
  let rows = 0;
  while (rows < room) {
    const next = readPlainRow(bytes, offset, format, store);
    if (next < 0) break;
    offset = next;
    lines[store.count++] = linesBefore + ++rows;
  }
  scanner.offset = offset;
  scanner.linesBefore += rows;
  return rows;
}
