import type { Group } from "@envcontour/contours";
import { stormPeaks } from "@envcontour/fitting";
import type { MetoceanRecord } from "@envcontour/records";
import { axisOf, EnvcontourError, HOURS_PER_YEAR, monthRuns, type Pooling, setting } from "#base";
import { rowsWhere } from "../derived/rows-where.js";
import { whyUndated } from "../sources/undated.js";
import { monthsIn } from "./choice.js";

/** A record whose rows have their times. */
export type Timed = MetoceanRecord & {
  readonly times: Float64Array;
  readonly observedHours: number;
  readonly pooling?: Pooling;
};

/** Of each month in a mean year of 365.25 days. */
const MONTH_DAYS = [31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The rows of which it is known whether they belong to a kind of group: for sectors, those with a direction. */
export function knownRows(record: MetoceanRecord, kind: Group["kind"]): Timed {
  const { times, observedHours, direction } = record;
  if (!times || !observedHours)
    throw new EnvcontourError(
      "not-applicable",
      `Contours by time of year or by direction need a timestamp on every row. ${whyUndated(record)}`,
    );
  const timed = record as Timed;
  if (kind !== "sector") return timed;
  if (!direction)
    throw new EnvcontourError(
      "not-applicable",
      `Sectors need each row's direction, and the record was read without. Name its column with ${setting("directionColumn")}.`,
    );
  if (direction.degrees.every(Number.isNaN))
    throw new EnvcontourError(
      "invalid-data",
      `None of the rows used has a direction in "${direction.name}". Name another column with ${setting("directionColumn")}.`,
    );
  return direction.degrees.some(Number.isNaN)
    ? rowsWhere(timed, (row) => !Number.isNaN(direction.degrees[row]))
    : timed;
}

/** The rows of the storm peaks of the wave height, or else of the first variable, the largest first. */
export function stormRows(
  { points, times, observedHours, variables }: Timed,
  separationHours: number,
): number[] {
  if (times.length === 0) return [];
  const axis = Math.max(0, axisOf(variables, "height"));
  const coordinates = times.map((_, row) => points.coordinates[row * points.dimension + axis]);
  const { indices } = stormPeaks(
    { points: { dimension: 1, coordinates }, times, observedHours },
    { direction: [1], separationHours },
  );
  return Array.from(indices).sort((a, b) => coordinates[b] - coordinates[a]);
}

/** The share of a year that some months take. */
export function yearShare(months: readonly number[]): number {
  return (24 * months.reduce((days, month) => days + MONTH_DAYS[month - 1], 0)) / HOURS_PER_YEAR;
}

/** A group's rows, as a record that was observed for as many years as the group was. */
export interface GroupRows {
  readonly record: Timed;
  /** The share of all time that the group takes. */
  readonly share: number;
}

/**
 * A sector was watched whenever a direction was, whether or not the waves came from it. A month or season was watched
 * as many times as its rows would fill it. Taking the rows' own hours for that would make its storms too frequent.
 */
export function groupRows(known: Timed, group: Group): GroupRows {
  const { kind, from, to } = group;
  if (kind === "sector") {
    const degrees = known.direction?.degrees as Float64Array;
    const own = rowsWhere(known, (row) =>
      from < to ? degrees[row] >= from && degrees[row] < to : degrees[row] >= from || degrees[row] < to,
    );
    return {
      record: { ...own, observedHours: known.observedHours },
      share: own.observedHours / known.observedHours,
    };
  }
  const months = monthsIn(group);
  const kept = new Uint8Array(known.times.length);
  for (const run of monthRuns(known.times)) if (months.includes(run.month)) kept.fill(1, run.from, run.to);
  const own = rowsWhere(known, (row) => kept[row] === 1);
  const share = yearShare(months);
  return { record: { ...own, observedHours: own.observedHours / share }, share };
}
