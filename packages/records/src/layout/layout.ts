import { EnvcontourError, quantityOf, setting, type Warning } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { isKnownUnit } from "../columns/units.js";
import { type Source, uncalculatedFormula } from "../containers/content.js";
import { isDate } from "../time/timestamps.js";
import type { Column, TableOptions } from "../types.js";
import { quote } from "../wording.js";
import { type Body, findHeader } from "./header.js";
import { numberFromText, POINT } from "./numbers.js";
import {
  type CellKind,
  detectDelimiter,
  isValue,
  type SampleRow,
  sampleLines,
  sampleRows,
} from "./sample.js";
import { type CellSpan, COMMA, type Position, QUOTE, RowScanner, SPACE } from "./scanner.js";

/** How a file is laid out. */
export interface Layout {
  readonly source: Source;
  readonly delimiter: number;
  readonly decimalMark: number;
  readonly hasHeader: boolean;
  readonly columns: readonly FileColumn[];
  /** A row with fewer cells has lost some, so the others may have moved. */
  readonly fewestCells: number;
  readonly start: Position;
  readonly joined?: CellSpan;
  /** The cells of a timestamp that spaces have parted, unless they are joined. */
  readonly timeSpan?: CellSpan;
  /** The first data rows. */
  readonly sample: readonly SampleRow[];
  readonly warnings: readonly Warning[];
}

/** As in `1 Jan 2020 1:00 PM +0100`. */
const MOST_WORDS_IN_A_TIMESTAMP = 6;
/** Values with a header this close below them are export details, such as a position and a depth. */
const DETAIL_ROWS = 2;

function mostCommon<T>(items: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  let best: T | undefined;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (best === undefined || count >= (counts.get(best) ?? 0)) best = item;
  }
  return best;
}

/** What most cells of a column hold; `missing` where none holds anything. */
function columnKind(rows: readonly SampleRow[], cell: number): CellKind {
  const kinds = rows.map((row) => row.kinds[cell] ?? "missing").filter((kind) => kind !== "missing");
  const values = kinds.filter(isValue);
  if (kinds.length === 0) return "missing";
  return 4 * values.length >= kinds.length ? (mostCommon(values) as CellKind) : "text";
}

function findTimeSpan({ cells, kinds }: SampleRow): CellSpan | undefined {
  for (let first = 0; first < cells.length; first++) {
    for (let count = Math.min(MOST_WORDS_IN_A_TIMESTAMP, cells.length - first); count > 1; count--) {
      // A number after a timestamp is a value, though it might pass for an hour or an offset.
      const last = first + count - 1;
      if (kinds[last] === "number" && !/^[-+]\d{4}$/.test(cells[last])) continue;
      if (isDate(cells.slice(first, last + 1).join(" "))) return { first, count };
    }
  }
  return undefined;
}

/** Where the data rows start, and how wide they are. */
function findBody({ bytes }: Source, rows: readonly SampleRow[], delimiter: number): Body | undefined {
  const valued = rows.filter(({ kinds }) => kinds.some(isValue));
  const later = valued.slice(valued.length >> 1);
  const cellCount = mostCommon(later.map(({ cells }) => cells.length));
  if (cellCount === undefined) return undefined;
  const typical = later.filter(({ cells }) => cells.length === cellCount);
  const kinds = Array.from({ length: cellCount }, (_, cell) => columnKind(typical, cell));
  const width = Math.max(...typical.map(({ cells }) => cells.findLastIndex((text) => text !== "") + 1));
  const fits = (row: SampleRow): boolean => {
    const agreeing = kinds.filter((kind, cell) => isValue(kind) && row.kinds[cell] === kind).length;
    const clashing = kinds.filter((kind, cell) => isValue(kind) && row.kinds[cell] === "text").length;
    const dated = kinds.some((kind, cell) => kind === "time" && row.kinds[cell] === kind);
    return row.cells.length >= width - 1 && (agreeing > clashing || dated);
  };
  const isLabels = (row: SampleRow): boolean =>
    !row.kinds.some(isValue) && row.kinds.filter((kind) => kind === "text").length >= Math.max(2, width - 1);
  const isDetail = (at: number): boolean => {
    const next = rows.slice(at + 1, at + 1 + DETAIL_ROWS).findIndex(isLabels) + at + 1;
    if (next === at || !rows.slice(next).some(fits)) return false;
    const above = rows.slice(0, at).findLast(isLabels);
    if (above?.cells.join() === rows[next].cells.join()) return false;
    // Values of the right kinds are data, whatever follows them, unless names of another width head them.
    const alike = kinds.every((kind, cell) => !isValue(kind) || rows[at].kinds[cell] === kind);
    return !(
      alike &&
      rows[at].cells.length === cellCount &&
      (above?.cells.length ?? cellCount) === cellCount
    );
  };
  const firstRow = rows.findIndex((row, at) => fits(row) && !isDetail(at));
  if (firstRow < 0) return undefined;
  const data = rows.slice(firstRow).filter(({ kinds }) => kinds.some(isValue));
  const areQuoted = data.every(({ offset }) => bytes[offset] === QUOTE);
  // Between spaces, and where commas may be decimal ones, a header falls short for other reasons too.
  const areNumbered =
    isCounter(data) &&
    ((delimiter !== SPACE && delimiter !== COMMA) ||
      data.every(({ cells }, at) => +cells[0] === +data[0].cells[0] + at));
  const areNames = areQuoted && data.every(({ kinds }) => kinds[0] !== "time");
  return {
    delimiter,
    firstRow,
    width,
    timeSpan: delimiter === SPACE ? findTimeSpan(typical[0]) : undefined,
    mayHaveRowNames: areNames || areNumbered,
  };
}

