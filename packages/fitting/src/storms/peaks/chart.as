// AssemblyScript: the polygons of one face, stored so that those around a direction are quick to find.
// A block holds the bounding boxes of 64 polygons, a byte to each bound, and then an entry for each.

const BLOCK_POLYGONS = 64;
/** Bytes of an entry: eight sides as 16-bit a, b and c; the row's x, y and z; the row; the entry with further sides. */
const ENTRY = 80;
const BOXES = 4 * BLOCK_POLYGONS;
const BLOCK = BOXES + BLOCK_POLYGONS * ENTRY;
const ENTRY_SIDES = 8;
/** A side is scaled until |a| + |b| + |c| is this. A lead in those units is then off by under 3.5, by rounding. */
const SIDE_SIZE: f64 = 32000;
const CLEAR_LEAD: i16 = 5;
/** Bytes by which the memory grows at least, since that is slow. */
const GROWTH = 1 << 22;

/** Where the blocks end. Nothing else may be allocated while a face is written. */
export let end: usize = 0;
let limit: usize = 0;
let used = 0;
let entry: usize = 0;
let entrySides = 0;

/** Starts a face, and returns where its blocks begin. */
export function beginFace(): usize {
  if (limit == 0) end = limit = heap.alloc(0);
  used = BLOCK_POLYGONS;
  return end;
}

@inline
function boundOf(place: f64): i32 {
  return i32(max<f64>(0, min<f64>(255, 128 * (place + 1))));
}

function addEntry(lowS: i32, highS: i32, lowT: i32, highT: i32): usize {
  if (used == BLOCK_POLYGONS) {
    if (end + BLOCK > limit) {
      if (memory.grow(GROWTH >> 16) < 0) unreachable();
      limit += GROWTH;
    }
    // An unused place has a box with its low end above its high one.
    memory.fill(end, 255, BLOCK_POLYGONS);
    end += BLOCK;
    used = 0;
  }
  const box = end - BLOCK + used;
  store<u8>(box, lowS);
  store<u8>(box, highS, BLOCK_POLYGONS);
  store<u8>(box, lowT, 2 * BLOCK_POLYGONS);
  store<u8>(box, highT, 3 * BLOCK_POLYGONS);
  entry = end - BLOCK + BOXES + ENTRY * used++;
  entrySides = 0;
  v128.store(entry, i16x8.splat(i16(SIDE_SIZE)));
  return entry;
}

/** Adds a row's polygon by its bounding box. Its sides follow. */
export function addPolygon(row: i32, x: f64, y: f64, z: f64, lowest: v128, highest: v128): void {
  addEntry(
    boundOf(f64x2.extract_lane(lowest, 0)),
    boundOf(f64x2.extract_lane(highest, 0)),
    boundOf(f64x2.extract_lane(lowest, 1)),
    boundOf(f64x2.extract_lane(highest, 1)),
  );
  store<f64>(entry, x, 48);
  store<f64>(entry, y, 56);
  store<f64>(entry, z, 64);
  store<i32>(entry, row, 72);
}

/** The row leads where a + b s + c t > 0. With all three zero, it is never clear that it does. */
export function addSide(a: f64, b: f64, c: f64): void {
  if (entrySides == ENTRY_SIDES) {
    const full = entry;
    store<usize>(full, addEntry(255, 0, 0, 0), 76);
  }
  const size = abs(a) + abs(b) + abs(c);
  const scale = size > 0 ? SIDE_SIZE / size : 0;
  const at = entry + 2 * entrySides++;
  store<i16>(at, i32(nearest(a * scale)));
  store<i16>(at, i32(nearest(b * scale)), 16);
  store<i16>(at, i32(nearest(c * scale)), 32);
}

@inline
function holding(box: usize, s: v128, t: v128): u64 {
  const outside = v128.or(
    v128.or(i8x16.sub_sat_u(v128.load(box), s), i8x16.sub_sat_u(s, v128.load(box, BLOCK_POLYGONS))),
    v128.or(
      i8x16.sub_sat_u(v128.load(box, 2 * BLOCK_POLYGONS), t),
      i8x16.sub_sat_u(t, v128.load(box, 3 * BLOCK_POLYGONS)),
    ),
  );
  return u64(i8x16.bitmask(i8x16.eq(outside, i8x16.splat(0))));
}

@inline
function leads(at: usize, s: v128, t: v128): v128 {
  const sideways = i16x8.add(i16x8.q15mulr_sat_s(v128.load(at, 16), s), i16x8.q15mulr_sat_s(v128.load(at, 32), t));
  return i16x8.add(v128.load(at), sideways);
}

@inline
function fixed(place: f64): v128 {
  return i16x8.splat(i16(i32(max<f64>(-32767, min<f64>(32767, nearest(32768 * place))))));
}

/** How many of the rows that `pick` last gave are too nearly tied to decide. */
export let unclear = 0;

/**
 * Writes the rows whose polygons may hold (s, t), in order of time, with their projections on (x, y, z), and returns
 * their number; or −1 if that passes `room`. An unclear row is written as its bitwise complement.
 */
export function pick(
  from: usize, to: usize, s: f64, t: f64, x: f64, y: f64, z: f64, rows: usize, values: usize, room: i32,
): i32 {
  const boxS = i8x16.splat(i8(boundOf(s)));
  const boxT = i8x16.splat(i8(boundOf(t)));
  const fixedS = fixed(s);
  const fixedT = fixed(t);
  const ahead = i16x8.splat(CLEAR_LEAD);
  const behind = i16x8.splat(-CLEAR_LEAD);
  let count = 0;
  let ties = 0;
  for (let block = from; block < to; block += BLOCK) {
    if (count + BLOCK_POLYGONS > room) return -1;
    let hits =
      holding(block, boxS, boxT) |
      (holding(block + 16, boxS, boxT) << 16) |
      (holding(block + 32, boxS, boxT) << 32) |
      (holding(block + 48, boxS, boxT) << 48);
    for (; hits != 0; hits &= hits - 1) {
      const at = block + BOXES + ENTRY * i32(ctz(hits));
      let lead = leads(at, fixedS, fixedT);
      for (let more = load<usize>(at, 76); more != 0; more = load<usize>(more, 76))
        lead = i16x8.min_s(lead, leads(more, fixedS, fixedT));
      const isKept = i32(!v128.any_true(i16x8.gt_s(behind, lead)));
      const isTied = i32(v128.any_true(i16x8.gt_s(ahead, lead)));
      store<i32>(rows + 4 * count, load<i32>(at, 72) ^ -isTied);
      store<f64>(values + 8 * count, x * load<f64>(at, 48) + y * load<f64>(at, 56) + z * load<f64>(at, 64));
      count += isKept;
      ties += isKept & isTied;
    }
  }
  unclear = ties;
  return count;
}
