import {
  EnvcontourError,
  type Meaning,
  quantityOf,
  setting,
  unlessRefused,
  variableLabel,
  wordsOf,
} from "#base";
import { listColumns, quote } from "../wording.js";
import type { FileColumns } from "./file-columns.js";
import { hasData, isDirection } from "./match-columns.js";
import { explainNearNames } from "./near-names.js";
import { cellsMeaning, isFrequency, preferred, type Sense, sensesOf } from "./senses.js";

/** In order of preference, with how a note calls them. */
const PERIODS: readonly (readonly [Meaning, string])[] = [
  ["tz", "Tz"],
  ["tp", "Tp"],
  ["te", "Te"],
  ["tm01", "the mean period"],
  ["mean period", "the mean period"],
  ["t13", "the significant period T1/3"],
  ["period", "the period"],
];
/** Other measures of the sea that a significant height and a period already describe. */
const RESTATED: readonly Sense["meaning"][] = [
  "hmax",
  "mean height",
  "rms height",
  "other height",
  "other period",
  "rain",
];
/** A period gives way to a less preferred one if it has data in fewer than this share of that one's rows. */
const ENOUGH_ROWS = 0.9;
/** Fill values start above this, in seconds. */
const LONGEST_PERIOD = 90;
/** Columns about the instrument or its place. */
const HOUSEKEEPING =
  /^(lat|latitude|lon|long|longitude|station|stn|expver)$|\b(battery|voltage|id)\b|지점|관측소|地点|観測所|站/;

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

/** The one column of that meaning, if the names leave no doubt. */
function onlyCell(first: FileColumns, files: readonly FileColumns[], meaning: Meaning): number | undefined {
  const { columns } = first;
  const senses = sensesOf(columns);
  const cells = cellsMeaning(senses, meaning).filter((cell) => columns[cell].kind === "number");
  const best = preferred(cells, senses, (cell) => rowsWithData(files, columns[cell].name, 1) > 0);
  return best.length === 1 ? best[0] : undefined;
}

/** The total sea's significant height and a period that has data, if the names leave no doubt. */
function heightAndPeriod(first: FileColumns, files: readonly FileColumns[]): DefaultChoice | undefined {
  const { columns } = first;
  const height = onlyCell(first, files, "hs");
  if (height === undefined) return undefined;
  const periods = PERIODS.flatMap(([meaning, symbol]) => {
    const cell = onlyCell(first, files, meaning);
    return cell === undefined ? [] : [{ cell, symbol }];
  });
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
      `${name} has ${cells.length === 0 ? "no" : "only one"} column of numbers. ` +
        `Its columns are: ${listColumns(columns)}. Check the separator and that the cells hold plain numbers.` +
        (cells.length === 1 ? ` To use that column alone, give ${suggestion(file, cells)}.` : ""),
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
      (linear.length > 0
        ? `Leave it out with ${suggestion(file, linear)}.`
        : `To use it all the same, give ${suggestion(file, cells)}.`),
  );
}

/** The derived column that is a cell's own in the usual terms, as Tz is for a frequency; else the cell. */
function inUsualTerms({ columns }: FileColumns, cell: number): number {
  const found = columns.findIndex(({ derived }) => derived?.from.length === 1 && derived.from[0] === cell);
  return found < 0 ? cell : found;
}

/** All of a few columns; but those of a sea in the usual terms, and without what only restates it. */
function allOf(first: FileColumns, cells: readonly number[]): DefaultChoice {
  const { columns } = first;
  const senses = sensesOf(columns);
  const usual = cells.map((cell) => inUsualTerms(first, cell));
  const has = (meanings: readonly Meaning[]): boolean =>
    meanings.some((meaning) => cellsMeaning(senses, meaning).some((cell) => usual.includes(cell)));
  if (!has(["hs"])) return { cells };
  const isRestated = (cell: number): boolean =>
    RESTATED.includes(senses[cell].meaning) || isFrequency(senses[cell].meaning);
  const left = has(PERIODS.map(([meaning]) => meaning)) ? usual.find(isRestated) : undefined;
  if (left === undefined) return { cells: usual };
  const note = `${quote(columns[left].name)} is left out, since it is ${senses[left].meaning === "rain" ? "the total precipitation" : "another measure of the same sea"}. To use it too, name it in ${setting("columns")}.`;
  return { cells: usual.filter((cell) => cell !== left), note };
}

