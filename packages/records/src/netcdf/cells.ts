import type { Row } from "../rows/row.js";
import { numberText } from "../wording.js";
import type { Catalogue } from "./catalogue.js";
import type { Choices } from "./grid.js";
import { labelsOf, readSeries, type Series } from "./series.js";

/** A catalogue's columns, each at its own point. Each is read when it is first needed, and kept. */
export interface Cells {
  series(cell: number): Series;
  /** The row that stands at whatever step the function gives. */
  rowAt(step: () => number): Row;
}

/** Whether a column is a stored variable of numbers over time. */
export function isSeries({ variables, columns, timeAxis }: Catalogue, cell: number): boolean {
  return columns[cell]?.kind === "number" && timeAxis(variables[cell]) >= 0;
}

/** `read` holds the series that are at hand already. */
export function cellsOf(
  catalogue: Catalogue,
  times: Float64Array,
  missingValues: readonly number[],
  choicesOf: (cell: number) => Choices,
  read: (Series | undefined)[] = [],
): Cells {
  const { variables, columns, timeAxis } = catalogue;
  const labels: (number | string)[][] = [];
  const places: number[] = [];
  const series = (cell: number): Series => {
    const { name, dimensions } = variables[cell];
    const judged = variables.findIndex(
      (other, at) =>
        (columns[cell].flag?.judges.includes(columns[at].name) || name === `${other.name}_QC`) &&
        isSeries(catalogue, at) &&
        !columns[at].flag &&
        other.dimensions.join() === dimensions.join(),
    );
    read[cell] ??= readSeries(
      catalogue,
      variables[cell],
      choicesOf(cell),
      judged < 0 ? undefined : series(judged),
    );
    return read[cell];
  };
  const cellAt = (cell: number, step: number): number | string => {
    if (read[cell]) return read[cell].values[step];
    if (cell === 0)
      return Number.isNaN(times[step]) ? "" : new Date(times[step]).toISOString().replace(".000", "");
    if (isSeries(catalogue, cell)) return series(cell).values[step];
    const variable = variables[cell];
    labels[cell] ??= labelsOf(variable);
    if (timeAxis(variable) >= 0) return labels[cell][step] ?? "";
    places[cell] ??= labels[cell].length === 1 ? 0 : (choicesOf(cell).get(variable.dimensions[0])?.[0] ?? -1);
    return labels[cell][places[cell]] ?? "";
  };
  const rowAt = (step: () => number): Row => {
    const number = (cell: number): number => {
      const found = cellAt(cell, step());
      const value = found === "" ? Number.NaN : Number(found);
      return missingValues.includes(value) ? Number.NaN : value;
    };
    const text = (cell: number): string => {
      const found = cellAt(cell, step());
      return typeof found === "string" ? found : numberText(found);
    };
    return { number, text, time: () => times[step()] };
  };
  return { series, rowAt };
}
