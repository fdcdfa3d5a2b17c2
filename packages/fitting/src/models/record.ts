import { EnvcontourError, type PointCloud, refuse, toCloud, type Variable } from "#base";
import { checkFinite } from "../columns.js";
import { WANTED_BINS } from "./bins.js";
import type { Weights } from "./sample.js";
import { type ModelStructure, SMALLEST_BIN } from "./structure.js";

/**
 * The rows that a model is fitted to. Their order does not matter.
 *
 * @example
 * const record: FitRecord = { variables: [{ name: "Hs", unit: "m" }, { name: "Tz", unit: "s" }], points };
 */
export interface FitRecord {
  readonly variables: readonly Variable[];
  readonly points: PointCloud;
  /** Passed on to the model. */
  readonly stateDurationHours?: number;
  /** By default, the sum of the durations, or the rows times the state duration. */
  readonly observedHours?: number;
  /** The hours that each row stands for, where they differ. Rows then count by them. */
  readonly durations?: Float64Array;
}

export const FEWEST_ROWS = WANTED_BINS * SMALLEST_BIN;

export function checkRecord(record: FitRecord, structure: ModelStructure): void {
  const { dimension, coordinates } = toCloud(record.points, "record's points");
  const names = record.variables.map(({ name }) => name);
  if (
    names.length !== dimension ||
    new Set(names).size < dimension ||
    !names.every((name) => /\S/.test(name))
  ) {
    refuse(
      `The record's ${dimension} columns are named ${JSON.stringify(names)}. Give each a name of its own.`,
    );
  }
  if (dimension !== structure.variables.length) {
    refuse(
      `The structure takes ${structure.variables.length} columns (${structure.variables.map(({ name }) => name).join(", ")}), but the record has ${dimension} (${names.join(", ")}). Choose those columns, in that order, or another structure.`,
    );
  }
  for (const key of ["stateDurationHours", "observedHours"] as const) {
    const hours = record[key];
    if (hours !== undefined && !(hours > 0 && hours < Infinity)) {
      refuse(`${key} is ${hours}. Give a number above zero.`);
    }
  }
  if (coordinates.length < FEWEST_ROWS * dimension) {
    throw new EnvcontourError(
      "too-few-samples",
      `The record has ${coordinates.length / dimension} rows, and a joint model needs at least ${FEWEST_ROWS}. Use a longer record.`,
    );
  }
  checkFinite(record.points);
  const { durations } = record;
  if (
    durations &&
    (durations.length * dimension !== coordinates.length ||
      !durations.every((hours) => hours > 0 && hours < Infinity))
  ) {
    refuse(
      `The durations must be one number of hours above zero for each of the ${coordinates.length / dimension} rows.`,
    );
  }
}

/** A checked record, by column, with the structure to fit. */
export interface FitInput {
  readonly variables: readonly Variable[];
  readonly columns: readonly Float64Array[];
  readonly weights: Weights;
  readonly structure: ModelStructure;
}
