import { EnvcontourError, refuse } from "#base";
import { levelAmong, RAYLEIGH_SHAPE, rarity } from "./short-term.js";

/**
 * A response through a run of seas, with one entry for each sea in the order of time.
 *
 * @example
 * const history: ResponseHistory = { times: [0, 1], sigma: [1.2, 1.4], cycles: [360, 350] };
 */
export interface ResponseHistory {
  /** Ascending, in any unit. */
  readonly times: ArrayLike<number>;
  readonly sigma: ArrayLike<number>;
  /** How many peaks the response has in each sea: ν times its duration. */
  readonly cycles: ArrayLike<number>;
  /** As in `ShortTerm`. */
  readonly shape?: ArrayLike<number>;
}

/**
 * Each storm's most probable largest response m. Its true largest stays under x with the chance
 * exp(−exp(−logCycles ((x / m)^shape − 1))).
 *
 * @example
 * const largest = Math.max(...storms.maxima);
 */
export interface StormMaxima {
  readonly maxima: Float64Array;
  /** ln N, where a storm acts like N cycles of its worst sea. */
  readonly logCycles: number;
  readonly shape: number;
}

/** The law of a storm's largest response is averaged over this many of the largest storms. */
const TYPICAL_STORMS = 20;
/** A sea whose peaks are this much rarer than the worst sea's, on a log scale, adds nothing to a storm's sum. */
const NEGLIGIBLE_RARITY = 18;
/** In ln m. Newton's method converges quadratically, so this leaves an error near 10⁻¹². */
const LAST_STEP = 1e-6;
const LONGEST_STEP = 0.5;
const MOST_STEPS = 100;

interface Storm {
  readonly maximum: number;
  readonly logCycles: number;
  readonly shape: number;
}

/** Finds the level that one peak of the rows `from` to before `to` is expected to pass. `rows` is room to work in. */
function stormOf(
  { sigma, cycles, shape }: ResponseHistory,
  [from, peak, to]: readonly number[],
  rows: Int32Array,
): Storm {
  const shapeOf = (row: number): number => (shape ? shape[row] : RAYLEIGH_SHAPE);
  const least = levelAmong(cycles[peak], sigma[peak], shapeOf(peak));
  const rarest = Math.max(0, Math.log(cycles[peak])) + NEGLIGIBLE_RARITY;
  let count = 0;
  let allCycles = 0;
  for (let row = from; row < to; row++) {
    if (!(rarity(least, sigma[row], shapeOf(row)) < rarest)) continue;
    rows[count++] = row;
    allCycles += cycles[row];
  }
  if (allCycles <= 1) return { maximum: 0, logCycles: 0, shape: RAYLEIGH_SHAPE };
  for (let level = least || sigma[peak], steps = 0; ; steps++) {
    let passing = 0;
    let logCycles = 0;
    let slope = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      const own = rarity(level, sigma[row], shapeOf(row));
      const expected = cycles[row] * Math.exp(-own);
      passing += expected;
      logCycles += expected * own;
      slope += expected * own * shapeOf(row);
    }
    const step = (Math.log(passing) * passing) / slope;
    level *= Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step)));
    if (Math.abs(step) < LAST_STEP || steps === MOST_STEPS)
      return { maximum: level, logCycles: logCycles / passing, shape: slope / logCycles };
  }
}

/**
 * Sums up each storm by its most probable largest response (Tromans and Vanderschuren 1995). `peaks` are the ascending
 * indices of the seas at which σ peaks, and every sea belongs to the storm whose peak is nearest in time.
 *
 * @example
 * const storms = stormMaxima({ times, sigma, cycles }, [12, 140, 305]);
 */
export function stormMaxima(history: ResponseHistory, peaks: ArrayLike<number>): StormMaxima {
  const { times, sigma, cycles, shape = sigma } = history;
  const { length } = times;
  const isSound =
    peaks.length > 0 &&
    [sigma, cycles, shape].every((values) => values.length === length) &&
    Array.from(peaks).every((row, i) => Number.isInteger(row) && row < length && row > (peaks[i - 1] ?? -1));
  if (!isSound) {
    refuse(
      "Storms need a time, a sigma and a number of cycles for each sea, and the ascending indices of one or more peaks.",
    );
  }
  const rows = new Int32Array(length);
  const storms: Storm[] = [];
  for (let storm = 0, from = 0; storm < peaks.length; storm++) {
    const parting = storm + 1 < peaks.length ? (times[peaks[storm]] + times[peaks[storm + 1]]) / 2 : Infinity;
    let to = peaks[storm];
    while (to < length && times[to] <= parting) to++;
    storms.push(stormOf(history, [from, peaks[storm], to], rows));
    from = to;
  }
  const largest = storms
    .filter(({ maximum }) => maximum > 0)
    .sort((a, b) => b.maximum - a.maximum)
    .slice(0, TYPICAL_STORMS);
  if (largest.length === 0) {
    throw new EnvcontourError(
      "too-few-samples",
      "The response is zero, or has less than one cycle, in every storm. Check that ν is in Hz.",
    );
  }
  const mean = (key: keyof Storm): number => largest.reduce((sum, own) => sum + own[key], 0) / largest.length;
  return {
    maxima: Float64Array.from(storms, ({ maximum }) => maximum),
    logCycles: mean("logCycles"),
    shape: mean("shape"),
  };
}
