import { stormPeaks } from "@envcontour/fitting";
import { calendarTime, stationAt, variableLabel } from "#base";
import type { Table } from "../page/outline.js";
import type { View } from "../result/view.js";
import type { TimedRows } from "./rows.js";

const SHOWN_STORMS = 10;

/** The rows of the leading variable's storm peaks, the largest first. */
export function stormRows({ points, times, observedHours }: TimedRows, { result, lead }: View): number[] {
  const { separationHours } = result.settings;
  const coordinates = times.map((_, row) => points.coordinates[row * points.dimension + lead]);
  const { indices } = stormPeaks(
    { points: { dimension: 1, coordinates }, times, observedHours },
    { direction: [1], separationHours: typeof separationHours === "number" ? separationHours : undefined },
  );
  return Array.from(indices).sort((a, b) => coordinates[b] - coordinates[a]);
}

/** The state at the peak of each of the largest storms. `peaks` are from `stormRows`. */
export function largestStormsTable(
  { points, times, direction, pooling }: TimedRows,
  peaks: readonly number[],
  { result, variables, digits, lead }: View,
): Table {
  const storms = peaks.slice(0, SHOWN_STORMS).map((row) => ({
    time: new Date(calendarTime({ pooling }, times[row])).toISOString(),
    station: pooling ? [pooling.stations[stationAt({ pooling }, times[row])]] : [],
    point: Array.from(points.coordinates.subarray(row * points.dimension, (row + 1) * points.dimension)),
    degrees: direction ? [Number.isNaN(direction.degrees[row]) ? undefined : direction.degrees[row]] : [],
  }));
  return {
    name: "largest-storms",
    caption: `The ${storms.length} largest storms by ${variables[lead].name}, each at its peak.`,
    head: [
      "Rank",
      ...(pooling ? ["Station"] : []),
      "Date and time (UTC)",
      ...variables.map(variableLabel),
      ...(direction ? ["Direction (°)"] : []),
    ],
    rows: storms.map(({ time, station, point, degrees }, i) => [
      String(i + 1),
      ...station,
      time.slice(0, -8).replace("T", " "),
      ...point.map(digits),
      ...degrees.map((value) => value?.toFixed(0) ?? "-"),
    ]),
    csv: [
      [
        "rank",
        ...(pooling ? ["station"] : []),
        "time",
        ...result.variables.map(variableLabel),
        ...(direction ? [direction.name] : []),
      ],
      ...storms.map(({ time, station, point, degrees }, i) => [
        i + 1,
        ...station,
        time,
        ...point,
        ...degrees,
      ]),
    ],
  };
}
