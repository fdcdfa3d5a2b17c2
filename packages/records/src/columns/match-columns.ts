import {
  EnvcontourError,
  meaningOf,
  qualifiersOf,
  quantityOf,
  readName,
  refuse,
  setting,
  type Variable,
  variableLabel,
  windHeightOf,
  wordsOf,
} from "#base";
import { listColumns, quote } from "../wording.js";
import type { FileColumns } from "./file-columns.js";
import { explainNearNames } from "./near-names.js";
import { type Described, preferred, type Sense, sensesOf, USUAL_LEVEL } from "./senses.js";
import { canonicalUnit, splitLabel, unitsDiffer } from "./units.js";

type Test = (column: Described, sense: Sense) => boolean;

/** Shorter beginnings of words match too much: "t" is no period and "h" no height. */
const SHORTEST_ABBREVIATION = 3;

/** Whether a variable's name or unit says that it is a compass direction. */
export function isDirection(variable: Variable): boolean {
  if (quantityOf(variable) === "direction" || /^wd$/i.test(variable.name)) return true;
  return (
    canonicalUnit(variable.unit) === "deg" && !/temp|tmp|sst|lat|lon|spr|pitch|roll|heel/i.test(variable.name)
  );
}

/** Ways in which a column may answer to a name, from the surest down: as it is spelt, then by its meaning. */
function tests(label: string, senses: readonly Sense[]): { spelt: Test[]; meant: Test[] } {
  const { name } = splitLabel(label);
  const words = wordsOf(name);
  const meaning = meaningOf(name);
  const qualifiers = qualifiersOf(name);
  // Where no such variable states its height, it may be at the wanted one.
  const wantedLevel =
    senses.some((sense) => sense.meaning === meaning && sense.level) && windHeightOf({ name });
  const compatible: Test = (_, sense) =>
    sense.qualifiers === qualifiers && (!wantedLevel || (sense.level ?? USUAL_LEVEL) === wantedLevel);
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
  const isSynonym: Test = (column, sense) =>
    !!meaning && !meaning.startsWith("other ") && sense.meaning === meaning && compatible(column, sense);
  const isStored: Test = ({ storedName }) => storedName?.toLowerCase() === name.toLowerCase();
  return {
    spelt: [
      (column) => column.name === label || variableLabel(column) === label,
      (column) =>
        [column.name, variableLabel(column)].some((text) => text.toLowerCase() === label.toLowerCase()),
      (column) => words.length > 0 && wordsOf(column.name).join("") === words.join(""),
      (column) => column.standardName === label,
      (column, sense) => isStored(column, sense) && (!meaning || sense.meaning === meaning),
    ],
    meant: [
      (column, sense) => isSynonym(column, sense) && abbreviates(column) && words.length > 1,
      (column, sense) => meaning !== "direction" && isSynonym(column, sense),
      (column, sense) =>
        meaning === "mean period" && meaningOf(column.name) === meaning && compatible(column, sense),
      (column, sense) => !!general && !!quantityOf(column)?.startsWith(general) && compatible(column, sense),
      // The file's own name for a variable that is something else than that name says.
      isStored,
      (column) => (!meaning || meaning === "period") && abbreviates(column),
    ],
  };
}

/** The columns that answer to a name in the surest way that any does, and whether that way is by meaning. */
function answering(
  available: readonly Described[],
  senses: readonly Sense[],
  label: string,
): { named: number[]; isMeant: boolean } {
  const { spelt, meant } = tests(label, senses);
  for (const test of [...spelt, ...meant]) {
    const named = available.flatMap((column, index) =>
      test(column, senses[index]) && senses[index].meaning !== "rain" ? [index] : [],
    );
    if (named.length > 0) return { named, isMeant: meant.includes(test) };
  }
  return { named: [], isMeant: false };
}

/** All columns that a name or a position fits. */
export function cellsCalled(available: readonly Described[], label: string): number[] {
  if (/^\d+$/.test(label)) return available[Number(label) - 1] ? [Number(label) - 1] : [];
  return answering(available, sensesOf(available), label).named;
}

function matchColumn(
  available: readonly Variable[],
  wanted: string | number,
  hasData?: (cell: number) => boolean,
): number {
  const label = String(wanted).trim();
  if (typeof wanted === "number" || /^\d+$/.test(label)) {
    if (available[Number(label) - 1]) return Number(label) - 1;
    refuse(`There is no column ${label}. Positions count from 1: ${listColumns(available)}.`);
  }
  const { name, unit } = splitLabel(label);
  const { meaning, measures } = readName(name);
  const senses = sensesOf(available);
  const { named, isMeant } = answering(available, senses, label);
  if (named.length === 0) {
    const isRain = label.toLowerCase() === "tp" && senses.some((sense) => sense.meaning === "rain");
    const finding = isRain
      ? `The column ${quote(label)} is the total precipitation, and there is no peak period (ERA5 calls it pp1d).`
      : `No column is called ${quote(label)}.${explainNearNames(available, measures)}`;
    refuse(
      `${finding} Give ${setting("columns")} names or positions from: ${listColumns(available, undefined, true)}.`,
    );
  }
  const found = named.filter(
    (index) => available[index].name === label || !unitsDiffer(available[index].unit, unit),
  );
  if (found.length === 0) {
    refuse(
      `${quote(label)} has another unit than column ${listColumns(available, named)}. Convert the values to one unit.`,
    );
  }
  // "Tz (Hz)" is spelt like the period that is computed from it.
  const rightly = isMeant ? found : found.filter((index) => senses[index].meaning === meaning);
  const isOneThing = isMeant && found.every((index) => senses[index].meaning === meaning);
  const best = isOneThing ? preferred(found, senses, hasData) : rightly.length > 0 ? rightly : found;
  if (best.length === 1) return best[0];
  throw new EnvcontourError(
    "ambiguous-input",
    `${quote(label)} fits several columns: ${listColumns(available, found)}. ` +
      `Give ${setting("columns")} a full name or a position.`,
  );
}

function matchAll(
  available: readonly Variable[],
  wanted: readonly (string | number)[],
  hasData?: (cell: number) => boolean,
): number[] {
  if (!Array.isArray(wanted) || wanted.length === 0) {
    refuse(`Give ${setting("columns")} a list of names or positions from: ${listColumns(available)}.`);
  }
  const indices = wanted.map((item) => matchColumn(available, item, hasData));
  const twice = indices.find((index, at) => indices.indexOf(index) < at);
  if (twice === undefined) return indices;
  refuse(
    `Column ${listColumns(available, [twice])} is chosen twice. Choose different ones from: ${listColumns(available)}.`,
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
  return matchAll(available, wanted);
}

/** Whether a column holds any number. One that cannot be looked into is taken to. */
export function hasData({ values }: FileColumns, cell: number): boolean {
  for (const value of values?.(cell) ?? [0]) if (!Number.isNaN(value)) return true;
  return false;
}

/** `matchColumns` within a file, whose name then leads any message. `option` is the one that names the columns. */
export function matchInFile(
  file: FileColumns,
  wanted: readonly (string | number)[],
  option = "columns",
): number[] {
  try {
    return matchAll(file.columns, wanted, (cell) => hasData(file, cell));
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(
      error.code,
      `${file.name}: ${error.message.replaceAll(setting("columns"), setting(option))}`,
    );
  }
}
