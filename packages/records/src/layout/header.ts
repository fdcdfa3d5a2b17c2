import { EnvcontourError, quantityOf, type Variable, type Warning } from "#base";
import { isKnownUnit, splitLabel } from "../columns/units.js";
import type { Source } from "../containers/content.js";
import { isDate } from "../time/timestamps.js";
import { spacedTitles, withGroupTitles } from "./group-titles.js";
import { isMissing, isNumber } from "./numbers.js";
import { isValue, type SampleLine, type SampleRow } from "./sample.js";
import { type CellSpan, COMMA, COMMENT, RowScanner, SPACE } from "./scanner.js";

/** The names above the data, and where the data begins. */
export interface Header {
  /** Absent where the file has no header. */
  readonly variables?: readonly Variable[];
  /** The index, among the sampled rows, of the first data row. */
  readonly firstRow: number;
  /** Cells that share one name. */
  readonly joined?: CellSpan;
  readonly hasRowNames?: boolean;
  readonly warnings: readonly Warning[];
}

/** What the data rows look like, which a header has to fit. */
export interface Body {
  readonly delimiter: number;
  /** The index, among the sampled rows, of the first that is surely data. */
  readonly firstRow: number;
  readonly width: number;
  /** The cells of a timestamp that spaces have parted. */
  readonly timeSpan?: CellSpan;
  /** Whether the first cells may be names of rows, above which R and pandas write nothing. */
  readonly mayHaveRowNames: boolean;
}

interface Labels {
  readonly cells: readonly string[];
  readonly line: number;
  readonly commented: boolean;
}

const BRACKETED = /^(?:\((.*)\)|\[(.*)\])$/;

/** The cells of one line of text. */
export function splitLine(name: string, text: string, delimiter: number): string[] {
  const source = { name, bytes: new TextEncoder().encode(text) };
  const scanner = new RowScanner(source, delimiter, { offset: 0, linesBefore: 0 });
  return scanner.next() ? scanner.texts() : [];
}

