import { DAY } from "#base";
import { numberInCell } from "../layout/numbers.js";
import type { RowScanner } from "../layout/scanner.js";
import type { TimePlan } from "./time-columns.js";
import {
  clockFromText,
  type DateOrder,
  dayStart,
  fullYear,
  isoTime,
  monthNumber,
  timeFromText,
  timeOfDay,
} from "./timestamps.js";

/** A row's timestamp as written. */
export function timeText(scanner: RowScanner, plan: TimePlan): string {
  return plan.cells.map((cell) => scanner.text(cell)).join(" ");
}

function timeFromParts(scanner: RowScanner, cells: readonly number[], mark: number): number {
  const month = numberInCell(scanner, cells[1], mark) || monthNumber(scanner.text(cells[1]));
  const year = numberInCell(scanner, cells[0], mark);
  const date = dayStart(
    year >= 0 ? fullYear(year) : Number.NaN,
    month,
    numberInCell(scanner, cells[2], mark),
  );
  if (cells.length === 3) return date;
  const hour = numberInCell(scanner, cells[3], mark);
  if (cells.length === 4 && !(hour <= 24))
    return date + clockFromText(scanner.text(cells[3]).padStart(4, "0"));
  const minute = cells.length > 4 ? numberInCell(scanner, cells[4], mark) : 0;
  return date + timeOfDay(hour, minute, cells.length > 5 ? numberInCell(scanner, cells[5], mark) : 0);
}

function timeFromOrdinal(scanner: RowScanner, cells: readonly number[], mark: number): number {
  const [year, day, hour = 0, minute = 0] = cells.map((cell) => numberInCell(scanner, cell, mark));
  const date = dayStart(fullYear(year), 1, 1) + Math.round(((day - 1) * DAY) / 1000) * 1000;
  return day >= 1 && date < dayStart(fullYear(year) + 1, 1, 1)
    ? date + timeOfDay(hour, minute, 0)
    : Number.NaN;
}

/** The timestamp of the scanner's row in milliseconds since 1970, or NaN. */
export function rowTime(scanner: RowScanner, plan: TimePlan, order: DateOrder, mark: number): number {
  const { cells } = plan;
  if (plan.form === "parts") return timeFromParts(scanner, cells, mark);
  if (plan.form === "ordinal") return timeFromOrdinal(scanner, cells, mark);
  if (plan.form === "halves")
    return timeFromText(scanner.text(cells[0]) + scanner.text(cells[1]).padStart(6, "0"), order);
  if (plan.form === "count") {
    const time = plan.origin + numberInCell(scanner, cells[0], mark) * plan.step;
    // Fractions of days and hours are written with too few digits to hold less than a second.
    return plan.step > 1000 ? Math.round(time / 1000) * 1000 : Math.round(time);
  }
  const first = cells[0];
  const last = cells[cells.length - 1];
  if (last >= scanner.count || first >= scanner.count) return Number.NaN;
  if (last - first === cells.length - 1) {
    const time = isoTime(scanner.bytes, scanner.starts[first], scanner.ends[last]);
    if (!Number.isNaN(time)) return time;
  }
  const date = timeFromText(scanner.text(first), order);
  if (cells.length === 1) return date;
  if (Number.isNaN(date) || cells.length > 3) return timeFromText(timeText(scanner, plan), order);
  let clock = scanner.text(cells[1]);
  if (plan.hourAndMinute && clock !== "") clock = clock.padStart(4, "0");
  if (cells.length === 3) {
    const third = scanner.text(last);
    clock += /^\d+$/.test(third) ? `:${third.padStart(2, "0")}` : ` ${third}`;
  }
  return date % DAY === 0 ? date + clockFromText(clock) : Number.NaN;
}
