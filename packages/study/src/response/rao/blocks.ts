import type { CellLine } from "@envcontour/records";
import { readLabel } from "./label.js";
import { isAxis } from "./roles.js";

/** Rows of numbers, and the lines of text between them and the rows before. */
export interface Block {
  readonly above: readonly CellLine[];
  readonly rows: readonly CellLine[];
}

const COMPLEX = /^\(?([-+]?[\d.]+(?:e[-+]?\d+)?)(?:\s*([-+])\s*([\d.]+(?:e[-+]?\d+)?))?[ij]\)?$/i;
const HEADING_LINE = /^(?:wave )?(?:heading|direction|dir\b|beta|β)/i;
/** In degrees. Headings are multiples of 2.5° or of a compass point, and amplitudes seldom are. */
const HEADING_STEP = 1.25;
/** Names, parts and units. */
const MOST_NAME_ROWS = 3;
const RULE = /^[-=_*+\s|:;,]*$/;

/** A line with the modulus of each complex number, as Python and MATLAB write them. */
function withModuli(line: CellLine): CellLine {
  const numbers = line.numbers.map((value, cell) => {
    const found = Number.isNaN(value) && COMPLEX.exec(line.cells[cell]);
    return found ? Math.hypot(Number(found[1]), Number(found[3] ?? 0)) : value;
  });
  return { ...line, numbers };
}

function namesAxis({ cells, numbers }: CellLine): boolean {
  return cells.some((cell, i) => cell !== "" && Number.isNaN(numbers[i]) && isAxis(readLabel([cell])));
}

function isRow(line: CellLine, last: CellLine | undefined, isSpaced: boolean): boolean {
  const { cells, numbers, isComment } = line;
  const count = numbers.filter(Number.isFinite).length;
  if (isComment || count === 0 || HEADING_LINE.test(cells.find(Boolean) ?? "")) return false;
  // A damaged row must be refused, and not pass for a title.
  const [goesOn, opensWithNumber] = [last?.line === line.line - 1, Number.isFinite(numbers[0])];
  if (count === 1)
    return (
      goesOn && (opensWithNumber || (!isSpaced && last?.cells.length === cells.length)) && !isHeading(line)
    );
  if (opensWithNumber && (goesOn || !isSpaced)) return true;
  return (!isSpaced || 2 * count >= cells.length) && !namesAxis(line);
}

/**
 * For a line under a table's names: whether it is the first row, however damaged, or else holds the columns'
 * headings, which leave the axis's cell empty. Undefined where that does not tell.
 */
function opensRows(line: CellLine, names: CellLine | undefined): boolean | undefined {
  const { cells, numbers, isComment } = line;
  const values = numbers.filter(Number.isFinite);
  if (isComment || values.length === 0 || !names?.cells[0]) return undefined;
  if (cells[0] === "") return values.some((value) => value % HEADING_STEP !== 0);
  const isText = HEADING_LINE.test(cells[0]) || isHeading(line) || namesAxis(line);
  return !isText && cells.length === names.cells.length ? true : undefined;
}

function isHeading({ cells }: CellLine): boolean {
  return /°|deg/i.test(cells.join());
}

/** A table whose periods run across the page, turned so that they run down it. */
function turned(lines: readonly CellLine[]): readonly CellLine[] {
  const first = lines.findIndex((line) => line.numbers.filter(Number.isFinite).length > 2 && namesAxis(line));
  const table = first < 0 ? [] : lines.slice(first);
  const isAcross =
    table.length > 1 &&
    table.every(({ cells, numbers }) => cells[0] && Number.isNaN(numbers[0]) && Number.isFinite(numbers[1]));
  if (!isAcross) return lines;
  const columns = table[0].cells.map((_, cell): CellLine => {
    const cells = table.map((line) => line.cells[cell] ?? "");
    const numbers = table.map((line) => line.numbers[cell] ?? Number.NaN);
    return { line: table[0].line, text: cells.join(" "), isComment: false, cells, numbers };
  });
  return [...lines.slice(0, first), ...columns];
}

/** Cuts a file into its runs of rows. Text after the last one is left out. */
export function blocksOf(lines: readonly CellLine[], isSpaced: boolean): Block[] {
  const blocks: { above: CellLine[]; rows: CellLine[] }[] = [{ above: [], rows: [] }];
  for (const line of (isSpaced ? lines : turned(lines)).map(withModuli)) {
    const { above, rows } = blocks[blocks.length - 1];
    const isOpening =
      rows.length === 0 && !isSpaced
        ? opensRows(line, above.slice(-MOST_NAME_ROWS).findLast(namesAxis))
        : undefined;
    if (isOpening ?? isRow(line, rows.at(-1), isSpaced)) rows.push(line);
    else if (RULE.test(line.text)) continue;
    else if (rows.length > 0) blocks.push({ above: [line], rows: [] });
    else above.push(line);
  }
  return blocks.filter(({ rows }) => rows.length > 0);
}
