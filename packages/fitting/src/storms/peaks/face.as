// AssemblyScript, compiled into face-code.ts by `npm run derive`. A test holds it to the rule in definition.ts.
//
// A face of the cube of directions is (1, s, t) with s and t from −1 to 1, in standard deviations. A row leads another
// there by a + b s + c t. It is a storm peak where it leads every row within the separation, which is a convex polygon.
import { addPolygon, addSide } from "./chart";
import { allowCuts, cut, highest, labelOf, lowest, NO_CUT, reset, sides } from "./polygon";

export { beginFace, end, pick, unclear } from "./chart";

/** The polygons reach past the face, so that its border is no side of theirs. */
const HALF_WIDTH = 1.01;
/** A cell's best rows at the face's corners and middle rule out most of the others at once. */
const CHAMPIONS = 5;
/** Rows that differ by under this many roundings are left to the definition itself. */
const NEAR_TWINS = 1e5;

/** A stretch of the record, which the caller fills. */
export let coordinates: usize = 0;
export let times: usize = 0;
/** Its rows' a, b and c, in three columns. */
let columns: usize = 0;
let stride = 0;
let dimension = 0;
let separation: f64 = 0;
/** A lead smaller than this may be rounding. */
let rounding: f64 = 0;
let hasNearTwin = false;
const champions = memory.data(4 * CHAMPIONS, 4);

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

/** Makes room for stretches of so many rows. */
export function open(rows: i32, variables: i32, window: f64, leastLead: f64): void {
  dimension = variables;
  separation = window;
  rounding = leastLead;
  coordinates = heap.alloc(8 * rows * dimension);
  times = heap.alloc(8 * rows);
  stride = 8 * (rows + 1);
  columns = heap.alloc(3 * stride);
  allowCuts(rows + CHAMPIONS);
}

@inline
function coordinate(row: i32, axis: i32): f64 {
  return load<f64>(coordinates + 8 * (row * dimension + axis));
}

@inline
function timeOf(row: i32): f64 {
  return load<f64>(times + 8 * row);
}

@inline
function part(row: i32, column: i32): f64 {
  return load<f64>(columns + column * stride + 8 * row);
}

/** Writes the stretch's a, b or c: one variable times a factor. */
export function setColumn(column: i32, rows: i32, axis: i32, factor: f64): void {
  for (let row = 0; row < rows; row++) store<f64>(columns + column * stride + 8 * row, factor * coordinate(row, axis));
}

function findChampions(from: i32, to: i32): void {
  for (let k = 0; k < CHAMPIONS; k++) {
    const s: f64 = k == 0 ? 0 : k & 1 ? 1 : -1;
    const t: f64 = k < 3 ? s : -s;
    let best = -Infinity;
    let champion = from;
    for (let row = from; row < to; row++) {
      const value = part(row, 0) + s * part(row, 1) + t * part(row, 2);
      champion = select<i32>(row, champion, value > best);
      best = f64x2.extract_lane(f64x2.pmax(f64x2.splat(best), f64x2.splat(value)), 0);
    }
    store<i32>(champions + 4 * k, champion);
  }
}

function isBeatenByChampion(row: i32): bool {
  let isBeaten = 0;
  for (let k = 0; k < CHAMPIONS; k++) {
    const other = load<i32>(champions + 4 * k);
    const sideways = abs(part(row, 1) - part(other, 1)) + abs(part(row, 2) - part(other, 2));
    isBeaten |= i32(part(row, 0) - part(other, 0) + HALF_WIDTH * sideways < -rounding);
  }
  return isBeaten != 0;
}

/** Cuts a row's polygon by a rival. False if nothing is left. */
function withstands(row: i32, other: i32): bool {
  const a = part(row, 0) - part(other, 0);
  const b = part(row, 1) - part(other, 1);
  const c = part(row, 2) - part(other, 2);
  if (abs(a) + abs(b) + abs(c) > NEAR_TWINS * rounding) return cut(a + rounding, b, c, other);
  for (let axis = 0; axis < dimension; axis++) {
    if (coordinate(row, axis) == coordinate(other, axis)) continue;
    hasNearTwin = true;
    return true;
  }
  // Of equal rows the first wins everywhere.
  return other >= row;
}

/** Cuts a row's polygon by the champions, then by those rows from `from` to before `to` that may reach into its box. */
function survives(row: i32, from: i32, to: i32): bool {
  reset(HALF_WIDTH);
  hasNearTwin = false;
  for (let k = 0; k < CHAMPIONS; k++) if (!withstands(row, load<i32>(champions + 4 * k))) return false;
  const ownA = f64x2.splat(part(row, 0) - 2 * NEAR_TWINS * rounding);
  const ownB = f64x2.splat(part(row, 1));
  const ownC = f64x2.splat(part(row, 2));
  for (let other = from; other < to; other += 2) {
    const lowS = f64x2.shuffle(lowest, lowest, 0, 0);
    const lowT = f64x2.shuffle(lowest, lowest, 1, 1);
    const highS = f64x2.shuffle(highest, highest, 0, 0);
    const highT = f64x2.shuffle(highest, highest, 1, 1);
    let threats = 0;
    for (; other < to; other += 2) {
      const at = columns + 8 * other;
      const b = f64x2.sub(ownB, v128.load(at + stride));
      const c = f64x2.sub(ownC, v128.load(at + 2 * stride));
      const alongS = f64x2.pmin(f64x2.mul(b, lowS), f64x2.mul(b, highS));
      const alongT = f64x2.pmin(f64x2.mul(c, lowT), f64x2.mul(c, highT));
      threats = i64x2.bitmask(f64x2.add(f64x2.sub(ownA, v128.load(at)), f64x2.add(alongS, alongT)));
      if (threats != 0) break;
    }
    if (threats & 1 && !withstands(row, other)) return false;
    if (threats & 2 && other + 1 < to && !withstands(row, other + 1)) return false;
  }
  return true;
}

function keep(row: i32, rowsBefore: i32): void {
  const z = dimension > 2 ? coordinate(row, 2) : 0;
  addPolygon(rowsBefore + row, coordinate(row, 0), coordinate(row, 1), z, lowest, highest);
  if (hasNearTwin) addSide(0, 0, 0);
  for (let side = 0; side < sides; side++) {
    const other = labelOf(side);
    if (other != NO_CUT)
      addSide(part(row, 0) - part(other, 0), part(row, 1) - part(other, 1), part(row, 2) - part(other, 2));
  }
}

/** Charts the stretch's rows from `start` to before `stop`, whose rivals all lie from `first` to before `last`. */
export function addCell(first: i32, start: i32, stop: i32, last: i32, rowsBefore: i32): void {
  findChampions(start, stop);
  for (let row = start, from = first, to = stop; row < stop; row++) {
    if (isBeatenByChampion(row)) continue;
    while (timeOf(row) - timeOf(from) > separation) from++;
    while (to < last && timeOf(to) - timeOf(row) <= separation) to++;
    if (survives(row, from, to)) keep(row, rowsBefore);
  }
}
