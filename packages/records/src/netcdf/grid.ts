import { EnvcontourError, setting } from "#base";
import type { Place } from "../files/open-file.js";
import { degreesText, kilometres } from "../files/places.js";
import { listNames } from "../wording.js";
import { indicesOf, visitValues } from "./blocks.js";
import type { Catalogue } from "./catalogue.js";
import type { Grid } from "./coordinates.js";
import { product, type Span, type StoredVariable, whole } from "./dataset.js";
import { allValues } from "./values.js";

/** For some dimensions, the indices that are left to choose from. */
export type Choices = ReadonlyMap<string, readonly number[]>;

/** A file's points: a regular or curvilinear grid, the nodes of a mesh, stations, or just one. */
interface Points {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  latitude(point: number): number;
  longitude(point: number): number;
}

/** The search widens by this many of the grid's steps beyond the nearest point, and then takes in all. */
const RINGS = [3, 30, 300];
/** It looks at every time step while that takes no more values than this, and else at evenly spread steps. */
const SEARCHED_VALUES = 2e7;
const FEWEST_SEARCHED_STEPS = 5;
const MOST_POINTS = 3e7;

/** A coordinate at each point. One that changes with time, as a buoy's does, gives its first value. */
function coordinateAt(
  catalogue: Catalogue,
  variable: StoredVariable,
  { dimensions, shape }: Pick<Points, "dimensions" | "shape">,
): (point: number) => number {
  const timeAxis = catalogue.timeAxis(variable);
  const own = variable.dimensions.filter((_, axis) => axis !== timeAxis);
  const ownShape = variable.shape.filter((_, axis) => axis !== timeAxis);
  const values = timeAxis < 0 ? allValues(variable) : new Float64Array(product(ownShape)).fill(Number.NaN);
  if (timeAxis >= 0) {
    visitValues(
      variable,
      timeAxis,
      searchedSpans(variable, timeAxis, variable.shape.map(whole)),
      (value, _, place) => {
        if (Number.isNaN(values[place])) values[place] = value;
      },
    );
  }
  const terms = dimensions.flatMap((dimension, axis) => {
    const at = own.indexOf(dimension);
    return at < 0
      ? []
      : [
          {
            every: product(shape.slice(axis + 1)),
            length: shape[axis],
            stride: product(ownShape.slice(at + 1)),
          },
        ];
  });
  return (point) => {
    let index = 0;
    for (const { every, length, stride } of terms) index += (Math.floor(point / every) % length) * stride;
    return values[index];
  };
}

function searchedSpans(variable: StoredVariable, timeAxis: number, box: readonly Span[]): Span[] {
  const steps = variable.shape[timeAxis];
  const places = product(box.map(({ count }, axis) => (axis === timeAxis ? 1 : count)));
  const step = Math.max(1, Math.ceil(steps / Math.max(FEWEST_SEARCHED_STEPS, SEARCHED_VALUES / places)));
  return box.map((span, axis) =>
    axis === timeAxis ? { start: 0, count: Math.ceil(steps / step), step } : span,
  );
}

/** Those of the points that pass. The built-in filter needs several times the memory. */
function select(points: Uint32Array, passes: (point: number) => boolean): Uint32Array {
  const kept = new Uint32Array(points.length);
  let count = 0;
  for (const point of points) if (passes(point)) kept[count++] = point;
  return kept.subarray(0, count);
}

/** The length of each of a grid's dimensions. */
function lengthsOf(catalogue: Catalogue, { latitude, longitude }: Grid): Map<string, number> {
  return new Map(
    [latitude, longitude].flatMap((variable) =>
      variable.dimensions.flatMap((dimension, axis) =>
        axis === catalogue.timeAxis(variable) ? [] : [[dimension, variable.shape[axis]] as const],
      ),
    ),
  );
}

