import {
  GRAVITY,
  type Meaning,
  quantityOf,
  seaAxes,
  setting,
  siFactor,
  significantHeightAxis,
  type Variable,
  type Warning,
  windHeightOf,
  windSpeedAxis,
} from "#base";
import type { RowStore } from "../rows/row-store.js";
import { listNames, quote } from "../wording.js";
import { USUAL_LEVEL } from "./senses.js";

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
/** The usual exponent of the wind's rise with height above the sea. */
const SHEAR = 0.14;
/** The high wind at 10 m over √(g Hs) is about 2 to 2.5 on open seas, and nearly twice that in knots. */
const WIND_OVER_WAVES = [1.2, 2.9];
/** Providers' codes that are defined in metres. */
const IN_METRES = /^(VHM0(_(WW|SW\d))?|VCAR|VAVH|swh|shww|shts|waveHs|HTSGW)$/;

/** A record's variables and values, and what has been said of how they were read. */
interface Rows {
  readonly variables: Variable[];
  readonly store: Pick<RowStore, "values" | "count" | "dimension">;
  readonly notes: string[];
  readonly warnings: Warning[];
}

/** A quantile of a function of the rows, which is given each row's offset; NaN for too few rows. */
function quantile({ count, dimension }: Rows["store"], share: number, value: (at: number) => number): number {
  const length = Math.min(count, MOST_ROWS);
  if (length < FEWEST_ROWS) return Number.NaN;
  const sample = Float64Array.from({ length }, (_, at) =>
    value(Math.floor((at * count) / length) * dimension),
  );
  return sample.sort()[Math.floor(share * (length - 1))];
}

/**
 * Gives each variable that states no unit the one that its name makes all but certain, if the values agree. A height
 * may be in feet and a wind in knots, so those need a provider's code, or another variable to be judged against.
 */
export function assumeUnits({
  variables: stated,
  store,
  notes,
  warnings,
}: Rows): Pick<Rows, "variables" | "notes"> {
  const { values } = store;
  const variables = [...stated];
  const isOpen = (axis: number): boolean => !variables[axis].unit && !variables[axis].assumedUnit;
  const assume = (axis: number, assumedUnit: string): void => {
    variables[axis] = { ...variables[axis], assumedUnit };
  };
  const high = (axis: number): number => quantile(store, HIGH, (at) => values[at + axis]);
  for (const [axis, variable] of stated.entries()) {
    if (!isOpen(axis)) continue;
    const median = quantile(store, 0.5, (at) => values[at + axis]);
    if (quantityOf(variable) === "period" && median >= USUAL_PERIODS[0] && median <= USUAL_PERIODS[1])
      assume(axis, "s");
    if (IN_METRES.test(variable.name) && high(axis) <= HIGHEST_USUAL_HS) assume(axis, "m");
  }
  const height = significantHeightAxis(variables);
  const { periodAxis = -1, periodMeaning, unitHeight } = seaAxes(variables) ?? {};
  if (unitHeight && isOpen(height) && !isOpen(periodAxis)) {
    const steepness = quantile(
      store,
      HIGH,
      (at) => values[at + height] / unitHeight(values[at + periodAxis]) || 0,
    );
    const steepest = (periodMeaning && STEEPEST[periodMeaning]) ?? STEEPEST_BY_TZ;
    if (steepness <= steepest && high(height) <= HIGHEST_USUAL_HS) assume(height, "m");
  }
  const wind = windSpeedAxis(variables);
  if (wind >= 0 && isOpen(wind) && height >= 0 && !isOpen(height)) {
    const shear = ((windHeightOf(variables[wind]) ?? USUAL_LEVEL) / USUAL_LEVEL) ** SHEAR;
    const ratio =
      high(wind) / shear / Math.sqrt(GRAVITY * high(height) * (siFactor(variables[height]) ?? Number.NaN));
    if (ratio > WIND_OVER_WAVES[1]) {
      const message =
        `${quote(variables[wind].name)} states no unit, and is as strong for these waves as a speed in knots. ` +
        `A sheltered site, or a wind far above 10 m, looks the same. Give ${setting("units", "wind=kn")} or ${setting("units", "wind=m/s")}.`;
      warnings.push({ code: "unknown-unit", message });
    } else if (ratio >= WIND_OVER_WAVES[0]) assume(wind, "m/s");
  }
  const assumed = variables.flatMap(({ name, assumedUnit }) =>
    assumedUnit ? [`${assumedUnit} for ${quote(name)}`] : [],
  );
  const open = [height, wind].filter((axis) => axis >= 0 && isOpen(axis)).map((axis) => variables[axis]);
  const sentences = [
    ...(assumed.length > 0 ? [`Units are assumed where none is stated: ${assumed.join(", ")}.`] : []),
    ...(open.length > 0 && variables.length > 1
      ? [`No unit is known for ${listNames(open)}, so steepness and load cases take metres and m/s.`]
      : []),
  ];
  if (sentences.length === 0) return { variables, notes };
  return { variables, notes: [...notes, `${sentences.join(" ")} To state them, give ${setting("units")}.`] };
}
