import { EnvcontourError } from "#base";

/** Entries of a pivot column below this are rounding: grids hold many exactly coplanar directions. */
export const PIVOT_TOLERANCE = 1e-9;
/** A multiplier of the enclosing box above this means that the box, not the planes, stopped the point. */
const BOX_TOLERANCE = 1e-10;
/** The enclosing box, in units of the problem's size. */
const BOX_SIZE = 1e7;
/** After this many pivots the choice switches to Bland's rule, which cannot cycle. */
export const PIVOTS_BEFORE_BLAND = 60;
export const PIVOT_LIMIT = 20_000;
export const STUCK = -2;
/** Cofactors lose the digits by which a determinant is below 1, so a smaller one goes to elimination. */
export const WELL_CONDITIONED = 1e-3;

export type SimplexStatus = "optimal" | "empty" | "unbounded";

/**
 * Maximises ⟨x, objective⟩ over {x : ⟨x, normalₖ⟩ ≤ offsetₖ} in few unknowns, by the dual simplex method.
 * Every basis that it visits writes the objective as a non-negative sum of normals, so a basis stays a
 * valid start when the offsets change. Indices from `count` up stand for the sides of an enclosing box.
 */
export class DenseSimplex {
  readonly dimension: number;
  readonly count: number;
  /** The planes that meet in `point`. Set it, or call `reset`, before `maximize`. */
  readonly basis: Int32Array;
  /** objective = Σ multipliersⱼ · normal of basisⱼ. */
  readonly multipliers: Float64Array;
  readonly point: Float64Array;
  /** When empty: normal of `entering` = Σ columnⱼ · normal of basisⱼ, with no positive entry. */
  readonly column: Float64Array;
  entering = -1;
  /** ⟨point, objective⟩: the maximum when optimal, and an upper bound on it in any case. */
  value = 0;
  /** The planes' offsets, then the box's. */
  readonly offsets: Float64Array;
  /** How far beyond a plane a point may lie. */
  tolerance: number;

  protected readonly normals: Float64Array;
  /** [basis matrix | identity], reduced in place until the right half is the inverse. */
  private readonly work: Float64Array;

  /** `size` is the order of the coordinates; `allocate` gives zeros. */
  constructor(
    normals: Float64Array,
    dimension: number,
    size: number,
    tolerance: number,
    allocate = (length: number): Float64Array => new Float64Array(length),
  ) {
    this.dimension = dimension;
    this.count = normals.length / dimension;
    this.tolerance = tolerance;
    this.normals = allocate(normals.length + 2 * dimension * dimension);
    this.normals.set(normals);
    for (let side = 0; side < 2 * dimension; side++) {
      this.normals[(this.count + side) * dimension + (side >> 1)] = side & 1 ? -1 : 1;
    }
    this.offsets = allocate(this.count + 2 * dimension).fill(BOX_SIZE * size);
    const { buffer, byteOffset } = allocate(dimension);
    this.basis = new Int32Array(buffer, byteOffset, dimension);
    this.multipliers = allocate(dimension);
    this.point = allocate(dimension);
    this.column = allocate(dimension);
    this.work = new Float64Array(2 * dimension * dimension);
  }

  setOffsets(offsets: ArrayLike<number>): void {
    this.offsets.set(offsets);
  }

  /** Starts from the corner of the box that is best for `objective`. */
  reset(objective: ArrayLike<number>): void {
    for (let d = 0; d < this.dimension; d++) this.basis[d] = this.count + 2 * d + (objective[d] < 0 ? 1 : 0);
  }

  /** Solves from `basis`, leaving out plane `skip`. */
  maximize(objective: ArrayLike<number>, skip = -1): SimplexStatus {
    this.entering = this.pivot(objective, skip);
    if (this.entering === STUCK) {
      throw new EnvcontourError(
        "solver-failed",
        "The half-spaces are too nearly dependent to work with. Remove directions that almost coincide.",
      );
    }
    this.value = 0;
    for (let d = 0; d < this.dimension; d++) this.value += this.point[d] * objective[d];
    if (this.entering >= 0) return "empty";
    return this.leansOnBox() ? "unbounded" : "optimal";
  }

  /** Pivots to the end. Gives −1 where no plane is violated, one that cannot enter where the set is empty, or `STUCK`. */
  protected pivot(objective: ArrayLike<number>, skip: number): number {
    for (let pivots = 0; pivots < PIVOT_LIMIT; pivots++) {
      const bland = pivots > PIVOTS_BEFORE_BLAND;
      this.factor(objective);
      this.entering = this.scan(skip, bland);
      const leaving = this.entering < 0 ? -1 : this.ratioTest(bland);
      if (leaving < 0) return this.entering;
      this.basis[leaving] = this.entering;
    }
    return STUCK;
  }

  /** Whether the objective needs a side of the box, so that the basis says nothing about the planes. */
  leansOnBox(): boolean {
    for (let j = 0; j < this.dimension; j++) {
      if (this.basis[j] >= this.count && this.multipliers[j] > BOX_TOLERANCE) return true;
    }
    return false;
  }

