import { EnvcontourError, type Warning } from "#base";
import { counted, notForDesign, rounded } from "#text";
import { UNCALCULATED, uncalculatedFormula } from "../containers/content.js";
import { isMissing, numberFromText, POINT } from "../layout/numbers.js";
import { COMMA } from "../layout/scanner.js";
import type { ScatterTable, TableOptions } from "../types.js";
import { quote } from "../wording.js";
import type { Grid } from "./lines.js";

/** The numbers in a table's cells, by row, and what they are. */
interface Amounts extends Pick<ScatterTable, "amounts" | "total" | "warnings"> {
  readonly values: number[][];
  readonly words: string;
}

/** What shares add up to, with the words for them and the way that a title says so. */
const WHOLES: readonly (readonly [number, string, RegExp?])[] = [
  [1e6, "parts per million", /per million|\bppm\b/i],
  [1e5, "parts per 100,000", /per 100[,. ]*000\b/i],
  [1e4, "parts per 10,000", /per 10[,. ]*000\b/i],
  [1e3, "parts per 1,000", /per (1[,. ]*000\b|mille|thousand)|‰|\bppt\b/i],
  [100, "percentages", /%|per ?cent|prozent|pourcent/i],
  [1, "probabilities"],
];
/** A mean year's hours or states are shares too: they do not tell how many years were observed. */
const YEARLY = /hours per|in hours|\(hours\)|per (year|annum)|\/ ?(year|yr)\b/i;
const NOT_OCCURRENCE = /\b([kM]Wh?|[Pp]ower matrix)\b/;
/** Marks for a cell that is not empty, but rounds to nothing. */
const TRACE = /^(\+|<.*)$/;
const GROUPED = /^[1-9]\d{0,2}([.,]\d{3})+$/;
/** Shares that are rounded to steps of this size, as whole parts per 100,000 are, still hold the storms of 30 years. */
const HARMLESS_STEP = 1.5e-5;
/** Steps of 0.01% can cost more of the highest Hs than one row a day does. */
const DECISIVE_STEP = 9e-5;
const MOST_DECIMALS = 9;
/** Rounding and left-out calms cost less than this share of the whole. */
const NEARLY_WHOLE = 0.02;

/** The number that each text spells. A mark that only ever has three digits after it, beside whole numbers, groups thousands. */
function numberReader(texts: readonly string[], decimal: TableOptions["decimal"]): (text: string) => number {
  const marked = texts.filter((text) => /[.,]\d/.test(text));
  const hasSmallCounts = texts.some((text) => /^[1-9]\d{0,2}$/.test(text));
  const isDecimal = (text: string): boolean => !!decimal && text.includes(decimal === "comma" ? "," : ".");
  const groups = hasSmallCounts && marked.every((text) => GROUPED.test(text) && !isDecimal(text));
  const commas = marked.filter((text) => Number.isNaN(numberFromText(text, POINT))).length;
  const mark = (decimal ? decimal === "comma" : 2 * commas > marked.length) ? COMMA : POINT;
  return (text) =>
    groups && GROUPED.test(text) ? Number(text.replace(/[.,]/g, "")) : numberFromText(text, mark);
}

/** The step that the values were rounded to; 0 if they were not. */
function stepOf(values: readonly number[]): number {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scaled = values.map((value) => value * 10 ** decimals);
    if (scaled.every((value) => Math.abs(value - Math.round(value)) <= 1e-12 * value))
      return 1 / 10 ** decimals;
  }
  return 0;
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** What the values are, if they are plainly not how often each cell was met. */
function otherThanOccurrence(values: readonly number[][], words: string): string | undefined {
  if (NOT_OCCURRENCE.test(words)) return "power or energy";
  const rises = (line: readonly number[]): boolean =>
    line.every((value, at) => at === 0 || value >= line[at - 1]);
  for (const lines of [values, values[0].map((_, at) => values.map((row) => row[at]))]) {
    const filled = lines.filter((line) => line.some(Boolean));
    if (filled.length < 3) continue;
    const isWhole = (whole: number): boolean =>
      filled.every((line) => Math.abs(sumOf(line) / whole - 1) < NEARLY_WHOLE);
    if ([1, 100].some(isWhole)) return "shares of each class, not of the whole";
    // Over a few classes, true counts may well rise or fall all the way.
    const isLong = filled[0].length > 5;
    if (isLong && (filled.every(rises) || filled.every((line) => rises(line.toReversed()))))
      return "cumulative values";
  }
  return undefined;
}

