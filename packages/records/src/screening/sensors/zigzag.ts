// The evidence of noise: how far rows lie off the line between their neighbours.
import { seaAxes } from "#base";
import { hoursBetween, levelOf, readingOf, type Sensor } from "./sensor.js";
import { MIDDLE_ROWS, quantilesOf } from "./series.js";
import { LONGEST_HOURS } from "./spikes.js";

/** A row's zigzag, in multiples of the usual one, speaks for noise when `above` this; a stretch is `named` noise by its mean. */
export const NOISE = { above: 2.5, most: 6, enough: 36, edge: 0.35, named: 2 };
/** Hindcasts are so smooth that any real front would be noise by their measure. This is a buoy's zigzag from hour to hour. */
const LEAST_ZIGZAG = { height: 0.018, period: 0.009 };

/** How far a row lies off the line between two others, in multiples of what is usual. */
export type Zigzag = (before: number, row: number, after: number) => number;

function zigzagOf(sensor: Sensor): Zigzag {
  const { count } = sensor.store;
  // Coarse rounding zigzags by itself.
  const offLine = (own: number, line: number): number =>
    Math.max(0, Math.abs(own - line) - sensor.rounding / 2) / (own + line);
  const size: Zigzag = (before, row, after) =>
    before < 0 || after >= count || hoursBetween(sensor, before, after) > LONGEST_HOURS
      ? Number.NaN
      : offLine(levelOf(sensor, row), (levelOf(sensor, before) + levelOf(sensor, after)) / 2);
  const middle = sensor.quantile(0.5);
  const sampled = (row: number): number =>
    readingOf(sensor, row) > middle ? size(row - 1, row, row + 1) : Number.NaN;
  const least = LEAST_ZIGZAG[sensor.quantity === "period" ? "period" : "height"];
  const usual = Math.max(least, quantilesOf(count, sampled, MIDDLE_ROWS)(0.5));
  return (before, row, after) => Math.min(NOISE.most, size(before, row, after) / usual) || 0;
}

/** A variable's zigzag. A period's may add to its height's. */
export function noiseOf(sensor: Sensor, sensors: readonly Sensor[]): Zigzag {
  const own = zigzagOf(sensor);
  const axes = seaAxes(sensor.variables);
  const period = sensors.find(({ variable }) => variable === axes?.periodAxis);
  if (!period || sensor.variable !== axes?.heightAxis) return own;
  const other = zigzagOf(period);
  return (before, row, after) => {
    const height = own(before, row, after);
    return Math.max(height, (height + other(before, row, after)) / 2);
  };
}

export function meanNoise(noise: Zigzag, rows: readonly number[]): number {
  let sum = 0;
  for (let at = 1; at < rows.length - 1; at++) sum += noise(rows[at - 1], rows[at], rows[at + 1]);
  return sum / Math.max(1, rows.length - 2);
}
