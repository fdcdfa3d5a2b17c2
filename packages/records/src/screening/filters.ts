import { DAY, quantityOf, setting, unlessRefused, type Warning, wordsOf } from "#base";
import type { FileColumns } from "../columns/file-columns.js";
import { isDirection, matchInFile } from "../columns/match-columns.js";
import { numberFromText, POINT } from "../layout/numbers.js";
import type { Row, Selection } from "../rows/row.js";
import { timeFromText } from "../time/timestamps.js";
import { quote, rowCount } from "../wording.js";
import { badCondition, type Condition, holds, parseCondition } from "./condition.js";
import { flagCells } from "./flags/columns.js";
import { namesStation, positionCells } from "./stations/columns.js";

/** A condition on the rows of one file. `cell` is -1 where it is on the timestamp. */
interface Test {
  readonly cell: number;
  readonly passes: (row: Row) => boolean;
  /** Why the rows that it keeps are no fair sample of the time, if they are not. */
  readonly bias?: string;
}

/** Any dated record can be filtered on these. */
const TIME_PARTS: Readonly<Record<string, (date: Date) => number>> = {
  year: (date) => date.getUTCFullYear(),
  month: (date) => date.getUTCMonth() + 1,
  day: (date) => date.getUTCDate(),
  hour: (date) => date.getUTCHours(),
  minute: (date) => date.getUTCMinutes(),
};
/** Columns that tell one series from another, and say nothing of the sea. */
const SERIES_NAME =
  /\b(station|stn|site|buoy|platform|id|name|point|node|lat|latitude|lon|longitude|level|member|expver|sensor|instrument|source|yy|yyyy|yr|year|hh|hour|minute)\b/;
const SHOWN_CELLS = 5;

function biasOf(file: FileColumns, cell: number, name: string): string | undefined {
  const column = file.columns[cell] ?? { name, unit: "" };
  const words = wordsOf(column.name).join(" ");
  if (/^(month|mon|mo|season|doy|day of year)$/.test(words) || column.name === "MM") {
    return `The other months count as not observed, so the contour is that of a year made of these months alone. For a season's contour, give ${setting("months")} instead.`;
  }
  if (isDirection(column)) {
    return `The other directions count as time not observed, so these storms seem more frequent than they are. For a sector's contour, give ${setting("by", "sector")} instead.`;
  }
  const isFair =
    cell < 0 ||
    flagCells(file).includes(cell) ||
    SERIES_NAME.test(words) ||
    column.kind === "time" ||
    namesStation(column) ||
    positionCells(file.columns).includes(cell);
  if (isFair && !quantityOf(column)) return undefined;
  return "Those rows count as time not observed, though the sea was measured. If the condition depends on the weather, the return periods are wrong, and a contour that has lost storms is too low.";
}

/** A date without a time of day stands for the whole day. */
function timeTest(condition: Condition): (row: Row) => boolean {
  const { comparison, values, text } = condition;
  const times = values.map((value) =>
    /^\d{4}\D/.test(value.text) ? timeFromText(value.text, "dmy") : Number.NaN,
  );
  if (times.some(Number.isNaN)) {
    throw badCondition(
      text,
      "needs a date such as 2005-01-31 or 2005-01-31 13:00. For whole years, write year>=2005.",
    );
  }
  const byDay = values.every((value) => /^\d{4}\D\w+\D\d\d?$/.test(value.text));
  return (row) => holds(byDay ? Math.floor(row.time() / DAY) * DAY : row.time(), comparison, times);
}

function numbersOf({ text, values }: Condition): number[] {
  const numbers = values.map((value) => numberFromText(value.text, POINT));
  if (numbers.some(Number.isNaN)) throw badCondition(text, "needs a number, with a point for decimals.");
  return numbers;
}

function cellTest(condition: Condition, { columns }: FileColumns, cell: number): (row: Row) => boolean {
  const { comparison, values } = condition;
  const isNumeric = values.every(({ text, quoted }) => !quoted && !Number.isNaN(numberFromText(text, POINT)));
  const isOrdered = comparison !== "==" && comparison !== "!=";
  const isMistyped =
    columns[cell].kind === "number" && values.some(({ text, quoted }) => !quoted && /^[-\d]/.test(text));
  if (isNumeric || isOrdered || isMistyped) {
    const numbers = numbersOf(condition);
    return (row) => holds(row.number(cell), comparison, numbers);
  }
  const plain = (text: string): string => text.normalize("NFKC").toLowerCase();
  const texts = values.map(({ text }) => plain(text));
  return (row) => texts.includes(plain(row.text(cell))) === (comparison === "==");
}

