// Finds a scatter table among a file's lines: a row of classes, and below it rows that each begin with a class.
import { EnvcontourError, setting } from "#base";
import type { Source } from "../containers/content.js";
import { decodeRange } from "../containers/encoding.js";
import { areInOrder, type ClassLabel, classLabel, mergeLabels, rank } from "./classes.js";
import { badLabel, badLine, type Grid, type Line, linesOf } from "./lines.js";
import { listedGrid } from "./listed.js";

/** A row of the classes that run across, which stand in its cells from `first` on. */
interface Heading {
  readonly line: Line;
  readonly first: number;
  readonly labels: readonly ClassLabel[];
}

/** A grid, and the index of the line after it. */
interface Found {
  readonly grid: Grid;
  readonly end: number;
}

/** Far more than any scatter table takes, so that no large record is searched. */
const MOST = { bytes: 1 << 20, titleLines: 100 };
const FEWEST_CLASSES = 3;
/** A class may have its lower limit, its centre and its upper limit in cells of their own. */
const MOST_LABELS = 3;
const SEPARATORS = [";", "\t", "|", ",", " "];
const SUM = /^(sums?|(grand )?totals?|tot\.?|all|somme|summe|suma|Σ|合计|合計|합계)(\W.*)?$/i;
const STATISTIC = /^(sum|total|grand|all|cum|acc|marg|mean|av|max|min|std|exc|p\d|\d+(\.\d+)? ?%)/i;

function headingIn(line: Line): Heading | undefined {
  const all = line.cells.map(classLabel);
  const first = all.findIndex(Boolean);
  const labels = all.filter((label) => label !== undefined);
  const areTogether = all.slice(first, first + labels.length).every(Boolean);
  return labels.length >= FEWEST_CLASSES && areTogether && areInOrder(labels)
    ? { line, first, labels }
    : undefined;
}

function headingsAt(lines: readonly Line[], top: number, isSpaced: boolean): Heading[] {
  const headings: Heading[] = [];
  for (const line of lines.slice(top, top + MOST_LABELS)) {
    const heading = headingIn(line);
    const [{ first, labels } = heading ?? { first: 0, labels: [] }] = headings;
    // The highest class may lack its upper limit.
    const isAlike = heading && [0, 1].includes(labels.length - heading.labels.length);
    if (
      !isAlike ||
      (headings.length > 0 && (isSpaced ? heading.first === 0 : heading.first !== first || first === 0))
    )
      break;
    headings.push(heading);
  }
  return headings;
}

/** Refuses a row of amounts beside the table whose label is neither a class nor that of a sum. */
function refuseStray(name: string, line: Line | undefined, side: number, isWithin: boolean): void {
  if (!line || headingIn(line)) return;
  const label = line.cells.slice(0, side).join(" ").trim();
  const amounts = line.cells.slice(side).join("");
  const isStray = /\d/.test(amounts) && /^[-\d.,%]*$/.test(amounts) && (isWithin || /\d|calm/i.test(label));
  if (isStray && !STATISTIC.test(label)) throw badLabel(name, line, label);
}

