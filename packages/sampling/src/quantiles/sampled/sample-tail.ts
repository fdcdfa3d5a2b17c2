import {
  checkpoint,
  EnvcontourError,
  type PointCloud,
  type Points,
  type RunOptions,
  refuse,
  toCloud,
} from "#base";
import { WordStream } from "../../laws/random.js";
import { BLOCK_SIZE } from "../../models/draw.js";
import { prepareDirections } from "../directions.js";
import { checkDepth, checkTail, exceedanceDepth, type Tail } from "../tail.js";
import { MOST_TAIL_POINTS, TailCollector, tailTooLarge } from "./tail-collector.js";

const STAGE = "Finding quantiles";
/** Each round of guessing looks at this many times the points of the one before. */
const PILOT_GROWTH = 48;
const SMALLEST_PILOT = 512;
const BLOCKS_PER_REPORT = 64;

/** Guesses floors from points picked all over the cloud, so that the order of the rows does not matter. */
function pilot(
  collector: TailCollector,
  { dimension, coordinates }: PointCloud,
  weights?: Float64Array,
): void {
  const total = coordinates.length / dimension;
  const sizes = [total];
  while (sizes[0] >= PILOT_GROWTH * SMALLEST_PILOT) sizes.unshift(Math.floor(sizes[0] / PILOT_GROWTH));
  const stream = new WordStream(0, 0);
  const words = new Int32Array(BLOCK_SIZE);
  const rows = new Uint32Array(BLOCK_SIZE);
  const block = new Float64Array(BLOCK_SIZE * dimension);
  for (let round = 0; round < sizes.length - 1; round++) {
    const size = sizes[round];
    const stride = total / size;
    for (let start = 0; start < size; start += BLOCK_SIZE) {
      const count = Math.min(BLOCK_SIZE, size - start);
      stream.fill(words, count);
      for (let i = 0; i < count; i++)
        rows[i] = Math.min(total - 1, (start + i + 0.5 + words[i] / 2 ** 32) * stride);
      gather(coordinates, dimension, rows, count, block);
      collector.offer(block, count, (i) => rows[i], weights);
    }
    collector.raise(size / total, sizes[round + 1]);
    collector.empty();
  }
}

function gather(
  from: Float64Array,
  dimension: number,
  rows: Uint32Array,
  count: number,
  to: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    for (let d = 0; d < dimension; d++) to[i * dimension + d] = from[rows[i] * dimension + d];
  }
}

function collect(
  cloud: PointCloud,
  depth: number,
  options: { readonly directions: Points; readonly weights?: Float64Array } & RunOptions,
  keepTail: boolean,
): { collector: TailCollector; quantiles: Float64Array } {
  const { dimension, coordinates } = cloud;
  const total = coordinates.length / dimension;
  if (total === 0) refuse("No points were given.");
  if (Math.min(total, depth) > MOST_TAIL_POINTS) throw tailTooLarge();
  const collector = new TailCollector(prepareDirections(options.directions, dimension), depth);
  checkpoint(options, STAGE, 0);
  pilot(collector, cloud, options.weights);
  for (;;) {
    for (let start = 0; start < total; start += BLOCK_SIZE) {
      if ((start / BLOCK_SIZE + 1) % BLOCKS_PER_REPORT === 0) checkpoint(options, STAGE, start / total);
      if (collector.crowded) collector.raise(1, total - start);
      const count = Math.min(BLOCK_SIZE, total - start);
      collector.offer(
        coordinates.subarray(start * dimension, (start + count) * dimension),
        count,
        (i) => start + i,
        options.weights,
      );
    }
    const quantiles = collector.settle(keepTail);
    if (!quantiles) continue;
    checkpoint(options, STAGE, 1);
    return { collector, quantiles };
  }
}

/**
 * The tail of a sample. Directions are in the data's own units and may have any length. `weights`, one for each
 * point and with mean one, let some points count more than others.
 *
 * @example
 * const tail = sampleTail([[0, 0], [2, 1], [1, 3], [1, 1]], { directions: [[1, 0], [0, 1]], depth: 0 });
 */
export function sampleTail(
  points: Points | PointCloud,
  options: {
    readonly directions: Points;
    readonly depth: number;
    readonly weights?: Float64Array;
  } & RunOptions,
): Tail {
  checkDepth(options.depth);
  const cloud = toCloud(points, "points");
  const size = cloud.coordinates.length / cloud.dimension;
  const { weights } = options;
  if (weights && (weights.length !== size || !weights.every((weight) => weight >= 0 && weight < Infinity)))
    refuse("Give one finite weight a point, zero or more.");
  const { collector } = collect(cloud, options.depth, options, true);
  return collector.tail(size, weights !== undefined);
}

/**
 * In each direction, the (⌊n p⌋ + 1)-th largest projection of n points: what a full sort would give.
 * Throws `too-few-samples` if n p < 1.
 *
 * @example
 * const sample = sampleModel(huseby2015, { samples: 100_000, seed: 1 });
 * directionalQuantiles(sample, { directions: [[1, 0], [0, 1]], probability: 1e-3 });
 */
export function directionalQuantiles(
  points: Points | PointCloud,
  options: { readonly directions: Points; readonly probability: number } & RunOptions,
): Float64Array {
  const { probability } = options;
  const cloud = toCloud(points, "points");
  const total = cloud.coordinates.length / cloud.dimension;
  const depth = exceedanceDepth(total, probability);
  if (depth < 1) {
    throw new EnvcontourError(
      "too-few-samples",
      `${total} points cannot show a probability of ${Number(probability.toPrecision(3))}. ` +
        `Give at least ${Math.ceil(1 / probability)}, better ten times as many, or use a larger probability.`,
    );
  }
  return collect(cloud, depth, { ...options, weights: undefined }, false).quantiles;
}

/**
 * The tail of the union of separate samples, from tails made with the same depth and these directions.
 * For the parts of one `modelTail` it equals the undivided result bit for bit.
 *
 * @example
 * const parts = [0, 1].map((index) => modelTail(model, { ...options, part: { index, count: 2 } }));
 * const tail = mergeTails(parts, { directions: options.directions });
 */
export function mergeTails(tails: readonly Tail[], options: { readonly directions: Points }): Tail {
  if (tails.length === 0) refuse("No tails were given.");
  const { dimension, depth, weights } = tails[0];
  const collector = new TailCollector(prepareDirections(options.directions, dimension), depth);
  let sampleSize = 0;
  for (const [index, tail] of tails.entries()) {
    checkTail(tail);
    if (tail.dimension !== dimension || tail.depth !== depth || !tail.weights !== !weights) {
      refuse(
        `Tail ${index + 1} differs from the first in dimension, depth or weighting. Make all with the same options.`,
      );
    }
    collector.hold(tail.coordinates, tail.weights);
    sampleSize += tail.sampleSize;
  }
  collector.settle(true);
  return collector.tail(sampleSize, weights !== undefined);
}
