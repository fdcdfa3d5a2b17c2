import { EnvcontourError, refuse, setting, type Variable, variableLabel, type Warning } from "#base";
import { isGarbled } from "../containers/encoding.js";
import { enforceLimit } from "../limits.js";
import type { RecordOptions } from "../types.js";
import { listColumns, quote } from "../wording.js";
import { defaultColumns, seaAndWind } from "./default-columns.js";
import type { FileColumns } from "./file-columns.js";
import { filesWithGivenUnits } from "./given-units.js";
import { isDirection, matchInFile } from "./match-columns.js";
import { chosenNames, nearNameWarnings } from "./near-names.js";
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
  refuse(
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

/** Warns of a header whose encoding was not recognised. */
function encodingDoubt({ name, columns }: FileColumns): Warning[] {
  const garbled = columns.find((column) => isGarbled(column.name));
  if (!garbled) return [];
  const message = `${name}: the encoding of names such as ${quote(garbled.name)} is not recognised, so they tell nothing of the columns. Save the file as UTF-8.`;
  return [{ code: "unknown-encoding", message }];
}

/** A header that could not be used is the likely cause of a refusal, which would otherwise lose that warning. */
function withHeaderDoubt<T>(file: FileColumns, choose: () => T): T {
  try {
    return choose();
  } catch (error) {
    const doubt = file.warnings?.find(({ code }) => code === "unclear-header") ?? encodingDoubt(file)[0];
    if (!doubt || !(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(error.code, `${error.message} ${doubt.message}`);
  }
}

/** Chooses the columns in the first file, and finds the same variables in the others. Those with `otherUses` are taken only by name. */
export function chooseColumns(
  opened: readonly FileColumns[],
  { columns: wanted, units, findWind }: RecordOptions,
  otherUses: (file: number) => readonly number[],
): Choice {
  // Names come from a file that has some.
  const leading = Math.max(
    0,
    opened.findIndex(({ hasHeader }) => hasHeader),
  );
  const files = filesWithGivenUnits(opened, opened[leading], units);
  const first = files[leading];
  const { cells: chosen, note } = withHeaderDoubt(first, () => {
    if (wanted !== undefined) return { cells: matchInFile(first, wanted), note: undefined };
    return findWind ? seaAndWind(first, files) : defaultColumns(first, files, otherUses(leading));
  });
  enforceLimit("variables", chosen.length, first.name);
  const warnings = [...encodingDoubt(first), ...nearNameWarnings(first.columns, chosen)];
  const cells = files.map((other) => followingCells(other, first, chosen, warnings));
  for (const [file, other] of files.entries()) refuseTimes(other, cells[file]);
  const names = chosenNames(first.columns, chosen);
  const variables = chosen.map((_, at): Variable => {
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
    return { name: names[at], unit: stated[0]?.unit ?? "" };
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
