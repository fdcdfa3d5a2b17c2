import { EnvcontourError, setting, type Warning } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { isKnownUnit, splitLabel, unitsDiffer } from "../columns/units.js";
import { UNCALCULATED, uncalculatedFormula } from "../containers/content.js";
import { type Layout, scanData } from "../layout/layout.js";
import { ndbcMissingCode } from "../layout/ndbc.js";
import { isMissing, isNumber, numberInCell } from "../layout/numbers.js";
import { COMMA, type RowScanner, SPACE } from "../layout/scanner.js";
import { refuseMixedOrders } from "../time/date-order.js";
import { rowTime, timeText } from "../time/row-times.js";
import type { TimePlan } from "../time/time-columns.js";
import type { DateOrder } from "../time/timestamps.js";
import { quote, rowCount } from "../wording.js";
import { type PlainFormat, readPlainRows } from "./plain-rows.js";
import { type FileReader, type Row, type Selection, withDerived } from "./row.js";
import type { RowStore, SkipReason } from "./row-store.js";

/** All that is settled about a file before its rows are read. */
interface FilePlan extends Selection {
  readonly layout: Layout;
  /** Those of the layout, and the derived ones. */
  readonly columns: readonly FileColumn[];
  readonly plan: TimePlan | undefined;
  readonly order: DateOrder;
}

const SUMMARY = /^(?:grand |sub)?(?:totals?|sum|mean|average|min(?:imum)?|max(?:imum)?|count):?$/i;

/** Whether the row is a footer such as `Total`, which only a column of labels can tell. */
export function isSummaryRow(scanner: RowScanner, { columns }: Layout): boolean {
  return (
    columns[0].kind !== "number" && scanner.bytes[scanner.starts[0]] > 64 && SUMMARY.test(scanner.text(0))
  );
}

function plainFormat({ layout, plan, cells, missingValues, linesBefore }: FilePlan): PlainFormat | undefined {
  const { delimiter, decimalMark, columns, sample } = layout;
  const leadingTime =
    plan?.form === "text" && plan.cells.join() === "0" && /^\d{4}-/.test(sample[0].cells[0]);
  const numeric = columns.every(({ kind }, cell) => cell === 0 || kind === "number");
  if (!leadingTime || !numeric || delimiter === SPACE || delimiter === decimalMark) return undefined;
  const variables = Int8Array.from(columns.slice(1), (_, at) => cells.indexOf(at + 1));
  return { delimiter, decimalMark, variables, missingValues, linesBefore };
}

/** The rows at which a scanner stands. */
export function textRow(
  scanner: RowScanner,
  { layout, columns, plan, order, missingValues }: Omit<FilePlan, "cells" | "linesBefore">,
): Row {
  const codes = Float64Array.from(layout.columns, (_, cell) => ndbcMissingCode(layout, cell));
  return {
    number: withDerived(columns, (cell) => {
      const value = numberInCell(scanner, cell, layout.decimalMark);
      return value === codes[cell] || missingValues.includes(value) ? Number.NaN : value;
    }),
    text: (cell) => scanner.text(cell),
    time: () => (plan ? rowTime(scanner, plan, order, layout.decimalMark) : Number.NaN),
  };
}

/** Reads the rows of a text file. */
export class RowReader implements FileReader {
  private readonly scanner: RowScanner;
  private readonly file: FilePlan;
  private readonly store: RowStore;
  private readonly codes: Float64Array;
  private readonly faults = new Map<SkipReason, { rows: number; first: string }>();
  private readonly rowsBefore: number;
  private readonly plain: PlainFormat | undefined;
  private readonly row: Row;
  /** The cells that the chosen values are read or derived from. */
  private readonly stored: readonly number[];

