import type { CellLine } from "@envcontour/records";
import { type Label, readLabel } from "./label.js";
import { roleOf } from "./roles.js";

/** The labels of a block's columns, and the lines above it that are no part of them. */
export interface Header {
  readonly labels: readonly Label[];
  readonly titles: readonly CellLine[];
}

/** The cells of a line by column, or undefined if it does not divide into the columns. */
type Cut = (line: CellLine, below?: readonly string[]) => readonly string[] | undefined;

/** OrcaFlex's names for an axis. Its responses are named such as RXA and RXP, for amplitude and phase. */
const ORCAFLEX: Readonly<Record<string, string>> = {
  WP: "Period (s)",
  WFH: "Frequency (Hz)",
  WFR: "Frequency (rad/s)",
  WD: "Heading (deg)",
};

function spelledOut(cell: string): string {
  if (Object.hasOwn(ORCAFLEX, cell)) return ORCAFLEX[cell];
  return cell.replace(
    /^(R?[XYZ])([AP])$/,
    (_, motion, part) => `${motion} ${part === "A" ? "amplitude" : "phase"}`,
  );
}

/** Between spaces a name may be several words: the ways to group them. */
function groupings({ text }: CellLine): string[][] {
  const line = text.trim();
  const quoted = line.match(/"[^"]*"/g);
  if (quoted) return [quoted];
  return [
    line.split(/\s{2,}|\t/),
    line.match(/\S+(?:\s+(?:\([^()]*\)|\[[^[\]]*\]|°|deg\b(?!\/)))?/g) ?? [],
    line.split(/(?<=[)\]])\s+/),
    line.split(/\s+/),
  ];
}

/** Between spaces, one name may also stand over an amplitude and its phase, as in AQWA. */
function spacedCut(width: number): Cut {
  return (line, below) => {
    const ways = groupings(line);
    const exact = ways.find(({ length }) => length === width);
    if (exact || !below) return exact;
    const isPhase = below.map((cell) => readLabel([cell]).part === "phase");
    const names = ways.find(({ length }) => length === isPhase.filter((own) => !own).length);
    let next = 0;
    return names && isPhase.map((own) => (own ? "" : names[next++]));
  };
}

/** The texts above each column. A merged cell leaves its neighbours empty, so those take its text. */
function stacked(rows: readonly (readonly string[])[], width: number): string[][] {
  const filled = rows.map((cells, row) => {
    let merged = "";
    return Array.from({ length: width }, (_, column) => {
      const own = spelledOut(cells[column] ?? "");
      if (own) merged = roleOf(readLabel([own]), column) === "value" ? own : "";
      return own || (rows.slice(row + 1).some((lower) => lower[column]) ? merged : "");
    });
  });
  return filled[0].map((_, column) => filled.map((cells) => cells[column]));
}

/** Finds the line that names an axis, with the rows of units below it and of group titles above it. */
export function headerOf(above: readonly CellLine[], width: number, isSpaced: boolean): Header | undefined {
  const cut: Cut = isSpaced
    ? spacedCut(width)
    : (line) =>
        line.cells.filter(Boolean).length > 1
          ? line.cells
          : line.isComment
            ? spacedCut(width)(line)
            : undefined;
  const cuts: (readonly string[] | undefined)[] = [];
  for (let at = above.length - 1; at >= 0; at--) {
    const cells = cut(above[at], cuts[at + 1]);
    cuts[at] = cells;
    if (!cells?.some((cell, column) => roleOf(readLabel([spelledOut(cell)]), column) === "axis")) continue;
    // A row of units names an axis too, so the names may stand higher up.
    const isUnits = cells.every((cell) => !readLabel([spelledOut(cell)]).name);
    const higher = at > 0 ? cut(above[at - 1], cells) : undefined;
    if (isUnits && higher) continue;
    let first = at;
    while (!isSpaced && first > 0 && isGroupTitles(above[first - 1])) cuts[--first] = above[first].cells;
    const isOwn = (i: number): boolean =>
      i >= first && cuts[i] !== undefined && (i <= at || !isTitle(above[i]));
    const rows = above.flatMap((_, i) => (isOwn(i) ? [cuts[i] as readonly string[]] : []));
    return { labels: stacked(rows, width).map(readLabel), titles: above.filter((_, i) => !isOwn(i)) };
  }
  return undefined;
}

/** Such as `Heading 90` between the names and the rows. */
function isTitle({ cells }: CellLine): boolean {
  const words = cells.filter(Boolean);
  const { heading, name } = readLabel([words.join(" ")]);
  return cells[0] !== "" && heading !== undefined && name === undefined && words.length <= 3;
}

function isGroupTitles(line: CellLine): boolean {
  const [first] = line.cells;
  return (
    first === "" ||
    (roleOf(readLabel([first]), 0) === "heading" && line.cells.filter(Boolean).length > 2 && !isTitle(line))
  );
}
