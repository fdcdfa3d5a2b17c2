import { EnvcontourError, quantityOf, setting, type Variable, variableLabel, type Warning } from "#base";
import { enforceLimit } from "../limits.js";
import { listColumns, quote } from "../wording.js";
import type { FileColumns } from "./file-columns.js";
import { matchColumns } from "./match-columns.js";
import { canonicalUnit, unitsDiffer } from "./units.js";

/** The variables of a record, and the cells that hold them in each file. */
export interface Choice {
  readonly variables: Variable[];
  readonly cells: readonly (readonly number[])[];
  readonly warnings: readonly Warning[];
}

/** `matchColumns` within a file, whose name then leads any message. `option` is the one that names the columns. */
export function matchInFile(
  { source, columns }: FileColumns,
  wanted: readonly (string | number)[],
  option = "columns",
): number[] {
  try {
    return matchColumns(columns, wanted);
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(
      error.code,
      `${source.name}: ${error.message.replaceAll(setting("columns"), setting(option))}`,
    );
  }
}

/** The cells of the columns that hold data. */
function numericCells({ columns }: FileColumns): number[] {
  return columns.flatMap(({ kind, incidental }, cell) => (kind === "number" && !incidental ? [cell] : []));
}

/** Whether a variable's name or unit says that it is a compass direction. */
export function isDirection(variable: Variable): boolean {
  if (quantityOf(variable) === "direction" || /^wd$/i.test(variable.name)) return true;
  return (
    canonicalUnit(variable.unit) === "deg" && !/temp|tmp|sst|lat|lon|spr|pitch|roll|heel/i.test(variable.name)
  );
}

function suggestion({ columns }: FileColumns, cells: readonly number[]): string {
  const names = cells.map((cell) => columns[cell].name);
  return setting(
    "columns",
    (names.every((name) => /^[a-z]\w*$/i.test(name)) ? names : cells.map((cell) => cell + 1)).join(","),
  );
}

function defaultCells(layout: FileColumns, spoken: readonly number[]): number[] {
  const { source, columns } = layout;
  const cells = numericCells(layout).filter((cell) => !spoken.includes(cell));
  if (cells.length < 2) {
    throw new EnvcontourError(
      "invalid-data",
      `${source.name} has ${cells.length === 0 ? "no" : "only one"} column of numbers, and a contour needs two. ` +
        `Its columns are: ${listColumns(columns)}. Check the separator and that the cells hold plain numbers.`,
    );
  }
  if (cells.length > 3) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${source.name} has ${cells.length} columns of numbers. Choose with ${setting("columns")}, by name or position: ` +
        `${listColumns(columns, cells)}.`,
    );
  }
  const direction = cells.find((cell) => isDirection(columns[cell]));
  if (direction === undefined) return cells;
  const linear = cells.filter((cell) => !isDirection(columns[cell]));
  throw new EnvcontourError(
    "ambiguous-input",
    `${source.name}: ${quote(columns[direction].name)} is a compass direction, where 359° lies next to 1°, ` +
      "so a contour cannot treat it as a linear variable. " +
      (linear.length >= 2
        ? `Leave it out with ${suggestion(layout, linear)}.`
        : `To use it all the same, give ${suggestion(layout, cells)}.`),
  );
}

function refuseTimes({ source, columns }: FileColumns, cells: readonly number[]): void {
  const time = cells.find((cell) => columns[cell].kind === "time");
  if (time === undefined) return;
  const others = columns.flatMap(({ kind }, cell) => (kind === "number" ? [cell] : []));
  throw new EnvcontourError(
    "invalid-argument",
    `${source.name}: column ${listColumns(columns, [time])} is part of the timestamp. ` +
      `Positions count every column of the file; give ${setting("columns")} some of: ${listColumns(columns, others)}.`,
  );
}

/** The cells of a further file that hold the variables chosen in the first. */
function followingCells(
  layout: FileColumns,
  first: FileColumns,
  cells: readonly number[],
  warnings: Warning[],
): readonly number[] {
  if (layout.hasHeader && first.hasHeader) {
    const sameHeader = cells.every((cell) => layout.columns[cell]?.name === first.columns[cell].name);
    return sameHeader
      ? cells
      : matchInFile(
          layout,
          cells.map((cell) => first.columns[cell].name),
        );
  }
  const bare = layout.hasHeader ? first : layout;
  if (layout.columns.length !== first.columns.length) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${first.source.name} has ${first.columns.length} columns and ${layout.source.name} has ` +
        `${layout.columns.length}, and ${bare.source.name} has no header to match them by. Give each file a header.`,
    );
  }
  if (layout.hasHeader !== first.hasHeader) {
    warnings.push({
      code: "columns-by-position",
      message: `${bare.source.name} has no header, so its columns are taken to be in the order of the other files. Check that they are.`,
    });
  }
  return cells;
}

/** Chooses the columns in the first file, and finds the same variables in the others. Those with `otherUses` are taken only by name. */
export function chooseColumns(
  layouts: readonly FileColumns[],
  wanted: readonly (string | number)[] | undefined,
  otherUses: (file: number) => readonly number[],
): Choice {
  // Names come from a file that has some.
  const first = layouts.find(({ hasHeader }) => hasHeader) ?? layouts[0];
  const chosen =
    wanted === undefined
      ? defaultCells(first, otherUses(layouts.indexOf(first)))
      : matchInFile(first, wanted);
  enforceLimit("variables", chosen.length, first.source.name);
  const warnings: Warning[] = [];
  const cells = layouts.map((layout) => followingCells(layout, first, chosen, warnings));
  for (const [file, layout] of layouts.entries()) refuseTimes(layout, cells[file]);
  const variables = chosen.map((cell, at): Variable => {
    const stated = layouts
      .map(({ source, columns }, file) => ({ file: source.name, ...columns[cells[file][at]] }))
      .filter(({ unit }) => unit !== "");
    const other = stated.find(({ unit }) => unitsDiffer(unit, stated[0].unit));
    if (other) {
      throw new EnvcontourError(
        "invalid-data",
        `${stated[0].file} has ${quote(variableLabel(stated[0]))} but ${other.file} has ` +
          `${quote(variableLabel(other))}. Convert the files to one unit.`,
      );
    }
    return { name: first.columns[cell].name, unit: stated[0]?.unit ?? "" };
  });
  for (const { name } of variables.filter(isDirection)) {
    warnings.push({
      code: "compass-direction",
      message:
        `${quote(name)} is a compass direction but is used as a linear variable, so 359° counts as far from 1°. ` +
        "Make a contour for each sector of directions instead, or use vector components.",
    });
  }
  return { variables, cells, warnings };
}
