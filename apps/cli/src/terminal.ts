import { nameSettings, type Section } from "@envcontour/study";
import { isNumeric } from "#text";
import { asFlag } from "./flags.js";
import { clearProgress } from "./progress.js";

const TEXT_WIDTH = 98;
/** A line may break at a space, but not between a flag and its value, or before a unit. */
const BREAK = /(?<!--[a-z-]+) (?!(?:m|s|h|m\/s|ft|kn)[.,;:)]*(?: |$))/;
const FOOTNOTE = /[*†‡]$/;

/** Text without the characters that a terminal would act on, or that reorder what it shows. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    /\s/.test(character) ? " " : "\ufffd",
  );
}

export function printNote(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(nameSettings(text, asFlag))}\n`);
}

/** A note whose further lines are indented. */
export function printWrapped(text: string): void {
  const lines = wrap(nameSettings(text, asFlag), TEXT_WIDTH - 2);
  clearProgress();
  process.stderr.write(`${lines.join("\n  ")}\n`);
}

export function printError(message: string): void {
  printNote(`error: ${message}`);
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(BREAK)) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Long headings wrap, so that a column of numbers stays narrow. */
function tableLines({ head, rows }: NonNullable<Section["table"]>): string[] {
  const numeric = head.map((_, column) => isNumeric(rows, column));
  // A footnote's mark stands to the right of its column's digits.
  const starred = head.map((_, column) => numeric[column] && rows.some((row) => FOOTNOTE.test(row[column])));
  const hung = (text: string, column: number): string =>
    starred[column] && !FOOTNOTE.test(text) ? `${text} ` : text;
  const cells = rows.map((row) => row.map(printable).map(hung));
  const natural = head.map((_, column) => Math.max(0, ...cells.map((row) => row[column].length)));
  const headings = head.map((text, column) =>
    wrap(text, Math.max(natural[column], text.length > 16 ? 16 : 10)).map((line) => hung(line, column)),
  );
  const widths = natural.map((width, column) =>
    Math.max(width, ...headings[column].map(({ length }) => length)),
  );
  const height = Math.max(...headings.map(({ length }) => length));
  const top = Array.from({ length: height }, (_, line) =>
    headings.map((lines) => lines[line - height + lines.length] ?? ""),
  );
  return [...top, widths.map((width) => "-".repeat(width)), ...cells].map((row) =>
    row
      .map((cell, column) => (numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}

export function sectionsText(sections: readonly Section[]): string {
  const blocks = sections.map(({ title, role, table, paragraphs = [] }) => {
    const prose = (text: string): string[] => wrap(nameSettings(text, asFlag), TEXT_WIDTH);
    // These say what they are, and need no heading.
    if (role === "verdict" || role === "source")
      return `${paragraphs.flatMap((text) => prose(text)).join("\n")}\n`;
    const lines = [...(table ? tableLines(table) : []), ...paragraphs.flatMap((text) => prose(text))];
    return `${[printable(title), ...lines.map((line) => `  ${line}`)].join("\n")}\n`;
  });
  // An alarm and the verdict below it are read as one.
  return blocks
    .map((block, i) => (i > 0 && sections[i - 1].role !== "alarm" ? `\n${block}` : block))
    .join("");
}
