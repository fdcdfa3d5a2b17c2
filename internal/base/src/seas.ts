import { axisOf, isSingleWaveHeight, quantityOf, siFactor, type Variable } from "./variables.js";

const GRAVITY = 9.81;
/** Waves break at this steepness, 2π H / (g T²). */
export const BREAKING_STEEPNESS = 1 / 7;
/** A tenth above DNV's steepest sea. The larger waves of such a sea would break, so a steeper row is the instrument's. */
export const STEEPEST_CREDIBLE = 0.11;
/** With more rows than this beyond that, the columns are not a height and its period in the units assumed. */
export const MOST_INCREDIBLE = 0.05;

/** The significant height and the period among some variables. */
export interface SeaAxes {
  readonly heightAxis: number;
  readonly periodAxis: number;
  /** The height that has steepness 1 at a period, in the variables' own units; absent where those are not known. */
  readonly unitHeight?: (period: number) => number;
}

export function seaAxes(variables: readonly Variable[]): SeaAxes | undefined {
  const heightAxis = variables.findIndex(
    (variable) => quantityOf(variable) === "height" && !isSingleWaveHeight(variable),
  );
  const periodAxis = axisOf(variables, "period");
  if (heightAxis < 0 || periodAxis < 0) return undefined;
  const metres = siFactor(variables[heightAxis]);
  if (!metres || siFactor(variables[periodAxis]) !== 1) return { heightAxis, periodAxis };
  const unitHeight = (period: number): number =>
    (GRAVITY * Math.max(0, period) ** 2) / (2 * Math.PI * metres);
  return { heightAxis, periodAxis, unitHeight };
}
