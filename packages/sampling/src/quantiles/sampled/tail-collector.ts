import { EnvcontourError } from "#base";
import { buildTree } from "#tree";
import { BLOCK_SIZE } from "../../models/draw.js";
import { type Directions, LARGEST_MAGNITUDE, prepareDirections } from "../directions.js";
import { treeQuantiles } from "../ranking/tree-quantiles.js";
import { TreeScan } from "../ranking/tree-scan.js";
import { badCoordinate, type Tail } from "../tail.js";
import { canonicalOrder } from "./canonical-order.js";
import { ColumnScreen, crowdedAxis } from "./column-screen.js";

export const MOST_TAIL_POINTS = 10_000_000;
/** Doubtful points are sorted out when this many are held, or more if the tail itself is large. */
const MOST_HELD = 400_000;
/** Above this, even the coarsest grid of columns is too large to pay. */
const MOST_SCREENED_DIMENSION = 8;
/** Standard deviations of safety in a guess, which then fails about once in a million directions. */
const GUESS_SAFETY = 4.5;

export function tailTooLarge(): EnvcontourError {
  return new EnvcontourError(
    "limit-exceeded",
    `The tail would hold more than the limit of ${MOST_TAIL_POINTS} points. ` +
      "Use fewer samples or a smaller probability, and check that no variable is constant.",
  );
}

/**
 * Holds the points of a stream that may belong to its tail. It drops only points that lie strictly below
 * `floors` in every direction. Floors may be guessed from a share of the sample, so `settle` checks that each
 * stayed at or below its quantile; then no dropped point could have mattered.
 */
export class TailCollector {
  readonly floors: Float64Array;
  private coordinates = new Float64Array(0);
  private weights = new Float64Array(0);
  private count = 0;
  private capacity = MOST_HELD;
  private screen: ColumnScreen | undefined;
  private axis = -1;
  private readonly box: Float64Array;
  private readonly axes: Directions | undefined;
  private readonly list = new Int32Array(BLOCK_SIZE);

  constructor(
    readonly directions: Directions,
    readonly depth: number,
  ) {
    const { dimension, count } = directions;
    this.floors = new Float64Array(count).fill(-Infinity);
    this.box = new Float64Array(2 * dimension).fill(Infinity).fill(-Infinity, dimension);
    if (dimension > MOST_SCREENED_DIMENSION) return;
    const axes = [-1, 1].flatMap((sign) =>
      Array.from({ length: dimension }, (_, k) =>
        Array.from({ length: dimension }, (_, d) => (d === k ? sign : 0)),
      ),
    );
    this.axes = prepareDirections(axes, dimension);
  }

  /** Whether it is time to `raise` the floors, to bound the memory. */
  get crowded(): boolean {
    return this.count >= this.capacity;
  }

  /** Takes up to a block of points. `rowOf` gives a point's place in the sample, for messages and for its weight. */
  offer(
    coordinates: Float64Array,
    count: number,
    rowOf: (index: number) => number,
    weights?: Float64Array,
  ): void {
    const { dimension } = this.directions;
    const { list, screen } = this;
    const listed = screen ? screen.doubtful(coordinates, count, list) : count;
    this.reserve(listed);
    const held = this.coordinates;
    for (let k = 0, at = this.count * dimension; k < listed; k++) {
      const i = screen ? list[k] : k;
      for (let d = 0; d < dimension; d++) {
        const x = coordinates[i * dimension + d];
        if (!(Math.abs(x) <= LARGEST_MAGNITUDE)) throw badCoordinate(x, rowOf(i));
        held[at++] = x;
      }
    }
    this.weights.fill(1, this.count, this.count + listed);
    if (weights)
      for (let k = 0; k < listed; k++) this.weights[this.count + k] = weights[rowOf(screen ? list[k] : k)];
    this.count += listed;
  }

  /** Takes checked points without screening them. */
  hold(coordinates: Float64Array, weights: Float64Array | undefined): void {
    const count = coordinates.length / this.directions.dimension;
    this.reserve(count);
    this.coordinates.set(coordinates, this.count * this.directions.dimension);
    if (weights) this.weights.set(weights, this.count);
    else this.weights.fill(1, this.count, this.count + count);
    this.count += count;
  }

