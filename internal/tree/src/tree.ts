import type { PointCloud } from "#base";

/** Projecting this many points costs about as much as bounding the nodes that would part them. */
const LEAF_SIZE = 32;

/**
 * A k-d tree over weighted points, with its nodes in depth-first order: the node after `node` is its first
 * child, and `skip[node]` is the first node outside it. A leaf has `skip[node] === node + 1`.
 */
export interface PointTree extends PointCloud {
  readonly weights: Float64Array;
  readonly nodeCount: number;
  readonly skip: Int32Array;
  /** A node holds the points from `start[node]` up to `start[skip[node]]`. */
  readonly start: Int32Array;
  /** Per node, the least value of each coordinate and then the greatest of each. */
  readonly boxes: Float64Array;
  readonly nodeWeight: Float64Array;
}

function bound(
  coordinates: Float64Array,
  dimension: number,
  from: number,
  to: number,
  box: Float64Array,
): void {
  for (let d = 0; d < dimension; d++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = from * dimension + d, end = to * dimension; at < end; at += dimension) {
      const x = coordinates[at];
      if (x < least) least = x;
      if (x > greatest) greatest = x;
    }
    box[d] = least;
    box[dimension + d] = greatest;
  }
}

/** Moves the points up to `pivot` before the others, and returns where the others begin. */
function partition(
  coordinates: Float64Array,
  weights: Float64Array,
  dimension: number,
  from: number,
  to: number,
  axis: number,
  pivot: number,
): number {
  let left = from;
  let right = to - 1;
  for (;;) {
    while (coordinates[left * dimension + axis] <= pivot) left++;
    while (coordinates[right * dimension + axis] > pivot) right--;
    if (left > right) return left;
    for (let d = 0; d < dimension; d++) {
      const x = coordinates[left * dimension + d];
      coordinates[left * dimension + d] = coordinates[right * dimension + d];
      coordinates[right * dimension + d] = x;
    }
    const weight = weights[left];
    weights[left] = weights[right];
    weights[right] = weight;
  }
}

function sumWeights(skip: Int32Array, start: Int32Array, weights: Float64Array): Float64Array {
  const sums = new Float64Array(skip.length);
  for (let node = skip.length - 1; node >= 0; node--) {
    if (skip[node] > node + 1) sums[node] = sums[node + 1] + sums[skip[node + 1]];
    else for (let i = start[node]; i < start[node + 1]; i++) sums[node] += weights[i];
  }
  return sums;
}

/** The same tree with each weight squared. */
export function withSquaredWeights(tree: PointTree): PointTree {
  const weights = tree.weights.map((weight) => weight * weight);
  return { ...tree, weights, nodeWeight: sumWeights(tree.skip, tree.start, weights) };
}

/**
 * Builds a tree by reordering the given arrays, which must be finite. Each box is halved along the axis
 * that is longest after multiplying by `metric`. Identical points share one leaf, however many they are.
 */
export function buildTree(
  { dimension, coordinates }: PointCloud,
  weights: Float64Array,
  metric: Float64Array,
  leafSize = LEAF_SIZE,
): PointTree {
  const starts: number[] = [];
  const box = new Float64Array(2 * dimension);
  let boxes = new Float64Array(box.length * (16 + Math.ceil((4 * weights.length) / leafSize)));
  const pending = weights.length > 0 ? [0, weights.length] : [];
  while (pending.length > 0) {
    const to = pending.pop() as number;
    const from = pending.pop() as number;
    bound(coordinates, dimension, from, to, box);
    if (starts.length * box.length === boxes.length) {
      const larger = new Float64Array(2 * boxes.length);
      larger.set(boxes);
      boxes = larger;
    }
    boxes.set(box, starts.length * box.length);
    starts.push(from);
    if (to - from <= leafSize) continue;
    let axis = -1;
    let longest = 0;
    for (let d = 0; d < dimension; d++) {
      const length = (box[dimension + d] - box[d]) * metric[d];
      if (length > longest) {
        longest = length;
        axis = d;
      }
    }
    if (axis < 0) continue;
    const middle = (box[axis] + box[dimension + axis]) / 2;
    const pivot = middle < box[dimension + axis] ? middle : box[axis];
    const split = partition(coordinates, weights, dimension, from, to, axis, pivot);
    pending.push(split, to, from, split);
  }
  const nodeCount = starts.length;
  const skip = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const hasChildren = node + 1 < nodeCount && starts[node + 1] === starts[node];
    skip[node] = hasChildren ? skip[skip[node + 1]] : node + 1;
  }
  starts.push(weights.length);
  const start = new Int32Array(starts);
  return {
    dimension,
    coordinates,
    weights,
    nodeCount,
    skip,
    start,
    boxes,
    nodeWeight: sumWeights(skip, start, weights),
  };
}
