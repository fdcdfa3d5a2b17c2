import { escapeText, plainText } from "#text";
import { type Attributes, element, roundPixel } from "./markup.js";

/** Font sizes in pixels. They do not shrink with the picture, so a narrow one stays readable. */
export const FONT = { title: 16, label: 13, note: 12, tick: 12 } as const;

/** No label shows more characters than this, so longer ones are cut before they are measured. */
const LONGEST_TEXT = 2000;

/** The distance between baselines. */
export function lineHeight(size: number): number {
  return Math.round(size * 1.3);
}

function characterWidth(character: string): number {
  if (character >= "\u2000") return character === "−" ? 0.6 : character.length > 1 ? 1.3 : 1.05;
  if (" ijlft.,:;!|'/[]I".includes(character)) return 0.29;
  if ("r()-".includes(character)) return 0.35;
  if ("mwMW@%".includes(character)) return character === "w" ? 0.75 : 1;
  if (character !== character.toLowerCase()) return 0.76;
  return character > "\u024f" ? 0.68 : 0.58;
}

/** A slight overestimate of the width in Helvetica or Arial, as there is no DOM to measure with. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * size;
}

function fittingCount(characters: readonly string[], size: number, width: number): number {
  let used = 0;
  const count = characters.findIndex((character) => {
    used += characterWidth(character) * size;
    return used > width;
  });
  return count < 0 ? characters.length : count;
}

/** Breaks text into lines. What does not fit goes from the middle: units and return periods stand last. */
export function wrapText(text: string, size: number, width: number, maximumLines: number): string[] {
  const cut =
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT / 2)}…${text.slice(-LONGEST_TEXT / 2)}` : text;
  let rest = [...plainText(cut).replace(/ +/g, " ").trim()];
  const lines: string[] = [];
  while (rest.length > 0) {
    const count = Math.max(1, fittingCount(rest, size, width));
    if (count === rest.length) return [...lines, rest.join("")];
    if (lines.length === maximumLines - 1) {
      const half = (width - textWidth("…", size)) / 2;
      const head = rest.slice(0, fittingCount(rest, size, half));
      const tail = rest.slice(rest.length - fittingCount([...rest].reverse(), size, half));
      return [...lines, `${head.join("").trimEnd()}…${tail.join("").trimStart()}`];
    }
    const space = rest.lastIndexOf(" ", count);
    const atSpace = space > count / 3;
    lines.push(rest.slice(0, atSpace ? space : count).join(""));
    rest = rest.slice(atSpace ? space + 1 : count);
  }
  return lines;
}

/** Lines of text whose first line box starts at `top`. */
export function textLines(
  lines: readonly string[],
  x: number,
  top: number,
  size: number,
  attributes: Attributes = {},
): string {
  return lines
    .map((line, index) => {
      const y = roundPixel(top + size + index * lineHeight(size));
      return element("text", { x: roundPixel(x), y, "font-size": size, ...attributes }, escapeText(line));
    })
    .join("");
}