/** The file's one variable, unless it looks like what is left of a table that was misread. */
function loneVariable(
  first: FileColumns,
  cells: readonly number[],
  isOdd: (cell: number) => boolean,
): DefaultChoice | undefined {
  const { columns } = first;
  const linear = cells.filter((cell) => !isDirection(columns[cell]) && !isOdd(cell));
  const filled = first.isCatalogue
    ? linear.filter(
        (cell) => !quantityOf(columns[cell]) || unlessRefused(() => hasData(first, cell)) !== false,
      )
    : linear;
  if (
    filled.length !== 1 ||
    columns.some((column) => column.kind === "text" && !isDirection(column) && quantityOf(column))
  )
    return undefined;
  const converted = inUsualTerms(first, filled[0]);
  const cell = quantityOf(columns[converted]) === "height" ? converted : filled[0];
  const { meaning, qualifiers } = sensesOf(columns)[cell];
  const isUsual = (meaning === "hs" || meaning === "wind speed") && qualifiers === "";
  const isAll =
    columns.some(({ kind }) => kind === "time") &&
    columns.every(({ kind, incidental }, other) => other === cell || kind === "time" || incidental);
  if (first.isCatalogue ? !isUsual : !isAll && !quantityOf(columns[cell])) return undefined;
  const note = `No columns were named, so ${quote(variableLabel(columns[cell]))} is taken as the only variable.`;
  return { cells: [cell], note: cells.length > 1 ? note : undefined };
}

/** The sea's height, its period if it has one, and the wind speed. */
export function seaAndWind(first: FileColumns, files: readonly FileColumns[]): DefaultChoice {
  const { name, columns } = first;
  const [height, wind] = [onlyCell(first, files, "hs"), onlyCell(first, files, "wind speed")];
  if (height === undefined || wind === undefined) {
    const [meaning, words] =
      height === undefined
        ? (["hs", "significant wave height"] as const)
        : (["wind speed", "wind speed"] as const);
    const named = cellsMeaning(sensesOf(columns), meaning);
    const finding = [
      `no column that is named as the ${words}, which the seas at each wind speed need. Give a file that has it too, or choose`,
      `no plain numbers in its ${words}, ${listColumns(columns, named)}. Correct its cells, or choose`,
      `more than one column that is named as the ${words}. Choose`,
    ][Math.min(named.length, 2)];
    throw new EnvcontourError(
      named.length > 1 ? "ambiguous-input" : "invalid-data",
      `${name} has ${finding} with ${setting("columns")} from: ${listColumns(columns)}.`,
    );
  }
  const label = (cell: number): string => quote(variableLabel(columns[cell]));
  const sea = heightAndPeriod(first, files) ?? {
    cells: [height],
    note: `No columns were named, so ${label(height)} is taken as Hs. No period is clear and has data.`,
  };
  const others = cellsMeaning(sensesOf(columns), "wind speed").filter((cell) => cell !== wind);
  const offer = others.length > 0 ? ` Other wind speeds: ${others.map(label).join(", ")}.` : "";
  return { cells: [...sea.cells, wind], note: `${sea.note} The wind speed is ${label(wind)}.${offer}` };
}

/** Up to three columns of numbers are all taken; of more, a height and a period. Those in `spokenFor` never are. */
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
  // A column of remarks looks like one of numbers while its first rows are empty.
  const isBlank = (cell: number): boolean =>
    !first.isCatalogue && !quantityOf(columns[cell]) && unlessRefused(() => hasData(first, cell)) === false;
  const isOdd = (cell: number): boolean =>
    HOUSEKEEPING.test(wordsOf(columns[cell].name).join(" ")) || isBlank(cell);
  // Flags and directions count towards a wide file, so that a run by sectors takes the same variables as one without.
  const isWide = numeric.length > 3 || numeric.some((cell) => isDirection(columns[cell]));
  const isPlain = isFew && !isWide && !cells.some(isOdd) && !first.isCatalogue;
  const choice = isPlain ? undefined : (heightAndPeriod(first, files) ?? loneVariable(first, cells, isOdd));
  if (choice) return choice;
  if (first.isCatalogue) {
    const held = listColumns(columns, cells, true);
    const lacking = cellsMeaning(sensesOf(columns), "hs").length === 0 ? "height" : "period";
    throw new EnvcontourError(
      cells.length < 2 ? "invalid-data" : "ambiguous-input",
      `${first.name} has no significant wave height and wave period that are clear and have data.${explainNearNames(columns, lacking)} ` +
        `It holds ${cells.length === 0 ? "no other series of numbers" : held}. ` +
        `Download the file with those variables, or choose others with ${setting("columns")}.`,
    );
  }
  const measured = cells.filter((cell) => !isOdd(cell));
  const isClear = measured.length === 2 && measured.every((cell) => quantityOf(columns[cell]));
  if (isFew) return allOf(first, isClear ? measured : cells);
  throw refusal(first, cells);
}
