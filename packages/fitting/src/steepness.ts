import {
  BREAKING_STEEPNESS,
  HOUR,
  isPeakPeriod,
  MOST_INCREDIBLE,
  type PointCloud,
  refuse,
  STEEPEST_CREDIBLE,
  seaAxes,
  type Variable,
  variableLabel,
  type Warning,
} from "#base";
import { percent } from "./wording.js";

/**
 * The highest possible sea at each period.
 *
 * @example
 * const tooSteep = point[limit.heightAxis] > limit.heightAt(point[limit.periodAxis]);
 */
export interface SteepnessLimit {
  readonly heightAxis: number;
  readonly periodAxis: number;
  /** In the variables' own units. It never falls as the period grows. */
  heightAt(period: number): number;
}

/** Sea states, with their times if they were recorded. */
interface Seas {
  readonly variables: readonly Variable[];
  readonly points: PointCloud;
  readonly times?: Float64Array;
}

/** DNV-RP-C205: two periods in seconds with their steepness, which is linear between them and constant outside. */
const DNV = {
  mean: [
    [6, 1 / 10],
    [12, 1 / 15],
  ],
  peak: [
    [8, 1 / 15],
    [15, 1 / 25],
  ],
} as const;
/** A sea builds over hours, so a true peak has a neighbour this near in time with this share of its height and steepness. */
const NEIGHBOUR_HOURS = 6;
const NEIGHBOUR_SHARE = 0.75;

/**
 * The limit on steepness, 2π Hs / (g T²), for the significant height and the period among some variables. `dnv` is
 * that of DNV-RP-C205. `auto` is higher where the seas, taken as consecutive rows, have credibly been steeper.
 * There is no limit where names or units do not tell, and a warning says so if one could be expected.
 *
 * @example
 * const { limit, warnings } = steepnessLimit(record, { rule: "auto" });
 */
export function steepnessLimit(
  seas: Seas,
  options: { readonly rule: "auto" | "dnv" | number },
): { limit?: SteepnessLimit; warnings: Warning[] } {
  const { rule } = options;
  if (
    rule !== "auto" &&
    rule !== "dnv" &&
    !(typeof rule === "number" && rule > 0 && rule <= BREAKING_STEEPNESS)
  ) {
    refuse(
      `The steepness limit is ${rule}. Give auto, dnv, none, or a number up to 1/7, where waves break, such as 0.08.`,
    );
  }
  const {
    variables,
    points: { dimension, coordinates },
  } = seas;
  const axes = seaAxes(variables);
  if (!axes) return { warnings: [] };
  const { heightAxis, periodAxis, unitHeight } = axes;
  const pair = [heightAxis, periodAxis].map((axis) => variableLabel(variables[axis])).join(" and ");
  const without = (cause: string): { warnings: Warning[] } => ({
    warnings: [
      {
        code: "no-steepness-limit",
        message: `Design conditions have no steepness limit, so some may be impossible seas: ${cause}`,
      },
    ],
  });
  if (!unitHeight) return without(`the units of ${pair} are not known. Use m, cm or ft, and s.`);

  const steepness = new Float64Array(coordinates.length / dimension);
  let incredible = 0;
  for (let row = 0; row < steepness.length; row++) {
    steepness[row] =
      coordinates[row * dimension + heightAxis] / unitHeight(coordinates[row * dimension + periodAxis]);
    if (steepness[row] > STEEPEST_CREDIBLE) incredible++;
  }
  if (incredible > MOST_INCREDIBLE * steepness.length) {
    return without(
      `${percent(incredible / steepness.length)} of the states are steeper than a sea can be. Check that ${pair} belong together, and give their units in their names, such as "Hs (ft)".`,
    );
  }

  // Any other mean period is longer than Tz, so Tz's limit holds for it too.
  const [[short, steep], [long, gentle]] = isPeakPeriod(variables[periodAxis]) ? DNV.peak : DNV.mean;
  const stated = (period: number): number =>
    unitHeight(period) *
    (typeof rule === "number"
      ? rule
      : steep + (gentle - steep) * Math.min(1, Math.max(0, (period - short) / (long - short))));
  const shown = rule === "auto" ? credibleSeas(seas, steepness, [heightAxis, periodAxis], stated) : [];
  const heightAt = (period: number): number =>
    shown.reduce(
      (most, [height, own]) => Math.max(most, height * Math.min(1, Math.max(0, period) / own) ** 2),
      stated(period),
    );
  return { limit: { heightAxis, periodAxis, heightAt }, warnings: [] };
}

/** The height and period of the rows above a limit that a neighbour bears out, without those under another's limit. */
function credibleSeas(
  { points: { dimension, coordinates }, times }: Seas,
  steepness: Float64Array,
  [heightAxis, periodAxis]: readonly number[],
  limit: (period: number) => number,
): [number, number][] {
  const heightOf = (row: number): number => coordinates[row * dimension + heightAxis];
  const bearsOut = (row: number, other: number): boolean =>
    steepness[other] >= NEIGHBOUR_SHARE * steepness[row] &&
    heightOf(other) >= NEIGHBOUR_SHARE * heightOf(row) &&
    (!times || Math.abs(times[other] - times[row]) <= NEIGHBOUR_HOURS * HOUR);
  const rows: number[] = [];
  for (let row = 0; row < steepness.length; row++) {
    const isAbove =
      steepness[row] <= STEEPEST_CREDIBLE && heightOf(row) > limit(coordinates[row * dimension + periodAxis]);
    if (isAbove && (bearsOut(row, row - 1) || bearsOut(row, row + 1))) rows.push(row);
  }
  const front: [number, number][] = [];
  let steepest = 0;
  for (const row of rows.sort((a, b) => heightOf(b) - heightOf(a))) {
    if (steepness[row] <= steepest) continue;
    steepest = steepness[row];
    front.push([heightOf(row), coordinates[row * dimension + periodAxis]]);
  }
  return front;
}
