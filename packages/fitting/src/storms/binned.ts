import type { PointCloud } from "#base";
import type { StormPeaks } from "./peaks/found.js";
import type { PeakFinder } from "./peaks.js";
import type { TimeSeries } from "./series.js";

/** A variable recorded on a few levels only, such as a peak period on a spectrum's frequency grid. */
export interface BinnedVariable {
  readonly variable: number;
  /** The width of the bin around each recorded level. */
  readonly widths: ReadonlyMap<number, number>;
}

/** Wave models and buoys use 25 to 64 frequencies. Finer rounding does not disturb a tail fit. */
const MOST_LEVELS = 64;
/** With fewer rows to a level, the record is merely short. */
const FEWEST_ROWS_PER_LEVEL = 8;
/** Multiples of the square roots of primes fill the unit interval evenly, and independently for each variable. */
const STRIDE_PRIMES = [2, 3, 5, 7];

export function binnedVariables({ dimension, coordinates }: PointCloud): BinnedVariable[] {
  const binned: BinnedVariable[] = [];
  const most = Math.min(MOST_LEVELS, coordinates.length / dimension / FEWEST_ROWS_PER_LEVEL);
  for (let variable = 0; variable < dimension; variable++) {
    const seen = new Set<number>();
    for (let at = variable; at < coordinates.length && seen.size <= most; at += dimension) {
      seen.add(coordinates[at]);
    }
    if (seen.size < 3 || seen.size > most) continue;
    const levels = Float64Array.from(seen).sort();
    const widths = new Map<number, number>();
    for (let level = 0; level < levels.length; level++) {
      // The nearer neighbour sets the width, so that an empty bin or a stray value does not widen it.
      const inner = Math.min(Math.max(level, 1), levels.length - 2);
      widths.set(
        levels[level],
        Math.min(levels[inner] - levels[inner - 1], levels[inner + 1] - levels[inner]),
      );
    }
    binned.push({ variable, widths });
  }
  return binned;
}

/**
 * Finds the peaks that tails are fitted to. Those of a binned variable are spread evenly over their bins,
 * by row number: a continuous law fitted to stacks of equal values takes an arbitrary shape.
 */
export function spreadPeakFinder(
  series: TimeSeries,
  finder: PeakFinder,
): (direction: readonly number[]) => StormPeaks {
  const binned = binnedVariables(series.points);
  const { dimension, coordinates } = series.points;
  return (direction: readonly number[]): StormPeaks => {
    const peaks = finder.find(direction);
    for (const { variable, widths } of binned) {
      const stride = Math.sqrt(STRIDE_PRIMES[variable]);
      for (let peak = 0; peak < peaks.indices.length; peak++) {
        const row = peaks.indices[peak];
        const width = widths.get(coordinates[row * dimension + variable]) ?? 0;
        peaks.values[peak] += direction[variable] * width * (((row * stride) % 1) - 0.5);
      }
    }
    return peaks;
  };
}
