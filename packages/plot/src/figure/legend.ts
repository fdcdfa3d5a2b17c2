import { type Attributes, element } from "../drawing/markup.js";
import { bandFill, type LineStyle, stroke } from "../drawing/styles.js";
import { FONT, lineHeight, textLines, textWidth, wrapText } from "../drawing/text.js";

/** A label and its swatch, which is drawn from x = 0 to 32 about y = 0. */
export interface LegendEntry {
  readonly label: string;
  readonly swatch: string;
}

const TEXT_INDENT = 39;
const COLUMN_GAP = 18;
const ROW_GAP = 3;

/** A stretch of line. */
export function lineSwatch(style: LineStyle): string {
  return element("path", { d: "M0 0h32", ...stroke(style) });
}

/** A patch of band. */
export function bandSwatch(colour: string): string {
  return element("path", { d: "M0-6h32v12h-32z", ...bandFill(colour) });
}

/** One symbol. */
export function symbolSwatch(symbol: string, attributes: Attributes): string {
  return element("path", { d: `M16 0${symbol}`, ...attributes });
}

/** Splits the entries into as few rows as fit, filling each column downwards so that kin stay together. */
function inColumns(entries: readonly LegendEntry[], width: number): LegendEntry[][] {
  for (let rows = Math.ceil(entries.length / 8); rows < entries.length; rows++) {
    const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, column) =>
      entries.slice(column * rows, (column + 1) * rows),
    );
    if (columns.reduce((sum, column) => sum + columnWidth(column), -COLUMN_GAP) <= width) return columns;
    if (columns.length === 2) break;
  }
  return [[...entries]];
}

function columnWidth(column: readonly LegendEntry[]): number {
  const widest = column.reduce((most, { label }) => Math.max(most, textWidth(label, FONT.note)), 0);
  return Math.ceil(TEXT_INDENT + widest + COLUMN_GAP);
}

/** The legend, with its top left corner at the origin and no wider than `width`. */
export function drawLegend(
  entries: readonly LegendEntry[],
  width: number,
): { markup: string; height: number } {
  let markup = "";
  let height = 0;
  let left = 0;
  for (const column of inColumns(entries, width)) {
    let top = 0;
    for (const { label, swatch } of column) {
      const lines = wrapText(label, FONT.note, width - left - TEXT_INDENT, 3);
      markup += element("g", { transform: `translate(${left} ${top + 8})` }, swatch);
      markup += textLines(lines, left + TEXT_INDENT, top, FONT.note);
      top += Math.max(1, lines.length) * lineHeight(FONT.note) + ROW_GAP;
    }
    height = Math.max(height, top);
    left += columnWidth(column);
  }
  return { markup, height };
}
