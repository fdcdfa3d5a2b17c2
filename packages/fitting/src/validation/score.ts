import { calendarTime, dot, type Points, refuse, toCloud } from "#base";
import { chanceRange } from "../poisson.js";
import { ON_CONTOUR } from "../storms/crossings.js";
import { PeakFinder } from "../storms/peaks.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "../storms/series.js";

/**
 * How contours fared against storms that they had not seen, over all trials together.
 *
 * @example
 * const tooOften = result.crossings[0] > result.range[1];
 */
export interface StormScore {
  /** Lower is better. Its expectation is least for a contour that each direction's storms cross once in the period. */
  readonly score: number;
  /** The mean of `crossings` over `expected`: 1 is as promised. */
  readonly crossingRatio: number;
  /** The storms beyond the contours, in each direction. */
  readonly crossings: number[];
  readonly expected: number;
  /** The counts that a right contour's crossings lie within, 19 times in 20 or more. */
  readonly range: [number, number];
  /** The peaks of those storms, each row once, in order of the trials and of time. */
  readonly beyond: { readonly time: number; readonly point: number[] }[];
}

/**
 * Scores contours for a return period T on Y unseen years: the mean over directions of h + (T / Y) Σ max(0, x − h),
 * for the outreach h and the storm peaks x. A large contour cannot win it. Directions act on the record's units, so
 * divide unit vectors by the standard deviations; outreach is measured from `center`.
 *
 * @example
 * scoreContours([{ vertices, unseen }], { returnPeriod: 20, directions, center: means }).crossingRatio;
 */
export function scoreContours(
  trials: readonly { readonly vertices: Points; readonly unseen: TimeSeries }[],
  options: {
    readonly returnPeriod: number;
    readonly directions: Points;
    readonly center: readonly number[];
    readonly separationHours?: number;
  },
): StormScore {
  const { returnPeriod, directions, center } = options;
  checkReturnPeriods([returnPeriod]);
  checkDirections(directions, center.length);
  const fits = ({ vertices, unseen }: (typeof trials)[number]): boolean =>
    toCloud(vertices, "contour's vertices").dimension === center.length &&
    unseen.points.dimension === center.length;
  if (trials.length === 0 || directions.length === 0 || !trials.every(fits))
    refuse(`A score needs directions, and contours with unseen storms, all in ${center.length} variables.`);
  const crossings = directions.map(() => 0);
  let [years, loss] = [0, 0];
  const beyond = trials.flatMap(({ vertices, unseen }) => {
    const finder = new PeakFinder(unseen, options.separationHours);
    // A storm that pooled stations share counts once.
    const weight = 1 / (unseen.pooling?.sharing ?? 1);
    const rows = new Set<number>();
    years += observedYears(unseen);
    directions.forEach((direction, i) => {
      const reach = vertices.reduce((most, vertex) => Math.max(most, dot(vertex, direction)), -Infinity);
      const outreach = reach - dot(center, direction);
      const { indices, values } = finder.find(direction);
      loss += observedYears(unseen) * outreach;
      for (let peak = 0; peak < values.length; peak++) {
        if (values[peak] - reach <= ON_CONTOUR * Math.abs(outreach)) continue;
        crossings[i] += weight;
        loss += weight * returnPeriod * (values[peak] - reach);
        rows.add(indices[peak]);
      }
    });
    const { dimension, coordinates } = unseen.points;
    return [...rows]
      .sort((a, b) => a - b)
      .map((row) => ({
        time: calendarTime(unseen, unseen.times[row]),
        point: Array.from(coordinates.subarray(row * dimension, (row + 1) * dimension)),
      }));
  });
  const expected = years / returnPeriod;
  return {
    score: loss / years / directions.length,
    crossingRatio: crossings.reduce((a, b) => a + b) / directions.length / expected,
    crossings: crossings.map(Math.round),
    expected,
    range: chanceRange(expected),
    beyond,
  };
}
