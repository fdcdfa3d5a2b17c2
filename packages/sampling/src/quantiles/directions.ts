import { EnvcontourError, type PointCloud, type Points, toCloud } from "#base";
import { buildTree } from "#tree";

/** Coordinates and directions stay below this, so that no projection overflows. */
export const LARGEST_MAGNITUDE = 1e150;
const MOST_DIRECTIONS = 1_000_000;

/** Checked directions, with an order in which each is close to the one before. */
export interface Directions extends PointCloud {
  readonly count: number;
  /** The typical size of each component: multiplying by it makes the data's axes comparable. */
  readonly metric: Float64Array;
  readonly order: Int32Array;
  /** By place in `order`: each direction's length in the metric, and its distance from the last at length one. */
  readonly lengths: Float64Array;
  readonly turns: Float64Array;
}

/** Flattens directions, refusing any that cannot be projected on. */
export function checkDirections(directions: Points, dimension: number): Float64Array {
  if (directions.length > MOST_DIRECTIONS) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${directions.length} directions are more than the limit of ${MOST_DIRECTIONS}. Use fewer.`,
    );
  }
  if (directions.length === 0) throw new EnvcontourError("invalid-directions", "No directions were given.");
  for (let i = 0; i < directions.length; i++) {
    let largest = 0;
    for (let d = 0; d < dimension; d++) largest = Math.max(largest, Math.abs(directions[i][d]));
    if (directions[i].length !== dimension || !(largest > 0 && largest <= LARGEST_MAGNITUDE)) {
      throw new EnvcontourError(
        "invalid-directions",
        `Direction ${i + 1} is (${directions[i].join(", ")}). Give ${dimension} numbers, one a variable, ` +
          `that are not all zero and lie within ±${LARGEST_MAGNITUDE}.`,
      );
    }
  }
  return toCloud(directions, "directions").coordinates;
}

export function prepareDirections(directions: Points, dimension: number): Directions {
  const coordinates = checkDirections(directions, dimension);
  const count = directions.length;
  const metric = new Float64Array(dimension);
  for (let at = 0; at < coordinates.length; at++) metric[at % dimension] += Math.abs(coordinates[at]) / count;
  const units = new Float64Array(coordinates.length);
  const sizes = new Float64Array(count);
  const indices = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let size = Number.MIN_VALUE;
    for (let d = 0; d < dimension; d++) {
      units[i * dimension + d] = coordinates[i * dimension + d] / (metric[d] || 1);
      size += Math.abs(units[i * dimension + d]);
    }
    for (let d = 0; d < dimension; d++) units[i * dimension + d] /= size;
    sizes[i] = size;
    indices[i] = i;
  }
  // A tree puts neighbours together, and carries the indices along in the place of weights.
  buildTree({ dimension, coordinates: units }, indices, new Float64Array(dimension).fill(1), 2);
  const turns = new Float64Array(count);
  for (let at = dimension; at < units.length; at++) {
    turns[Math.floor(at / dimension)] += Math.abs(units[at] - units[at - dimension]);
  }
  const lengths = indices.map((i) => sizes[i]);
  return { dimension, coordinates, count, metric, order: new Int32Array(indices), lengths, turns };
}