/** Whether the choices leave just one of a grid's points. */
export function isOnePoint(catalogue: Catalogue, grid: Grid, choices: Choices): boolean {
  const lengths = [...lengthsOf(catalogue, grid)];
  return (
    lengths.some(([dimension]) => choices.has(dimension)) &&
    lengths.every(([dimension, length]) => (choices.get(dimension)?.length ?? length) === 1)
  );
}

function pointsOf(catalogue: Catalogue, grid: Grid): Points {
  const { latitude, longitude } = grid;
  const lengths = lengthsOf(catalogue, grid);
  const frame = { dimensions: [...lengths.keys()], shape: [...lengths.values()] };
  if (product(frame.shape) > MOST_POINTS) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${catalogue.name}: more than the limit of ${MOST_POINTS.toLocaleString("en-US")} points in a grid. Download a smaller area.`,
    );
  }
  return {
    ...frame,
    latitude: coordinateAt(catalogue, latitude, frame),
    longitude: coordinateAt(catalogue, longitude, frame),
  };
}

function refuseWithoutPosition({ name }: Catalogue, points: Points, candidates: Uint32Array): never {
  const extent = (coordinate: (point: number) => number): string => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of candidates)
      [low, high] = [Math.min(low, coordinate(point)), Math.max(high, coordinate(point))];
    return `${degreesText(low)} to ${degreesText(high)}`;
  };
  const centre = points.shape.reduce((point, length) => point * length + (length >> 1), 0);
  const middle = candidates.includes(centre) ? centre : candidates[0];
  const size =
    points.shape.length > 1 && candidates.length === product(points.shape)
      ? `a grid of ${points.shape.join(" × ")}`
      : candidates.length;
  throw new EnvcontourError(
    "ambiguous-input",
    `${name} holds ${size} points, at latitudes ${extent(points.latitude)} and longitudes ${extent(points.longitude)}. ` +
      `Give the site's latitude and longitude, such as ${setting("at", `${degreesText(points.latitude(middle))},${degreesText(points.longitude(middle))}`)}.`,
    // For whoever pools all the points.
    {
      cause: {
        count: candidates.length,
        positionOf: (i: number) => [points.latitude(candidates[i]), points.longitude(candidates[i])],
      },
    },
  );
}

/** Those of the points at which a variable has a value. One box around them is read. */
function withData(
  catalogue: Catalogue,
  variable: StoredVariable,
  { dimensions, shape }: Points,
  ring: Uint32Array,
): Uint32Array {
  const timeAxis = catalogue.timeAxis(variable);
  const indexer = (dimension: string): ((point: number) => number) | undefined => {
    const axis = dimensions.indexOf(dimension);
    const every = product(shape.slice(axis + 1));
    return axis < 0 ? undefined : (point) => Math.floor(point / every) % shape[axis];
  };
  const indexers = variable.dimensions.map(indexer);
  const box = indexers.map((indexOf, axis) => {
    if (!indexOf) return whole(variable.shape[axis]);
    const start = ring.reduce((low, point) => Math.min(low, indexOf(point)), Infinity);
    return {
      start,
      count: ring.reduce((high, point) => Math.max(high, indexOf(point)), 0) - start + 1,
      step: 1,
    };
  });
  const axes = [...box.keys()].filter((axis) => axis !== timeAxis);
  const counts = axes.map((axis) => box[axis].count);
  const seen = new Uint8Array(product(counts));
  visitValues(variable, timeAxis, searchedSpans(variable, timeAxis, box), (_value, _step, place) => {
    seen[place] = 1;
  });
  const strides = counts.map((_, at) => product(counts.slice(at + 1)));
  // Data at any level counts.
  const levelCounts = counts.map((count, at) => (indexers[axes[at]] ? 1 : count));
  const levels = Array.from({ length: product(levelCounts) }, (_, level) =>
    indicesOf(level, levelCounts).reduce((sum, index, at) => sum + index * strides[at], 0),
  );
  return select(ring, (point) => {
    const place = axes.reduce(
      (sum, axis, at) => sum + ((indexers[axis]?.(point) ?? box[axis].start) - box[axis].start) * strides[at],
      0,
    );
    return levels.some((level) => seen[place + level] === 1);
  });
}

