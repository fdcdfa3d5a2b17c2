import { EnvcontourError, type Variable } from "#base";
import type { FileColumn } from "./columns/file-columns.js";
import { splitLabel } from "./columns/units.js";
import type { OpenFile } from "./files/open-file.js";
import { openSteps } from "./files/step-file.js";
import { isMissing, isNumber, numberFromText, POINT } from "./layout/numbers.js";
import { enforceLimit } from "./limits.js";
import type { Row } from "./rows/row.js";
import { type DateOrder, MINUTE, timeFromText } from "./time/timestamps.js";
import type { RecordArrays, RecordOptions } from "./types.js";
import { numberText, quote, TIMESTAMP_REMEDY } from "./wording.js";

const FORM =
  'Give { times, columns }, as in { times: dates, columns: { "Hs (m)": heights, "Tz (s)": periods } }.';
/** Beyond the year 9999, a number counts something finer than milliseconds. */
const LATEST_TIME = Date.UTC(10_000, 0);
/** Seconds since 1970 stay under this until 2128. As milliseconds, they all lie within two months of 1970's start. */
const MOST_SECONDS = 5e9;

function refuse(name: string, problem: string): never {
  throw new EnvcontourError("invalid-argument", `${name}: ${problem}`);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function shown(value: unknown): string {
  return typeof value === "object" ? (isList(value) ? "a list" : "an object") : quote(String(value));
}

function timeOf(value: unknown, order: DateOrder | undefined): number | undefined {
  if (value === null || value === undefined) return Number.NaN;
  if (typeof value === "number" || typeof value === "bigint") return Math.round(Number(value));
  // A date of another realm, such as a frame or a test's sandbox, is no instance of this one's Date.
  if (typeof (value as Date).getTime === "function") return (value as Date).getTime();
  if (typeof value !== "string") return undefined;
  if (isMissing(value.trim())) return Number.NaN;
  const isClear = order !== undefined || !/^\s*\d\d?[-/.]\d/.test(value);
  const time = isClear ? timeFromText(value.trim(), order ?? "dmy") : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}

function readTimes(name: string, given: ArrayLike<unknown>, order: DateOrder | undefined): Float64Array {
  const times = new Float64Array(given.length);
  let [first, last] = [Infinity, -Infinity];
  for (let row = 0; row < times.length; row++) {
    const time = timeOf(given[row], order);
    if (time === undefined)
      refuse(
        name,
        `times[${row}] is ${shown(given[row])}, which is no clear date and time. ${TIMESTAMP_REMEDY}`,
      );
    if (Math.abs(time) > LATEST_TIME)
      refuse(
        name,
        `times[${row}] is ${time}, which is no date. Give milliseconds since 1970, or Date objects.`,
      );
    times[row] = time;
    if (time < first) first = time;
    if (time > last) last = time;
  }
  if (first > last)
    refuse(name, "none of the times is a date. Give milliseconds since 1970, or Date objects.");
  if (Math.max(-first, last) < MOST_SECONDS && last - first < MINUTE * (times.length - 1)) {
    refuse(
      name,
      `the times run from ${first} to ${last}, so they seem to count seconds or longer steps. Give milliseconds since 1970, or Date objects.`,
    );
  }
  return times;
}

/** A column of names, such as stations', has a word in its first cell that holds anything. */
function isText(values: ArrayLike<unknown>): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? "";
    if (typeof value !== "string") return false;
    if (!isMissing(value)) return !isNumber(value);
  }
  return false;
}

function readNumbers(
  name: string,
  column: Variable,
  values: ArrayLike<unknown>,
  missingValues: readonly number[],
): Float64Array {
  // Single precision turns -999.9 into -999.900024.
  const missing = [...missingValues, ...missingValues.map(Math.fround)];
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row] ?? Number.NaN;
    const isEmpty = typeof value === "string" ? isMissing(value) : Number.isNaN(value);
    let number = Number.NaN;
    if (typeof value === "string") number = numberFromText(value, POINT);
    else if (["number", "bigint", "boolean"].includes(typeof value)) number = Number(value);
    if (!isEmpty && !Number.isFinite(number)) {
      throw new EnvcontourError(
        "invalid-data",
        `${name}: ${quote(column.name)} holds ${shown(value)} at index ${row}, which is not a finite number. Give NaN or null for no value.`,
      );
    }
    numbers[row] = missing.includes(number) ? Number.NaN : number;
  }
  return numbers;
}

/** Opens a program's arrays as a file of a record, whose columns have the positions that they have in `columns`. */
export function openArrays(
  arrays: RecordArrays,
  { missingValues = [], dateOrder, units }: RecordOptions,
): OpenFile {
  const name = String(arrays?.name ?? "arrays");
  const { columns: given, times: dates } = arrays ?? {};
  if (typeof given !== "object" || given === null || isList(given))
    refuse(name, `there are no named columns. ${FORM}`);
  const entries: [string, unknown][] = given instanceof Map ? [...given] : Object.entries(given);
  if (entries.length === 0) refuse(name, `there are no columns. ${FORM}`);
  enforceLimit("columns", entries.length, name);
  const lists = [...entries, ...(dates === undefined ? [] : [["times", dates] as const])].map(
    ([label, values]) =>
      isList(values) ? { label, values } : refuse(name, `${quote(label)} is no array. ${FORM}`),
  );
  const rows = lists[0].values.length;
  const odd = lists.find(({ values }) => values.length !== rows);
  if (odd) {
    refuse(
      name,
      `${quote(lists[0].label)} has ${rows} values, but ${quote(odd.label)} has ${odd.values.length}. Give each one value for every row, with NaN for none.`,
    );
  }
  if (rows === 0) refuse(name, "the arrays are empty. Give one value for every sea state.");
  enforceLimit("rows", rows, name);
  const times = dates === undefined ? new Float64Array(rows) : readTimes(name, dates, dateOrder);
  const columns = entries.map(
    ([label], cell): FileColumn => ({
      ...splitLabel(label),
      kind: isText(lists[cell].values) ? "text" : "number",
      incidental: false,
    }),
  );
  const read: Float64Array[] = [];
  const rowAt = (step: () => number): Row => {
    const text = (cell: number): string =>
      columns[cell].kind === "text" ? String(lists[cell].values[step()] ?? "") : numberText(number(cell));
    const number = (cell: number): number => {
      if (columns[cell].kind === "text") return numberFromText(text(cell), POINT);
      read[cell] ??= readNumbers(name, columns[cell], lists[cell].values, missingValues);
      return read[cell][step()];
    };
    return { number, text, time: () => times[step()] };
  };
  const file = openSteps({ name, columns, times, rowAt, warnings: () => [] }, units);
  return dates === undefined ? { ...file, undated: `${name} has no times` } : file;
}
