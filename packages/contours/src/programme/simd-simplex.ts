import { type Compiled, instantiate } from "#base";
import { DenseSimplex } from "#simplex";
import { SIMD_CODE } from "./simd-simplex-code.js";

/** The exports of simd-simplex.as. Places in its memory count bytes. */
interface Exports {
  allocate(length: number): number;
  open(dimension: number, count: number, ...lists: number[]): void;
  pivot(skip: number, tolerance: number): number;
}

/** More than the module adds to any list. */
const PADDING = 32;

class SimdSimplex extends DenseSimplex {
  private readonly objective: Float64Array;
  private readonly exports: Exports;

  constructor(module: Compiled<Exports>, normals: Float64Array, dimension: number, tolerance: number) {
    // One allocation, since memory that grows would void the lists made before.
    const small = 2 * dimension * dimension + PADDING;
    let next = module.exports.allocate(3 * normals.length + (8 + dimension) * small) / 8;
    const allocate = (length: number): Float64Array => {
      const start = next;
      next += length + PADDING;
      return module.numbers().subarray(start, start + length);
    };
    super(normals, dimension, 1, tolerance, allocate);
    this.exports = module.exports;
    this.objective = allocate(dimension);
    const { offsets, basis, multipliers, point, column, objective } = this;
    const lists = [this.normals, offsets, basis, multipliers, point, column, objective, allocate(0)];
    this.exports.open(dimension, this.count, ...lists.map(({ byteOffset }) => byteOffset));
  }

  protected override pivot(objective: ArrayLike<number>, skip: number): number {
    for (let d = 0; d < this.dimension; d++) this.objective[d] = objective[d];
    return this.exports.pivot(skip, this.tolerance);
  }
}

/** A `DenseSimplex` of size 1 that gives the same bits many times as fast; undefined without WebAssembly SIMD. */
export function simdSimplex(
  normals: Float64Array,
  dimension: number,
  tolerance: number,
): DenseSimplex | undefined {
  const module = instantiate<Exports>(SIMD_CODE);
  return module && new SimdSimplex(module, normals, dimension, tolerance);
}
