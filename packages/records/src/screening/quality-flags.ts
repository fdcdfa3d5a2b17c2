import { axisOf, setting, type Variable, type Warning } from "#base";
import type { FileColumns } from "../columns/file-columns.js";
import type { Row, Selection } from "../rows/row.js";
import type { RowStore } from "../rows/row-store.js";
import { quote, rowCount } from "../wording.js";
import { isImpossible } from "./fill-values.js";
import { flagCells, isDetail, judgedCells } from "./flags/columns.js";
import { type FlagScale, meansUsable, scaleOf } from "./flags/meanings.js";
import { judgeByRows, type Marks, marksOfFaults, obey } from "./flags/unexplained.js";
import type { Series } from "./sensors/series.js";

const HIGHEST_ON_THE_SCALE = 9;
/** A column with more values than this is no flag, and the rest of them are not told apart. */
const MOST_VALUES = 255;
const MOST_LISTED_MEANINGS = 8;

/** What one flag column has shown, in all files. */
interface Tally {
  readonly file: string;
  readonly kind: FlagScale["kind"];
  /** Whether the file or the user has said what its values mean. */
  readonly isSettled: boolean;
  /** The rows that each meaning rejected, the line of the first, and the highest wave among them. */
  readonly rejected: Map<string, number>;
  line: number;
  highest: number;
  /** The values that rejected nothing, and for each line its value's position there, counted from 1. */
  readonly kept: (number | string)[];
  byLine: Uint8Array;
}

/** A cell's number, or else its text in lower case. */
function cellOf(row: Row, cell: number): number | string {
  const value = row.number(cell);
  return Number.isNaN(value) ? row.text(cell).toLowerCase() : value;
}

function isPlainWord(cell: number | string): boolean {
  return typeof cell === "string" && meansUsable(cell);
}

function note(tally: Tally, line: number, position: number): void {
  if (line >= tally.byLine.length) {
    const full = tally.byLine;
    tally.byLine = new Uint8Array(2 * line);
    tally.byLine.set(full);
  }
  tally.byLine[line] = position;
}

/** Applies the quality flags of a record's files, and keeps count. */
export class QualityFlags {
  private readonly tallies = new Map<string, Tally>();
  private readonly store: RowStore;
  private readonly variables: readonly Variable[];

  constructor(store: RowStore, variables: readonly Variable[]) {
    this.store = store;
    this.variables = variables;
  }

  /** The test for one file's rows, by the flags that judge its `used` cells. The user has seen the `filtered` ones. */
  test(file: FileColumns, used: readonly number[], filtered: readonly number[]): Selection["flags"] {
    const tests = flagCells(file).flatMap((cell) => {
      const column = file.columns[cell];
      const judged = judgedCells(file, column);
      const elsewhere = Array.isArray(judged) && !judged.some((other) => used.includes(other));
      if (elsewhere || used.includes(cell) || isDetail(column)) return [];
      const isChosen = filtered.includes(cell);
      // A flag of nothing that is known here rejects nothing by itself.
      const scale: FlagScale = judged
        ? scaleOf(column, isChosen)
        : { kind: "unknown", rejection: () => undefined };
      if (isChosen && scale.kind === "unknown") return [];
      const tally = this.tallies.get(column.name) ?? {
        file: file.name,
        kind: scale.kind,
        isSettled: isChosen || scale.kind === "declared",
        rejected: new Map(),
        line: 0,
        highest: -Infinity,
        kept: [],
        byLine: new Uint8Array(0),
      };
      this.tallies.set(column.name, tally);
      return [this.columnTest(cell, scale, tally)];
    });
    return tests.length === 0 ? undefined : (row, line) => tests.some((rejects) => rejects(row, line));
  }

  private columnTest(cell: number, scale: FlagScale, tally: Tally): (row: Row, line: number) => boolean {
    const { store } = this;
    const height = axisOf(this.variables, "height");
    /** For each value, why it rejects a row, or else its position among the kept ones. */
    const known = new Map<number | string, string | number>();
    return (row, line) => {
      const value = cellOf(row, cell);
      let verdict = known.get(value);
      if (verdict === undefined) {
        verdict = scale.rejection(value);
        if (!verdict && tally.kept.length < MOST_VALUES && !tally.kept.includes(value))
          tally.kept.push(value);
        verdict ??= tally.kept.indexOf(value) + 1;
        if (known.size < 4 * MOST_VALUES) known.set(value, verdict);
      }
      if (typeof verdict === "number") {
        if (!tally.isSettled) note(tally, line, verdict);
        return false;
      }
      tally.line ||= line;
      tally.rejected.set(verdict, (tally.rejected.get(verdict) ?? 0) + 1);
      if (height >= 0)
        tally.highest = Math.max(tally.highest, store.values[store.count * store.dimension + height]);
      return true;
    };
  }