function gridAt(name: string, lines: readonly Line[], top: number, isSpaced: boolean): Found | undefined {
  const headings = headingsAt(lines, top, isSpaced);
  if (headings.length === 0) return undefined;
  const [{ first, labels }] = headings;
  const count = labels.length;
  const trailing = lines[top].cells.slice(first + count);
  const below = lines.slice(top + headings.length);
  const widths = below.slice(0, 5).map(({ cells }) => (classLabel(cells[0] ?? "") ? cells.length : 0));
  // Spaces part the corner's words too, and some programs write no corner at all.
  const spare =
    isSpaced || first === 0 ? Math.min(MOST_LABELS, Math.max(0, ...widths) - count - trailing.length) : first;
  if (spare < 1 && first === 0) return undefined;
  const side = Math.max(1, spare);
  // The column of sums may stand before the classes or after them.
  const after = trailing.findIndex((text) => SUM.test(text));
  const before = isSpaced
    ? -1
    : lines[top].cells.findIndex((text, at) => at > 0 && at < first && SUM.test(text));
  const sum = after < 0 ? before : side + count + after;
  const labelsOf = (line: Line | undefined): ClassLabel[] =>
    (line?.cells ?? []).slice(0, side).flatMap((cell, at) => (at !== sum && classLabel(cell)) || []);
  const start = below.slice(0, 4).findIndex((line) => labelsOf(line).length > 0);
  let stop = start;
  while (labelsOf(below[stop]).length > 0) stop++;
  const body = below.slice(start, stop);
  const goesOn = labelsOf(below[stop + 1]).length > 0;
  const across = mergeLabels(labels.map((_, at) => headings.flatMap((heading) => heading.labels[at] ?? [])));
  // Lone numbers may be a record's, but ranges are a table's.
  const isSure = across.some(({ value }) => value === undefined);
  const down = mergeLabels(body.map(labelsOf));
  if (start < 0 || (!isSure && (body.length < FEWEST_CLASSES || !areInOrder(down)))) return undefined;
  // A spreadsheet turns 2-3 into a date, and leaves 13-14.
  const beside = [...(isSpaced ? [] : lines[top].cells.slice(1, first)), ...trailing];
  const unread = beside.find((text) => /^\W*\d/.test(text) && !STATISTIC.test(text));
  if (unread && body.length >= FEWEST_CLASSES) throw badLabel(name, lines[top], unread);
  for (const line of below.slice(0, start)) refuseStray(name, line, side, false);
  refuseStray(name, below[stop], side, goesOn);
  if (body.length < FEWEST_CLASSES) return undefined;
  const odd = body.find((_, at) => !areInOrder(down.slice(Math.max(0, at - 2), at + 1)));
  if (odd)
    throw badLine(
      name,
      odd,
      "the scatter table's classes are not in order. Correct the label, or keep one table to a file.",
    );
  const short = isSpaced
    ? body.find(({ cells }) => cells.length < side + count + trailing.length)
    : undefined;
  if (short) {
    const problem = `the row has ${short.cells.length - side} cells for ${count + trailing.length} columns, and spaces do not show which are empty. Write 0 in them, or save the table as CSV.`;
    throw badLine(name, short, problem);
  }
  const words = (cells: readonly string[]): string[] => {
    const own = cells.filter((cell) => /\p{L}|[%‰]/u.test(cell) && !classLabel(cell));
    return isSpaced && own.length > 0 ? [cells.join(" ")] : own;
  };
  const grid: Grid = {
    name,
    down,
    across,
    rows: body.map(({ number, cells }) => ({
      line: number,
      cells: labels.map((_, at) => cells[side + at] ?? ""),
      sum: cells[sum],
    })),
    total:
      sum >= 0 && below[stop]?.cells.slice(0, side).some((text) => SUM.test(text))
        ? { line: below[stop].number, text: below[stop].cells[sum] ?? "" }
        : undefined,
    side: [
      ...body.flatMap(({ cells }) => words(cells.slice(0, side))),
      ...below.slice(0, start).flatMap(({ cells }) => words(cells)),
      ...headings.flatMap((heading) => words(heading.line.cells.slice(0, heading.first))),
    ],
    titles: lines
      .slice(0, top)
      .reverse()
      .flatMap(({ cells }) => words(cells)),
  };
  return { grid, end: top + headings.length + stop };
}

function firstGrid(name: string, lines: readonly Line[], from: number, isSpaced: boolean): Found | undefined {
  for (let top = from; top < Math.min(lines.length, from + MOST.titleLines); top++) {
    const found = gridAt(name, lines, top, isSpaced);
    if (found) return found;
  }
  return undefined;
}

/** The lines with their last row of classes on top, as for a table that is drawn like a graph; none unless its steps are even. */
function withHeadingOnTop(lines: readonly Line[]): Line[] {
  const last = lines.findLastIndex(({ cells }) => cells.filter(classLabel).length >= FEWEST_CLASSES);
  const heading = lines[last] && headingIn(lines[last]);
  const steps = heading?.labels.slice(1).map((label, at) => rank(label) - rank(heading.labels[at])) ?? [];
  // Otherwise they may be the means below a record. The first and last classes may be open.
  const areEven =
    steps.length > FEWEST_CLASSES && steps.slice(1, -1).every((step) => Math.abs(step / steps[1] - 1) < 0.01);
  return areEven && heading?.first ? [...lines.slice(last + 1), lines[last], ...lines.slice(0, last)] : [];
}

/** The scatter table in a text; undefined if there is none. */
export function findGrid({ name, bytes }: Source): Grid | undefined {
  if (bytes.length > MOST.bytes) return undefined;
  // A corner cell may have the two names on lines of their own.
  const text = decodeRange(bytes, 0, bytes.length).replace(
    /(?<=^|[\r\n,;\t])"([^"\r\n,;\t]{1,60})(?:\r\n|\r|\n)([^"\r\n]{1,60})"/,
    '"$1 / $2"',
  );
  const texts = text.split(/\r\n|\r|\n/);
  for (const separator of SEPARATORS.filter((sign) => text.includes(sign))) {
    const isSpaced = separator === " ";
    // A record is told from its first lines, so only a file that may be a table is cut up whole.
    const head = linesOf(name, texts.slice(0, 2 * MOST.titleLines), separator);
    const turned = texts.length < 2 * MOST.titleLines ? withHeadingOnTop(head) : [];
    if (!firstGrid(name, head, 0, isSpaced) && !listedGrid(name, head)) {
      const found = firstGrid(name, turned, 0, isSpaced);
      if (found) return found.grid;
      continue;
    }
    const lines = linesOf(name, texts, separator);
    const found = firstGrid(name, lines, 0, isSpaced);
    if (!found) return listedGrid(name, lines);
    const second = firstGrid(name, lines, found.end, isSpaced);
    if (!second) return found.grid;
    throw new EnvcontourError(
      "ambiguous-input",
      `${name} holds several scatter tables, with first rows on lines ${found.grid.rows[0].line} and ${second.grid.rows[0].line}. ` +
        `Put the one for the whole year and all directions in a file of its own, or on a sheet of its own for ${setting("sheet")}.`,
    );
  }
  return undefined;
}
