import { distribution, randomStream } from "@envcontour/sampling";
import { MILLISECONDS_PER_YEAR } from "#base";
import { firstAfter, type TimeSeries } from "./series.js";

/** The record cut into stretches of time, none of them empty. */
export interface Blocks {
  /** Block `b` holds rows `starts[b]` up to `starts[b + 1]`. */
  readonly starts: readonly number[];
  /** Whether each block spans about a year, and so a whole round of seasons. */
  readonly yearly: boolean;
}

/** Fewer whole years than this give too few distinct resamples. */
export const FEWEST_YEARLY_BLOCKS = 5;
/** A shorter record is cut into months, or into this many parts where months are too few. */
const FEWEST_SHORT_BLOCKS = 12;

export function cutIntoBlocks({ times }: TimeSeries): Blocks {
  const years = (times[times.length - 1] - times[0]) / MILLISECONDS_PER_YEAR;
  const starts = cutEvenly(times, Math.max(1, Math.round(years)));
  if (starts.length > FEWEST_YEARLY_BLOCKS) return { starts, yearly: true };
  return { starts: cutEvenly(times, Math.max(FEWEST_SHORT_BLOCKS, Math.round(12 * years))), yearly: false };
}

function cutEvenly(times: Float64Array, parts: number): number[] {
  const length = (times[times.length - 1] - times[0]) / parts;
  const starts = [0];
  for (let part = 1; part < parts; part++) {
    // Half a millisecond early, so that a row on the border begins the new part.
    const row = firstAfter(times, 0, part * length - 0.5);
    if (row > starts[starts.length - 1] && row < times.length) starts.push(row);
  }
  starts.push(times.length);
  return starts;
}

/** One resample of the record, the same for every direction. */
export interface Resample {
  /** How often each block was drawn. */
  readonly multiplicities: Uint16Array;
  /** Its rows, as a share of the record's. */
  readonly share: number;
  /** A standard normal number, which moves the prior on the shape where one is used. */
  readonly priorShift: number;
  /** At least `count` standard exponential numbers. A longer list begins with the shorter one. */
  exponentials(count: number): Float32Array;
}

/** The next direction often has a few more excesses. */
const SPARE_DRAWS = 32;

export function drawResamples({ starts }: Blocks, count: number, seed: number): Resample[] {
  const blocks = starts.length - 1;
  const random = randomStream(seed, 0);
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  return Array.from({ length: count }, (_: unknown, index: number): Resample => {
    const multiplicities = new Uint16Array(blocks);
    let rows = 0;
    // Drawing n of n blocks would give only (n − 1) / n of the true variance; n − 1 draws give all of it.
    for (let draw = 1; draw < blocks; draw++) {
      const block = Math.floor(random.next() * blocks);
      multiplicities[block]++;
      rows += starts[block + 1] - starts[block];
    }
    let drawn = new Float32Array(0);
    const exponentials = (wanted: number): Float32Array => {
      if (drawn.length < wanted) {
        const stream = randomStream(seed, index + 1);
        drawn = new Float32Array(wanted + SPARE_DRAWS);
        for (let at = 0; at < drawn.length; at++) drawn[at] = -Math.log(stream.next());
      }
      return drawn;
    };
    return { multiplicities, share: rows / starts[blocks], priorShift: normal.sample(random), exponentials };
  });
}
