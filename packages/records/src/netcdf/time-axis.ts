import { DAY, EnvcontourError, HOUR } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { type DayStart, timeUnits } from "../time/time-units.js";
import { dayStart, timeFromText } from "../time/timestamps.js";
import { quote } from "../wording.js";
import { type StoredVariable, textAttribute, whole } from "./dataset.js";
import { allTexts, allValues, unpackValues } from "./values.js";

const DAYS_A_YEAR = 365;
/** The largest size of a JavaScript date. */
const LAST_TIME = 8.64e15;
const GREGORIAN_REFORM = Date.UTC(1582, 9, 15);

/** CF's standard calendar is the Julian one before the reform. NCEP counts its hours from the year 1 of it. */
const mixedDayStart: DayStart = (year, month, day) => {
  const gregorian = dayStart(year, month, day);
  if (!(gregorian < GREGORIAN_REFORM)) return gregorian;
  const marchYear = month > 2 ? year : year - 1;
  const lag = Math.floor(marchYear / 100) - Math.floor(marchYear / 400) - 2;
  return year < 1 ? Number.NaN : gregorian + lag * DAY;
};

const noLeapDayStart: DayStart = (year, month, day) =>
  (year - 1970) * DAYS_A_YEAR * DAY + dayStart(1970, month, day);

/** The same day and hour in the real calendar, where each 29 February is then a gap. */
function fromNoLeap(time: number): number {
  const years = Math.floor(time / (DAYS_A_YEAR * DAY));
  const inYear = time - years * DAYS_A_YEAR * DAY;
  const march = dayStart(1970, 3, 1);
  return inYear < march
    ? dayStart(1970 + years, 1, 1) + inYear
    : dayStart(1970 + years, 3, 1) + inYear - march;
}

const CALENDARS: ReadonlyMap<string, DayStart> = new Map([
  ["standard", mixedDayStart],
  ["gregorian", mixedDayStart],
  ["proleptic_gregorian", dayStart],
  ["noleap", noLeapDayStart],
  ["no_leap", noLeapDayStart],
  ["365_day", noLeapDayStart],
]);

/** How surely a variable is the time of the data along its first dimension; 0 if it is none. */
export function timeRank(variable: StoredVariable): number {
  const { name, dimensions, type } = variable;
  const standardName = textAttribute(variable, "standard_name");
  if (dimensions.length !== 1 && !(type === "char" && dimensions.length === 2)) return 0;
  const isNamed =
    standardName === "time" ||
    textAttribute(variable, "axis") === "T" ||
    /(^|\/)(times?|date(time)?)$/i.test(name);
  if (!/ since /i.test(textAttribute(variable, "units"))) return isNamed ? 1 : 0;
  if (standardName === "forecast_reference_time") return 2;
  return 3 + +(standardName === "time") + +(name === dimensions[0]);
}

/** The times in milliseconds since 1970, with NaN for none. */
export function readTimes(fileName: string, variable: StoredVariable): Float64Array {
  const refuse = (problem: string): never => {
    throw new EnvcontourError("invalid-data", `${fileName}: the time ${quote(variable.name)} ${problem}`);
  };
  if (typeof variable.type === "string") {
    const texts = allTexts(variable);
    const times = Float64Array.from(texts, (text) =>
      /^\d{4}/.test(text) ? timeFromText(text, "dmy") : Number.NaN,
    );
    if (times.length > 0 && times.every(Number.isNaN))
      refuse(`holds ${quote(texts[0])}, which is not a date and time. Write it as 2024-01-31 13:00.`);
    return times;
  }
  const calendar = textAttribute(variable, "calendar").toLowerCase() || "standard";
  const startOf =
    CALENDARS.get(calendar) ??
    refuse(
      `has the calendar ${quote(calendar)}, which is not read. Convert it to the standard calendar, or to noleap.`,
    );
  const units = textAttribute(variable, "units");
  const { origin, step } =
    timeUnits(units, startOf) ??
    (startOf === mixedDayStart && !/since +0/.test(units) ? timeUnits(units) : undefined) ??
    refuse(
      `has ${units ? `the units ${quote(units)}` : "no units"}. Give it seconds, minutes, hours or days since a date, such as "hours since 1950-01-01".`,
    );
  return allValues(variable).map((count) => {
    // Fractions of days and hours hold nothing finer than a second.
    const grain = step > 1000 ? 1000 : 1;
    const time = Math.round((origin + count * step) / grain) * grain;
    if (!(Math.abs(time) < LAST_TIME)) return Number.NaN;
    return startOf === noLeapDayStart ? fromNoLeap(time) : time;
  });
}

/** The length of the first time step, by its bounds. */
function boundedHours(time: StoredVariable, all: readonly StoredVariable[]): number | undefined {
  const bounds = all.find(({ name }) => name === textAttribute(time, "bounds"));
  if (!bounds || typeof bounds.type === "string" || bounds.shape[1] !== 2 || bounds.shape.length > 2)
    return undefined;
  const step = timeUnits(textAttribute(time, "units"))?.step;
  if (!step || bounds.shape[0] === 0) return undefined;
  const [start, end] = unpackValues(bounds, bounds.numbers([whole(1), whole(2)]));
  return Number(((Math.abs(end - start) * step) / HOUR).toPrecision(3)) || undefined;
}

/** The statistic over time that `cell_methods` says a variable's values are, by section 7.3 of the CF conventions. */
export function statisticOverTime(
  variable: StoredVariable,
  time: StoredVariable,
  all: readonly StoredVariable[],
): FileColumn["overTime"] {
  // An interval in brackets is that of the data before the statistic was taken, and not the span that it covers.
  const entries = textAttribute(variable, "cell_methods")
    .toLowerCase()
    .replace(/\([^)]*\)/g, " ");
  const names = ["time", time.name.toLowerCase(), time.dimensions[0].toLowerCase()];
  const method = [...entries.matchAll(/(?<!\w)((?:\w+ *: *)+)(\w+)/g)].findLast(
    ([, axes, word]) => word !== "point" && axes.split(/[ :]+/).some((axis) => names.includes(axis)),
  )?.[2];
  return method ? { method, hours: boundedHours(time, all) } : undefined;
}
