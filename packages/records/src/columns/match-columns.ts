import {
  EnvcontourError,
  meaningOf,
  qualifiersOf,
  quantityOf,
  setting,
  type Variable,
  variableLabel,
  wordsOf,
} from "#base";
import { listColumns, quote } from "../wording.js";
import { splitLabel, unitsDiffer } from "./units.js";

/** Shorter beginnings of words match too much: "t" is no period and "h" no height. */
const SHORTEST_ABBREVIATION = 3;

function figuresOf(name: string): string {
  return /\b(\d+) ?m\b/.exec(wordsOf(name).join(" "))?.[1] ?? "";
}

/** Ways in which a column may answer to a name, from the surest down. */
function tests(label: string, available: readonly Variable[]): ((column: Variable) => boolean)[] {
  const { name } = splitLabel(label);
  const words = wordsOf(name);
  const meaning = meaningOf(name);
  const qualifiers = qualifiersOf(name);
  // Beside v10, u10 is a component of the wind and not its speed.
  const hasComponents = available.some((column) => /^v10$/i.test(column.name));
  const meaningOfColumn = (column: Variable): string | undefined =>
    hasComponents && /^u10$/i.test(column.name) ? undefined : meaningOf(column.name);
  const compatible = (column: Variable): boolean => {
    const [level, wantedLevel] = [figuresOf(column.name), figuresOf(name)];
    return qualifiersOf(column.name) === qualifiers && (!level || !wantedLevel || level === wantedLevel);
  };
  const abbreviates = (column: Variable): boolean =>
    words.length > 0 &&
    words.every((word) =>
      wordsOf(column.name).some(
        (full) =>
          full === word ||
          (word.length >= SHORTEST_ABBREVIATION && /^\D/.test(word) && full.startsWith(word)),
      ),
    );
  const general = /^(?:wave )?(height|period|speed|dir)(?:ection)?$/.exec(words.join(" "))?.[1];
  return [
    (column) => column.name === label || variableLabel(column) === label,
    (column) =>
      [column.name, variableLabel(column)].some((text) => text.toLowerCase() === label.toLowerCase()),
    (column) => words.length > 0 && wordsOf(column.name).join("") === words.join(""),
    (column) =>
      !!meaning &&
      meaningOfColumn(column) === meaning &&
      compatible(column) &&
      abbreviates(column) &&
      words.length > 1,
    (column) =>
      !!meaning && meaning !== "direction" && meaningOfColumn(column) === meaning && compatible(column),
    (column) => !!general && !!quantityOf(column)?.startsWith(general) && compatible(column),
    (column) => !meaning && abbreviates(column),
  ];
}

function matchColumn(available: readonly Variable[], wanted: string | number): number {
  const label = String(wanted).trim();
  if (typeof wanted === "number" || /^\d+$/.test(label)) {
    if (available[Number(label) - 1]) return Number(label) - 1;
    throw new EnvcontourError(
      "invalid-argument",
      `There is no column ${label}. Positions count from 1: ${listColumns(available)}.`,
    );
  }
  const { unit } = splitLabel(label);
  for (const test of tests(label, available)) {
    const named = available.flatMap((column, index) => (test(column) ? [index] : []));
    if (named.length === 0) continue;
    const found = named.filter(
      (index) => available[index].name === label || !unitsDiffer(available[index].unit, unit),
    );
    if (found.length === 1) return found[0];
    if (found.length === 0) {
      throw new EnvcontourError(
        "invalid-argument",
        `${quote(label)} has another unit than column ${listColumns(available, named)}. Convert the values to one unit.`,
      );
    }
    throw new EnvcontourError(
      "ambiguous-input",
      `${quote(label)} fits several columns: ${listColumns(available, found)}. ` +
        `Give ${setting("columns")} a full name or a position.`,
    );
  }
  throw new EnvcontourError(
    "invalid-argument",
    `No column is called ${quote(label)}. Give ${setting("columns")} names or positions from: ${listColumns(available)}.`,
  );
}

/**
 * The indices, from 0, of the wanted columns. Each is given by its position from 1, by its name in any
 * case and with or without its unit, or by a synonym or abbreviation that fits only one column.
 *
 * @example
 * const available = [{ name: "zero-up-crossing period", unit: "s" }, { name: "WVHT", unit: "m" }];
 * matchColumns(available, ["hs", "tz"]); // [1, 0]
 */
export function matchColumns(available: readonly Variable[], wanted: readonly (string | number)[]): number[] {
  if (!Array.isArray(wanted) || wanted.length === 0) {
    throw new EnvcontourError(
      "invalid-argument",
      `Give ${setting("columns")} a list of names or positions from: ${listColumns(available)}.`,
    );
  }
  const indices = wanted.map((item) => matchColumn(available, item));
  const twice = indices.find((index, at) => indices.indexOf(index) < at);
  if (twice === undefined) return indices;
  throw new EnvcontourError(
    "invalid-argument",
    `Column ${listColumns(available, [twice])} is chosen twice. Choose different ones from: ${listColumns(available)}.`,
  );
}
