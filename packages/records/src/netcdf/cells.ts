import type { Row } from "../rows/row.js";
import { numberText } from "../wording.js";
import type { Catalogue } from "./catalogue.js";
import type { Choices } from "./grid.js";
import { labelsOf, readSeries, type Series } from "./series.js";

/** A catalogue's columns at one point. Each is read when it is first needed, and kept, so `choices` must not change. */
export interface Cells {
  /** Whether a column is a stored variable of numbers over time. */
  readonly isSeries: (cell: number) => boolean;
  series(cell: number, choices: Choices): Series;
  /** The row that stands at whatever step the function gives. */
  rowAt(choices: Choices, step: () => number): Row;
}

export function cellsOf(catalogue: Catalogue, times: Float64Array, missingValues: readonly number[]): Cells {
  const { variables, columns, timeAxis } = catalogue;
  const read: (Series | undefined)[] = [];
  const labels: (number | string)[][] = [];
  const isSeries = (cell: number): boolean =>
    columns[cell].kind === "number" && timeAxis(variables[cell]) >= 0;
  const series = (cell: number, choices: Choices): Series => {
    const { name, dimensions } = variables[cell];
    const judged = variables.findIndex(
      (other, at) =>
        (columns[cell].flag?.judges.includes(columns[at].name) || name === `${other.name}_QC`) &&
        isSeries(at) &&
        !columns[at].flag &&
        other.dimensions.join() === dimensions.join(),
    );
    read[cell] ??= readSeries(
      catalogue,
      variables[cell],
      choices,
      judged < 0 ? undefined : series(judged, choices),
    );
    return read[cell];
  };
  const cellAt = (cell: number, step: number, choices: Choices): number | string => {
    if (read[cell]) return read[cell].values[step];
    if (cell === 0)
      return Number.isNaN(times[step]) ? "" : new Date(times[step]).toISOString().replace(".000", "");
    if (isSeries(cell)) return series(cell, choices).values[step];
    const variable = variables[cell];
    labels[cell] ??= labelsOf(variable);
    const place = labels[cell].length === 1 ? 0 : (choices.get(variable.dimensions[0])?.[0] ?? -1);
    return labels[cell][timeAxis(variable) >= 0 ? step : place] ?? "";
  };
  const rowAt = (choices: Choices, step: () => number): Row => {
    const number = (cell: number): number => {
      const found = cellAt(cell, step(), choices);
      const value = found === "" ? Number.NaN : Number(found);
      return missingValues.includes(value) ? Number.NaN : value;
    };
    const text = (cell: number): string => {
      const found = cellAt(cell, step(), choices);
      return typeof found === "string" ? found : numberText(found);
    };
    return { number, text, time: () => times[step()] };
  };
  return { isSeries, series, rowAt };
}