/** Reads a grid's cells, and tells counts from shares. */
export function amountsOf(
  { name, rows, side, titles, total: stated }: Grid,
  { decimal }: TableOptions,
): Amounts {
  const bare = (text: string): string => text.replace(/\s*%$/, "");
  const texts = rows.flatMap(({ cells }) => cells);
  const read = numberReader(texts.map(bare), decimal);
  const values = rows.map(({ line, cells }) =>
    cells.map((text) => {
      const value = (isMissing(text) && !text.startsWith("#")) || TRACE.test(text) ? 0 : read(bare(text));
      if (value >= 0) return value;
      const problem =
        text === UNCALCULATED
          ? uncalculatedFormula("a cell")
          : `${quote(text)} is no count or share. Write a number from 0 up, or leave the cell empty.`;
      throw new EnvcontourError("invalid-data", `${name}, line ${line}: ${problem}`);
    }),
  );
  const filled = values.flat().filter(Boolean);
  const total = sumOf(filled);
  const said = [...side, ...titles, texts.some((text) => text.endsWith("%")) ? "%" : ""].join(" ");
  const other = total === 0 ? "nothing" : otherThanOccurrence(values, said);
  if (other) {
    throw new EnvcontourError(
      "invalid-data",
      `${name}: the cells of this scatter table hold ${other}. Give how often the sea was in each cell, as a count or a share of the whole.`,
    );
  }
  const step = stepOf(filled);
  const isAbout = (whole: number): boolean =>
    Math.abs(total - whole) <= (step === 1 ? Math.min(filled.length / 2, 0.1 * whole) : NEARLY_WHOLE * whole);
  const summed = WHOLES.find(([whole]) => isAbout(whole));
  // A table of counts may well have a % in its title.
  const titled = WHOLES.find(([whole, , title]) => title?.test(said) && total < 2 * whole);
  const areCounts = step === 1 && !summed && !titled && !YEARLY.test(said);
  const warnings: Warning[] = [];
  if (titled && !summed && Math.abs(total / titled[0] - 1) > NEARLY_WHOLE) {
    const message = `${name}: the ${titled[1]} add up to ${rounded(total)}, and are taken as the whole. If this is the table of one sector or season, its storms then seem more frequent than they are.`;
    warnings.push({ code: "scatter-sums", message });
  }
  const wrong = rows.findIndex(({ sum, cells }, at) => {
    const slack = areCounts ? 0 : (step * (cells.length + 1)) / 2 + 1e-4 * total;
    return Math.abs(read(bare(sum ?? "")) - sumOf(values[at])) > slack;
  });
  if (wrong >= 0) {
    const message = `${name}, line ${rows[wrong].line}: the cells add up to ${rounded(sumOf(values[wrong]), 6)}, but the row's sum is ${quote(rows[wrong].sum ?? "")}. The cells are used. Check that none is lost or mistyped.`;
    warnings.push({ code: "scatter-sums", message });
  }
  if (wrong < 0 && areCounts && stated && read(stated.text) > total) {
    const message = `${name}, line ${stated.line}: the total is ${quote(stated.text)}, but the cells hold ${counted(total)} sea states. Check that the others, which lie outside its classes, are not the highest seas.`;
    warnings.push({ code: "scatter-sums", message });
  }
  if (!areCounts && step / total > HARMLESS_STEP) {
    const finding = `the storms of ${name} are rounded away`;
    const message =
      `T${finding.slice(1)}. A cell that is met less than ${rounded((50 * step) / total, 1)}% of the time shows as 0. ` +
      "At seven sites, percentages to two decimals gave a 20-year Hs 3 to 40% too low. Ask for the counts, or for the time series.";
    warnings.push({ code: "rounded-storms", message });
    if (step / total > DECISIVE_STEP) warnings.push(notForDesign(finding));
  }
  const words = areCounts
    ? `counts of ${counted(total)} sea states`
    : ((summed ?? titled)?.[1] ?? `shares of ${rounded(total)}`);
  return { values, total, amounts: areCounts ? "counts" : "shares", words, warnings };
}
