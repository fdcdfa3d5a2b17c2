import { countUpTo, quantityOf, readUnit, type Variable } from "#base";
import { meanOf, sampleOf, states, valueOfState, type Weights } from "./sample.js";
import { SMALLEST_BIN, type VariableStructure } from "./structure.js";

/** A variable that a curve depends on, over the rows being fitted. */
export interface Parent {
  readonly values: Float64Array;
  readonly variable: Variable;
  readonly structure: VariableStructure;
}

export interface Bin {
  readonly rows: readonly number[];
  /** The states that its rows stand for, but no more than there are rows: a long row tells no more of the spread. */
  readonly count: number;
  /** Each parent's mean over the rows. The bin's centre would misplace the first bin, which is part empty. */
  readonly position: readonly number[];
}

/** The customary widths, in metres and metres a second. */
const STANDARD_WIDTHS: Partial<Record<string, number>> = { height: 0.5, speed: 2 };
/** The customary least number of rows in a bin. */
export const FULL_BIN = 50;
/** A curve has up to three coefficients, so fewer bins than this hardly test its form. */
export const WANTED_BINS = 5;
/** More full bins than this mean that the customary width is meant for another unit. */
const MOST_BINS = 40;
/** Keeps a value on a bin's edge in the upper bin, whatever the rounding of the division. */
const EDGE_ROUNDING = 1e-9;

/** Bins as the structure has them; else of even width where the record fills enough of them, and else of even counts. */
export function cutIntoBins(parents: readonly Parent[], weights: Weights): Bin[] {
  const size = weights ? states(weights.reduce((sum, weight) => sum + weight, 0)) : parents[0].values.length;
  const byWidth = ({ values }: Parent, width: number | undefined): Float64Array | undefined =>
    width === undefined ? undefined : values.map((value) => indexOf(value, width));
  const given = parents.map((parent) => {
    const { binWidth, binRows } = parent.structure;
    return binRows ? byCount(parent.values, weights, runStarts(size, binRows)) : byWidth(parent, binWidth);
  });
  const even = parents.map((parent, at) => given[at] ?? byWidth(parent, adaptedWidth(parent, weights)));
  if (even.every((indices) => indices !== undefined)) {
    const byRows = parents.some(({ structure }) => structure.binRows);
    const bins = collect(parents, weights, even, byRows ? SMALLEST_BIN : FULL_BIN);
    if (bins.length >= WANTED_BINS || given.every(Boolean)) return bins;
  }
  // With several parents, a bin is a cell of their grid, and each must stay coarse enough to fill it.
  const root = (cells: number): number => cells ** (1 / parents.length);
  const each = Math.max(
    Math.ceil(root(WANTED_BINS)),
    Math.min(2 * WANTED_BINS, Math.floor(root(size / FULL_BIN))),
  );
  const starts = Array.from({ length: each - 1 }, (_, at) => Math.floor(((at + 1) * size) / each));
  const indices = parents.map((parent, at) => given[at] ?? byCount(parent.values, weights, starts));
  return collect(parents, weights, indices, SMALLEST_BIN);
}

/** Where each run of states but the first begins. A short record has shorter runs, and a small rest joins the last. */
function runStarts(size: number, wanted: number): number[] {
  const length = Math.min(wanted, Math.max(SMALLEST_BIN, Math.floor(size / WANTED_BINS)));
  const count = Math.floor((size - Math.min(FULL_BIN, length)) / length);
  return Array.from({ length: Math.max(0, count) }, (_, at) => (at + 1) * length);
}

function indexOf(value: number, width: number): number {
  return Math.floor(value / width + EDGE_ROUNDING);
}

function fullBins(values: Float64Array, weights: Weights, width: number): number {
  const counts = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    const index = indexOf(values[row], width);
    counts.set(index, (counts.get(index) ?? 0) + (weights?.[row] ?? 1));
  }
  return [...counts.values()].filter((count) => states(count) >= FULL_BIN).length;
}

/** The customary width if it suits the record; else half a standard deviation; halved for a calm site. */
function adaptedWidth({ values, variable, structure }: Parent, weights: Weights): number | undefined {
  const unit = readUnit(variable.unit);
  const quantity = unit?.quantity ?? quantityOf(variable) ?? quantityOf(structure);
  const standard = ((quantity && STANDARD_WIDTHS[quantity]) ?? 0) / (unit?.size ?? 1);
  const mean = meanOf(values.length, weights, (row) => values[row]);
  const deviation = Math.sqrt(meanOf(values.length, weights, (row) => (values[row] - mean) ** 2));
  const first =
    standard > deviation / 8 && fullBins(values, weights, standard) <= MOST_BINS ? standard : deviation / 2;
  for (let width = first; width > deviation / 8; width /= 2) {
    if (fullBins(values, weights, width) >= WANTED_BINS) return width;
  }
  return undefined;
}

/** Cuts before each of some states. Equal values share a bin. */
function byCount(values: Float64Array, weights: Weights, starts: readonly number[]): Float64Array {
  const sample = sampleOf(values, weights);
  const edges = starts.map((state) => valueOfState(sample, state));
  return values.map((value) => countUpTo(edges, value));
}

function collect(
  parents: readonly Parent[],
  weights: Weights,
  indices: readonly Float64Array[],
  smallest: number,
): Bin[] {
  const cells = new Map<number | string, number[]>();
  for (let row = 0; row < indices[0].length; row++) {
    const key = indices.length === 1 ? indices[0][row] : indices.map((list) => list[row]).join();
    const rows = cells.get(key);
    if (rows) rows.push(row);
    else cells.set(key, [row]);
  }
  return [...cells.values()]
    .map((rows) => {
      const sum = (term: (row: number) => number): number =>
        rows.reduce((total, row) => total + (weights?.[row] ?? 1) * term(row), 0);
      const size = states(sum(() => 1));
      const position = parents.map(({ values }) => sum((row) => values[row]) / size);
      return { rows, count: Math.min(Math.floor(size), rows.length), position };
    })
    .filter(({ count }) => count >= smallest)
    .sort((a, b) => a.position[0] - b.position[0]);
}
