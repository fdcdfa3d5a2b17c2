import type { Warning } from "#base";
import type { FileReader, Row, Selection } from "./row.js";
import type { RowStore, SkipReason } from "./row-store.js";

/** A file whose rows are numbered time steps. */
interface Steps {
  readonly name: string;
  readonly steps: number;
  /** The row that stands at whatever step the function gives. */
  readonly rowAt: (step: () => number) => Row;
  readonly selection: Selection;
}

/** Reads the rows of a file that holds numbers, and so needs no parsing. */
export class StepReader implements FileReader {
  lines = 0;
  readonly finish: () => Warning[];
  private readonly file: Steps;
  private readonly store: RowStore;
  private readonly row: Row;

  constructor(file: Steps, store: RowStore, finish: () => Warning[]) {
    this.file = file;
    this.store = store;
    this.finish = finish;
    this.row = file.rowAt(() => this.lines);
    store.beginFile(file.name, file.selection.linesBefore, false);
  }

  get progress(): number {
    return this.lines / this.file.steps;
  }

  read(rows: number): boolean {
    const { steps, selection } = this.file;
    for (const end = Math.min(steps, this.lines + rows); this.lines < end; this.lines++) {
      const line = selection.linesBefore + this.lines + 1;
      const reason = this.readRow(line);
      if (reason) this.store.skip(reason, line);
      if (reason === "missing value") selection.incomplete?.(this.row, line);
    }
    return this.lines < steps;
  }

  private readRow(line: number): SkipReason | undefined {
    const { store, row } = this;
    const { cells, filter, flags, direction, kept } = this.file.selection;
    if (Number.isNaN(row.time())) return "unreadable timestamp";
    if (filter && !filter(row)) return "filtered out";
    if (store.count === store.lines.length) store.grow();
    for (let d = 0; d < cells.length; d++) {
      const value = row.number(cells[d]);
      if (Number.isNaN(value)) return "missing value";
      store.values[store.count * cells.length + d] = value;
    }
    if (flags?.(row, line)) return "quality flag";
    if (direction && store.directions) store.directions[store.count] = direction(row);
    store.times[store.count] = row.time();
    kept?.(row);
    store.lines[store.count++] = line;
    return undefined;
  }
}
