import type { Source } from "../containers/content.js";
import { decodeRange } from "../containers/encoding.js";
import { isClock, isDate, isSpacedDate } from "../time/timestamps.js";
import { isMissing, isNumber } from "./numbers.js";
import { COMMA, COMMENT, lineEnd, type Position, RowScanner, SPACE, TAB } from "./scanner.js";

export type CellKind = "number" | "time" | "missing" | "text";

/** A row from the start of a file, with what each cell looks like. */
export interface SampleRow extends Position {
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
}

/** A line from the start of a file, as written. */
export interface SampleLine extends Position {
  readonly text: string;
}

/** The layout is judged from the start of a file: this many lines of figures, or else this many lines. */
const SAMPLE_FIGURE_LINES = 60;
const SAMPLE_LINES = 2000;
const LONGEST_SAMPLE_LINE = 1 << 16;
/** Delimiters are tried on the last lines of the sample, which are the least likely to be titles. */
const TRIAL_LINES = 12;

const SEMICOLON = 59;
const BAR = 124;

function cellKind(text: string): CellKind {
  if (isNumber(text)) return "number";
  if (isMissing(text)) return "missing";
  return /\d/.test(text) && (isDate(text) || isClock(text)) ? "time" : "text";
}

/** Whether a cell holds a number or a time. */
export function isValue(kind: CellKind | undefined): boolean {
  return kind === "number" || kind === "time";
}

/** The first lines that are not blank, comments included. */
export function sampleLines({ bytes }: Source): SampleLine[] {
  const lines: SampleLine[] = [];
  let figureLines = 0;
  let offset = 0;
  for (let linesBefore = 0; offset < bytes.length; linesBefore++) {
    const end = lineEnd(bytes, offset);
    const text = end > offset ? decodeRange(bytes, offset, Math.min(end, offset + LONGEST_SAMPLE_LINE)) : "";
    if (/[^\s,;]/.test(text)) {
      lines.push({ offset, linesBefore, text });
      const figures = text.replace(/\D/g, "").length >= text.replace(/[^a-z]/gi, "").length;
      if (figures && /\d/.test(text) && !COMMENT.test(text)) figureLines++;
      if (figureLines >= SAMPLE_FIGURE_LINES || lines.length >= SAMPLE_LINES) break;
    }
    offset = end + (bytes[end] === 13 && bytes[end + 1] === 10 ? 2 : 1);
  }
  return lines;
}

/** The rows that start within the given lines. */
export function sampleRows(source: Source, delimiter: number, lines: readonly SampleLine[]): SampleRow[] {
  const rows: SampleRow[] = [];
  if (lines.length === 0) return rows;
  const scanner = new RowScanner(source, delimiter, lines[0]);
  while (scanner.next() && scanner.rowOffset <= lines[lines.length - 1].offset) {
    const cells = scanner.texts();
    rows.push({
      offset: scanner.rowOffset,
      linesBefore: scanner.line - 1,
      cells,
      kinds: cells.map(cellKind),
    });
  }
  return rows;
}

/** Whether a delimiter has cut a row into values, and left no values together in a cell. */
function isWellCut({ cells, kinds }: SampleRow, delimiter: number): boolean {
  if (cells.length < 2 || !kinds.some(isValue)) return false;
  const texts = cells.filter((_, cell) => kinds[cell] === "text");
  if (delimiter === SPACE) return !texts.some((text) => /[,;]/.test(text));
  return !texts.some((text) => /^[-+\d.,:/]+(?:\s+[-+\d.,:/]+)+$/.test(text)) || kinds.includes("number");
}

/** The delimiter, as a byte. Rarer signs go first, since commas and spaces also occur within cells. */
export function detectDelimiter(source: Source, lines: readonly SampleLine[]): number {
  const trial = lines.filter(({ text }) => !COMMENT.test(text)).slice(-TRIAL_LINES);
  const score = (delimiter: number): number => {
    const sign = String.fromCharCode(delimiter);
    if (delimiter !== SPACE && !trial.some(({ text }) => text.includes(sign))) return 0;
    return sampleRows(source, delimiter, trial).filter((row) => isWellCut(row, delimiter)).length;
  };
  const bySemicolon = score(SEMICOLON);
  if (bySemicolon > 0 && 2 * bySemicolon >= trial.length) return SEMICOLON;
  const candidates = [SEMICOLON, TAB, BAR, COMMA, SPACE];
  const scores = candidates.map(score);
  const best = Math.max(...scores);
  const chosen = candidates.find((_, at) => best > 0 && 2 * scores[at] >= best) ?? SPACE;
  if (chosen !== COMMA && chosen !== TAB) return chosen;
  // Decimal commas between spaces, or tabs among spaces, leave cells that hold several values.
  const rows = sampleRows(source, chosen, trial);
  const isHeaded = sampleRows(source, chosen, lines).some(
    ({ cells, kinds }) => !kinds.some(isValue) && cells.length === rows.at(-1)?.cells.length,
  );
  const crowded = rows.filter(({ cells, kinds }) =>
    cells.some((text, cell) =>
      kinds[cell] === "text" ? /^[-+\d.:/TZ]+(?:\s+[-+\d.:]+)+$/.test(text) : !isHeaded && isSpacedDate(text),
    ),
  ).length;
  return 2 * crowded >= best && 2 * scores[candidates.indexOf(SPACE)] >= best ? SPACE : chosen;
}
