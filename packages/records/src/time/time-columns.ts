import { DAY } from "#base";
import type { Layout } from "../layout/layout.js";
import { numberFromText, POINT } from "../layout/numbers.js";
import { timeUnits } from "./time-units.js";
import { clockFromText, isClock, isDate, SPREADSHEET_EPOCH, timeFromText } from "./timestamps.js";

/** Which cells make a row's timestamp, and how. */
export type TimePlan =
  /** A date, perhaps followed by a time of day in further cells. */
  | { readonly form: "text"; readonly cells: readonly number[]; readonly hourAndMinute?: boolean }
  /** Year, month and day, then as many as there are of hour, minute and second. */
  | { readonly form: "parts"; readonly cells: readonly number[] }
  /** Year and day of the year, then as many as there are of hour and minute. */
  | { readonly form: "ordinal"; readonly cells: readonly number[] }
  /** Oceanweather's `CCYYMM DDHHmm`. */
  | { readonly form: "halves"; readonly cells: readonly number[] }
  /** A count of steps since an origin, both in milliseconds. */
  | {
      readonly form: "count";
      readonly cells: readonly number[];
      readonly origin: number;
      readonly step: number;
      /** Whole numbers that rise by one may count anything. */
      readonly isGuess?: boolean;
    };

const PART_NAMES = [
  /^(yy|yyyy|yr|year|jahr|jjjj|jaar|år|aar|aa|aaaa|año|ano|anno|année|annee|年|년|연도|西暦)$/,
  /^(mm|mo|mon|month|monat|maand|måned|mnd|mes|mês|mese|mois|月|월)$/,
  /^(dd|dy|day|tag|dag|día|dia|gg|giorno|jj|jour|日|일)$/,
  /^(hh|hr|hour|stunde|uur|hora|ora|heure|時|时|시|小时)$/,
  /^(mm|mn|mi|minute|minutes|minuto|分|분)$/,
  /^(ss|sec|second|seconds|秒|초)$/,
];
/** Outside a whole date these name other things, such as a diameter. */
const UNSURE_PART_NAMES = /^(aa|dia|gg|jj|ora)$/;
/** Names that count only directly after the part before them. */
const SHORT_PART_NAMES = ["y", "m", "d", "h", "min", "s"];
const TIME_NAME =
  /^(?:(?:valid|obs|observation|unix|posix|epoch|matlab|excel|serial|utc|local|gmt) ?)?(?:date|time|datetime|date time|timestamp|time stamp|epoch|doy|day of year|julian day|datenum|mjd|datum|zeit|zeitstempel|dato|tid|tijd|fecha|fecha hora|data hora|horodatage|date ?heure|datumtijd|日時|年月日時?|日付|時刻|時間|时间|日期(?:时间)?|观测时间|觀測時間|(?:관측)?(?:일시|시간)|날짜|일자|시각|yyyymmdd\w*|hhmm)(?: ?(?:utc|gmt|index|local|s|ms|seconds|epoch|unix))?$/;
/** Enough for a column whose numbers rise, and are of the size of dates. */
const TIME_WORD = /\b(time|date|timestamp|unix|posix|epoch)\b/;

function plainName(layout: Layout, cell: number): string {
  return (layout.columns[cell]?.name ?? "")
    .toLowerCase()
    .replace(/[^a-z\d\u00c0-\uffff]+/g, " ")
    .trim();
}

/** Whether a column's name says that it holds dates or times. */
function hasTimeName(layout: Layout, cell: number): boolean {
  return TIME_NAME.test(plainName(layout, cell));
}

/** Whether nearly all of a column's sampled cells pass, allowing for a stray one. */
function mostly({ sample }: Layout, cell: number, test: (text: string) => boolean): boolean {
  const texts = sample.map(({ cells }) => cells[cell] ?? "").filter(Boolean);
  return texts.length > 0 && texts.filter(test).length >= 0.75 * texts.length;
}

function within(layout: Layout, cell: number, low: number, high: number, pattern: RegExp = /^\d+$/): boolean {
  return mostly(layout, cell, (text) => {
    const value = numberFromText(text.replace(",", "."), POINT);
    return pattern.test(text) && value >= low && value <= high;
  });
}

function findPart(layout: Layout, part: number, taken: readonly number[]): number {
  const next = (taken.at(-1) ?? -1) + 1;
  const named = layout.columns
    .map((_, cell) => cell)
    .filter((cell) => !taken.includes(cell) && PART_NAMES[part].test(plainName(layout, cell)));
  // NDBC tells the month from the minute by case: MM and mm.
  const found = named.find((cell) => layout.columns[cell].name === "MM") ?? named[0];
  return (
    found ?? (plainName(layout, next) === SHORT_PART_NAMES[part] && within(layout, next, 0, 9999) ? next : -1)
  );
}

