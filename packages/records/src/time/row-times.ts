import { EnvcontourError, setting } from "#base";
import { type Layout, scanData } from "../layout/layout.js";
import { numberInCell } from "../layout/numbers.js";
import type { RowScanner } from "../layout/scanner.js";
import { quote } from "../wording.js";
import type { TimePlan } from "./time-columns.js";
import {
  clockFromText,
  DAY,
  type DateOrder,
  dayStart,
  fullYear,
  isoTime,
  monthNumber,
  timeFromText,
  timeOfDay,
  YEAR_LAST,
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

/** The timestamp of the scanner's row in milliseconds since 1970, or NaN. */
export function rowTime(scanner: RowScanner, plan: TimePlan, order: DateOrder, mark: number): number {
  const { cells } = plan;
  if (plan.form === "parts") return timeFromParts(scanner, cells, mark);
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

/** What a file's own dates say of their order. */
interface OrderEvidence {
  readonly order?: DateOrder;
  /** The first date that reads in two ways, with its place, if nothing settles the order. */
  readonly doubt?: string;
}

function orderEvidence(layout: Layout, plan: TimePlan | undefined): OrderEvidence {
  if (plan?.form !== "text") return {};
  const cell = plan.cells[0];
  const fields = (text: string): RegExpExecArray | null => YEAR_LAST.exec(text.replace(/^[a-z]+,? +/i, ""));
  if (!layout.sample.some(({ cells }) => fields(cells[cell] ?? ""))) return {};
  const { name, unit } = layout.columns[cell];
  let order: DateOrder | undefined;
  if (/\bdd?\Wmm?\Wyy/i.test(`${name} ${unit}`)) order = "dmy";
  if (/\bmm?\Wdd?\Wyy/i.test(`${name} ${unit}`)) order = "mdy";
  if (order) return { order };
  let doubt: string | undefined;
  let previous: RegExpExecArray | undefined;
  for (const scanner = scanData(layout); scanner.next(); ) {
    const date = fields(scanner.text(cell));
    if (!date || date[0] === previous?.[0]) continue;
    const place = `${layout.source.name}, line ${scanner.line}: ${quote(date[0])}`;
    if (date[4].length === 2 && previous?.[1] === date[1] && previous[3] === date[3]) {
      throw new EnvcontourError(
        "ambiguous-input",
        `${place} may begin with a two-digit year. Write years with four digits, or give ${setting("dateOrder")} if the year is last.`,
      );
    }
    if (+date[1] > 12 !== +date[3] > 12) order ??= +date[1] > 12 ? "dmy" : "mdy";
    else if (+date[1] !== +date[3]) doubt ??= place;
    // With a two-digit year, a second date has to show that the last field is not the day.
    if (order && (previous || date[4].length === 4)) break;
    previous = date;
  }
  return order ? { order } : { doubt };
}

/** The order of day and month in each file. A file that does not settle it follows the others. */
export function dateOrders(
  files: readonly { layout: Layout; plan: TimePlan | undefined }[],
  given: DateOrder | undefined,
): DateOrder[] {
  if (given) return files.map(() => given);
  const evidence = files.map(({ layout, plan }) => orderEvidence(layout, plan));
  const settled = [...new Set(evidence.flatMap(({ order }) => order ?? []))];
  return evidence.map(({ order, doubt }) => {
    if (!doubt) return order ?? "dmy";
    if (settled.length === 1) return settled[0];
    throw new EnvcontourError(
      "ambiguous-input",
      `${doubt} may have the day or the month first, and no other date settles it. ` +
        `Give ${setting("dateOrder", "dmy")} or ${setting("dateOrder", "mdy")}.`,
    );
  });
}
