import { columnMoments, setting, type Warning, withSymbols } from "#base";
import { percent, withUnit } from "#text";
import type { Timed } from "../groups/rows.js";

/** Climates differ plainly if a mean does by this share, and by this many standard errors. */
const PLAINLY = { share: 0.1, errors: 4 };
/** The weather of one week says little about the next. */
const INDEPENDENT_HOURS = 168;

/** A station, and the rows of its large storms. */
interface Compared {
  readonly name: string;
  readonly station: Timed;
  readonly rows: readonly number[];
}

/** A variable's mean over some of a station's rows, and that mean's variance. */
type Measure = (own: Compared, axis: number) => { mean: number; variance: number };

const MEASURES: Readonly<Record<string, Measure>> = {
  "In large storms"({ station: { points }, rows }, axis) {
    const coordinates = Float64Array.from(rows, (row) => points.coordinates[row * points.dimension + axis]);
    const { mean, standardDeviation } = columnMoments({ dimension: 1, coordinates }, 0);
    // The least of them varies too, which doubles the variance of their mean if their tail is exponential.
    return { mean, variance: (2 * standardDeviation ** 2) / rows.length };
  },
  "Over all rows"({ station: { points, observedHours } }, axis) {
    const { mean, standardDeviation } = columnMoments(points, axis);
    return { mean, variance: (standardDeviation ** 2 * INDEPENDENT_HOURS) / observedHours };
  },
};

/**
 * Warns where two stations plainly differ in the mean of some variable, in their large storms or else in all their rows.
 * Stations that share their storms differ less by chance, by as much as `sharing` says.
 */
export function unlikeStations(all: readonly Compared[], sharing: number): Warning[] {
  const ownShare = 1 - (sharing - 1) / (all.length - 1);
  for (const [where, measure] of Object.entries(MEASURES)) {
    const found = withSymbols(all[0].station.variables).flatMap((variable, axis) => {
      const means = all.map((own) => ({ name: own.name, ...measure(own, axis) }));
      return means.flatMap((high) =>
        means.flatMap((low) => {
          const error = Math.sqrt(ownShare * (high.variance + low.variance));
          const gap = high.mean - low.mean;
          const isPlain = low.mean > 0 && gap > PLAINLY.share * low.mean && gap > PLAINLY.errors * error;
          return isPlain ? [{ variable, high, low, share: gap / low.mean }] : [];
        }),
      );
    });
    if (found.length === 0) continue;
    const { variable, high, low, share } = found.reduce((a, b) => (b.share > a.share ? b : a));
    const message = `The stations' climates differ, so the result may be too low for the most severe. ${where}, ${variable.name} averages ${withUnit(high.mean, variable, 3)} at ${high.name} and ${withUnit(low.mean, variable, 3)} at ${low.name}, a difference of ${percent(share)}. Pool only like stations: leave files out, or choose with ${setting("where")}.`;
    return [{ code: "stations-differ", message }];
  }
  return [];
}
