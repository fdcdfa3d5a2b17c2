// AssemblyScript, compiled into simd-simplex-code.ts by `npm run derive`: `maximize` of internal/simplex, with a SIMD scan of
// the planes. That file explains the method, and is this one's oracle: the two agree to the last bit.
import { PIVOT_LIMIT, PIVOT_TOLERANCE, PIVOTS_BEFORE_BLAND, STUCK, WELL_CONDITIONED } from "./constants";

/** The scan takes this many planes at once. Their normals lie together, component by component. */
const GROUP = 8;

let n = 0;
let count = 0;
let normals: usize = 0;
let offsets: usize = 0;
let basis: usize = 0;
let multipliers: usize = 0;
let point: usize = 0;
let column: usize = 0;
let objective: usize = 0;
let work: usize = 0;
let grouped: usize = 0;

/** Room for some numbers, with zeros after them for the scan's last group. */
export function allocate(length: i32): usize {
  return heap.alloc(8 * (length + GROUP));
}

@inline
function get(list: usize, index: i32): f64 {
  return load<f64>(list + 8 * index);
}

@inline
function set(list: usize, index: i32, value: f64): void {
  store<f64>(list + 8 * index, value);
}

@inline
function planeOf(j: i32): i32 {
  return load<i32>(basis + 4 * j);
}

/** Takes the lists that the caller allocated. The normals must be filled in already. */
export function open(
  dimension: i32, planes: i32, normalsAt: usize, offsetsAt: usize, basisAt: usize, multipliersAt: usize,
  pointAt: usize, columnAt: usize, objectiveAt: usize, scratchAt: usize,
): void {
  n = dimension;
  count = planes;
  normals = normalsAt;
  offsets = offsetsAt;
  basis = basisAt;
  multipliers = multipliersAt;
  point = pointAt;
  column = columnAt;
  objective = objectiveAt;
  work = scratchAt;
  grouped = work + 16 * n * n;
  for (let plane = 0; plane < count; plane++)
    for (let d = 0; d < n; d++)
      set(grouped, (plane / GROUP) * GROUP * n + GROUP * d + (plane % GROUP), get(normals, plane * n + d));
}

function invert(): void {
  const width = 2 * n;
  for (let j = 0; j < n; j++) {
    for (let d = 0; d < n; d++) {
      set(work, j * width + d, get(normals, planeOf(j) * n + d));
      set(work, j * width + n + d, j == d ? 1 : 0);
    }
  }
  for (let lead = 0; lead < n; lead++) {
    let pivot = lead;
    for (let row = lead + 1; row < n; row++)
      if (abs(get(work, row * width + lead)) > abs(get(work, pivot * width + lead))) pivot = row;
    const reciprocal = 1 / get(work, pivot * width + lead);
    for (let at = lead; at < width; at++) {
      const entry = get(work, pivot * width + at);
      set(work, pivot * width + at, get(work, lead * width + at));
      set(work, lead * width + at, entry * reciprocal);
    }
    for (let row = 0; row < n; row++) {
      const factor = get(work, row * width + lead);
      if (row == lead || factor == 0) continue;
      for (let at = lead; at < width; at++)
        set(work, row * width + at, get(work, row * width + at) - factor * get(work, lead * width + at));
    }
  }
}

function invertThree(): void {
  for (let j = 0; j < 3; j++) {
    const p = normals + 24 * planeOf((j + 1) % 3);
    const q = normals + 24 * planeOf((j + 2) % 3);
    set(work, 3 + j, get(p, 1) * get(q, 2) - get(p, 2) * get(q, 1));
    set(work, 9 + j, get(p, 2) * get(q, 0) - get(p, 0) * get(q, 2));
    set(work, 15 + j, get(p, 0) * get(q, 1) - get(p, 1) * get(q, 0));
  }
  const first = normals + 24 * planeOf(0);
  const determinant = get(first, 0) * get(work, 3) + get(first, 1) * get(work, 9) + get(first, 2) * get(work, 15);
  if (abs(determinant) < WELL_CONDITIONED) invert();
  else for (let row = 3; row < 18; row += 6) for (let at = row; at < row + 3; at++) set(work, at, get(work, at) / determinant);
}

@inline
function inverse(row: i32, at: i32): f64 {
  return get(work, 2 * n * row + n + at);
}

@inline
function excess(plane: i32): f64 {
  let sum = -get(offsets, plane);
  for (let d = 0; d < n; d++) sum += get(normals, plane * n + d) * get(point, d);
  return sum;
}

