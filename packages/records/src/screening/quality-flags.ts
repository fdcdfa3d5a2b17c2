import {
  axisOf,
  meaningOf,
  qualifiersOf,
  quantityOf,
  setting,
  type Variable,
  type Warning,
  wordsOf,
} from "#base";
import type { FileColumn, FileColumns } from "../columns/file-columns.js";
import type { Row, Selection } from "../rows/row.js";
import type { RowStore } from "../rows/row-store.js";
import { quote, rowCount } from "../wording.js";

/** Doubtful and bad, on the scale that MEDS, CDIP, Copernicus and QARTOD share. */
const BAD_VALUES = [3, 4];
const HIGHEST_ON_THE_SCALE = 9;
const BAD_WORDS = /\b(?<!not )(bad|fail(ed)?|suspect|doubtful|questionable|erroneous|invalid)\b/;
const GOOD_WORDS = /^(|good|ok|pass(ed)?|nan|na|not evaluated)$/;

const ON_THE_SCALE = /\b(qc|qartod|q ?flag|qcflag|flag primary|primary flag)\b/;
const FLAG_WORDS =
  /\b(qc|qartod|q|q[acf]?flags?|qf|qa|flags?|quality|qual|status|primary|agg|aggregate|code|control)\b/g;
const LIKE_A_FLAG = /\b(qc|qartod|q[acf]?flags?|qf|qa|flags?|quality|qual|status)\b/;
/** These give the reasons for another flag, in codes of their own. */
const DETAILS = /\b(flag secondary|secondary flag|qc tests)\b/;
const WHOLE_ROW = /^(|data|record|row|overall|time|date|position|pos)$/;

/** Whether the words for a flag's value say that the measurement is doubtful or bad. */
export function meansBad(meaning: string): boolean {
  return BAD_WORDS.test(wordsOf(meaning).join(" "));
}

/** Each flag is compared with every column, so the words of their names are kept. */
const plainNames = new WeakMap<Variable, string>();

function plainName(column: Variable): string {
  const words = plainNames.get(column) ?? wordsOf(column.name).join(" ");
  plainNames.set(column, words);
  return words;
}

/** The cells of the columns that look like flags, known or not. */
export function flagCells({ columns }: FileColumns): number[] {
  return columns.flatMap((column, cell) =>
    column.flag || (column.kind !== "time" && LIKE_A_FLAG.test(plainName(column))) ? [cell] : [],
  );
}

/** The cells that a flag judges: `all`, or undefined where its name points to no column. */
function judgedCells({ columns }: FileColumns, flag: FileColumn): number[] | "all" | undefined {
  const cellsWhere = (test: (column: FileColumn) => boolean): number[] | undefined => {
    const cells = columns.flatMap((column, cell) => (column !== flag && test(column) ? [cell] : []));
    return cells.length > 0 ? cells : undefined;
  };
  const subject = plainName(flag)
    .replace(/\bqartod\b.+/, "")
    .replace(FLAG_WORDS, "")
    .trim();
  if (WHOLE_ROW.test(subject) && (subject !== "" || !flag.flag?.judges.length)) return "all";
  const meaning = meaningOf(subject);
  return (
    cellsWhere(({ name }) => flag.flag?.judges.includes(name) === true) ??
    cellsWhere((column) => plainName(column) === subject) ??
    cellsWhere((column) =>
      /^waves?$/.test(subject)
        ? quantityOf(column) !== "speed" && meaningOf(column.name) !== "wind direction"
        : !!meaning &&
          meaningOf(column.name) === meaning &&
          qualifiersOf(column.name) === qualifiersOf(subject),
    ) ??
    cellsWhere(
      (column) => !LIKE_A_FLAG.test(plainName(column)) && plainName(column).startsWith(`${subject} `),
    )
  );
}

/** The values that reject a row, or undefined where the flag's scale is not known. */
function badValues(column: FileColumn): readonly number[] | undefined {
  if (column.flag?.bad.length) return column.flag.bad;
  return ON_THE_SCALE.test(plainName(column)) ? BAD_VALUES : undefined;
}

/** What one flag column has shown, in all files. */
interface Tally {
  rows: number;
  line: number;
  /** Of the rows that it rejected. */
  highest: number;
  zeros: number;
  ones: number;
  /** A value that the shared scale does not have. */
  foreign?: string;
}

