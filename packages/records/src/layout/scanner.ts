import type { Source } from "../containers/content.js";
import { decodeRange } from "../containers/encoding.js";
import { enforceLimit, READING_LIMITS } from "../limits.js";

export const TAB = 9;
/** As a delimiter: any run of spaces and tabs. */
export const SPACE = 32;
export const COMMA = 44;
export const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
export const QUOTE = 34;

/** A quote that is not closed within this many bytes is a stray one, and must not swallow rows. */
const LONGEST_QUOTED_CELL = 2048;

/** The start of a comment. Spreadsheet errors such as `#N/A` are cells. */
export const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?]|#+\s*[,;\t]\s*[-\d])+|%+|!|\/\/|```\w*)/;

/** A place between lines: its byte offset, and how many lines lie before it. */
export interface Position {
  readonly offset: number;
  readonly linesBefore: number;
}

/** Neighbouring cells, such as a date and a time that spaces have parted. */
export interface CellSpan {
  readonly first: number;
  readonly count: number;
}

/** Splits bytes into rows and cells without making strings. Empty rows and comments are passed over. */
export class RowScanner {
  readonly bytes: Uint8Array;
  /** Where each cell of the current row starts and ends, without its quotes and padding. */
  readonly starts = new Int32Array(READING_LIMITS.columns + 1);
  readonly ends = new Int32Array(READING_LIMITS.columns + 1);
  /** The number of cells in the current row, and that number without the empty ones at its end. */
  count = 0;
  filled = 0;
  /** The current row's line, counted from 1, and its first byte. */
  line = 0;
  rowOffset = 0;
  /** Where the next line starts, and how many lie before it. */
  offset: number;
  linesBefore: number;
  private readonly name: string;
  private readonly delimiter: number;
  private readonly joined: CellSpan | undefined;

  constructor(source: Source, delimiter: number, from: Position, joined?: CellSpan) {
    this.bytes = source.bytes;
    this.name = source.name;
    this.delimiter = delimiter;
    this.offset = from.offset;
    this.linesBefore = from.linesBefore;
    this.joined = joined;
  }

  /** Moves to the next row; false at the end of the file. */
  next(): boolean {
    while (this.offset < this.bytes.length) {
      this.rowOffset = this.offset;
      this.line = ++this.linesBefore;
      if (this.atComment()) {
        this.endLine(lineEnd(this.bytes, this.offset));
        continue;
      }
      this.endLine(this.split());
      if (this.filled === 0) continue;
      if (this.joined) this.join(this.joined);
      return true;
    }
    return false;
  }

  /** The text of a cell of the current row; empty past its end. */
  text(cell: number): string {
    if (cell >= this.count) return "";
    const text = decodeRange(this.bytes, this.starts[cell], this.ends[cell]).trim();
    return text.includes('"') ? text.replaceAll('""', '"') : text;
  }

  /** The texts of all cells of the current row. */
  texts(): string[] {
    const texts: string[] = [];
    for (let cell = 0; cell < this.count; cell++) texts.push(this.text(cell));
    return texts;
  }

  private atComment(): boolean {
    const { bytes } = this;
    let at = this.offset;
    while (bytes[at] === SPACE) at++;
    const first = bytes[at];
    // # % ! / `
    if (first !== 35 && first !== 37 && first !== 33 && first !== 47 && first !== 96) return false;
    return COMMENT.test(decodeRange(bytes, at, Math.min(at + 24, lineEnd(bytes, at))));
  }

  private endLine(at: number): void {
    const { bytes } = this;
    const pair = at + 1 < bytes.length && bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED;
    this.offset = at + (pair ? 2 : 1);
  }

  /** Finds the cells of the row at `offset`, and returns where it ends. */
  private split(): number {
    const { bytes, starts, ends, delimiter } = this;
    const { length } = bytes;
    const spaced = delimiter === SPACE;
    const second = spaced ? TAB : delimiter;
    const padding = delimiter === TAB ? SPACE : TAB;
    let at = this.offset;
    let count = 0;
    let filled = 0;
    for (;;) {
      while (at < length && (bytes[at] === SPACE || bytes[at] === padding)) at++;
      let start = at;
      const close = at < length && bytes[at] === QUOTE ? this.closingQuote(at) : -1;
      if (close >= 0) at = close;
      let byte = LINE_FEED;
      for (; at < length; at++) {
        byte = bytes[at];
        if (byte === delimiter) break;
        if (byte <= CARRIAGE_RETURN && (byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === second))
          break;
      }
      let end = at;
      if (close >= 0) {
        start++;
        end = close;
      }
      // Padding takes in the NULs and the Ctrl-Z that old programs leave at the end of a file.
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (end > start || !spaced || close >= 0) {
        if (count === READING_LIMITS.columns)
          enforceLimit("columns", count + 1, `${this.name}, line ${this.line}`);
        starts[count] = start;
        ends[count++] = end;
        if (end > start) filled = count;
      }
      if (at >= length || byte === LINE_FEED || byte === CARRIAGE_RETURN) break;
      at++;
    }
    this.count = count;
    this.filled = filled;
    return at;
  }

  /** Where the cell that opens with the quote at `open` closes, or -1 if it is no quoted cell. */
  private closingQuote(open: number): number {
    const { bytes, delimiter } = this;
    const limit = Math.min(bytes.length, open + LONGEST_QUOTED_CELL);
    let lines = 0;
    for (let at = open + 1; at < limit; at++) {
      if (bytes[at] === LINE_FEED) lines++;
      if (bytes[at] !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        at++;
        continue;
      }
      let after = at + 1;
      while (delimiter !== SPACE && bytes[after] === SPACE) after++;
      if (after < bytes.length && bytes[after] !== delimiter && bytes[after] > CARRIAGE_RETURN) return -1;
      // A lone quote that fills a later cell is a ditto mark, not the end of this one.
      if (lines > 0 && bytes[at - 1] === delimiter) return -1;
      this.linesBefore += lines;
      return at;
    }
    return -1;
  }

  private join({ first, count }: CellSpan): void {
    if (this.count < first + count) return;
    this.starts.copyWithin(first + 1, first + count, this.count);
    this.ends.copyWithin(first, first + count - 1, this.count);
    this.count -= count - 1;
    this.filled -= count - 1;
  }
}

/** Where the line that holds `at` ends. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) end++;
  return end;
}

/** The number of lines, by the line end that the file starts with; counting stops past the limit. */
export function countLines(bytes: Uint8Array): number {
  const head = bytes.subarray(0, 1 << 16);
  const end = head.includes(LINE_FEED) || !head.includes(CARRIAGE_RETURN) ? LINE_FEED : CARRIAGE_RETURN;
  let lines = 0;
  for (
    let at = bytes.indexOf(end);
    at >= 0 && lines <= READING_LIMITS.rows;
    at = bytes.indexOf(end, at + 1)
  ) {
    lines++;
  }
  return lines;
}
