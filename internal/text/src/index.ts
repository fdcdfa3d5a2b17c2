// Text formats that several packages and the command write.

import type { Warning } from "#base";
import { plainText } from "./plain.js";

export { aligned, counted, percent, periodLabel, rounded, withUnit } from "./numbers.js";
export { escapeText, plainText } from "./plain.js";

/** How the warning with the code `not-for-design` begins. */
export const NOT_FOR_DESIGN = "Not for design";

/** How the warning with the code `suspects-decide` begins. */
export const SUSPECTS_DECIDE = "Suspect rows decide";

export type Cell = string | number | undefined;

/** Delimited text with numbers in full. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function delimitedText(rows: readonly (readonly Cell[])[], delimiter = ","): string {
  const write = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    const text = plainText(cell).replace(/^\s*[=+\-@]/, "'$&");
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${rows.map((row) => row.map(write).join(delimiter)).join("\n")}\n`;
}

/** Indented JSON in which each list of numbers stays on one line: the text of `result.json`. */
export function jsonText(data: unknown): string {
  const write = (value: unknown, indent: string): string => {
    const list = Array.isArray(value);
    if (
      typeof value !== "object" ||
      value === null ||
      (list && value.every((item) => typeof item === "number"))
    ) {
      // A terminal would act on C1 controls and marks that reorder text, which JSON leaves as they are.
      return JSON.stringify(value).replace(
        /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
        (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
      );
    }
    const inner = `${indent}  `;
    const lines = list
      ? value.map((item) => write(item ?? null, inner))
      : Object.entries(value).flatMap(([key, item]) =>
          item === undefined ? [] : [`${write(key, inner)}: ${write(item, inner)}`],
        );
    if (lines.length === 0) return "{}";
    return `${list ? "[" : "{"}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${list ? "]" : "}"}`;
  };
  return `${write(data, "")}\n`;
}

/** `2024-01-31 13:00`, in UTC. */
export function timeText(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(0, -8).replace("T", " ");
}

/** Whether a column of a table holds only numbers, ranges and dashes, and so reads best aligned to the right. */
export function isNumeric(rows: readonly (readonly string[])[], column: number): boolean {
  return rows.every((row) => /^(-?|<?-?[\d.,]+(e-?\d+)?( to -?[\d.,]+)?[%*†‡]?)$/.test(row[column]));
}

/** `a, b and c`. */
export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join();
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A source's name without its folders. */
export function shortName(name: unknown): string {
  return String(name ?? "")
    .split(", ")
    .map(fileName)
    .join(", ");
}

/** A text in which each of these paths is cut to its file's name. */
export function withoutFolders(text: string, paths: readonly string[]): string {
  return paths
    .toSorted((a, b) => b.length - a.length)
    .reduce((cut, path) => (/[\\/]/.test(path) ? cut.replaceAll(path, () => fileName(path)) : cut), text);
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function yearsLabel({
  firstYear,
  lastYear,
}: {
  readonly firstYear: number;
  readonly lastYear: number;
}): string {
  return firstYear === lastYear ? String(firstYear) : `${firstYear}-${lastYear}`;
}

/** One word for a POSIX shell, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\w.,/:+-][\w.,/:+=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The verdict that no design value may be taken from a result. */
export function notForDesign(reason: string): Warning {
  return { code: "not-for-design", message: `${NOT_FOR_DESIGN}: ${reason}.` };
}

/** Files by their names, or by the first one's if there are more than `most`. */
export function filesName(files: readonly { readonly name: string }[], most = 3): string {
  return files.length > most
    ? `${files[0].name} and ${files.length - 1} more`
    : files.map(({ name }) => name).join(", ");
}

/** `Jun, Jul have too few storms; Aug has no rows`. Empty if no group lacks a contour. */
export function lacksText(groups: readonly { readonly label: string; readonly lack?: string }[]): string {
  const lacks = [...new Set(groups.flatMap(({ lack }) => lack ?? []))].map((lack) => {
    const labels = groups.filter((group) => group.lack === lack).map(({ label }) => label);
    return `${labels.join(", ")} ${labels.length > 1 ? "have" : "has"} ${lack}`;
  });
  return lacks.join("; ");
}