  /** Lets go of all points, and keeps the floors. */
  empty(): void {
    this.count = 0;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.weights.length) return;
    const { coordinates, weights } = this;
    this.weights = new Float64Array(Math.max(this.count + more, 2 * weights.length));
    this.coordinates = new Float64Array(this.weights.length * this.directions.dimension);
    this.weights.set(weights);
    this.coordinates.set(coordinates);
  }

  private scan(): TreeScan {
    const { dimension, metric } = this.directions;
    const coordinates = this.coordinates.subarray(0, this.count * dimension);
    return new TreeScan(buildTree({ dimension, coordinates }, this.weights.subarray(0, this.count), metric));
  }

  private keepFrom(scan: TreeScan, levels: Float64Array): void {
    const { dimension, order } = this.directions;
    const { coordinates, weights, count } = this;
    const marked = new Uint8Array(count);
    const finished = new Uint8Array(scan.tree.nodeCount);
    for (const i of order) {
      scan.aim(this.directions.coordinates, i);
      scan.mark(levels[i], marked, finished);
    }
    let kept = 0;
    for (let i = 0; i < count; i++) {
      if (marked[i] === 0) continue;
      for (let d = 0; d < dimension; d++) coordinates[kept * dimension + d] = coordinates[i * dimension + d];
      weights[kept++] = weights[i];
    }
    this.count = kept;
    if (kept > MOST_TAIL_POINTS) throw tailTooLarge();
  }

  /**
   * Raises the floors, ahead of `work` more points. If the points so far are a random `share` of the sample,
   * the floors are guessed for the whole; with a share of one they are certain.
   */
  raise(share: number, work: number): void {
    const { directions, floors, box, axes } = this;
    const { dimension } = directions;
    const expected = share * (this.depth + 1);
    const depth = Math.min(this.depth, expected + GUESS_SAFETY * Math.sqrt(expected) + 3);
    if (this.count <= depth) {
      this.capacity = Math.max(MOST_HELD, 2 * this.count);
      return;
    }
    const scan = this.scan();
    const quantiles = treeQuantiles(scan, directions, depth);
    for (let i = 0; i < floors.length; i++) floors[i] = Math.max(floors[i], quantiles[i]);
    if (axes) {
      const reach = treeQuantiles(scan, axes, depth);
      for (let d = 0; d < dimension; d++) {
        box[d] = Math.min(box[d], -reach[d]);
        box[dimension + d] = Math.max(box[dimension + d], reach[dimension + d]);
      }
      if (this.axis < 0) this.axis = crowdedAxis(scan.tree, box);
      this.screen = new ColumnScreen(directions, floors, box, this.axis, work);
    }
    this.keepFrom(scan, floors);
    this.capacity = Math.max(MOST_HELD, 3 * this.count);
    // A tail grows no faster than its depth, so this underestimates its final size.
    if ((this.count * this.depth) / (depth + 1) > 2 * MOST_TAIL_POINTS) throw tailTooLarge();
  }

  /**
   * The quantiles of the whole sample. If a floor was guessed too high, returns undefined and makes ready for
   * the sample to be offered again, with floors that are certain.
   */
  settle(keepTail: boolean): Float64Array | undefined {
    const scan = this.scan();
    const quantiles = treeQuantiles(scan, this.directions, this.depth);
    if (quantiles.some((quantile, i) => quantile < this.floors[i])) {
      this.floors.set(quantiles);
      this.screen = undefined;
      this.empty();
      return undefined;
    }
    if (keepTail) this.keepFrom(scan, quantiles);
    return quantiles;
  }

  /** The tail, once `settle` has kept it. */
  tail(sampleSize: number, weighted: boolean): Tail {
    const { dimension } = this.directions;
    const held = this.coordinates;
    const order = canonicalOrder(held, this.weights.subarray(0, this.count), dimension);
    const coordinates = new Float64Array(order.length * dimension);
    const weights = new Float64Array(order.length);
    for (let k = 0; k < order.length; k++) {
      // Adding zero turns −0 into 0, which the order cannot tell apart.
      for (let d = 0; d < dimension; d++) coordinates[k * dimension + d] = held[order[k] * dimension + d] + 0;
      weights[k] = this.weights[order[k]];
    }
    return { dimension, coordinates, ...(weighted && { weights }), sampleSize, depth: this.depth };
  }
}
