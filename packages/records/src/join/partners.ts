import { HOUR } from "#base";
import { findStretches, JITTER } from "../time/intervals.js";
import { MINUTE } from "../time/timestamps.js";

/** For each row of one series, where its values are found in another. */
export interface Partners {
  /** The other's row, or -1 where there is none. */
  readonly rows: Int32Array;
  /** The share of the way from that row to the next, which is 0 unless the value is interpolated. */
  readonly shares: Float64Array;
  readonly interpolated: number;
  /** The longest step that was interpolated across, and the farthest row that was taken as it is, in milliseconds. */
  readonly longestStep: number;
  readonly farthest: number;
}

/** A sea state lasts an hour or more, so rows less than half of that apart describe the same one. */
const SAME_STATE = 30 * MINUTE;
/** A storm rises and falls between rows that are farther apart than this, as six-hourly ones only just show. */
const LONGEST_INTERPOLATION = 6 * HOUR;

/** The sampling interval at each row, for rows that are asked for in order. */
function intervalsOf(times: Float64Array): (row: number) => number {
  if (times.length < 2) return () => 0;
  const { stretches } = findStretches(times);
  let at = 0;
  return (row) => {
    while (at + 1 < stretches.length && stretches[at + 1].first <= row) at++;
    return stretches[at].interval;
  };
}

/**
 * Pairs each of some ascending times with the nearest of `others` if that is of the same sea state, and else with
 * the two around it if no row is missing between them. So no gap is bridged, and nothing is extrapolated.
 */
export function findPartners(times: Float64Array, others: Float64Array): Partners {
  const rows = new Int32Array(times.length).fill(-1);
  const shares = new Float64Array(times.length);
  const [ownInterval, otherInterval] = [intervalsOf(times), intervalsOf(others)];
  let [interpolated, longestStep, farthest] = [0, 0, 0];
  for (let row = 0, next = 0; row < times.length; row++) {
    const time = times[row];
    while (next < others.length && others[next] <= time) next++;
    const since = next > 0 ? time - others[next - 1] : Infinity;
    const until = next < others.length ? others[next] - time : Infinity;
    const interval = otherInterval(next - 1);
    const distance = Math.min(since, until);
    if (distance === 0 || distance < Math.min(SAME_STATE, Math.max(interval, ownInterval(row)) / 2)) {
      rows[row] = since <= until ? next - 1 : next;
      farthest = Math.max(farthest, distance);
    } else if (since + until <= (1 + JITTER) * Math.min(interval, LONGEST_INTERPOLATION)) {
      rows[row] = next - 1;
      shares[row] = since / (since + until);
      longestStep = Math.max(longestStep, since + until);
      interpolated++;
    }
  }
  return { rows, shares, interpolated, longestStep, farthest };
}

/** The other series' value for a row, or NaN. One that cannot be blended, as a compass direction cannot, is the nearer row's. */
export function partnerValue(
  { rows, shares }: Partners,
  row: number,
  valueAt: (row: number) => number,
  blends: boolean,
): number {
  const [partner, share] = [rows[row], shares[row]];
  if (partner < 0) return Number.NaN;
  if (share === 0 || !blends) return valueAt(share > 0.5 ? partner + 1 : partner);
  return valueAt(partner) + share * (valueAt(partner + 1) - valueAt(partner));
}
