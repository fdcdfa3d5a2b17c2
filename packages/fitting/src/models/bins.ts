import { type Quantity, quantityOf, type Variable } from "#base";
import type { VariableStructure } from "./structure.js";
import { readUnit } from "./units.js";

/** A variable that a curve depends on, over the rows being fitted. */
export interface Parent {
  readonly values: Float64Array;
  readonly variable: Variable;
  readonly structure: VariableStructure;
}

export interface Bin {
  readonly rows: readonly number[];
  /** Each parent's mean over the rows. The bin's centre would misplace the first bin, which is part empty. */
  readonly position: readonly number[];
}

/** The customary widths, in metres and metres a second. */
const STANDARD_WIDTHS: Partial<Record<Quantity, number>> = { height: 0.5, speed: 2 };
/** The customary least number of rows in a bin. */
export const FULL_BIN = 50;
/** A short record may have bins this small, which give a spread to within about a sixth. */
export const SMALLEST_BIN = 20;
/** A curve has up to three coefficients, so fewer bins than this hardly test its form. */
export const WANTED_BINS = 5;
/** More full bins than this mean that the customary width is meant for another unit. */
const MOST_BINS = 40;
/** Keeps a value on a bin's edge in the upper bin, whatever the rounding of the division. */
const EDGE_ROUNDING = 1e-9;

/** Bins of even width where the record fills enough of them, and else bins of even counts. */
export function cutIntoBins(parents: readonly Parent[]): Bin[] {
  const rows = parents[0].values.length;
  const widths = parents.map((parent) => parent.structure.binWidth ?? adaptedWidth(parent));
  const byWidth = (parent: Parent, at: number): Float64Array | undefined => {
    const width = widths[at];
    return width === undefined ? undefined : parent.values.map((value) => indexOf(value, width));
  };
  if (widths.every((width) => width !== undefined)) {
    const bins = collect(parents, parents.map(byWidth) as Float64Array[], FULL_BIN);
    if (bins.length >= WANTED_BINS || parents.every(({ structure }) => structure.binWidth)) return bins;
  }
  // With several parents, a bin is a cell of their grid, and each must stay coarse enough to fill it.
  const root = (cells: number): number => cells ** (1 / parents.length);
  const each = Math.max(
    Math.ceil(root(WANTED_BINS)),
    Math.min(2 * WANTED_BINS, Math.floor(root(rows / FULL_BIN))),
  );
  const indices = parents.map(
    (parent, at) => (parent.structure.binWidth && byWidth(parent, at)) || byCount(parent.values, each),
  );
  return collect(parents, indices, SMALLEST_BIN);
}

function indexOf(value: number, width: number): number {
  return Math.floor(value / width + EDGE_ROUNDING);
}

function fullBins(values: Float64Array, width: number): number {
  const counts = new Map<number, number>();
  for (const value of values) {
    const index = indexOf(value, width);
    counts.set(index, (counts.get(index) ?? 0) + 1);
  }
  return [...counts.values()].filter((count) => count >= FULL_BIN).length;
}

/** The customary width if it suits the record; else half a standard deviation; halved for a calm site. */
function adaptedWidth({ values, variable, structure }: Parent): number | undefined {
  const unit = readUnit(variable.unit);
  const quantity = unit?.quantity ?? quantityOf(variable) ?? quantityOf(structure);
  const standard = ((quantity && STANDARD_WIDTHS[quantity]) ?? 0) / (unit?.size ?? 1);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
  const first =
    standard > deviation / 8 && fullBins(values, standard) <= MOST_BINS ? standard : deviation / 2;
  for (let width = first; width > deviation / 8; width /= 2) {
    if (fullBins(values, width) >= WANTED_BINS) return width;
  }
  return undefined;
}

/** Equal values share a bin. */
function byCount(values: Float64Array, parts: number): Float64Array {
  const sorted = values.slice().sort();
  const edges = Array.from(
    { length: parts - 1 },
    (_, at) => sorted[Math.floor(((at + 1) * sorted.length) / parts)],
  );
  return values.map((value) => edges.findLastIndex((edge) => value >= edge) + 1);
}

function collect(parents: readonly Parent[], indices: readonly Float64Array[], smallest: number): Bin[] {
  const cells = new Map<number | string, number[]>();
  for (let row = 0; row < indices[0].length; row++) {
    const key = indices.length === 1 ? indices[0][row] : indices.map((list) => list[row]).join();
    const rows = cells.get(key);
    if (rows) rows.push(row);
    else cells.set(key, [row]);
  }
  return [...cells.values()]
    .filter((rows) => rows.length >= smallest)
    .map((rows) => ({
      rows,
      position: parents.map(({ values }) => rows.reduce((sum, row) => sum + values[row], 0) / rows.length),
    }))
    .sort((a, b) => a.position[0] - b.position[0]);
}