function factor(): void {
  if (n == 3) invertThree();
  else invert();
  for (let j = 0; j < n; j++) {
    let multiplier: f64 = 0;
    let coordinate: f64 = 0;
    for (let d = 0; d < n; d++) {
      multiplier += inverse(d, j) * get(objective, d);
      coordinate += inverse(j, d) * get(offsets, planeOf(d));
    }
    set(multipliers, j, multiplier > 0 ? multiplier : 0);
    set(point, j, coordinate);
  }
  for (let j = 0; j < n; j++) set(column, j, -excess(planeOf(j)));
  for (let d = 0; d < n; d++) for (let j = 0; j < n; j++) set(point, d, get(point, d) + inverse(d, j) * get(column, j));
}

@inline
function plus(sum: v128, at: usize, component: v128): v128 {
  return f64x2.add(sum, f64x2.mul(v128.load(at), component));
}

/** The first plane of the first group that holds the largest excess above `least`; `count` if there is none. */
function worstGroup(least: f64): i32 {
  let worst = f64x2.splat(least);
  let where = i32x4.splat(count);
  for (let plane = 0, at = grouped; plane < count; plane += GROUP) {
    const own = offsets + 8 * plane;
    const x = v128.load_splat<f64>(point);
    let a = f64x2.sub(f64x2.mul(v128.load(at), x), v128.load(own));
    let b = f64x2.sub(f64x2.mul(v128.load(at, 16), x), v128.load(own, 16));
    let c = f64x2.sub(f64x2.mul(v128.load(at, 32), x), v128.load(own, 32));
    let e = f64x2.sub(f64x2.mul(v128.load(at, 48), x), v128.load(own, 48));
    at += 8 * GROUP;
    for (let d = 1; d < n; d++, at += 8 * GROUP) {
      const component = v128.load_splat<f64>(point + 8 * d);
      a = plus(a, at, component);
      b = plus(b, at + 16, component);
      c = plus(c, at + 32, component);
      e = plus(e, at + 48, component);
    }
    const most = f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, e));
    where = v128.bitselect(i32x4.splat(plane), where, f64x2.gt(most, worst));
    worst = f64x2.pmax(worst, most);
  }
  const lead = f64x2.extract_lane(worst, 0) - f64x2.extract_lane(worst, 1);
  const one = i32x4.extract_lane(where, 0);
  const other = i32x4.extract_lane(where, 2);
  return lead > 0 ? one : lead < 0 ? other : min(one, other);
}

function scan(skip: i32, tolerance: f64, first: bool): i32 {
  let largest: f64 = 0;
  for (let d = 0; d < n; d++) largest = max(largest, abs(get(point, d)));
  let worst = tolerance + 16 * f64.EPSILON * largest;
  const skipped = skip < 0 ? 0 : get(offsets, skip);
  if (skip >= 0) set(offsets, skip, Infinity);
  const from = first ? 0 : worstGroup(worst);
  let found = -1;
  for (let plane = from, end = first ? count : min(count, from + GROUP); plane < end; plane++) {
    const own = excess(plane);
    if (!(own > worst)) continue;
    worst = own;
    found = plane;
    if (first) break;
  }
  if (skip >= 0) set(offsets, skip, skipped);
  return found;
}

function ratioTest(entering: i32, bland: bool): i32 {
  let largest: f64 = 1;
  for (let j = 0; j < n; j++) {
    let sum: f64 = 0;
    for (let d = 0; d < n; d++) sum += inverse(d, j) * get(normals, entering * n + d);
    set(column, j, sum);
    if (abs(sum) > largest) largest = abs(sum);
  }
  let leaving = -1;
  let best = Infinity;
  for (let j = 0; j < n; j++) {
    if (get(column, j) <= PIVOT_TOLERANCE * largest) continue;
    const ratio = get(multipliers, j) / get(column, j);
    const tied = leaving >= 0 && abs(ratio - best) * largest <= 64 * f64.EPSILON;
    if (tied ? (bland ? planeOf(j) < planeOf(leaving) : get(column, j) > get(column, leaving)) : ratio < best) {
      best = ratio;
      leaving = j;
    }
  }
  return leaving;
}

export function pivot(skip: i32, tolerance: f64): i32 {
  for (let pivots = 0; pivots < i32(PIVOT_LIMIT); pivots++) {
    const bland = pivots > i32(PIVOTS_BEFORE_BLAND);
    factor();
    const entering = scan(skip, tolerance, bland);
    if (entering < 0) return -1;
    const leaving = ratioTest(entering, bland);
    if (leaving < 0) return entering;
    store<i32>(basis + 4 * leaving, entering);
  }
  return i32(STUCK);
}
