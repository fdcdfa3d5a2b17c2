import { type PointCloud, type Variable, variableLabel } from "#base";
import { counted } from "#text";
import type { Table } from "../page/outline.js";
import type { RecordRows } from "./rows.js";

/** As many classes as fit on a page, down and across. */
const MOST_CLASSES = [24, 16] as const;

/** Round classes, each from its lower edge to just below the next. */
export interface Classes {
  readonly labels: string[];
  indexOf(value: number): number;
}

/** At most `most` classes that hold all the values of one variable. */
export function classesOf({ dimension, coordinates }: PointCloud, axis: number, most: number): Classes {
  let [low, high] = [Infinity, -Infinity];
  for (let at = axis; at < coordinates.length; at += dimension) {
    if (coordinates[at] < low) low = coordinates[at];
    if (coordinates[at] > high) high = coordinates[at];
  }
  const decade = 10 ** Math.floor(Math.log10((high - low || 1) / most));
  // A value on an edge, such as 0.3 among tenths, must not fall below it by rounding.
  const floor = (value: number, width: number): number => Math.floor(value / width + 1e-9);
  const step =
    [1, 2, 5, 10]
      .map((factor) => factor * decade)
      .find((width) => floor(high, width) - floor(low, width) < most) ?? 20 * decade;
  const first = floor(low, step);
  const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  const edge = (i: number): string => ((first + i) * step).toFixed(decimals);
  return {
    labels: Array.from({ length: floor(high, step) - first + 1 }, (_, i) => `${edge(i)} to ${edge(i + 1)}`),
    indexOf: (value) => floor(value, step) - first,
  };
}

/** How much of the time falls in each class of two variables, the first downwards with its highest class on top. */
export function scatterTable(
  { points, durations }: RecordRows,
  variables: readonly Variable[],
  axes: readonly [number, number],
): Table {
  const { dimension, coordinates } = points;
  const [down, across] = axes.map((axis, i) => classesOf(points, axis, MOST_CLASSES[i]));
  const width = across.labels.length;
  const time = Array.from({ length: down.labels.length + 1 }, () => new Float64Array(width + 1));
  const total = time[down.labels.length];
  const count = coordinates.length / dimension;
  for (let row = 0; row < count; row++)
    time[down.labels.length - 1 - down.indexOf(coordinates[row * dimension + axes[0]])][
      across.indexOf(coordinates[row * dimension + axes[1]])
    ] += durations?.[row] ?? 1;
  for (const cells of time.slice(0, -1)) {
    cells[width] = cells.reduce((a, b) => a + b);
    for (const [column, value] of cells.entries()) total[column] += value;
  }
  const shares = time.map((cells) => Array.from(cells, (value) => (100 * value) / total[width]));
  const labels = [...down.labels.toReversed(), "All"];
  const isInner = (row: number, column: number): boolean => row < down.labels.length && column < width;
  const largest = Math.max(
    ...shares.flatMap((cells, row) => cells.filter((_, column) => isInner(row, column))),
  );
  const text = (share: number): string =>
    share === 0 ? "" : share < 0.005 ? "<0.01" : share.toFixed(share > 99.995 ? 0 : 2);
  const [rowName, columnName] = axes.map((axis) => variableLabel(variables[axis]));
  return {
    name: "scatter",
    caption: `Scatter table: the percentage of the time in each class, from ${counted(count)} states. A class holds its lower edge.`,
    over: columnName,
    head: [rowName, ...across.labels, "All"],
    rows: shares.map((cells, row) => [labels[row], ...cells.map(text)]),
    shades: shares.map((cells, row) => [
      0,
      ...cells.map((share, column) =>
        share > 0 && isInner(row, column) ? 0.1 + 0.9 * Math.sqrt(share / largest) : 0,
      ),
    ]),
    csv: [
      [`${rowName} by ${columnName} (% of time)`, ...across.labels, "all"],
      ...shares.map((cells, row) => [labels[row], ...cells]),
    ],
  };
}
