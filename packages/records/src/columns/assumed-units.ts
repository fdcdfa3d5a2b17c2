import { type Meaning, quantityOf, readName, seaAxes, setting, siFactor, type Variable } from "#base";
import type { RowStore } from "../rows/row-store.js";
import { quote } from "../wording.js";
import { unitInName } from "./given-units.js";

/** So many rows, evenly spread, tell metres from feet. */
const MOST_ROWS = 2000;
const FEWEST_ROWS = 20;
/** The values are judged at this quantile, which storms set and single faults do not. */
const HIGH = 0.99;
/** The median period of any sea, in seconds. */
const USUAL_PERIODS = [1.5, 20];
/** No site's Hs passes this, in metres, for a hundredth of the time. */
const HIGHEST_USUAL_HS = 14;
/** DNV's steepest seas, 1/10 for Tz and 1/15 for Tp. In feet, real seas come out over three times as steep. */
const STEEPEST: Readonly<Partial<Record<Meaning, number>>> = { tp: 1 / 15, te: 1 / 13 };
const STEEPEST_BY_TZ = 1 / 10;
/** The high wind over √(g Hs) is about 2 to 2.5 on open seas, and nearly twice that in knots. */
const WIND_OVER_WAVES = [1.2, 2.9];
const GRAVITY = 9.81;
/** Providers' codes that are defined in metres. */
const IN_METRES = /^(VHM0(_(WW|SW\d))?|VCAR|VAVH|swh|shww|shts|waveHs|HTSGW)$/;

/** A record's variables and values, and what has been said of how they were read. */
interface Rows {
  readonly variables: Variable[];
  readonly store: Pick<RowStore, "values" | "count" | "dimension">;
  readonly notes: string[];
}

/**
 * Gives each variable that states no unit the one that its name makes all but certain, if the values agree. A height
 * may be in feet and a wind in knots, so those need a provider's code, or another variable to be judged against.
 */
export function assumeUnits({ variables: stated, notes, store }: Rows): Pick<Rows, "variables" | "notes"> {
  const { values, count, dimension } = store;
  const variables = [...stated];
  const assume = (axis: number, assumedUnit: string): void => {
    if (assumedUnit && !isSettled(axis)) variables[axis] = { ...variables[axis], assumedUnit };
  };
  const isSettled = (axis: number): boolean => !!(variables[axis].unit || variables[axis].assumedUnit);
  const quantile = (share: number, value: (at: number) => number): number => {
    const length = Math.min(count, MOST_ROWS);
    if (length < FEWEST_ROWS) return Number.NaN;
    const sample = new Float64Array(length);
    for (let at = 0; at < length; at++) sample[at] = value(Math.floor((at * count) / length) * dimension);
    return sample.sort()[Math.floor(share * (length - 1))];
  };
  const high = (axis: number): number => quantile(HIGH, (at) => values[at + axis]);
  const isWithin = (value: number, [low, top]: readonly number[]): boolean => value >= low && value <= top;
  const open = (test: (variable: Variable) => boolean): number[] =>
    variables.flatMap((variable, axis) => (!isSettled(axis) && test(variable) ? [axis] : []));

  for (const [axis, variable] of stated.entries()) assume(axis, unitInName(variable));
  for (const axis of open((variable) => quantityOf(variable) === "period"))
    if (
      isWithin(
        quantile(0.5, (at) => values[at + axis]),
        USUAL_PERIODS,
      )
    )
      assume(axis, "s");
  for (const axis of open((variable) => quantityOf(variable) === "height" && IN_METRES.test(variable.name)))
    if (high(axis) <= HIGHEST_USUAL_HS) assume(axis, "m");
  const { heightAxis = -1, periodAxis = -1, periodMeaning, unitHeight } = seaAxes(variables) ?? {};
  if (unitHeight && !isSettled(heightAxis) && isSettled(periodAxis)) {
    const steepness = quantile(
      HIGH,
      (at) => values[at + heightAxis] / unitHeight(values[at + periodAxis]) || 0,
    );
    const steepest = (periodMeaning && STEEPEST[periodMeaning]) ?? STEEPEST_BY_TZ;
    if (steepness <= steepest && high(heightAxis) <= HIGHEST_USUAL_HS) assume(heightAxis, "m");
  }
  if (heightAxis >= 0 && isSettled(heightAxis)) {
    for (const axis of open(
      ({ name }) => readName(name).meaning === "wind speed" && !!quantityOf({ name }),
    )) {
      const waves = Math.sqrt(GRAVITY * high(heightAxis) * (siFactor(variables[heightAxis]) ?? Number.NaN));
      if (isWithin(high(axis) / waves, WIND_OVER_WAVES)) assume(axis, "m/s");
    }
  }
  const assumed = variables.flatMap(({ name, assumedUnit }) =>
    assumedUnit ? [`${assumedUnit} for ${quote(name)}`] : [],
  );
  const note = `Units are assumed where none is stated: ${assumed.join(", ")}. To state them, give ${setting("units")}.`;
  return { variables, notes: assumed.length > 0 ? [...notes, note] : notes };
}
