import { setting, type Warning, withSymbols } from "#base";
import { percent, withUnit } from "#text";
import type { Timed } from "../groups/rows.js";

/** Climates differ plainly if their storms do by this share, and by this many standard errors. */
const PLAINLY = { share: 0.1, errors: 4 };

/** A station, and the rows of its large storms. */
interface Compared {
  readonly name: string;
  readonly station: Timed;
  readonly rows: readonly number[];
}

/**
 * Warns where two stations' large storms plainly differ in the mean of some variable. Stations that share their storms
 * differ less by chance, by as much as `sharing` says.
 */
export function unlikeStations(all: readonly Compared[], sharing: number): Warning[] {
  const ownShare = 1 - (sharing - 1) / (all.length - 1);
  const found = withSymbols(all[0].station.variables).flatMap((variable, axis) => {
    const means = all.map(({ name, station: { points }, rows }) => {
      const values = rows.map((row) => points.coordinates[row * points.dimension + axis]);
      const mean = values.reduce((a, b) => a + b) / values.length;
      const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      // The least of them varies too, which doubles the variance of their mean if their tail is exponential.
      return { name, mean, variance: (2 * squares) / values.length / (values.length - 1) };
    });
    return means.flatMap((high) =>
      means.flatMap((low) => {
        const error = Math.sqrt(ownShare * (high.variance + low.variance));
        const gap = high.mean - low.mean;
        const isPlain = low.mean > 0 && gap > PLAINLY.share * low.mean && gap > PLAINLY.errors * error;
        return isPlain ? [{ variable, high, low, share: gap / low.mean }] : [];
      }),
    );
  });
  if (found.length === 0) return [];
  const { variable, high, low, share } = found.reduce((a, b) => (b.share > a.share ? b : a));
  const message = `The stations' climates differ, so the result may be too low for the most severe. In large storms, ${variable.name} averages ${withUnit(high.mean, variable, 3)} at ${high.name} and ${withUnit(low.mean, variable, 3)} at ${low.name}, a difference of ${percent(share)}. Pool only like stations: leave files out, or choose with ${setting("where")}.`;
  return [{ code: "stations-differ", message }];
}