/** A column with the time of day that belongs to a date in other cells. */
function findClock(layout: Layout, taken: readonly number[]): number {
  const clocks = layout.columns
    .map((_, cell) => cell)
    .filter((cell) => !taken.includes(cell) && mostly(layout, cell, isClock));
  return clocks.find((cell) => hasTimeName(layout, cell)) ?? clocks[0] ?? -1;
}

function namedParts(layout: Layout): TimePlan | undefined {
  const cells: number[] = [];
  for (let part = 0; part < PART_NAMES.length; part++) {
    const cell = findPart(layout, part, cells);
    if (cell < 0) break;
    cells.push(cell);
  }
  if (cells.length < 3) return undefined;
  const clock = cells.length === 3 ? findClock(layout, cells) : -1;
  return { form: "parts", cells: clock < 0 ? cells : [...cells, clock] };
}

function otherParts(layout: Layout): TimePlan | undefined {
  const named = (pattern: RegExp): number =>
    layout.columns.findIndex((_, cell) => pattern.test(plainName(layout, cell)));
  const halves = [named(/^(cc|yy)yymm$/), named(/^ddhhmm$/)];
  if (!halves.includes(-1)) return { form: "halves", cells: halves };
  const cells = [named(PART_NAMES[0]), named(/^(doy|day of year|julian day|jday|yday)$/)];
  if (cells.includes(-1) || !within(layout, cells[1], 1, 367, /^/)) return undefined;
  for (const part of [3, 4]) {
    const cell = findPart(layout, part, cells);
    if (cell < 0) break;
    cells.push(cell);
  }
  // A time of day in any other form would be lost, and a day's rows taken for repeats.
  const hasOtherTime = layout.columns.some((_, cell) => !cells.includes(cell) && hasTimeName(layout, cell));
  return hasOtherTime ? undefined : { form: "ordinal", cells };
}

function unnamedParts(layout: Layout): TimePlan | undefined {
  const dated = within(layout, 0, 1800, 2299) && within(layout, 1, 1, 12) && within(layout, 2, 1, 31);
  if (layout.hasHeader || !dated) return undefined;
  const cells = [0, 1, 2];
  for (const highest of [24, 59, 59]) {
    // Two columns are left for the values.
    if (cells.length + 2 >= layout.columns.length || !within(layout, cells.length, 0, highest)) break;
    cells.push(cells.length);
  }
  return { form: "parts", cells };
}

/** Joins a date to the columns that hold its time of day, where it has none of its own. */
function withClock(layout: Layout, date: number): TimePlan {
  const atMidnight = (text: string): boolean =>
    [timeFromText(text, "dmy"), timeFromText(text, "mdy")].every((time) => !(Math.abs(time % DAY) > 0));
  const cells = [date];
  if (!layout.sample.every((row) => atMidnight(row.cells[date] ?? ""))) return { form: "text", cells };
  const clock = findClock(layout, cells);
  if (clock >= 0) return { form: "text", cells: [date, clock] };
  const hour = layout.columns.findIndex(
    (_, cell) =>
      cell !== date &&
      (PART_NAMES[3].test(plainName(layout, cell)) || hasTimeName(layout, cell)) &&
      mostly(layout, cell, (text) => /^\d{1,6}$/.test(text) || clockFromText(text) >= 0),
  );
  if (hour < 0) {
    // Without names, small whole numbers after a date that repeats are its hour and minute.
    const repeats = layout.sample.some((row, at) => row.cells[date] === layout.sample[at + 1]?.cells[date]);
    for (const highest of !layout.hasHeader && repeats ? [24, 59] : []) {
      const next = date + cells.length;
      if (next + 2 >= layout.columns.length || !within(layout, next, 0, highest)) break;
      cells.push(next);
    }
    return { form: "text", cells };
  }
  const minute = findPart(layout, 4, [date, hour]);
  // Where hhmm has lost its leading zeros, 10 is ten past midnight.
  const hourAndMinute = layout.sample.some((row) => /^\d{3,4}$/.test(row.cells[hour] ?? ""));
  return { form: "text", cells: minute < 0 ? [date, hour] : [date, hour, minute], hourAndMinute };
}

