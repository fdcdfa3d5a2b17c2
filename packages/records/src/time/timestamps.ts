import { DAY, HOUR } from "#base";

export const MINUTE = 60_000;
/** Day 0 of spreadsheet serial numbers, 30 December 1899. */
export const SPREADSHEET_EPOCH = -25_569 * DAY;

export type DateOrder = "dmy" | "mdy";

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const MONTH_NAMES = "january february march april may june july august september october november december";

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/;
/** `2024年1月31日 13時00分`, its Korean form, and Korean `2024. 1. 31.` */
const EAST_ASIAN = /^(\d{4})(?:[年년] ?|\. )(\d\d?)(?:[月월] ?|\. )(\d\d?)[日일.]/;
const EAST_ASIAN_CLOCK = / ?(\d\d?)[時时시](?: ?(\d\d?)[分분](?: ?(\d\d?)[秒초])?)?$/;
const YEAR_FIRST = /^(\d{4})([-/._])(\d\d?|[a-z]{3,9})\2(\d\d?)(?!\d)/;
/** Two fields whose order the spelling does not tell, and a year. */
export const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})[.,]?[- /]?(\d{4}|\d\d)(?!\d)/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[- /](\d\d?)(?:st|nd|rd|th)?,?[- /](\d{4})(?!\d)/;
const COMPACT = /^((?:1[89]|2[0-2])\d\d)(\d\d)(\d\d)(?=$|\D|(?:\d\d){1,3}z?$)/;
/** Within one cell, as in `2024 01 31 13`. */
const SPACED = /^((?:1[89]|2[0-2])\d\d) (\d\d?) (\d\d?)(?: (\d\d?)(?:[ :](\d\d?)(?:[ :](\d\d?))?)?)?$/;
/** SWAN's and Delft3D's `20240131.130000`. */
const COMPACT_WITH_POINT = /^(\d{8})\.(\d{4}(?:\d\d)?)$/;
const CLOCK =
  /^(?:t|[-_:]|,? +(?:at )?)?(?:(\d\d)(\d\d)(\d\d(?:\.\d+)?)?|(\d\d?)(?:([:.h]|(?<=^[-_]\d\d)[-_])(\d\d)(?:\5(\d\d(?:[.,]\d+)?))?)?)(?: ?([ap])\.?m\.?)?/;
const ZONE = /^ ?(?:z|utc|gmt)? ?(?:([-+])(\d\d?)(?::?(\d\d))?)?(?: utc)?$/;

/** Two-digit years are 1950 to 2049. */
export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year >= 50 ? 1900 : 2000);
}

/** Milliseconds from 1970 to the start of a day, or NaN if the calendar has no such day. */
export function dayStart(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1) || (year | 0) !== year || (day | 0) !== day) return Number.NaN;
  // Without branches, so that the first century year does not send compiled code back to the interpreter.
  const leap = +(year % 4 === 0) - +(year % 100 === 0) + +(year % 400 === 0);
  const first = DAYS_BEFORE_MONTH[month - 1];
  if (day > DAYS_BEFORE_MONTH[month] - first + (month === 2 ? leap : 0)) return Number.NaN;
  const past = year - 1;
  const leapDaysSince1970 = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0) - 477;
  return ((year - 1970) * 365 + leapDaysSince1970 + first + (month > 2 ? leap : 0) + day - 1) * DAY;
}

/** Milliseconds since midnight, or NaN. 24:00 is the end of the day. */
export function timeOfDay(hour: number, minute: number, second: number): number {
  const time = hour * HOUR + minute * MINUTE + Math.round(second * 1000);
  return hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61 && time <= DAY
    ? time
    : Number.NaN;
}

/** The month that a number or an English name stands for; 0 for any other word. */
export function monthNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  if (text.length < 3) return 0;
  return MONTH_NAMES.split(" ").findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

/** The date at the start of the text, and its length. */
function leadingDate(text: string, order: DateOrder): [number, number] {
  let match = YEAR_FIRST.exec(text);
  if (match) return [dayStart(+match[1], monthNumber(match[3]), +match[4]), match[0].length];
  match = YEAR_LAST.exec(text);
  if (match) {
    const [day, month] = order === "dmy" ? [+match[1], +match[3]] : [+match[3], +match[1]];
    return [dayStart(fullYear(+match[4]), month, day), match[0].length];
  }
  match = DAY_THEN_NAME.exec(text);
  if (match) return [dayStart(fullYear(+match[3]), monthNumber(match[2]), +match[1]), match[0].length];
  match = NAME_THEN_DAY.exec(text);
  if (match) return [dayStart(+match[3], monthNumber(match[1]), +match[2]), match[0].length];
  match = COMPACT.exec(text);
  return match ? [dayStart(+match[1], +match[2], +match[3]), match[0].length] : [Number.NaN, 0];
}

