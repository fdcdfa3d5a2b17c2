import { EnvcontourError, quantityOf, refuse, setting, unlessRefused, type Warning } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn } from "../columns/file-columns.js";
import { matchColumns } from "../columns/match-columns.js";
import { cellsMeaning, preferred, sensesOf } from "../columns/senses.js";
import type { StepTable } from "../files/step-file.js";
import type { Row } from "../rows/row.js";
import { conditionsOn } from "../screening/filters.js";
import type { FileInParts, RecordOptions } from "../types.js";
import { listNames, quote } from "../wording.js";
import { type Catalogue, catalogueOf } from "./catalogue.js";
import { cellsOf, isSeries } from "./cells.js";
import { classicVariables } from "./classic.js";
import type { Choices } from "./grid.js";
import { hdf5Variables } from "./hdf5.js";
import { type Locations, locationsOf } from "./locations.js";
import { labelsOf, readSeries, type Series } from "./series.js";
import { readTimes } from "./time-axis.js";
import { withWindHeights } from "./wind-heights.js";

/** The places along other dimensions than time that conditions on their labels leave, such as `height==100`. */
function choicesOf(catalogue: Catalogue, where: readonly string[]): Choices {
  const { name, variables, columns } = catalogue;
  const choices = new Map<string, number[]>();
  for (const { cell, text, passes } of conditionsOn({ name, hasHeader: true, columns }, where)) {
    const variable = variables[cell];
    if (!variable || catalogue.timeAxis(variable) >= 0) continue;
    const labels = labelsOf(variable);
    const [dimension] = variable.dimensions;
    const left = (choices.get(dimension) ?? [...labels.keys()]).filter((index) =>
      passes({
        number: () => Number(labels[index]),
        text: () => String(labels[index]),
        time: () => Number.NaN,
      }),
    );
    if (left.length === 0) {
      const held = listNames(labels.map((label) => ({ name: String(label) })));
      refuse(
        `${name}: nothing meets ${quote(text)} (${setting("where")}). ${quote(variable.name)} holds ${held}.`,
      );
    }
    choices.set(dimension, left);
  }
  return choices;
}

/** The cells that a point must have data in: those of the wanted columns with the wave height first, or else that height. */
function neededCells(
  columns: readonly FileColumn[],
  { columns: wanted, findWind }: RecordOptions,
): readonly number[] {
  const senses = sensesOf(columns);
  const matching = (names: readonly (string | number)[]): number[] =>
    names.flatMap((one) => unlessRefused(() => matchColumns(columns, [one])) ?? []);
  const named = matching(wanted ?? []);
  const heights = preferred(cellsMeaning(senses, "hs"), senses).slice(0, 1);
  const cells = named.length > 0 ? named : [...heights, ...matching(findWind ? ["wind"] : [])];
  const isHeight = (cell: number): number => +(quantityOf(columns[cell]) === "height");
  return cells
    .sort((a, b) => isHeight(b) - isHeight(a))
    .flatMap((cell) => columns[cell].derived?.from ?? cell);
}

function seriesWarnings(name: string, column: FileColumn, { outOfRange, movesAlong }: Series): Warning[] {
  const warnings: Warning[] = [];
  if (outOfRange.count > 0) {
    const message =
      `${name}: ${quote(column.name)} lies outside the valid range that the file states in ${outOfRange.count} of its values, the highest of them ` +
      `${`${outOfRange.highest} ${column.unit}`.trim()}. They count as missing. If they are real, correct the range in the file.`;
    warnings.push({ code: "outside-valid-range", message });
  }
  // ERA5's recent months lie at another place along expver, and continue the series.
  if (movesAlong && movesAlong !== "expver") {
    const message =
      `${name}: the data of ${quote(column.name)} lies at different places along ${quote(movesAlong)} at different times, and is joined. ` +
      `To keep one, give ${setting("where")} a condition on it.`;
    warnings.push({ code: "changing-level", message });
  }
  return warnings;
}

/** Opens a NetCDF file as a table of time steps. A series is read when it is first needed, and at one point only. */
export async function openNetcdf(file: FileInParts, options: RecordOptions): Promise<StepTable> {
  const { name } = file;
  const start = new Uint8Array(1);
  file.read(start, 0);
  const stored = start[0] === "C".charCodeAt(0) ? classicVariables(file) : await hdf5Variables(file);
  const listed = catalogueOf(name, stored, options.columns?.[0]);
  const { variables, steps } = listed;
  if (steps === 0)
    throw new EnvcontourError(
      "invalid-data",
      `${name} has no time steps. It holds ${listNames(stored)}. Download it again.`,
    );
  const chosen = (): Choices => choicesOf(listed, options.where ?? []);
  const catalogue = withWindHeights(listed, stored, unlessRefused(chosen) ?? new Map());
  const columns = withDerivedColumns(catalogue.columns, options.units);
  const times = readTimes(name, catalogue.time);
  const { missingValues = [] } = options;
  // The series by which the nearest point was judged are kept, so that they are read once.
  const tried = new Map<number, { choices: Choices; series: Series }>();
  const hasData = (cell: number, choices: Choices): boolean => {
    const series = readSeries(catalogue, variables[cell], choices);
    if (!columns[cell].flag) tried.set(cell, { choices, series });
    return series.values.some((value) => !Number.isNaN(value));
  };
  let locations: Locations | undefined;
  const read: Series[] = [];
  const located = (at = options.at): Locations => {
    if (locations) return locations;
    const needed = neededCells(columns, options).filter((cell) => isSeries(catalogue, cell));
    locations = locationsOf({ catalogue, choices: chosen(), at, needed, hasData });
    for (const [cell, there] of tried)
      if (String([...there.choices]) === String([...locations.choicesOf(cell)])) read[cell] = there.series;
    tried.clear();
    return locations;
  };
  const choicesAt = (cell: number): Choices => located().choicesOf(cell);
  const cells = cellsOf(catalogue, times, missingValues, choicesAt, read);
  return {
    name,
    columns: catalogue.columns,
    times,
    place: (near) => located(near).place,
    rowAt(step: () => number, firstSteps?: number): Row {
      located();
      if (firstSteps === undefined) return cells.rowAt(step);
      return cellsOf({ ...catalogue, steps: firstSteps }, times, missingValues, choicesAt).rowAt(step);
    },
    warnings: (cell) =>
      isSeries(catalogue, cell) ? seriesWarnings(name, columns[cell], cells.series(cell)) : [],
  };
}