function writtenDate(layout: Layout): TimePlan | undefined {
  const { timeSpan, columns } = layout;
  if (timeSpan)
    return { form: "text", cells: Array.from({ length: timeSpan.count }, (_, at) => timeSpan.first + at) };
  const dates = columns
    .map((_, cell) => cell)
    .filter(
      (cell) =>
        columns[cell].kind === "time" || hasTimeName(layout, cell) || (cell === 0 && !layout.hasHeader),
    )
    .filter((cell) => mostly(layout, cell, isDate));
  // A date that never changes is that of the export or the model run, if there is one that does.
  const changing = dates.filter((cell) => new Set(layout.sample.map(({ cells }) => cells[cell])).size > 1);
  const candidates = changing.length > 0 ? changing : dates;
  const date = candidates.find((cell) => hasTimeName(layout, cell)) ?? candidates[0];
  return date === undefined ? undefined : withClock(layout, date);
}

/** The steps between a column's sampled numbers. */
function stepsOf({ sample }: Layout, cell: number): number[] {
  const values = sample.map(({ cells }) => numberFromText((cells[cell] ?? "").replace(",", "."), POINT));
  return values.slice(1).map((value, at) => value - values[at]);
}

/** Days as spreadsheets count them from 1927 to 2119, as MATLAB does from 1850 to 2100, or as astronomers do. */
function countedDays(layout: Layout, cell: number): TimePlan | undefined {
  const { name, unit } = layout.columns[cell];
  const words = `${name} ${unit}`;
  const spreadsheet = /\bmjd\b|modified julian/i.test(words)
    ? -40_587 * DAY
    : (layout.source.dayZero ?? SPREADSHEET_EPOCH);
  const origins = [
    [1e4, 8e4, spreadsheet],
    [675_700, 767_400, -719_529 * DAY],
    [2_396_700, 2_488_500, -2_440_587.5 * DAY],
  ];
  const origin = origins.find(([low, high]) => within(layout, cell, low, high, /^/))?.[2];
  if (
    origin === undefined ||
    !/^(|d|days?|utc|gmt|.*(datenum|excel|matlab|serial|mjd|julian).*)$/i.test(unit)
  )
    return undefined;
  const steps = stepsOf(layout, cell);
  const isNamed = /dat|day|excel|matlab|serial|mjd/i.test(words) || /^d$/i.test(unit);
  const isDaily = 2 * steps.filter((step) => Math.abs(step) <= 1).length >= steps.length;
  if (!isNamed && !isDaily && !within(layout, cell, 0, Infinity, /[.,]\d{3}/)) return undefined;
  const isGuess = !isNamed && within(layout, cell, 0, Infinity) && steps.every((step) => step % 1 === 0);
  return { form: "count", cells: [cell], origin, step: DAY, isGuess };
}

function countedTime(layout: Layout): TimePlan | undefined {
  for (const [cell, { name, unit, kind }] of layout.columns.entries()) {
    if (kind !== "number") continue;
    const cells = [cell];
    const since = timeUnits(unit || name);
    if (since) return { form: "count", cells, ...since };
    const rises = stepsOf(layout, cell).every((step) => step > 0);
    if (!hasTimeName(layout, cell) && !(rises && TIME_WORD.test(plainName(layout, cell)))) continue;
    // Unix seconds and milliseconds from 1973 on.
    if (within(layout, cell, 1e8, 5e9, /^/) && layout.sample.some((row) => !isDate(row.cells[cell] ?? ""))) {
      return { form: "count", cells, origin: 0, step: 1000 };
    }
    if (within(layout, cell, 1e11, 5e12, /^/)) return { form: "count", cells, origin: 0, step: 1 };
    const days = countedDays(layout, cell);
    if (days) return days;
  }
  return undefined;
}

/** How the rows are dated, or undefined if they are not. */
export function findTimePlan(layout: Layout): TimePlan | undefined {
  const parts = namedParts(layout);
  if (parts && parts.cells.length > 3) return parts;
  return writtenDate(layout) ?? parts ?? otherParts(layout) ?? unnamedParts(layout) ?? countedTime(layout);
}

/** The layout with every column that tells the time marked as such, used or not. */
export function withTimeColumns(layout: Layout, plan: TimePlan | undefined): Layout {
  const columns = layout.columns.map((column, cell) => {
    const isPart =
      !UNSURE_PART_NAMES.test(plainName(layout, cell)) &&
      PART_NAMES.slice(0, 4).some((pattern) => pattern.test(plainName(layout, cell)));
    const tellsTime = plan?.cells.includes(cell) || hasTimeName(layout, cell) || isPart;
    return tellsTime ? { ...column, kind: "time" as const } : column;
  });
  return { ...layout, columns };
}
