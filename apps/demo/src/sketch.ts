import { listOf } from "./choices.js";
import { refuse } from "./declared.js";
import { number } from "./values.js";

/** The requirement that the user draws has this many even directions, each with a handle. */
export const SKETCH_DIRECTIONS = 24;
export const SKETCH_RANGE = [0.2, 1.9] as const;

/** An oval with a bump and a dent, so that the naive set fails from the start. */
function startingValue(index: number): number {
  const angle = (2 * Math.PI * index) / SKETCH_DIRECTIONS;
  const flaw = { 3: 0.3, 15: -0.25 }[index] ?? 0;
  return Number((Math.hypot(1.4 * Math.cos(angle), 1.05 * Math.sin(angle)) + flaw).toFixed(2));
}

export function sketchValues(text: string): number[] {
  if (text === "") return Array.from({ length: SKETCH_DIRECTIONS }, (_, index) => startingValue(index));
  const [low, high] = SKETCH_RANGE;
  const values = listOf(text).map((part) => number("Drawn requirement", part));
  if (values.length === SKETCH_DIRECTIONS && values.every((value) => value >= low && value <= high))
    return values;
  return refuse("Drawn requirement", text, `It needs ${SKETCH_DIRECTIONS} values from ${low} to ${high}.`);
}

/** The text of a requirement table on even directions. */
export function evenTable(values: readonly number[]): string {
  const rows = values.map((value, index) => `${(360 * index) / values.length},${value}`);
  return ["angle,requirement", ...rows].join("\n");
}
