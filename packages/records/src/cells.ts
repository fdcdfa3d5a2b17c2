import { EnvcontourError } from "#base";
import { counted } from "#text";
import { decodeRange } from "./containers/encoding.js";
import { openSource } from "./containers/source.js";
import { detectDecimalMark } from "./layout/layout.js";
import { isMissing, numberFromText } from "./layout/numbers.js";
import { detectDelimiter, sampleLines, sampleRows } from "./layout/sample.js";
import { COMMENT, countLines, RowScanner, SPACE } from "./layout/scanner.js";
import type { InputFile, TableOptions } from "./types.js";

/**
 * A line of a file, cut into cells.
 *
 * @example
 * const rows = lines.filter(({ numbers }: CellLine) => numbers.some(Number.isFinite));
 */
export interface CellLine {
  /** Counted from 1. */
  readonly line: number;
  /** As it is written, without a comment's mark. */
  readonly text: string;
  readonly isComment: boolean;
  /** Empty where a cell says that it has no value. */
  readonly cells: readonly string[];
  /** NaN where a cell is no number. */
  readonly numbers: readonly number[];
}

/** Each cell becomes a string, which suits small files only. */
const MOST = { lines: 200_000, bytes: 30_000_000 };

/**
 * Every line of a small file that is not blank, for layouts that are no single table, such as blocks under titles.
 * Containers, encodings, separators and decimal marks are found as for a table. `isSpaced` says that spaces part the
 * cells, so that a name of several words is several cells.
 *
 * @example
 * const { lines } = await readCells({ name: "rao.txt", content: "Heading 90\nPeriod Heave\n8 1.2\n" });
 * lines[2].numbers; // [8, 1.2]
 */
export async function readCells(
  file: InputFile,
  options: Omit<TableOptions, "columns"> = {},
): Promise<{ readonly lines: CellLine[]; readonly isSpaced: boolean }> {
  const source = await openSource(file, options);
  const { name, bytes } = source;
  if (bytes.length > MOST.bytes || countLines(bytes) > MOST.lines) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${name}: such a table is limited to ${counted(MOST.lines)} lines and ${counted(MOST.bytes)} bytes. Check that it is the right file.`,
    );
  }
  const sampled = sampleLines(source);
  const delimiter = detectDelimiter(source, sampled);
  const sample = sampleRows(source, delimiter, sampled);
  const columns = Array.from({ length: Math.max(0, ...sample.map(({ cells }) => cells.length)) }, () => ({
    name: "",
    unit: "",
    kind: "number" as const,
  }));
  const mark = options.decimal
    ? (options.decimal === "comma" ? "," : ".").charCodeAt(0)
    : detectDecimalMark(source, columns, sample);
  const lines: CellLine[] = [];
  const add = (line: number, text: string, isComment: boolean, row: RowScanner): void => {
    const cells = row.texts().map((cell) => (isMissing(cell) && cell !== "-" ? "" : cell));
    lines.push({ line, text, isComment, cells, numbers: cells.map((cell) => numberFromText(cell, mark)) });
  };
  const start = { offset: 0, linesBefore: 0 };
  const scanner = new RowScanner(source, delimiter, start);
  for (;;) {
    const { offset, linesBefore } = scanner;
    const isRow = scanner.next();
    // The scanner passes over comments, which may hold a table's names.
    const passed = decodeRange(
      bytes,
      Math.min(offset, bytes.length),
      isRow ? scanner.rowOffset : bytes.length,
    );
    passed.split(/\r\n|\r|\n/).forEach((written, i) => {
      if (!COMMENT.test(written)) return;
      const text = written.replace(COMMENT, "");
      const row = new RowScanner({ name, bytes: new TextEncoder().encode(text) }, delimiter, start);
      if (row.next()) add(linesBefore + i + 1, text, true, row);
    });
    if (!isRow) break;
    const end = Math.min(scanner.offset, bytes.length);
    add(scanner.line, decodeRange(bytes, scanner.rowOffset, end).trimEnd(), false, scanner);
  }
  return { lines, isSpaced: delimiter === SPACE };
}
