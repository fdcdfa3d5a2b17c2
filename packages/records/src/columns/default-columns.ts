import { EnvcontourError, type Meaning, setting, variableLabel, wordsOf } from "#base";
import { listColumns, quote } from "../wording.js";
import type { FileColumns } from "./file-columns.js";
import { isDirection } from "./match-columns.js";
import { cellsMeaning, preferred, sensesOf } from "./senses.js";

/** In order of preference, with how a note calls them. */
const PERIODS: readonly (readonly [Meaning, string])[] = [
  ["tz", "Tz"],
  ["tp", "Tp"],
  ["te", "Te"],
  ["tm01", "the mean period"],
  ["mean period", "the mean period"],
];
/** A period gives way to a less preferred one if it has data in fewer than this share of that one's rows. */
const ENOUGH_ROWS = 0.9;
/** Fill values start above this, in seconds. */
const LONGEST_PERIOD = 90;
/** Columns about the instrument or its place. */
const HOUSEKEEPING = /^(lat|latitude|lon|long|longitude|station|stn|expver)$|\b(battery|voltage|id)\b/;

/** The cells that are taken when none is named, and the words for that choice unless it is all there is. */
interface DefaultChoice {
  readonly cells: readonly number[];
  readonly note?: string;
}

function suggestion({ columns }: FileColumns, cells: readonly number[]): string {
  const names = cells.map((cell) => columns[cell].name);
  return setting(
    "columns",
    (names.every((name) => /^[a-z]\w*$/i.test(name)) ? names : cells.map((cell) => cell + 1)).join(","),
  );
}

/** In how many rows of all files the column of that name could be a height or a period, counted up to `enough`. */
function rowsWithData(files: readonly FileColumns[], name: string, enough: number): number {
  let rows = 0;
  for (const file of files) {
    const cell = file.columns.findIndex((column) => column.name === name);
    if (cell < 0) continue;
    for (const value of file.values?.(cell) ?? [1])
      if (value > 0 && value < LONGEST_PERIOD && ++rows >= enough) return rows;
  }
  return rows;
}

/** The total sea's significant height and a period that has data, if the names leave no doubt. */
function heightAndPeriod(first: FileColumns, files: readonly FileColumns[]): DefaultChoice | undefined {
  const { columns } = first;
  const senses = sensesOf(columns);
  const only = (meaning: Meaning): number | undefined => {
    const cells = cellsMeaning(senses, meaning).filter((cell) => columns[cell].kind === "number");
    const best = preferred(cells, senses, (cell) => rowsWithData(files, columns[cell].name, 1) > 0);
    return best.length === 1 ? best[0] : undefined;
  };
  const height = only("hs");
  if (height === undefined) return undefined;
  const periods = PERIODS.flatMap(([meaning, symbol]) => {
    const cell = only(meaning);
    return cell === undefined ? [] : [{ cell, symbol }];
  });
  const unspecified = columns.findIndex(
    ({ name, kind }) => kind === "number" && /^(wave )?period$/.test(wordsOf(name).join(" ")),
  );
  if (unspecified >= 0 && periods.every(({ cell }) => cell !== unspecified))
    periods.push({ cell: unspecified, symbol: "the period" });
  const rows = periods.map(({ cell }) =>
    rowsWithData(files, columns[cell].name, periods.length > 1 ? Infinity : 1),
  );
  const period = periods.find((_, at) => rows[at] > 0 && rows[at] >= ENOUGH_ROWS * Math.max(...rows));
  if (!period) return undefined;
  const label = (cell: number): string => quote(variableLabel(columns[cell]));
  const others = periods
    .filter((other, at) => other !== period && rows[at] > 0)
    .map(({ cell }) => label(cell));
  return {
    cells: [height, period.cell],
    note:
      `No columns were named, so ${label(height)} is taken as Hs and ${label(period.cell)} as ${period.symbol}.` +
      (others.length > 0 ? ` Other periods with data: ${others.join(", ")}.` : ""),
  };
}

function refusal(file: FileColumns, cells: readonly number[]): EnvcontourError {
  const { name, columns } = file;
  const direction = cells.find((cell) => isDirection(columns[cell]));
  if (cells.length < 2) {
    return new EnvcontourError(
      "invalid-data",
      `${name} has ${cells.length === 0 ? "no" : "only one"} column of numbers, and a contour needs two. ` +
        `Its columns are: ${listColumns(columns)}. Check the separator and that the cells hold plain numbers.`,
    );
  }
  if (cells.length > 3 || direction === undefined) {
    return new EnvcontourError(
      "ambiguous-input",
      `${name} has ${cells.length} columns of numbers. Choose with ${setting("columns")}, by name or position: ` +
        `${listColumns(columns, cells)}.`,
    );
  }
  const linear = cells.filter((cell) => !isDirection(columns[cell]));
  return new EnvcontourError(
    "ambiguous-input",
    `${name}: ${quote(columns[direction].name)} is a compass direction, where 359° lies next to 1°, ` +
      "so a contour cannot treat it as a linear variable. " +
      (linear.length >= 2
        ? `Leave it out with ${suggestion(file, linear)}.`
        : `To use it all the same, give ${suggestion(file, cells)}.`),
  );
}

/** Two or three columns of numbers are all taken; of more, a height and a period. Those in `spokenFor` never are. */
export function defaultColumns(
  first: FileColumns,
  files: readonly FileColumns[],
  spokenFor: readonly number[],
): DefaultChoice {
  const { columns } = first;
  const numeric = columns.flatMap(({ kind, incidental }, cell) =>
    kind === "number" && !incidental ? [cell] : [],
  );
  const cells = numeric.filter((cell) => !spokenFor.includes(cell));
  const isFew =
    (cells.length === 2 || cells.length === 3) && !cells.some((cell) => isDirection(columns[cell]));
  const isOdd = (cell: number): boolean => HOUSEKEEPING.test(wordsOf(columns[cell].name).join(" "));
  // Flags and directions count towards a wide file, so that a run by sectors takes the same variables as one without.
  const isWide = numeric.length > 3 || numeric.some((cell) => isDirection(columns[cell]));
  const isPlain = isFew && !isWide && !cells.some(isOdd) && !first.isCatalogue;
  const choice = isPlain ? undefined : heightAndPeriod(first, files);
  if (choice) return choice;
  if (first.isCatalogue) {
    const held = listColumns(columns, cells, true);
    throw new EnvcontourError(
      cells.length < 2 ? "invalid-data" : "ambiguous-input",
      `${first.name} has no significant wave height and wave period that are clear and have data. ` +
        `It holds ${cells.length === 0 ? "no other series of numbers" : held}. ` +
        `Download the file with those variables, or choose others with ${setting("columns")}.`,
    );
  }
  if (isFew) return { cells };
  throw refusal(first, cells);
}
