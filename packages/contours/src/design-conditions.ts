import {
  centroid,
  coordinateRange,
  isPossible,
  limitHeight,
  type Points,
  refuse,
  type SeaLimit,
  toCloud,
} from "#base";
import { extremePoints, type Side } from "./extreme-point.js";

/** Vertices within this share of a variable's range of its maximum lie on one face. */
const SAME_LEVEL = 1e-7;
/** The other variables count for this little beside the one that is maximised: enough to settle a tie, and no more. */
const TIE_WEIGHT = 1e-6;
/** The period at which the steepness limit meets a contour is narrowed down by this many halvings. */
const HALVINGS = 30;
/** The best period for another variable than the height is sought among this many, in each of some rounds. */
const SEARCH = { steps: 8, rounds: 8 };

function requireAxis(axis: number, dimension: number): void {
  if (!Number.isInteger(axis) || axis < 0 || axis >= dimension) {
    refuse(`An axis must be from 0 to ${dimension - 1}, not ${axis}.`);
  }
}

/**
 * For each variable, the point of the contour where it is largest, with the other variables' values there.
 * Where a whole face is at the maximum, the point is the mean of that face's vertices.
 *
 * @example
 * const [[hs, tzAtLargestHs]] = maxima(contour);
 */
export function maxima(contour: { readonly vertices: Points }): number[][] {
  const { vertices } = contour;
  toCloud(vertices, "contour's vertices");
  return vertices[0].map((_, axis) => {
    const { low: bottom, high: top } = coordinateRange(vertices, axis);
    const face = vertices.filter((vertex) => vertex[axis] >= top - SAME_LEVEL * (top - bottom));
    return centroid(face).with(axis, top);
  });
}

/**
 * The point of the contour where variable `axis` is largest, perhaps while another has a `given` value: the upper Hs at a
 * period. With a `steepnessLimit`, only possible seas count. Where points tie, the other variables are as large as may be.
 * Undefined if the contour has no such point. In 2-D the outline is taken as it is, above that its hull.
 *
 * @example
 * upperPoint(contour, { axis: 0, given: { axis: 1, value: 10 }, steepnessLimit: result.steepnessLimit }); // [hs, 10]
 */
export function upperPoint(
  contour: { readonly vertices: Points },
  options: {
    readonly axis: number;
    readonly given?: { readonly axis: number; readonly value: number };
    readonly steepnessLimit?: SeaLimit;
  },
): number[] | undefined {
  const { vertices } = contour;
  const { axis, given, steepnessLimit: limit } = options;
  const { dimension } = toCloud(vertices, "contour's vertices");
  for (const own of [axis, given?.axis, limit?.heightAxis, limit?.periodAxis])
    requireAxis(own ?? axis, dimension);
  if (given && (axis === given.axis || !Number.isFinite(given.value)))
    refuse("Give a finite value of another variable than the one to maximise.");
  const extreme = extremePoints(vertices);
  const weights = vertices[0].map((_, d) => (d === axis ? 1 : TIE_WEIGHT));
  const fixed: Side[] = given
    ? [
        { ...given, sign: 1 },
        { ...given, sign: -1 },
      ]
    : [];
  const steepest = extreme(weights, fixed);
  if (!steepest || !limit || isPossible(steepest, limit)) return steepest;

  // The limit never falls as the period grows, so all seas from some period on and under its height are possible.
  const { heightAxis, periodAxis } = limit;
  const longer = (period: number): Side[] => [...fixed, { axis: periodAxis, sign: -1, value: period }];
  const lower = (period: number): Side => ({ axis: heightAxis, sign: 1, value: limitHeight(limit, period) });
  if (given?.axis === periodAxis) return extreme(weights, [...fixed, lower(given.value)]);
  const possibleFrom = (period: number): number[] | undefined =>
    extreme(weights, [...longer(period), lower(period)]);
  let { low, high } = coordinateRange(vertices, periodAxis);
  if (axis === heightAxis) {
    let [short, long] = [steepest[periodAxis], high];
    for (let round = 0; round < HALVINGS; round++) {
      const period = (short + long) / 2;
      if ((extreme(weights, longer(period))?.[axis] ?? -Infinity) > limitHeight(limit, period))
        short = period;
      else long = period;
    }
    const found = possibleFrom(short);
    if (found) return found;
  }
  let best: number[] | undefined;
  for (let round = 0, middle = low; round < SEARCH.rounds; round++) {
    const step = (high - low) / (round === 0 ? SEARCH.steps ** 2 : SEARCH.steps);
    for (let period = low; period < high + step / 2; period += step || 1) {
      const trial = possibleFrom(period);
      if (trial && trial[axis] > (best?.[axis] ?? -Infinity)) [best, middle] = [trial, period];
    }
    [low, high] = [middle - step, middle + step];
  }
  return best;
}
