import { EnvcontourError, setting, unlessRefused, type Warning } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn } from "../columns/file-columns.js";
import { matchColumns } from "../columns/match-columns.js";
import { cellsMeaning, preferred, sensesOf } from "../columns/senses.js";
import type { OpenFile } from "../files/open-file.js";
import { type Row, withDerived } from "../rows/row.js";
import { StepReader } from "../rows/step-reader.js";
import { conditionsOn } from "../screening/filters.js";
import type { FileInParts, RecordOptions } from "../types.js";
import { listNames, quote } from "../wording.js";
import { type Catalogue, catalogueOf } from "./catalogue.js";
import { classicVariables } from "./classic.js";
import { type Choices, type Location, locate } from "./grid.js";
import { hdf5Variables } from "./hdf5.js";
import { labelsOf, readSeries, type Series } from "./series.js";
import { readTimes } from "./time-axis.js";

/** The places along other dimensions than time that conditions on their labels leave, such as `height==100`. */
function choicesOf(catalogue: Catalogue, columns: readonly FileColumn[], where: readonly string[]): Choices {
  const { name, variables } = catalogue;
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
      throw new EnvcontourError(
        "invalid-argument",
        `${name}: nothing meets ${quote(text)} (${setting("where")}). ${quote(variable.name)} holds ${held}.`,
      );
    }
    choices.set(dimension, left);
  }
  return choices;
}

/** The cells that a point must have data in: those of the wanted columns, or else the wave height. */
function neededCells(columns: readonly FileColumn[], wanted: RecordOptions["columns"]): readonly number[] {
  const senses = sensesOf(columns);
  const cells =
    (wanted && unlessRefused(() => matchColumns(columns, wanted))) ??
    preferred(cellsMeaning(senses, "hs"), senses).slice(0, 1);
  return cells.flatMap((cell) => columns[cell].derived?.from ?? cell);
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
export async function openNetcdf(file: FileInParts, options: RecordOptions): Promise<OpenFile> {
  const { name } = file;
  const start = new Uint8Array(1);
  file.read(start, 0);
  const stored = start[0] === "C".charCodeAt(0) ? classicVariables(file) : await hdf5Variables(file);
  const catalogue = catalogueOf(name, stored, options.columns?.[0]);
  const { variables, steps } = catalogue;
  if (steps === 0)
    throw new EnvcontourError(
      "invalid-data",
      `${name} has no time steps. It holds ${listNames(stored)}. Download it again.`,
    );
  const columns = withDerivedColumns(catalogue.columns);
  const times = readTimes(name, catalogue.time);
  const isSeries = (cell: number): boolean =>
    columns[cell].kind === "number" && catalogue.timeAxis(variables[cell]) >= 0;
  const read: (Series | undefined)[] = [];
  const labels: (number | string)[][] = [];
  const seriesAt = (cell: number, choices: Choices): Series => {
    const judged = variables.findIndex(
      (other, at) =>
        (columns[cell].flag?.judges.includes(columns[at].name) ||
          variables[cell].name === `${other.name}_QC`) &&
        isSeries(at) &&
        !columns[at].flag &&
        other.dimensions.join() === variables[cell].dimensions.join(),
    );
    read[cell] ??= readSeries(
      catalogue,
      variables[cell],
      choices,
      judged < 0 ? undefined : seriesAt(judged, choices),
    );
    return read[cell];
  };
  let location: Location | undefined;
  const located = (): Location => {
    if (location) return location;
    const needed = neededCells(columns, options.columns).filter(isSeries);
    location = locate(
      catalogue,
      choicesOf(catalogue, columns, options.where ?? []),
      options.at,
      needed.map((cell) => variables[cell]),
      (choices) => {
        const hasData = needed.every((cell) =>
          seriesAt(cell, choices).values.some((value) => !Number.isNaN(value)),
        );
        if (!hasData) read.length = 0;
        return hasData;
      },
    );
    return location;
  };
  const cellAt = (cell: number, step: number): number | string => {
    if (read[cell]) return read[cell].values[step];
    if (cell === 0)
      return Number.isNaN(times[step]) ? "" : new Date(times[step]).toISOString().replace(".000", "");
    const { choices } = located();
    if (isSeries(cell)) return seriesAt(cell, choices).values[step];
    const variable = variables[cell];
    labels[cell] ??= labelsOf(variable);
    if (catalogue.timeAxis(variable) >= 0) return labels[cell][step] ?? "";
    return labels[cell].length === 1
      ? labels[cell][0]
      : (labels[cell][choices.get(variable.dimensions[0])?.[0] ?? -1] ?? "");
  };
  const rowAt = (step: () => number): Row => {
    const number = withDerived(columns, (cell) => {
      const found = cellAt(cell, step());
      const value = found === "" ? Number.NaN : Number(found);
      return options.missingValues?.includes(value) ? Number.NaN : value;
    });
    const text = (cell: number): string => {
      const found = columns[cell].derived ? number(cell) : cellAt(cell, step());
      return typeof found === "string"
        ? found
        : Number.isNaN(found)
          ? ""
          : String(Number(found.toPrecision(7)));
    };
    return { number, text, time: () => times[step()] };
  };
  return {
    name,
    hasHeader: true,
    isCatalogue: true,
    columns,
    warnings: [],
    rows: steps,
    place: () => located().place,
    *values(cell: number): Generator<number> {
      let step = 0;
      for (const row = rowAt(() => step); step < steps; step++) yield row.number(cell);
    },
    firstRows(count: number): string[][] {
      if (!unlessRefused(located)) return [];
      const rows = Array.from({ length: Math.min(count, steps) }, (_, step) => rowAt(() => step));
      const texts = columns.map((_, cell) => unlessRefused(() => rows.map((row) => row.text(cell))));
      return rows.map((_, step) => texts.map((column) => column?.[step] ?? ""));
    },
    reader: (selection, store) =>
      new StepReader({ name, steps, rowAt, selection }, store, () =>
        selection.cells
          .flatMap((cell) => columns[cell].derived?.from ?? cell)
          .flatMap((cell) => (read[cell] ? seriesWarnings(name, columns[cell], read[cell]) : [])),
      ),
  };
}