/** Applies the quality flags of a record's files, and keeps count. */
export class QualityFlags {
  private readonly tallies = new Map<string, Tally>();
  private readonly unknown = new Map<string, string>();
  private readonly store: RowStore;
  private readonly variables: readonly Variable[];

  constructor(store: RowStore, variables: readonly Variable[]) {
    this.store = store;
    this.variables = variables;
  }

  /** The test for one file's rows, by the flags that judge its `used` cells. The user has seen the `filtered` ones. */
  test(file: FileColumns, used: readonly number[], filtered: readonly number[]): Selection["flags"] {
    const height = axisOf(this.variables, "height");
    const { store } = this;
    const known = flagCells(file).flatMap((cell) => {
      const column = file.columns[cell];
      const judged = judgedCells(file, column);
      const elsewhere = Array.isArray(judged) && !judged.some((other) => used.includes(other));
      if (elsewhere || used.includes(cell) || DETAILS.test(plainName(column))) return [];
      const bad = judged && badValues(column);
      if (!bad) {
        if (!filtered.includes(cell) && !this.unknown.has(column.name))
          this.unknown.set(column.name, file.name);
        return [];
      }
      const tally = this.tallies.get(column.name) ?? {
        rows: 0,
        line: 0,
        highest: -Infinity,
        zeros: 0,
        ones: 0,
      };
      this.tallies.set(column.name, tally);
      return [{ cell, bad, tally, isSettled: filtered.includes(cell) || !!column.flag?.bad.length }];
    });
    if (known.length === 0) return undefined;
    return (row, line) => {
      for (const { cell, bad, tally, isSettled } of known) {
        const value = row.number(cell);
        const word = Number.isNaN(value) ? row.text(cell).toLowerCase() : "";
        if (bad.includes(value) || (word !== "" && meansBad(word))) {
          if (tally.rows++ === 0) tally.line = line;
          if (height >= 0)
            tally.highest = Math.max(tally.highest, store.values[store.count * store.dimension + height]);
          return true;
        }
        if (isSettled) continue;
        if (value === 0) tally.zeros++;
        else if (value === 1) tally.ones++;
        else if (value > HIGHEST_ON_THE_SCALE || value % 1 > 0 || !GOOD_WORDS.test(word))
          tally.foreign ??= row.text(cell);
      }
      return false;
    };
  }

  /** Whether a flag of that column alone rejects its value in a row. */
  ofColumn(file: FileColumns, judged: number): (row: Row) => boolean {
    const own = flagCells(file).flatMap((cell) => {
      const cells = judgedCells(file, file.columns[cell]);
      const bad = badValues(file.columns[cell]);
      const applies =
        Array.isArray(cells) && cells.includes(judged) && !DETAILS.test(plainName(file.columns[cell]));
      return bad && applies ? [{ cell, bad }] : [];
    });
    return (row) => own.some(({ cell, bad }) => bad.includes(row.number(cell)));
  }

  /** On the rows that were skipped, and on flags that may mean more than was understood. */
  warnings(): Warning[] {
    const unknown = (finding: string, name: string): Warning => ({
      code: "unknown-flag",
      message: `${finding} If it marks bad rows, keep the good ones with a condition on ${quote(name)} in ${setting("where")}.`,
    });
    const warnings = [...this.unknown].map(([name, file]) =>
      unknown(
        `${file}: ${quote(name)} looks like a quality flag, but its meaning is not known, so it skips no row.`,
        name,
      ),
    );
    for (const [name, { rows, line, highest, zeros, ones, foreign }] of this.tallies) {
      if (rows > 0) {
        const height = this.variables[axisOf(this.variables, "height")];
        const reach = height
          ? `, with ${quote(height.name)} up to ${`${Number(highest.toPrecision(4))} ${height.unit}`.trim()}`
          : "";
        warnings.push({
          code: "quality-flag",
          message:
            `${this.store.place(line)}: ${quote(name)} marks ${rowCount(rows)} as doubtful or bad${reach}. ` +
            `Flagged rows are skipped; ${setting("screen", "off")} keeps them.`,
        });
      }
      const scale = "It is read as a flag on which 3 is doubtful and 4 is bad.";
      if (foreign !== undefined)
        warnings.push(unknown(`${quote(name)} holds ${quote(foreign)}, which skips no row. ${scale}`, name));
      else if (zeros > 0 && ones > 0 && rows === 0)
        warnings.push(unknown(`${quote(name)} holds 0 and 1, and neither skips a row. ${scale}`, name));
    }
    return warnings;
  }
}