  /** Whether a flag of that column alone rejects its value in a row. */
  ofColumn(file: FileColumns, judged: number): (row: Row) => boolean {
    const own = flagCells(file).flatMap((cell) => {
      const column = file.columns[cell];
      const cells = judgedCells(file, column);
      if (!Array.isArray(cells) || !cells.includes(judged) || isDetail(column)) return [];
      return [{ cell, scale: scaleOf(column, false), known: new Map<number | string, boolean>() }];
    });
    return (row) =>
      own.some(({ cell, scale, known }) => {
        const value = cellOf(row, cell);
        if (!known.has(value)) known.set(value, scale.rejection(value) !== undefined);
        return known.get(value);
      });
  }

  /** The flags with values that nothing explains. */
  private unexplained(): (Marks & { tally: Tally })[] {
    return [...this.tallies].flatMap(([name, tally]) => {
      const { kept, kind, isSettled, byLine } = tally;
      if (isSettled || kept.length >= MOST_VALUES || kept.every(isPlainWord)) return [];
      // On the shared scale 1 is good and 2 probably so, but beside a 0 they may mean anything.
      const isLikelyGood = kind === "shared" && kept.every((cell) => cell === 1 || cell === 2);
      if (isLikelyGood && kept.length < 2) return [];
      return [{ name, tally, isLikelyGood, cells: kept, at: (line: number) => (byLine[line] ?? 0) - 1 }];
    });
  }

  /** Obeys unexplained values that mark seas beyond all measure, which would otherwise be refused. */
  obeyOnImpossible(series: Series): Warning[] {
    return this.unexplained().flatMap((flag) => {
      const bad = marksOfFaults(flag, series, isImpossible(series.store, series.variables));
      return bad.length > 0 ? [obey(series, flag, bad)] : [];
    });
  }

  /** Obeys or refuses unexplained values by the rows that they mark, which must be in order of time. */
  judgeUnexplained(series: Series, earlier: readonly Warning[]): Warning[] {
    return this.unexplained().flatMap(({ tally, ...flag }) => {
      const obeyed = judgeByRows(tally.file, flag, series);
      const doubt = obeyed.length + earlier.length > 0 ? undefined : doubtOn(flag.name, tally);
      const message = `${doubt} If it marks bad rows, keep the good ones with a condition on ${quote(flag.name)} in ${setting("where")}.`;
      return doubt ? [{ code: "unknown-flag", message }] : obeyed;
    });
  }

  /** On the rows that were skipped while reading. */
  warnings(): Warning[] {
    const height = this.variables[axisOf(this.variables, "height")];
    return [...this.tallies].flatMap(([name, { rejected, line, highest }]) => {
      if (rejected.size === 0) return [];
      const meanings = [...rejected].sort((a, b) => b[1] - a[1]);
      const rows = meanings.reduce((sum, [, own]) => sum + own, 0);
      const listed = meanings.slice(0, MOST_LISTED_MEANINGS).map(([meaning, own]) => `${own} as ${meaning}`);
      const what = meanings.length === 1 ? ` as ${meanings[0][0]}` : ` (${listed.join("; ")})`;
      const reach = height
        ? `, with ${quote(height.name)} up to ${`${Number(highest.toPrecision(4))} ${height.unit}`.trim()}`
        : "";
      const message =
        `${this.store.place(line)}: ${quote(name)} marks ${rowCount(rows)}${what}${reach}. ` +
        `Flagged rows are skipped; ${setting("screen", "off")} keeps them.`;
      return [{ code: "quality-flag", message }];
    });
  }
}

/** Why a flag may mean more than was understood, if it may. */
function doubtOn(name: string, { file, kind, kept, rejected }: Tally): string | undefined {
  if (kind === "unknown") {
    if (rejected.size > 0 && kept.length < 2) return undefined;
    return `${file}: ${quote(name)} looks like a quality flag, but its meaning is not known, so it skips no ${rejected.size > 0 ? "other " : ""}row.`;
  }
  const scale = "It is read as a flag on which 3 is doubtful and 4 is bad.";
  const foreign = kept.find((cell) =>
    typeof cell === "number"
      ? cell > HIGHEST_ON_THE_SCALE || cell % 1 > 0
      : !/^(|nan|na)$/.test(cell) && !meansUsable(cell),
  );
  if (foreign !== undefined)
    return `${quote(name)} holds ${quote(String(foreign))}, which skips no row. ${scale}`;
  const isTwoWay = kept.includes(0) && kept.includes(1) && rejected.size === 0;
  return isTwoWay ? `${quote(name)} holds 0 and 1, and neither skips a row. ${scale}` : undefined;
}