  constructor(file: FilePlan, store: RowStore) {
    this.file = file;
    this.store = store;
    this.scanner = scanData(file.layout);
    const { layout, filter, flags, direction, kept } = file;
    this.codes = Float64Array.from(file.cells, (cell) => ndbcMissingCode(layout, cell));
    this.row = textRow(this.scanner, file);
    this.stored = file.cells.flatMap((cell) => file.columns[cell].derived?.from ?? cell);
    const isPlain =
      !filter && !flags && !direction && !kept && file.cells.every((cell) => cell < layout.columns.length);
    this.rowsBefore = store.count;
    this.plain = this.codes.every(Number.isNaN) && isPlain ? plainFormat(file) : undefined;
    store.beginFile(file.layout.source.name, file.linesBefore);
  }

  get progress(): number {
    return Math.min(1, this.scanner.offset / this.scanner.bytes.length);
  }

  get lines(): number {
    return this.scanner.linesBefore;
  }

  read(rows: number): boolean {
    for (let row = 0; row < rows; row++) {
      if (this.plain) row += readPlainRows(this.scanner, this.plain, this.store, rows - row);
      if (!this.scanner.next()) return false;
      const reason = this.readRow();
      if (!reason) continue;
      const line = this.file.linesBefore + this.scanner.line;
      this.store.skip(reason, line);
      if (reason === "missing value") this.file.incomplete?.(this.row, line);
    }
    return true;
  }

  /** Warnings on the rows that could not be read. Where they outnumber the rest, an error. */
  finish(): Warning[] {
    const used = this.store.count - this.rowsBefore;
    return [...this.faults].map(([reason, { rows, first }]) => {
      const message = `${this.file.layout.source.name}, ${first}`;
      if (rows > used) {
        throw new EnvcontourError(
          "invalid-data",
          `${message} This affects ${rowCount(rows)}, more than are left.`,
        );
      }
      return { code: reason.replaceAll(" ", "-"), message: `${message} Skipped: ${rowCount(rows)}.` };
    });
  }

  private readRow(): SkipReason | undefined {
    const { scanner, store, codes } = this;
    const { layout, cells, plan, order, missingValues, filter, flags, direction, kept } = this.file;
    if (scanner.count < layout.fewestCells || scanner.filled > layout.columns.length) {
      return this.fault("wrong number of cells", -1);
    }
    if (filter && !filter(this.row)) {
      if (plan && Number.isNaN(this.row.time())) return this.fault("unreadable timestamp", -1);
      return this.isHeaderAgain() ? "repeated header" : "filtered out";
    }
    if (store.count === store.lines.length) store.grow();
    const at = store.count * cells.length;
    let missing = false;
    for (let d = 0; d < cells.length; d++) {
      const isStored = cells[d] < layout.columns.length;
      const value = isStored
        ? numberInCell(scanner, cells[d], layout.decimalMark)
        : this.row.number(cells[d]);
      if (Number.isNaN(value)) {
        if (isStored && !isMissing(scanner.text(cells[d]))) return this.fault("unreadable number", cells[d]);
        missing = true;
      } else if (value === codes[d] || (missingValues.length > 0 && missingValues.includes(value)))
        missing = true;
      store.values[at + d] = value;
    }
    if (missing) this.refuseUncalculated(this.stored);
    if (missing) return this.isHeaderAgain() ? "repeated header" : "missing value";
    if (plan) {
      const time = rowTime(scanner, plan, order, layout.decimalMark);
      if (Number.isNaN(time)) return this.fault("unreadable timestamp", -1);
      store.times[store.count] = time;
    } else if (isSummaryRow(scanner, layout)) return "summary row";
    const line = this.file.linesBefore + scanner.line;
    if (flags?.(this.row, line)) return "quality flag";
    if (direction && store.directions) store.directions[store.count] = direction(this.row);
    kept?.(this.row);
    store.lines[store.count++] = line;
    return undefined;
  }

