import { EnvcontourError, setting, type Variable, variableLabel, type Warning } from "#base";
import { enforceLimit } from "../limits.js";
import type { RecordOptions } from "../types.js";
import { listColumns, quote } from "../wording.js";
import { defaultColumns } from "./default-columns.js";
import type { FileColumns } from "./file-columns.js";
import { isDirection, matchInFile } from "./match-columns.js";
import { timeStatistics } from "./time-statistics.js";
import { unitsDiffer } from "./units.js";

/** The variables of a record, and the cells that hold them in each file. */
export interface Choice {
  readonly variables: Variable[];
  readonly cells: readonly (readonly number[])[];
  readonly warnings: readonly Warning[];
  readonly notes: readonly string[];
  /** Whether a file says that the waves, or without waves any variable, are means over time. */
  readonly areMeans: boolean;
  /** The longest time that such a mean is said to cover. */
  readonly meanHours?: number;
}

function refuseTimes({ name, columns }: FileColumns, cells: readonly number[]): void {
  const time = cells.find((cell) => columns[cell].kind === "time");
  if (time === undefined) return;
  const others = columns.flatMap(({ kind }, cell) => (kind === "number" ? [cell] : []));
  throw new EnvcontourError(
    "invalid-argument",
    `${name}: column ${listColumns(columns, [time])} is part of the timestamp. ` +
      `Positions count every column of the file; give ${setting("columns")} some of: ${listColumns(columns, others)}.`,
  );
}

/** The cells of a further file that hold the variables chosen in the first. */
function followingCells(
  other: FileColumns,
  first: FileColumns,
  cells: readonly number[],
  warnings: Warning[],
): readonly number[] {
  if (other.hasHeader && first.hasHeader) {
    const sameHeader = cells.every((cell) => other.columns[cell]?.name === first.columns[cell].name);
    return sameHeader
      ? cells
      : matchInFile(
          other,
          cells.map((cell) => first.columns[cell].name),
        );
  }
  const bare = other.hasHeader ? first : other;
  if (other.columns.length !== first.columns.length) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${first.name} has ${first.columns.length} columns and ${other.name} has ` +
        `${other.columns.length}, and ${bare.name} has no header to match them by. Give each file a header.`,
    );
  }
  if (other.hasHeader !== first.hasHeader) {
    warnings.push({
      code: "columns-by-position",
      message: `${bare.name} has no header, so its columns are taken to be in the order of the other files. Check that they are.`,
    });
  }
  return cells;
}

/** A header that could not be used is the likely cause of a refusal, which would otherwise lose that warning. */
function withHeaderDoubt<T>({ warnings = [] }: FileColumns, choose: () => T): T {
  try {
    return choose();
  } catch (error) {
    const doubt = warnings.find(({ code }) => code === "unclear-header");
    if (!doubt || !(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(error.code, `${error.message} ${doubt.message}`);
  }
}

/** Chooses the columns in the first file, and finds the same variables in the others. Those with `otherUses` are taken only by name. */
export function chooseColumns(
  files: readonly FileColumns[],
  { columns: wanted }: Pick<RecordOptions, "columns">,
  otherUses: (file: number) => readonly number[],
): Choice {
  // Names come from a file that has some.
  const first = files.find(({ hasHeader }) => hasHeader) ?? files[0];
  const { cells: chosen, note } = withHeaderDoubt(first, () =>
    wanted === undefined
      ? defaultColumns(first, files, otherUses(files.indexOf(first)))
      : { cells: matchInFile(first, wanted), note: undefined },
  );
  enforceLimit("variables", chosen.length, first.name);
  const warnings: Warning[] = [];
  const cells = files.map((other) => followingCells(other, first, chosen, warnings));
  for (const [file, other] of files.entries()) refuseTimes(other, cells[file]);
  const variables = chosen.map((cell, at): Variable => {
    const stated = files
      .map(({ name, columns }, file) => ({ file: name, ...columns[cells[file][at]] }))
      .filter(({ unit }) => unit !== "");
    const odd = stated.find(({ unit }) => unitsDiffer(unit, stated[0].unit));
    if (odd) {
      throw new EnvcontourError(
        "invalid-data",
        `${stated[0].file} has ${quote(variableLabel(stated[0]))} but ${odd.file} has ` +
          `${quote(variableLabel(odd))}. Convert the files to one unit.`,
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
  const statistics = timeStatistics(
    files.flatMap(({ columns }, file) => cells[file].map((cell) => columns[cell])),
  );
  warnings.push(...statistics.warnings);
  const notes = [
    note,
    ...statistics.notes,
    ...files.flatMap(({ columns }, file) => cells[file].map((cell) => columns[cell].derived?.note)),
  ];
  return {
    ...statistics,
    variables,
    cells,
    warnings,
    notes: [...new Set(notes.filter((text) => text !== undefined))],
  };
}