/** Between spaces a name may be several words: the first way to group them that fits the data. */
function groupWords(
  words: readonly string[],
  text: string,
  { width, timeSpan, mayHaveRowNames }: Body,
): readonly string[] {
  // NDBC added TIDE during 2000: that year's files name it above rows that lack it.
  if (words.length === width + 1 && words[width] === "TIDE") return words;
  const line = text.trim();
  const groupings = [
    /^(\s*\[[^[\]]*\])+$/.test(line) ? (line.match(/\[[^[\]]*\]/g) ?? []) : [],
    words.some((word, at) => at > 0 && /^[([]/.test(word) && !/^[([]/.test(words[0])) ? [] : words,
    line.match(/\S+(?:\s+(?:\([^()]*\)|\[[^[\]]*\]))?/g) ?? [],
    line.split(/\s{2,}|\t|[,;]/),
    line.split(/(?<=[)\]])\s+/),
  ];
  const fits = (cells: readonly string[]): boolean =>
    cells.length === width || cells.length === width - (timeSpan?.count ?? 1) + 1;
  const lacksOne = (cells: readonly string[]): boolean => mayHaveRowNames && fits(["", ...cells]);
  return groupings.find(fits) ?? groupings.find(lacksOne) ?? [];
}

function filledCount(cells: readonly string[]): number {
  return cells.filter((text) => text !== "").length;
}

/** The lines above the data that could name its columns, from the top down. */
function labelRows(
  source: Source,
  lines: readonly SampleLine[],
  rows: readonly SampleRow[],
  body: Body,
): Labels[] {
  const labels: Labels[] = [];
  for (const { text, offset, linesBefore } of lines) {
    if (offset >= rows[body.firstRow].offset) break;
    const commented = COMMENT.test(text);
    const bare = text.replace(COMMENT, "");
    let cells = commented
      ? splitLine(source.name, bare, body.delimiter)
      : (rows.find((row) => row.offset === offset)?.cells ?? []);
    if (body.delimiter === SPACE) cells = groupWords(cells, bare, body);
    else if (commented && cells.length === 1)
      cells = groupWords(splitLine(source.name, bare, SPACE), bare, body);
    else if (commented && cells.length < body.width) continue;
    const words = cells.filter((cell) => !isNumber(cell) && !isDate(cell) && !isMissing(cell)).length;
    const values = cells.filter((cell) => isNumber(cell) || isDate(cell)).length;
    const named = filledCount(cells) >= Math.min(2, body.width) || isUnitsRow(cells);
    // "1" is the unit of a ratio, and a lone number may name a column.
    if (
      named &&
      words > 0 &&
      (values === 0 || (words > 2 * values && labels.length === 0) || isUnitsRow(cells))
    ) {
      labels.push({ cells, line: linesBefore + 1, commented });
    }
  }
  return labels;
}

function isUnitsRow(cells: readonly string[]): boolean {
  const given = cells.filter(
    (text) => /[^-1\s]/.test(text) && !/^(?:yr|mo|dy|mn|y{2,4}.*|dd.*|hh.*)$/i.test(text),
  );
  const units = given.filter((text) => BRACKETED.test(text) || isKnownUnit(text)).length;
  return units > 0 && 2 * units >= given.length && !given.some((text) => isNumber(text) || isDate(text));
}

function recognised({ cells }: Labels): number {
  return cells.filter((text) => quantityOf(splitLabel(text)) !== undefined).length;
}

/** The row of names and the row of units among the candidates. */
function chooseLabels(all: readonly Labels[]): { names?: Labels; units?: Labels; ignored?: Labels } {
  // Comments hold the header only where no plain line does.
  const plain = all.filter(({ commented }) => !commented);
  const candidates = plain.some(({ cells }) => !isUnitsRow(cells)) ? plain : all;
  const last = candidates.at(-1);
  const above = candidates.at(-2);
  if (!last || !above || above.cells.length < filledCount(last.cells)) return { names: last };
  if (isUnitsRow(last.cells)) return { names: above, units: last };
  const complete = new Set(above.cells.filter(Boolean)).size >= filledCount(last.cells);
  if (!complete || above.line !== last.line - 1) return { names: last };
  if (recognised(above) > recognised(last)) return { names: above, ignored: last };
  return { names: last, ignored: above.commented ? undefined : above };
}

/** Finds the header among the titles, comments and export details above the data. */
export function findHeader(
  source: Source,
  lines: readonly SampleLine[],
  rows: readonly SampleRow[],
  body: Body,
): Header {
  const candidates = labelRows(source, lines, rows, body);
  const { names, units, ignored } = chooseLabels(candidates);
  const warnings: Warning[] = [];
  // Faulty rows just below the header are data, so that they are reported and do not vanish.
  const lastLabelLine = Math.max(names?.line ?? 0, units?.line ?? 0, ignored?.line ?? 0);
  let { firstRow } = body;
  for (; firstRow > 0 && rows[firstRow - 1].linesBefore >= lastLabelLine; firstRow--) {
    const { cells, kinds } = rows[firstRow - 1];
    const ruled = cells.every((text) => /^[-=_*+: ]*$/.test(text));
    const broken = kinds.some(isValue) || !kinds.includes("text");
    if (ruled || !(names || (broken && (cells.length === body.width || isValue(kinds[0]))))) break;
  }
  if (!names) {
    const above = lines.findLast(({ offset, text }) => offset < rows[firstRow].offset && /\p{L}/u.test(text));
    const words = above?.text.match(/\p{L}+/gu)?.length ?? 0;
    if (
      above &&
      (quantityOf({ name: above.text }) ||
        (words >= 2 && (words >= body.width - 1 || !COMMENT.test(above.text))))
    ) {
      warnings.push({
        code: "unclear-header",
        message:
          `${source.name}, line ${above.linesBefore + 1} may be a header, but its words do not divide into ` +
          `${body.width} names, so the columns go by position. Put names of several words in quotes.`,
      });
    }
    return { firstRow, warnings };
  }
  if (ignored) {
    warnings.push({
      code: "unclear-header",
      message:
        `${source.name}: lines ${Math.min(names.line, ignored.line)} and ${Math.max(names.line, ignored.line)} ` +
        `both look like a header. The names on line ${names.line} are used. If that is wrong, remove the other line.`,
    });
  }
  const named = names.cells.map((text, cell): Variable => {
    const { name, unit } = splitLabel(text);
    const below = (units?.cells[cell] ?? "").replace(BRACKETED, "$1$2").trim();
    return { name, unit: unit || (/^-*$/.test(below) ? "" : below) };
  });
  const titles =
    lines.find(({ linesBefore }) => linesBefore === names.line - 2)?.text.replace(COMMENT, "") ?? "";
  const variables = withGroupTitles(
    named,
    body.delimiter === SPACE ? spacedTitles(titles) : splitLine(source.name, titles, body.delimiter),
    body.delimiter !== SPACE,
  );
  if (variables.length >= body.width) return { variables, firstRow, warnings };
  const { timeSpan } = body;
  if (timeSpan && variables.length === body.width - timeSpan.count + 1) {
    return { variables, firstRow, warnings, joined: timeSpan };
  }
  if (
    body.mayHaveRowNames &&
    [body.width - 1, body.width - (timeSpan?.count ?? 1)].includes(variables.length)
  ) {
    const joined = variables.length < body.width - 1 ? timeSpan : undefined;
    return {
      variables: [{ name: "", unit: "" }, ...variables],
      firstRow,
      warnings,
      joined,
      hasRowNames: true,
    };
  }
  if (body.delimiter === SPACE) return { variables, firstRow, warnings, joined: timeSpan };
  throw new EnvcontourError(
    "invalid-data",
    `${source.name}: the header on line ${names.line} has ${variables.length} names, but line ` +
      `${rows[body.firstRow].linesBefore + 1} has ${body.width} cells. ` +
      (body.delimiter === COMMA
        ? "If commas are both separator and decimal mark, save the file with semicolons; otherwise name every column."
        : "Name every column."),
  );
}
