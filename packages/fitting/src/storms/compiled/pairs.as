// AssemblyScript: the exponential and the logarithm of two doubles at once. Constants are loaded from tables, since
// V8 builds a vector constant anew at each use.

/** The largest argument of exp, its negative, log₂ e, ln 2 in two parts, and 1023 + 1.5 · 2⁵². */
const REDUCTION = memory.data<f64>([
  708, -708, 1.4426950408889634, 0.6931471803691238, 1.9082149292705877e-10, 6755399441056767,
]);
/** 1 / k!, from k = 0. The next term is under 10⁻¹⁴. */
const FACTORIALS = memory.data<f64>([
  1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
  1.0 / 39916800,
]);
/** 2 / (2k + 1), for the series of 2 atanh. The next term is under 10⁻¹⁴. */
const ODD = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15]);
/** The bits of 1 less those of √½; of a mantissa; of √½; of 2⁵²; of 2⁵² + 1023; of ln 2; of 1. */
const BITS = memory.data<u64>([
  0x00095f619980c433, 0x000fffffffffffff, 0x3fe6a09e667f3bcd, 0x4330000000000000, 0x43300000000003ff,
  0x3fe62e42fefa39ef, 0x3ff0000000000000,
]);

@inline
function entry(table: usize, index: i32): v128 {
  return v128.load_splat<f64>(table + 8 * index);
}

/** a · b + c. */
@inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** The cubic with four coefficients of a table. */
@inline
function cubic(table: usize, first: i32, x: v128, square: v128): v128 {
  const low = mulAdd(entry(table, first + 1), x, entry(table, first));
  return mulAdd(mulAdd(entry(table, first + 3), x, entry(table, first + 2)), square, low);
}

/** Beyond ±708 it stays at its value there. */
@inline
export function exp(unbounded: v128): v128 {
  const x = f64x2.pmax(f64x2.pmin(unbounded, entry(REDUCTION, 0)), entry(REDUCTION, 1));
  const shifted = mulAdd(x, entry(REDUCTION, 2), entry(REDUCTION, 5));
  const twos = f64x2.sub(shifted, entry(REDUCTION, 5));
  const r = f64x2.sub(f64x2.sub(x, f64x2.mul(twos, entry(REDUCTION, 3))), f64x2.mul(twos, entry(REDUCTION, 4)));
  const square = f64x2.mul(r, r);
  const fourth = f64x2.mul(square, square);
  const high = mulAdd(cubic(FACTORIALS, 8, r, square), fourth, cubic(FACTORIALS, 4, r, square));
  return f64x2.mul(mulAdd(high, fourth, cubic(FACTORIALS, 0, r, square)), i64x2.shl(shifted, 52));
}

/** With `mantissaOf`, splits a positive, normal number into a power of two and a factor from √½ to √2. */
@inline
export function twosOf(x: v128): v128 {
  return f64x2.sub(v128.or(i64x2.shr_u(i64x2.add(x, entry(BITS, 0)), 52), entry(BITS, 3)), entry(BITS, 4));
}

@inline
export function mantissaOf(x: v128): v128 {
  return i64x2.add(v128.and(i64x2.add(x, entry(BITS, 0)), entry(BITS, 1)), entry(BITS, 2));
}

/** Of a positive, normal number. Any other gives a finite number of no meaning. */
@inline
export function log(x: v128): v128 {
  const mantissa = mantissaOf(x);
  const ratio = f64x2.div(f64x2.sub(mantissa, entry(BITS, 6)), f64x2.add(mantissa, entry(BITS, 6)));
  const z = f64x2.mul(ratio, ratio);
  const square = f64x2.mul(z, z);
  const series = mulAdd(cubic(ODD, 4, z, square), f64x2.mul(square, square), cubic(ODD, 0, z, square));
  return mulAdd(series, ratio, f64x2.mul(twosOf(x), entry(BITS, 5)));
}