/** What a time of day with an optional offset adds to the start of a UTC day, or NaN. */
export function clockFromText(text: string): number {
  const clock = CLOCK.exec(text.toLowerCase());
  if (!clock) return Number.NaN;
  const zone = ZONE.exec(text.slice(clock[0].length).toLowerCase());
  if (!zone) return Number.NaN;
  let hour = Number(clock[1] ?? clock[4]);
  if (clock[8]) hour = hour > 12 ? Number.NaN : (hour % 12) + (clock[8] === "p" ? 12 : 0);
  const second = Number((clock[3] ?? clock[7] ?? "0").replace(",", "."));
  const offset = timeOfDay(Number(zone[2] ?? 0), Number(zone[3] ?? 0), 0);
  return timeOfDay(hour, Number(clock[2] ?? clock[6] ?? 0), second) + (zone[1] === "-" ? offset : -offset);
}

/** Milliseconds since 1970 UTC for any accepted spelling, or NaN. Without an offset, a time is UTC. */
export function timeFromText(written: string, order: DateOrder): number {
  const text = written
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(EAST_ASIAN, "$1-$2-$3")
    .replace(EAST_ASIAN_CLOCK, (_, hour, minute = "0", second = "0") =>
      ["", hour, minute.padStart(2, "0"), second.padStart(2, "0")].join(":").replace(":", " "),
    )
    .replace(WEEKDAY, "")
    .replace(COMPACT_WITH_POINT, "$1t$2");
  const parts = SPACED.exec(text)?.map((part) => Number(part ?? 0));
  if (parts) return dayStart(parts[1], parts[2], parts[3]) + timeOfDay(parts[4], parts[5], parts[6]);
  const [date, length] = leadingDate(text, order);
  if (Number.isNaN(date) || length === text.length) return date;
  return date + clockFromText(text.slice(length));
}

/** Whether the text is a date in either order of day and month. */
export function isDate(text: string): boolean {
  if (text.length < 6 || !/\d/.test(text)) return false;
  return !Number.isNaN(timeFromText(text, "dmy")) || !Number.isNaN(timeFromText(text, "mdy"));
}

/** Whether the text is a date whose numbers only spaces part, so that they might be cells of their own. */
export function isSpacedDate(text: string): boolean {
  return SPACED.test(text.replace(/\s+/g, " "));
}

/** Whether the text is a time of day alone. */
export function isClock(text: string): boolean {
  return /^\d\d?(?::\d\d| ?[ap]m)/i.test(text) && !Number.isNaN(clockFromText(text));
}

/** The number that two digits spell, or a negative one that spoils any sum it enters. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -100_000;
}

/** The fast way for `YYYY-MM-DD?hh[:mm[:ss]][Z|±hh:mm]`. NaN leaves the cell to `timeFromText`. */
export function isoTime(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 13 || bytes[start + 4] !== 45 || bytes[start + 7] !== 45) return Number.NaN;
  const joint = bytes[start + 10];
  const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
  if (year < 0 || (joint !== 84 && joint !== 32 && joint !== 45)) return Number.NaN;
  let at = start + 13;
  let minute = 0;
  let second = 0;
  if (at + 3 <= end && bytes[at] === 58) {
    minute = twoDigits(bytes, at + 1);
    at += 3;
    if (at + 3 <= end && bytes[at] === 58) {
      second = twoDigits(bytes, at + 1);
      at += 3;
    }
  }
  const time =
    dayStart(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8)) +
    timeOfDay(twoDigits(bytes, start + 11), minute, second);
  if (at === end || (at + 1 === end && bytes[at] === 90)) return time;
  if (at + 6 !== end || bytes[at + 3] !== 58 || joint === 45) return Number.NaN;
  const offset = timeOfDay(twoDigits(bytes, at + 1), twoDigits(bytes, at + 4), 0);
  return bytes[at] === 43 ? time - offset : bytes[at] === 45 ? time + offset : Number.NaN;
}
