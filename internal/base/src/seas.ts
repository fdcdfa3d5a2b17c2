import { type Meaning, readName } from "./meanings.js";
import { readAmong, siFactor, type Variable, windHeightOf } from "./variables.js";

export const GRAVITY = 9.81;
/** Waves break at this steepness, 2π H / (g T²), and whole sea states stay near half of it. */
export const BREAKING_STEEPNESS = 1 / 7;
/** A tenth above DNV's steepest sea. The larger waves of such a sea would break, so a steeper row is the instrument's. */
export const STEEPEST_CREDIBLE = 0.11;
/** With more rows than this beyond that, the columns are not a height and its period in the units assumed. */
export const MOST_INCREDIBLE = 0.05;

/** The significant height and the period among some variables. */
export interface SeaAxes {
  readonly heightAxis: number;
  readonly periodAxis: number;
  /** Which period it is, where the names tell. */
  readonly periodMeaning?: Meaning;
  /** The height that has steepness 1 at a period, in the variables' own units; absent where those are not known. */
  readonly unitHeight?: (period: number) => number;
}

/**
 * The first significant height among some variables, the total sea's before a part's, or -1. An rms, mean or maximum
 * height is none, nor is that of a band of periods.
 *
 * @example
 * significantHeightAxis([{ name: "Hmax", unit: "m" }, { name: "Hm0", unit: "m" }]); // 1
 */
export function significantHeightAxis(variables: readonly Variable[]): number {
  const names = variables.map(({ name }) => readName(name));
  const heights = names.filter(
    ({ quantity, meaning = "hs", qualifiers, part }) =>
      quantity === "height" && meaning === "hs" && qualifiers === part,
  );
  return names.indexOf(heights.find(({ part }) => part === "") ?? heights[0]);
}

/**
 * The first wind speed among some variables, or -1. A gust or a component is none.
 *
 * @example
 * windSpeedAxis([{ name: "Hs", unit: "m" }, { name: "U100", unit: "m/s" }]); // 1
 */
export function windSpeedAxis(variables: readonly Variable[]): number {
  return variables.findIndex((variable) => {
    const { meaning, quantity, qualifiers } = readAmong(variable.name, variables);
    return meaning === "wind speed" && qualifiers === "" && (quantity || windHeightOf(variable));
  });
}

/**
 * A significant height and a period of the same sea, if the variables have both.
 *
 * @example
 * seaAxes([{ name: "swh", unit: "m" }, { name: "mwp", unit: "s" }])?.periodMeaning; // "te"
 */
export function seaAxes(variables: readonly Variable[]): SeaAxes | undefined {
  const heightAxis = significantHeightAxis(variables);
  if (heightAxis < 0) return undefined;
  const names = variables.map(({ name }) => readAmong(name, variables));
  const periodOf = (part: string): number =>
    names.findIndex(
      ({ quantity, meaning, qualifiers }) =>
        quantity === "period" && meaning !== "other period" && qualifiers === part,
    );
  const own = periodOf(names[heightAxis].part);
  const periodAxis = own < 0 ? periodOf("") : own;
  if (periodAxis < 0) return undefined;
  const axes = { heightAxis, periodAxis, periodMeaning: names[periodAxis].meaning };
  const metres = siFactor(variables[heightAxis]);
  if (!metres || siFactor(variables[periodAxis]) !== 1) return axes;
  const unitHeight = (period: number): number =>
    (GRAVITY * Math.max(0, period) ** 2) / (2 * Math.PI * metres);
  return { ...axes, unitHeight };
}
