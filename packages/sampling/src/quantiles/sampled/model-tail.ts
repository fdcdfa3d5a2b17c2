import { checkpoint, EnvcontourError, type Points, type RunOptions, refuse } from "#base";
import { checkSeed, WordStream } from "../../laws/random.js";
import { checkVariables, Rosenblatt } from "../../models/chain.js";
import { BLOCK_SIZE, checkSamples, plainDraw } from "../../models/draw.js";
import { isSampler, type Model } from "../../models/model.js";
import { prepareDirections } from "../directions.js";
import { checkDepth, checkProbability, type Tail } from "../tail.js";
import { importanceDraw } from "./importance.js";
import { interiorBoxes, outsideBoxes } from "./interior-boxes.js";
import { MOST_TAIL_POINTS, TailCollector, tailTooLarge } from "./tail-collector.js";

const STAGE = "Sampling";
const MOST_SAMPLES = 1e11;
/** Importance sampling is not tested below this, far under any return period. */
const SMALLEST_PROBABILITY = 1e-15;
/** The floors are raised each time that the sample has grown by this factor. */
const GROWTH = 16;
const BLOCKS_PER_REPORT = 16;

/**
 * What `modelTail` draws and keeps.
 *
 * @example
 * const options: ModelTailOptions = { directions: [[1, 0], [0, 1]], depth: 100, samples: 1e6, seed: 1 };
 */
export interface ModelTailOptions extends RunOptions {
  /** In the model's own units, and of any length. */
  readonly directions: Points;
  /** For probability p, `exceedanceDepth(samples, p)`; with `importance`, the unrounded `samples * p`. */
  readonly depth: number;
  /** Of all parts together. */
  readonly samples: number;
  readonly seed: number;
  /** Draws mostly near the contour of this probability, and weighs the points. Not for a `Sampler`. */
  readonly importance?: { readonly probability: number };
  /** Takes every `count`-th block of the sample, from block `index`. `mergeTails` joins the parts. */
  readonly part?: { readonly index: number; readonly count: number };
}

/** The blocks of one part of a sample. */
class Blocks {
  /** The number of points in them. */
  readonly size: number;
  private readonly first: number;
  private readonly stride: number;

  constructor(private readonly options: ModelTailOptions) {
    const { index, count } = options.part ?? { index: 0, count: 1 };
    if (!Number.isInteger(index) || !Number.isSafeInteger(count) || index < 0 || index >= count) {
      refuse(
        `There is no part ${index} of ${count}. Give whole numbers, with the index from 0 to below the count.`,
      );
    }
    this.first = index;
    this.stride = count;
    const rounds = Math.floor(options.samples / (count * BLOCK_SIZE));
    const rest = options.samples - (rounds * count + index) * BLOCK_SIZE;
    this.size = rounds * BLOCK_SIZE + Math.max(0, Math.min(BLOCK_SIZE, rest));
  }

  each(visit: (block: number, count: number, done: number) => void): void {
    for (let k = 0, done = 0; done < this.size; k++, done += BLOCK_SIZE) {
      if (k % BLOCKS_PER_REPORT === 0) checkpoint(this.options, STAGE, done / this.size);
      visit(this.first + k * this.stride, Math.min(BLOCK_SIZE, this.size - done), done);
    }
  }
}

/** Draws the points of `plainDraw`, but transforms only those that the boxes do not show to be interior. */
class SkippingDraw {
  boxes: readonly Uint16Array[] = [];
  /** The places in their block of the points last drawn. */
  readonly list = new Int32Array(BLOCK_SIZE).map((_, i) => i);
  private readonly all = this.list.slice();
  private readonly words: Int32Array;
  private readonly point: Float64Array;

  constructor(
    private readonly transform: Rosenblatt,
    private readonly seed: number,
  ) {
    this.point = new Float64Array(transform.variables.length);
    this.words = new Int32Array(BLOCK_SIZE * this.point.length);
  }

