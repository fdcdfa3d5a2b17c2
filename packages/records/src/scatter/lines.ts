// A scatter table as it is written, before its numbers and classes are understood.
import { EnvcontourError } from "#base";
import { splitLine } from "../layout/header.js";
import { COMMENT } from "../layout/scanner.js";
import { quote } from "../wording.js";
import { type ClassLabel, classLabel, meet } from "./classes.js";

/** A line that is not blank, cut into cells. */
export interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

/** A scatter table as it is written. */
export interface Grid {
  readonly name: string;
  readonly down: readonly ClassLabel[];
  readonly across: readonly ClassLabel[];
  readonly rows: readonly GridRow[];
  /** Where the row of sums meets their column, if the table has both. */
  readonly total?: { readonly line: number; readonly text: string };
  /** The words beside and above the classes that run down, with the corner's last. */
  readonly side: readonly string[];
  /** The words above the table, nearest first. */
  readonly titles: readonly string[];
}

/** The cells of one class of those that run down, and their sum if the table gives it. */
interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly sum?: string;
}

const FIRST_RANGE = /^(\s*[\d.,]+) +(?:[-–]|to) +(?=\d)/;

/** Between spaces, the words of a label such as `0.5 - 1.0` or `> 10` stay together. In a row of counts, a dash stands for none. */
function spacedCells(text: string, beginsWithRange: boolean): string[] {
  const closed = text.replace(/([<>≤≥]=?|[[(][\d.]+,) +(?=[\d.])/g, "$1").trim();
  const words = closed.replace(/(\d) +(?:[-–]|to) +(?=\d)/g, "$1-").split(/\s+/);
  const ranges = words.flatMap((word) => (word.includes("-") && classLabel(word)) || []);
  if (ranges.length > 2 && meet(ranges)) return words;
  return (beginsWithRange ? closed.replace(FIRST_RANGE, "$1-") : closed).split(/\s+/);
}

/** Lines of text as cells. Comments count, since a table's heading is often one. */
export function linesOf(name: string, texts: readonly string[], separator: string): Line[] {
  const count = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length;
  const beginsWithRange = 2 * count(FIRST_RANGE) > count(/^\s*\d/);
  return texts.flatMap((written, at) => {
    const text = written.replace(/^\s*%(?= ?(of\b|occ|[,;\t]|$))/i, "percent").replace(COMMENT, "");
    if (!/[\p{L}\d]/u.test(text)) return [];
    const isSpaced = separator === " " && !text.includes('"');
    return [
      {
        number: at + 1,
        cells: isSpaced ? spacedCells(text, beginsWithRange) : splitLine(name, text, separator.charCodeAt(0)),
      },
    ];
  });
}

/** The error for a line of a scatter table. */
export function badLine(name: string, { number }: Line, problem: string): EnvcontourError {
  return new EnvcontourError("invalid-data", `${name}, line ${number}: ${problem}`);
}

/** The error for a label that cannot be read. Its class must not vanish, since it may hold the storms. */
export function badLabel(name: string, line: Line, text: string): EnvcontourError {
  return badLine(
    name,
    line,
    `${quote(text)} is no class of the scatter table. Write it as a range, such as 1.5-2.0, or as its centre.`,
  );
}