  /** Whether the row repeats the header, as in files joined end to end. One that differs is refused. */
  private isHeaderAgain(): boolean {
    const { scanner } = this;
    const { layout } = this.file;
    const cells = this.stored;
    if (scanner.bytes[scanner.starts[0]] < 65) return false;
    const labels = scanner.texts().map(splitLabel);
    if (labels.some(({ name }) => isNumber(name))) return false;
    const names = labels.map(({ name }) => name.toLowerCase());
    const nameOf = (cell: number): string => layout.columns[cell].name.toLowerCase();
    if (!cells.some((cell) => names.includes(nameOf(cell)))) {
      return cells.every(
        (cell) => isKnownUnit(names[cell] ?? "") && !unitsDiffer(names[cell], layout.columns[cell].unit),
      );
    }
    if (
      cells.every(
        (cell) => names[cell] === nameOf(cell) && !unitsDiffer(labels[cell].unit, layout.columns[cell].unit),
      )
    ) {
      return true;
    }
    throw new EnvcontourError(
      "invalid-data",
      `${layout.source.name}, line ${scanner.line}: a second header gives other columns or units than the first. ` +
        "Save each part as a file of its own, and give all the files.",
    );
  }

  private fault(reason: SkipReason, cell: number): SkipReason {
    if (this.isHeaderAgain()) return "repeated header";
    if (isSummaryRow(this.scanner, this.file.layout)) return "summary row";
    const { layout, plan, order } = this.file;
    if (reason === "unreadable timestamp" && plan) {
      this.refuseUncalculated(plan.cells);
      refuseMixedOrders(layout, plan, order, this.scanner);
    }
    const tally = this.faults.get(reason);
    if (tally) tally.rows++;
    else
      this.faults.set(reason, {
        rows: 1,
        first: `line ${this.scanner.line}: ${this.describe(reason, cell)}`,
      });
    return reason;
  }

  /** Formulas are often the very rows that someone has corrected, so they must not pass for gaps. */
  private refuseUncalculated(cells: readonly number[]): void {
    const { scanner } = this;
    const { layout } = this.file;
    if (!layout.source.hasUncalculated || isSummaryRow(scanner, layout)) return;
    const cell = cells.find((one) => scanner.text(one) === UNCALCULATED);
    if (cell === undefined) return;
    const place = `${layout.source.name}, row ${scanner.line}`;
    throw new EnvcontourError("invalid-data", `${place}: ${describeNonNumber(layout, cell, UNCALCULATED)}`);
  }

  private describe(reason: SkipReason, cell: number): string {
    const { scanner } = this;
    const { layout, plan } = this.file;
    if (reason === "unreadable number") return describeNonNumber(layout, cell, scanner.text(cell));
    if (reason === "unreadable timestamp" && plan) {
      return `${quote(timeText(scanner, plan))} is not a date and time. Write it as 2024-01-31 13:00, with any offset as +01:00.`;
    }
    return describeCellCount(layout, scanner);
  }
}

/** Why a cell is no number, and what to do. */
export function describeNonNumber({ columns, decimalMark }: Layout, cell: number, text: string): string {
  const where = `in column ${cell + 1} ${quote(columns[cell].name)}`;
  if (text === UNCALCULATED) return uncalculatedFormula(`the cell ${where}`);
  if (text === "") return `the cell ${where} is empty. Fill it or remove the row.`;
  if (!isNumber(text))
    return `${quote(text)} ${where} is not a finite number. Write the number alone, or remove the row.`;
  return (
    `${quote(text)} ${where} is not a number with a decimal ${decimalMark === COMMA ? "comma" : "point"}. ` +
    `Use one decimal mark and no thousands separators, or give ${setting("decimal")}.`
  );
}

/** How a row differs from the table's width, and what to do. */
export function describeCellCount({ columns }: Layout, { filled, count }: RowScanner): string {
  const cells = filled > columns.length ? filled : count;
  return `the row has ${cells} cell${cells === 1 ? "" : "s"} where the table has ${columns.length}. Correct it or remove it.`;
}