  draw(block: number, count: number, coordinates: Float64Array): number {
    const { boxes, list, words, point, transform } = this;
    const dimension = point.length;
    const stream = new WordStream(this.seed, block);
    stream.fill(words, count * dimension);
    let listed = count;
    for (let k = 0; k < boxes.length; k++) {
      listed = outsideBoxes(boxes[k], words, dimension, k === 0 ? this.all : list, listed, list);
    }
    for (let k = 0; k < listed; k++) {
      for (let d = 0, at = list[k] * dimension; d < dimension; d++, at++) {
        const u = stream.uniform(words[at], at);
        transform.setQuantile(point, d, u, 1 - u);
        coordinates[k * dimension + d] = point[d];
      }
      transform.finish(coordinates, k * dimension);
    }
    return listed;
  }
}

/** Offers all blocks once. `guess` allows floors that `settle` may reject. */
function offerPlain(
  model: Model,
  seed: number,
  blocks: Blocks,
  collector: TailCollector,
  guess: boolean,
): void {
  const { directions, floors } = collector;
  const transform = isSampler(model) ? undefined : new Rosenblatt(model);
  const skipping = transform && new SkippingDraw(transform, seed);
  const draw = plainDraw(model, seed);
  const coordinates = new Float64Array(BLOCK_SIZE * directions.dimension);
  let due = BLOCK_SIZE;
  blocks.each((block, count, done) => {
    if (collector.crowded || (done >= due && 3 * done <= blocks.size)) {
      due = GROWTH * done;
      collector.raise(guess ? done / blocks.size : 1, (3 * due <= blocks.size ? due : blocks.size) - done);
      if (skipping && transform.links) skipping.boxes = interiorBoxes(transform.links, directions, floors);
    }
    if (!skipping) draw(block, count, coordinates);
    const drawn = skipping?.draw(block, count, coordinates) ?? count;
    collector.offer(coordinates, drawn, (i) => block * BLOCK_SIZE + (skipping?.list[i] ?? i));
  });
}

function holdWeighted(
  model: Model,
  { samples, seed, depth }: ModelTailOptions,
  probability: number,
  blocks: Blocks,
  collector: TailCollector,
): void {
  const transform = new Rosenblatt(model);
  checkProbability(probability);
  if (probability < SMALLEST_PROBABILITY) {
    throw new EnvcontourError(
      "limit-exceeded",
      `The probability ${probability} is below the limit of ${SMALLEST_PROBABILITY}. Use a shorter return period.`,
    );
  }
  checkSamples(
    samples,
    MOST_TAIL_POINTS,
    "Importance sampling keeps most of its points, and needs far fewer.",
  );
  const draw = importanceDraw(transform, seed, probability, Math.max(depth, samples * probability));
  const { dimension } = collector.directions;
  const coordinates = new Float64Array(BLOCK_SIZE * dimension);
  const weights = new Float64Array(BLOCK_SIZE);
  blocks.each((block, count) => {
    draw(block, count, coordinates, weights);
    collector.hold(coordinates.subarray(0, count * dimension), weights.subarray(0, count));
  });
}

/**
 * The tail of a sample of a model, without holding the sample. Without `importance`, it equals `sampleTail`
 * of `sampleModel` with the same seed.
 *
 * @example
 * const directions = [[1, 0], [0, 1], [-1, 0], [0, -1]];
 * const tail = modelTail(huseby2015, { directions, depth: 100, samples: 1e7, seed: 1 });
 * const [requirement] = tailQuantiles(tail, { directions, depths: [100] });
 */
export function modelTail(model: Model, options: ModelTailOptions): Tail {
  const { depth, samples, seed, importance } = options;
  const { variables } = isSampler(model) ? model : new Rosenblatt(model);
  checkVariables(variables);
  checkSeed(seed);
  checkDepth(depth);
  checkSamples(samples, MOST_SAMPLES, "Use importance sampling, which needs far fewer.");
  const blocks = new Blocks(options);
  const collector = new TailCollector(prepareDirections(options.directions, variables.length), depth);
  if (importance) holdWeighted(model, options, importance.probability, blocks, collector);
  else if (Math.min(samples, depth) > MOST_TAIL_POINTS) throw tailTooLarge();
  else offerPlain(model, seed, blocks, collector, true);
  while (!collector.settle(true)) offerPlain(model, seed, blocks, collector, false);
  checkpoint(options, STAGE, 1);
  return collector.tail(blocks.size, importance !== undefined);
}
