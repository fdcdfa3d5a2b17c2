import type { Variable } from "@envcontour/plot";
import type { DatedRows } from "../work/messages.js";

/** A state with its time, and what the screen has against it. */
export interface DatedState {
  readonly time: number;
  readonly values: readonly number[];
  readonly reason?: string;
}

export function stateAt(
  { points: { dimension, coordinates }, times, suspects }: DatedRows,
  row: number,
): DatedState {
  return {
    time: times[row],
    values: Array.from(coordinates.subarray(row * dimension, (row + 1) * dimension)),
    reason: suspects.find((suspect) => suspect.row === row)?.reason,
  };
}

/** The heading and the lines of a state's tip. */
export function stateText(
  { time, values, reason }: DatedState,
  variables: readonly Variable[],
): [string, string[]] {
  const lines = variables.map(({ name, unit }, axis) =>
    `${name} = ${Number(values[axis].toPrecision(4))} ${unit}`.trim(),
  );
  return [
    `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`,
    reason ? [...lines, `Suspect: ${reason}`] : lines,
  ];
}
