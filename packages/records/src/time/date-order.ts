import { EnvcontourError, setting } from "#base";
import { type Layout, scanData } from "../layout/layout.js";
import type { RowScanner } from "../layout/scanner.js";
import { quote } from "../wording.js";
import { rowTime, timeText } from "./row-times.js";
import type { TimePlan } from "./time-columns.js";
import { type DateOrder, YEAR_LAST } from "./timestamps.js";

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
  files: readonly ({ layout: Layout; plan: TimePlan | undefined } | undefined)[],
  given: DateOrder | undefined,
): DateOrder[] {
  if (given) return files.map(() => given);
  const evidence = files.map((file) => (file ? orderEvidence(file.layout, file.plan) : {}));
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

/** Refuses a file whose date at `faulty` reads only the other way round: those that read both ways cannot be trusted. */
export function refuseMixedOrders(
  layout: Layout,
  plan: TimePlan,
  order: DateOrder,
  faulty: RowScanner,
): void {
  const other = order === "dmy" ? "mdy" : "dmy";
  const reads = (scanner: RowScanner, as: DateOrder): boolean =>
    !Number.isNaN(rowTime(scanner, plan, as, layout.decimalMark));
  if (!reads(faulty, other)) return;
  const finding = (scanner: RowScanner, as: DateOrder): string =>
    `line ${scanner.line}: ${quote(timeText(scanner, plan))} has the ${as === "dmy" ? "day" : "month"} first`;
  let problem = `but the dates are being read as ${order}. Check ${setting("dateOrder")}, or write all dates as YYYY-MM-DD.`;
  for (const scanner = scanData(layout); scanner.next(); ) {
    if (!reads(scanner, order) || reads(scanner, other)) continue;
    problem = `but on ${finding(scanner, order)}. No one order fits this file. Export it again with all dates as YYYY-MM-DD.`;
    break;
  }
  throw new EnvcontourError(
    "ambiguous-input",
    `${layout.source.name}, ${finding(faulty, other)}, ${problem}`,
  );
}