/** The choices narrowed to one point, and where that lies. */
export interface Location {
  readonly choices: Choices;
  readonly place?: Place;
}

/**
 * The only point that the choices leave, or the nearest at which all `needed` variables have data.
 * `hasData` judges the very nearest by its whole series, which is then at hand.
 */
export function locate(
  catalogue: Catalogue,
  grid: Grid,
  choices: Choices,
  at: readonly [number, number] | undefined,
  needed: readonly StoredVariable[],
  hasData: (choices: Choices) => boolean,
): Location {
  const points = pointsOf(catalogue, grid);
  const { dimensions, shape, latitude, longitude } = points;
  const choicesAt = (point: number): Choices =>
    new Map([
      ...choices,
      ...indicesOf(point, shape).map((index, axis) => [dimensions[axis], [index]] as const),
    ]);
  const every = new Uint32Array(product(shape));
  for (let point = 0; point < every.length; point++) every[point] = point;
  const isRestricted = dimensions.some((dimension) => choices.has(dimension));
  const candidates = select(
    every,
    (point) =>
      Math.abs(latitude(point)) <= 90 &&
      !Number.isNaN(longitude(point)) &&
      (!isRestricted ||
        indicesOf(point, shape).every(
          (index, axis) => choices.get(dimensions[axis])?.includes(index) ?? true,
        )),
  );
  if (candidates.length === 0) return { choices };
  const placeOf = (point: number): Place => ({ latitude: latitude(point), longitude: longitude(point) });
  if (candidates.length === 1) return { choices: choicesAt(candidates[0]), place: placeOf(candidates[0]) };
  if (!at) refuseWithoutPosition(catalogue, points, candidates);
  const distances = new Float32Array(product(shape));
  for (const point of candidates) distances[point] = kilometres(latitude(point), longitude(point), at);
  const nearest = (among: Uint32Array): number =>
    among.reduce((best, point) => (distances[point] < distances[best] ? point : best));
  const closest = nearest(candidates);
  let found = hasData(choicesAt(closest)) ? closest : undefined;
  const spacingAt = (point: number): number => {
    const here = [latitude(point), longitude(point)] as const;
    const leastTo = (others: Iterable<number>): number => {
      let least = Infinity;
      for (const other of others) {
        if (other < 0 || other >= every.length) continue;
        least = Math.min(least, kilometres(latitude(other), longitude(other), here) || Infinity);
      }
      return least;
    };
    if (shape.length === 1 || isRestricted) return leastTo(candidates);
    const strides = shape.map((_, axis) => product(shape.slice(axis + 1)));
    const steps = strides.map((stride) => leastTo([point - stride, point + stride]));
    return Math.max(0, ...steps.filter(Number.isFinite));
  };
  for (const steps of [...RINGS, Infinity]) {
    if (found !== undefined) break;
    const radius = distances[closest] + steps * spacingAt(closest);
    const ring = select(candidates, (point) => distances[point] <= radius);
    const left = needed.reduce<Uint32Array>(
      (among, variable) => (among.length > 0 ? withData(catalogue, variable, points, among) : among),
      ring,
    );
    if (left.length > 0) found = nearest(left);
    else if (ring.length === candidates.length) break;
  }
  if (found === undefined) {
    throw new EnvcontourError(
      "invalid-data",
      `${catalogue.name}: no point has data in ${listNames(needed)}. Download an area with sea in it, or choose other variables with ${setting("columns")}.`,
    );
  }
  return {
    choices: choicesAt(found),
    place: {
      ...placeOf(found),
      spacing: spacingAt(found),
      passedOver: distances[found] > distances[closest],
    },
  };
}
