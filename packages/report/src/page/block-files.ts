import { type Cell, delimitedText } from "#text";
import type { Block, Table } from "./outline.js";

/** A cell as a spreadsheet wants it: a number without its commas, and nothing for a dash. */
function asValue(text: string): Cell {
  if (text === "-") return undefined;
  return /^-?\d+(,\d{3})*(\.\d+)?(e-?\d+)?$/.test(text) && text.length < 16
    ? Number(text.replaceAll(",", ""))
    : text;
}

/** A table's rows as they are shown, for its file. */
export function csvRows({ head, rows }: Pick<Table, "head" | "rows">): (readonly Cell[])[] {
  return [head, ...rows.map((row) => row.map(asValue))];
}

/** A person needs no more digits than these. The result's JSON and the contours' own files have them all. */
const DIGITS = 6;

/** A table for people to read. */
export function readableCsv(rows: readonly (readonly Cell[])[]): string {
  const short = (cell: Cell): Cell =>
    typeof cell === "number" && !Number.isInteger(cell) ? Number(cell.toPrecision(DIGITS)) : cell;
  return delimitedText(rows.map((row) => row.map(short)));
}

/** The CSV of each table and the SVG of each picture. */
export function blockFiles(blocks: readonly Block[]): { name: string; content: string; caption?: string }[] {
  return blocks.flatMap((block) => {
    if (typeof block === "string") return [];
    if ("table" in block)
      return [
        { name: `${block.table.name}.csv`, content: readableCsv(block.table.csv ?? csvRows(block.table)) },
      ];
    return "picture" in block
      ? [{ name: `${block.picture.name}.svg`, content: block.picture.svg, caption: block.picture.caption }]
      : [];
  });
}
