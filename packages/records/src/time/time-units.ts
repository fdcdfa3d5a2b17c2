import { DAY, HOUR } from "#base";
import { clockFromText, dayStart, MINUTE, timeFromText } from "./timestamps.js";

/** The milliseconds that a count of time goes by, and starts from. */
export interface TimeUnits {
  readonly step: number;
  readonly origin: number;
}

const STEPS: readonly (readonly [RegExp, number])[] = [
  [/^(nanoseconds?|ns)$/, 1e-6],
  [/^(microseconds?|us)$/, 1e-3],
  [/^(milliseconds?|msecs?|ms)$/, 1],
  [/^(seconds?|secs?|s)$/, 1000],
  [/^(minutes?|mins?)$/, MINUTE],
  [/^(hours?|hrs?|h)$/, HOUR],
  [/^(days?|d)$/, DAY],
];
const SINCE = /([a-z]+) +since +(.+)$/;
/** CF's reference dates need no leading zeros, as in `1-1-1 0:0:0`. */
const REFERENCE =
  /^(\d{1,4})-(\d\d?)-(\d\d?)(?:[ t]+(\d\d?):(\d\d?)(?::(\d\d?(?:\.\d*)?))?(?: 0?0:00)?)?(.*)$/;

/** The start of a day of some calendar, as milliseconds from that calendar's 1970; NaN if it has no such day. */
export type DayStart = (year: number, month: number, day: number) => number;

/** Reads `hours since 1900-01-01 00:00` and the like; undefined for any other text. */
export function timeUnits(text: string, startOf: DayStart = dayStart): TimeUnits | undefined {
  const [, unit = "", date = ""] = SINCE.exec(text.trim().toLowerCase()) ?? [];
  const step = STEPS.find(([pattern]) => pattern.test(unit))?.[1];
  const parts = REFERENCE.exec(date);
  let origin = /^\d{4}/.test(date) && startOf === dayStart ? timeFromText(date, "dmy") : Number.NaN;
  if (parts && Number.isNaN(origin)) {
    const [year, month, day, hour, minute, second] = parts.slice(1, 7).map((part) => Number(part ?? 0));
    const clock = hour * HOUR + minute * MINUTE + second * 1000;
    origin = startOf(year, month, day) + clock + clockFromText(`00:00${parts[7]}`);
  }
  return step === undefined || Number.isNaN(origin) ? undefined : { step, origin };
}