  private factor(objective: ArrayLike<number>): void {
    const { dimension: n, work, basis, normals, offsets, point, multipliers } = this;
    const width = 2 * n;
    if (n === 3) invertThree(normals, basis, work);
    else invert(normals, basis, work);
    for (let j = 0; j < n; j++) {
      let multiplier = 0;
      let coordinate = 0;
      for (let d = 0; d < n; d++) {
        multiplier += work[d * width + n + j] * objective[d];
        coordinate += work[j * width + n + d] * offsets[basis[d]];
      }
      multipliers[j] = Math.max(multiplier, 0);
      point[j] = coordinate;
    }
    // One step of refinement: without it, nearly parallel planes seem violated by their own vertex.
    const residual = this.column;
    for (let j = 0; j < n; j++) residual[j] = -this.excess(basis[j]);
    for (let d = 0; d < n; d++) for (let j = 0; j < n; j++) point[d] += work[d * width + n + j] * residual[j];
  }

  private excess(plane: number): number {
    const { dimension, normals, point } = this;
    let sum = -this.offsets[plane];
    for (let d = 0; d < dimension; d++) sum += normals[plane * dimension + d] * point[d];
    return sum;
  }

  /** The tolerance, widened by the rounding of a point that lies far out on the box. */
  private threshold(): number {
    let largest = 0;
    for (let d = 0; d < this.dimension; d++) largest = Math.max(largest, Math.abs(this.point[d]));
    return this.tolerance + 16 * Number.EPSILON * largest;
  }

  /** The most violated plane, or with `first` the first violated one; −1 if there is none. */
  private scan(skip: number, first: boolean): number {
    let worst = this.threshold();
    let found = -1;
    for (let plane = 0; plane < this.count; plane++) {
      const excess = this.excess(plane);
      if (excess > worst && plane !== skip) {
        if (first) return plane;
        worst = excess;
        found = plane;
      }
    }
    return found;
  }

  private ratioTest(bland: boolean): number {
    const { dimension: n, work, normals, column, multipliers, basis, entering } = this;
    let largest = 1;
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let d = 0; d < n; d++) sum += work[d * 2 * n + n + j] * normals[entering * n + d];
      column[j] = sum;
      largest = Math.max(largest, Math.abs(sum));
    }
    let leaving = -1;
    let best = Number.POSITIVE_INFINITY;
    for (let j = 0; j < n; j++) {
      if (column[j] <= PIVOT_TOLERANCE * largest) continue;
      const ratio = multipliers[j] / column[j];
      const tied = leaving >= 0 && Math.abs(ratio - best) * largest <= 64 * Number.EPSILON;
      if (tied ? (bland ? basis[j] < basis[leaving] : column[j] > column[leaving]) : ratio < best) {
        best = ratio;
        leaving = j;
      }
    }
    return leaving;
  }
}

/** The inverse by cofactors, into the right half of `work`: most pivots of most runs are in 3-D. */
function invertThree(normals: Float64Array, basis: Int32Array, work: Float64Array): void {
  for (let j = 0; j < 3; j++) {
    const p = 3 * basis[(j + 1) % 3];
    const q = 3 * basis[(j + 2) % 3];
    work[3 + j] = normals[p + 1] * normals[q + 2] - normals[p + 2] * normals[q + 1];
    work[9 + j] = normals[p + 2] * normals[q] - normals[p] * normals[q + 2];
    work[15 + j] = normals[p] * normals[q + 1] - normals[p + 1] * normals[q];
  }
  const first = 3 * basis[0];
  const determinant = normals[first] * work[3] + normals[first + 1] * work[9] + normals[first + 2] * work[15];
  if (Math.abs(determinant) < WELL_CONDITIONED) {
    invert(normals, basis, work);
    return;
  }
  for (let at = 3; at < 18; at += at % 3 === 2 ? 4 : 1) work[at] /= determinant;
}

/** The inverse of the basis's normals by Gauss-Jordan elimination with row pivoting, into the right half of `work`. */
function invert(normals: Float64Array, basis: Int32Array, work: Float64Array): void {
  const n = basis.length;
  const width = 2 * n;
  for (let j = 0; j < n; j++) {
    for (let d = 0; d < n; d++) {
      work[j * width + d] = normals[basis[j] * n + d];
      work[j * width + n + d] = j === d ? 1 : 0;
    }
  }
  for (let column = 0; column < n; column++) {
    let pivot = column;
    for (let row = column + 1; row < n; row++) {
      if (Math.abs(work[row * width + column]) > Math.abs(work[pivot * width + column])) pivot = row;
    }
    const reciprocal = 1 / work[pivot * width + column];
    for (let at = column; at < width; at++) {
      const entry = work[pivot * width + at];
      work[pivot * width + at] = work[column * width + at];
      work[column * width + at] = entry * reciprocal;
    }
    for (let row = 0; row < n; row++) {
      const factor = work[row * width + column];
      if (row === column || factor === 0) continue;
      for (let at = column; at < width; at++) work[row * width + at] -= factor * work[column * width + at];
    }
  }
}