export function detectDecimalMark(
  source: Source,
  columns: readonly Column[],
  sample: readonly SampleRow[],
): number {
  let points = 0;
  let commas = 0;
  let doubtful: string | undefined;
  for (const { cells, kinds, linesBefore } of sample) {
    for (const [cell, text] of cells.entries()) {
      if (kinds[cell] !== "number" || !columns[cell] || !/[.,]/.test(text)) continue;
      if (!Number.isNaN(numberFromText(text, POINT))) points++;
      // Heights, periods and speeds do not run into thousands, so their commas are decimal.
      else if (!/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) || quantityOf(columns[cell])) commas++;
      else doubtful ??= `line ${linesBefore + 1}: ${quote(text)}`;
    }
  }
  if (commas > points) return COMMA;
  if (points > 0 || !doubtful) return POINT;
  throw new EnvcontourError(
    "ambiguous-input",
    `${source.name}, ${doubtful} may have a decimal comma or a thousands separator. ` +
      `Give ${setting("decimal", "comma")}, or save the file without thousands separators.`,
  );
}

function joinCells(row: SampleRow, { first, count }: CellSpan): SampleRow {
  const cells = [...row.cells];
  const kinds = [...row.kinds];
  cells.splice(first, count, cells.slice(first, first + count).join(" "));
  kinds.splice(first, count, isDate(cells[first] ?? "") ? "time" : "text");
  return { ...row, cells, kinds };
}

function hasUnit(text: string): boolean {
  return isKnownUnit(/^[-+]?\d[\d.,]*\s*(\D.*)$/.exec(text)?.[1] ?? "");
}

function isCounter(sample: readonly SampleRow[]): boolean {
  return sample.every(
    ({ cells }, at) =>
      /^\d+$/.test(cells[0]) && (at === 0 || Number(cells[0]) > Number(sample[at - 1].cells[0])),
  );
}

/** Works out a file's delimiter, header, columns and decimal mark from its first lines. */
export function detectLayout(source: Source, options: TableOptions): Layout {
  const lines = sampleLines(source);
  if (lines.length === 0) {
    throw new EnvcontourError("invalid-data", `${source.name} is empty. Export or download it again.`);
  }
  const delimiter = detectDelimiter(source, lines);
  const rows = sampleRows(source, delimiter, lines);
  const body = findBody(source, rows, delimiter);
  if (!body && source.hasUncalculated) {
    throw new EnvcontourError("invalid-data", `${source.name}: ${uncalculatedFormula("each value")}`);
  }
  if (!body) {
    throw new EnvcontourError(
      "invalid-data",
      `${source.name} has no rows of numbers; it starts with ${quote(lines[0].text)}. ` +
        "Check that the export holds data, in cells separated by commas, semicolons, tabs or spaces.",
    );
  }
  const { variables, firstRow, joined, hasRowNames, warnings } = findHeader(source, lines, rows, body);
  const sample = rows.slice(firstRow).map((row) => (joined ? joinCells(row, joined) : row));
  const valued = sample.filter(({ kinds }) => kinds.some(isValue));
  const dataWidth = body.width - (joined ? joined.count - 1 : 0);
  const width = Math.max(dataWidth, (variables?.findLastIndex(({ name }) => name !== "") ?? -1) + 1);
  const columns = Array.from({ length: width }, (_, cell): FileColumn => {
    const { name, unit } = variables?.[cell] ?? { name: "", unit: "" };
    const found = columnKind(valued, cell);
    // A damaged variable must be reported, not passed over like a column of remarks.
    const damaged =
      found === "text" && valued.every(({ cells, kinds }) => kinds[cell] !== "text" || hasUnit(cells[cell]));
    const kind = damaged ? "number" : found;
    const unnamed = name === "" || /^unnamed: \d+$/i.test(name);
    const counter = cell === 0 && variables !== undefined && isCounter(valued);
    const blank = kind === "missing" && valued.every(({ cells }) => !cells[cell]);
    return {
      name: name || `column ${cell + 1}`,
      unit,
      kind: kind !== "missing" ? kind : unnamed && blank ? "text" : "number",
      incidental:
        (unnamed && blank) ||
        (cell === 0 && !!hasRowNames) ||
        (counter && (unnamed || /^(?:index|id|row|no\.?|nr\.?)$/i.test(name))),
    };
  });
  const mark = options.decimal === "comma" ? COMMA : POINT;
  const lastValue = columns.findLastIndex((_, cell) => isValue(columnKind(valued, cell)));
  return {
    source,
    delimiter,
    decimalMark: options.decimal ? mark : detectDecimalMark(source, columns, valued),
    hasHeader: variables !== undefined,
    columns,
    fewestCells: delimiter === SPACE ? dataWidth : Math.min(dataWidth, lastValue + 1),
    start: sample[0],
    joined,
    timeSpan: joined ? undefined : body.timeSpan,
    sample: valued,
    warnings,
  };
}

/** A scanner that stands before the first data row. */
export function scanData({ source, delimiter, start, joined }: Layout): RowScanner {
  return new RowScanner(source, delimiter, start, joined);
}
