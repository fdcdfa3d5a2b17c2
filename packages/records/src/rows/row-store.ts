import { enforceLimit } from "../limits.js";
import type { SkippedRows, SuspectRows } from "../types.js";

/** Why a row is left out. These texts are stable. */
export type SkipReason =
  | SuspectRows["reason"]
  | "missing value"
  | "no partner"
  | "filtered out"
  | "quality flag"
  | "fill value"
  | "negative value"
  | "impossible value"
  | "unreadable number"
  | "unreadable timestamp"
  | "wrong number of cells"
  | "repeated header"
  | "summary row"
  | "repeated timestamp";

/** The rows of a record while it is read and cleaned, with where each came from. */
export class RowStore {
  count = 0;
  values: Float64Array;
  times: Float64Array;
  /** Each row's line, counted on through all files. */
  lines: Uint32Array;
  /** Only where directions were asked for. */
  directions: Float64Array | undefined;
  dimension: number;
  readonly skipped = new Map<SkipReason, { rows: number; line: number }>();
  private readonly files: { name: string; linesBefore: number; hasLines: boolean }[] = [];

  constructor(dimension: number, capacity: number, withDirections = false) {
    this.dimension = dimension;
    this.values = new Float64Array(capacity * dimension);
    this.times = new Float64Array(capacity);
    this.lines = new Uint32Array(capacity);
    if (withDirections) this.directions = new Float64Array(capacity).fill(Number.NaN);
  }

  /** Notes that the lines after `linesBefore` belong to this file. One without lines counts time steps. */
  beginFile(name: string, linesBefore: number, hasLines = true): void {
    this.files.push({ name, linesBefore, hasLines });
  }

  /** Makes room for more rows. */
  grow(): void {
    enforceLimit("rows", this.count + 1, this.files[this.files.length - 1].name);
    const { values, times, lines, directions } = this;
    const capacity = Math.ceil(1.5 * lines.length) + 16;
    this.values = new Float64Array(capacity * this.dimension);
    this.times = new Float64Array(capacity);
    this.lines = new Uint32Array(capacity);
    this.values.set(values);
    this.times.set(times);
    this.lines.set(lines);
    if (!directions) return;
    this.directions = new Float64Array(capacity).fill(Number.NaN);
    this.directions.set(directions);
  }

  /** Counts a row as left out; true if it is the first for this reason. */
  skip(reason: SkipReason, line: number): boolean {
    const tally = this.skipped.get(reason);
    if (!tally) this.skipped.set(reason, { rows: 1, line });
    else {
      tally.rows++;
      tally.line = Math.min(tally.line, line);
    }
    return !tally;
  }

  /** Leaves out the rows for which `reasonFor` gives a reason. It sees each row before any is moved onto it. */
  remove(reasonFor: (row: number) => SkipReason | undefined): void {
    const { values, times, lines, directions, dimension } = this;
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      const reason = reasonFor(row);
      if (reason) {
        this.skip(reason, lines[row]);
        continue;
      }
      for (let d = 0; d < dimension; d++) values[kept * dimension + d] = values[row * dimension + d];
      times[kept] = times[row];
      if (directions) directions[kept] = directions[row];
      lines[kept++] = lines[row];
    }
    this.count = kept;
  }

  /** A store of some rows, with none skipped so far. */
  part(rows: readonly number[]): RowStore {
    const { dimension, directions } = this;
    const part = new RowStore(dimension, rows.length, directions !== undefined);
    for (const file of this.files) part.files.push(file);
    for (const row of rows) {
      for (let d = 0; d < dimension; d++)
        part.values[part.count * dimension + d] = this.values[row * dimension + d];
      part.times[part.count] = this.times[row];
      if (directions && part.directions) part.directions[part.count] = directions[row];
      part.lines[part.count++] = this.lines[row];
    }
    return part;
  }

  /** `file, line 12`, for a line counted on through all files. */
  place(line: number): string {
    const { name, linesBefore, hasLines } = this.fileOf(line);
    return `${name}, ${hasLines ? "line" : "time step"} ${line - linesBefore}`;
  }

  /** The tallies, largest first. */
  skippedRows(): SkippedRows[] {
    return [...this.skipped]
      .map(([reason, { rows, line }]) => {
        const { name, linesBefore, hasLines } = this.fileOf(line);
        return { reason, rows, firstFile: name, ...(hasLines && { firstLine: line - linesBefore }) };
      })
      .sort((a, b) => b.rows - a.rows);
  }

  fileOf(line: number): { readonly name: string; readonly linesBefore: number; readonly hasLines: boolean } {
    return this.files.findLast(({ linesBefore }) => linesBefore < line) ?? this.files[0];
  }
}