function testOf(condition: Condition, file: FileColumns, dated: boolean): Test {
  const { name, comparison } = condition;
  const key = name.toLowerCase();
  const own = file.columns.some((column) => column.name.toLowerCase() === key && column.kind !== "time");
  if (dated && !own && Object.hasOwn(TIME_PARTS, key)) {
    const numbers = numbersOf(condition);
    const passes = (row: Row): boolean => holds(TIME_PARTS[key](new Date(row.time())), comparison, numbers);
    return { cell: -1, passes, bias: biasOf(file, -1, key) };
  }
  if (dated && !own && (key === "time" || key === "date")) return { cell: -1, passes: timeTest(condition) };
  const [cell] = matchInFile(file, [name], "where");
  const onDates = dated && file.columns[cell].kind === "time" && !unlessRefused(() => numbersOf(condition));
  return {
    cell,
    passes: onDates ? timeTest(condition) : cellTest(condition, file, cell),
    bias: biasOf(file, cell, name),
  };
}

/** The conditions that are on columns of a dated file, each with its test. `Filters` refuses the faulty ones. */
export function conditionsOn(
  file: FileColumns,
  where: readonly string[],
): (Test & Pick<Condition, "text">)[] {
  return where.flatMap((text) => {
    const test = unlessRefused(() => testOf(parseCondition(text), file, true));
    return test && test.cell >= 0 ? [{ text, ...test }] : [];
  });
}

/** Applies the user's conditions to a record's files, and keeps count. */
export class Filters {
  private readonly conditions: readonly Condition[];
  /** By file, then by condition. */
  private readonly tests: readonly (readonly Test[])[];
  private readonly removed: number[];
  /** For each condition, the first few different cells that failed it. */
  private readonly failed: Set<string>[];

  constructor(where: readonly string[], files: readonly FileColumns[], dated: boolean) {
    this.conditions = where.map(parseCondition);
    this.tests = files.map((file) => this.conditions.map((condition) => testOf(condition, file, dated)));
    this.removed = where.map(() => 0);
    this.failed = where.map(() => new Set());
  }

  /** The cells of a file that conditions are on. */
  cells(file: number): number[] {
    return this.tests[file].map(({ cell }) => cell);
  }

  /** Those of them that are held to given values, and so are no variables. */
  fixedCells(file: number): number[] {
    return this.cells(file).filter((_, at) => this.conditions[at].comparison === "==");
  }

  /** The test for one file's rows. */
  test(file: number): Selection["filter"] {
    // Fair conditions go first, so that the others are blamed only for rows that would have been used.
    const tests = [...this.tests[file].entries()].sort(([, a], [, b]) => +!!a.bias - +!!b.bias);
    if (tests.length === 0) return undefined;
    return (row) => {
      for (const [at, { cell, passes }] of tests) {
        if (passes(row)) continue;
        this.removed[at]++;
        if (cell >= 0 && this.failed[at].size < SHOWN_CELLS) this.failed[at].add(row.text(cell));
        return false;
      }
      return true;
    };
  }

  /** What each condition has left out, for when nothing is left. */
  findings(): string[] {
    return this.conditions.flatMap(({ text }, at) => {
      const cells = [...this.failed[at]].map(quote).join(", ");
      const finding = `${quote(text)} fails in ${rowCount(this.removed[at])}${cells && `, with cells such as ${cells}`}.`;
      return this.removed[at] > 0 ? [finding] : [];
    });
  }

  /** On conditions that leave an unfair sample of the time, beside `kept` rows. */
  warnings(kept: number): Warning[] {
    return this.tests[0].flatMap(({ bias }, at) => {
      const rows = this.removed[at];
      if (!bias || rows === 0) return [];
      const message = `The condition ${quote(this.conditions[at].text)} (${setting("where")}) leaves out ${rowCount(rows)}, and ${kept} are kept. ${bias}`;
      return [{ code: "biased-filter", message }];
    });
  }
}
