import { escapeText } from "#text";
import { element, tooltip } from "../drawing/markup.js";
import { INK } from "../drawing/styles.js";
import { FONT, lineHeight, textLines, wrapText } from "../drawing/text.js";

/** Around a picture, in pixels. */
export const PADDING = 12;

export function drawHeading(
  { title, subtitle }: { readonly title?: string; readonly subtitle?: string },
  width: number,
): { markup: string; bottom: number } {
  // Bold letters are wider than the estimate.
  const titleLines = wrapText(title ?? "", FONT.title, width / 1.08, 3);
  const subtitleLines = wrapText(subtitle ?? "", FONT.note, width, 4);
  const between = PADDING + titleLines.length * lineHeight(FONT.title);
  const bottom = between + subtitleLines.length * lineHeight(FONT.note);
  const markup =
    textLines(titleLines, PADDING, PADDING, FONT.title, { "font-weight": "bold" }) +
    textLines(subtitleLines, PADDING, between, FONT.note, { fill: INK.muted });
  return { markup, bottom: bottom > PADDING ? bottom + 6 : bottom };
}

/** The SVG document on a white ground, with the name and description that a screen reader says. */
export function svgDocument(
  { width, height, name, description }: { width: number; height: number; name: string; description: string },
  content: readonly string[],
): string {
  const parts = [
    tooltip(name),
    element("desc", {}, escapeText(description)),
    element("rect", { width, height, fill: "#fff" }),
    ...content,
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, Liberation Sans, sans-serif",
    fill: INK.text,
    "stroke-linejoin": "round",
  };
  return `${element("svg", root, `\n${parts.join("\n")}\n`)}\n`;
}
