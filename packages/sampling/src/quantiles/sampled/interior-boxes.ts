import { normalQuantile, normalSurvival } from "../../laws/standard-normal.js";
import type { Links } from "../../models/links.js";
import type { Directions } from "../directions.js";
import { BoxImage } from "./box-image.js";

/** The leading bits of a point's first word choose its slot, and each slot has a box. */
const SLOT_BITS = 12;
const SLOTS = 2 ** SLOT_BITS;
/** Slots share a box over this width in standard-normal space. */
const BIN_WIDTH = 0.2;
/** A later variable's word is compared by its leading half, which keeps the boxes in the processor's cache. */
const HALF_WORD = 2 ** 16;
/** A box's sides are placed at multiples of this in standard-normal space, as far as half a word resolves. */
const STEP = 0.125;
const MOST_STEPS = 33;
/** A box that is long in one variable starts with its other sides at this share of that length. */
const SLENDERNESS = 0.45;

/** Scales a box of the given shape for as long as it `fits`, then pushes its sides outwards in turn. */
function growBox(sides: Int32Array, shape: Float64Array, fits: () => boolean): boolean {
  const scaled = (size: number): boolean => {
    for (let side = 0; side < sides.length; side++) sides[side] = size * shape[side];
    return fits();
  };
  if (!scaled(0)) return false;
  let size = 0;
  for (let stride = 16; stride >= 2; stride >>= 1) if (scaled(size + stride)) size += stride;
  for (let side = 0; side < sides.length; side++) sides[side] = size * shape[side];
  for (const stride of [2, 4, 1]) {
    for (let side = 0; side < sides.length; side++) {
      sides[side] += stride;
      if (sides[side] > MOST_STEPS || !fits()) sides[side] -= stride;
    }
  }
  return true;
}

/**
 * Tables that give, for each slot of the first variable's word and each later variable, the least and the
 * greatest half-word for which a point certainly lies strictly below all floors. The first has even sides.
 * One box fills a round region poorly, so above two variables each later one also gets a box long in it.
 */
export function interiorBoxes(model: Links, directions: Directions, floors: Float64Array): Uint16Array[] {
  const even = new Float64Array(2 * (directions.dimension - 1)).fill(1);
  const shapes = [even];
  for (let long = 0; even.length > 2 && long < even.length; long += 2) {
    shapes.push(
      even
        .slice()
        .fill(SLENDERNESS)
        .fill(1, long, long + 2),
    );
  }
  const image = new BoxImage(model, directions, floors);
  return shapes.map((shape) => boxTable(image, shape));
}

function boxTable(image: BoxImage, shape: Float64Array): Uint16Array {
  const width = shape.length;
  const boxes = new Uint16Array(SLOTS * width);
  // Until it is given a box, a slot's first range is empty.
  for (let at = 0; at < boxes.length; at += width) boxes[at] = 1;
  const wordsOutside = Float64Array.from({ length: MOST_STEPS + 1 }, (_, k) =>
    Math.floor(normalSurvival(k * STEP) * HALF_WORD),
  );
  const sides = new Int32Array(width);
  const fits = (): boolean => {
    for (let k = 0; k < width; k += 2) {
      if (!image.bound(1 + k / 2, wordsOutside[sides[k]] / HALF_WORD, wordsOutside[sides[k + 1]] / HALF_WORD))
        return false;
    }
    return image.inside();
  };
  // The two end slots reach the ends of the distribution, and get no box.
  for (let from = 1, to = 1; from < SLOTS - 1; from = to) {
    const z = normalQuantile(from / SLOTS, 1 - from / SLOTS);
    to = Math.min(SLOTS - 1, Math.max(from + 1, Math.round(SLOTS * normalSurvival(-z - BIN_WIDTH))));
    if (!image.bound(0, from / SLOTS, 1 - to / SLOTS) || !growBox(sides, shape, fits)) continue;
    for (let k = 0; k < width; k += 2) {
      const first = wordsOutside[sides[k]];
      const last = HALF_WORD - 1 - wordsOutside[sides[k + 1]];
      for (let at = from * width + k; at < to * width; at += width) {
        boxes[at] = first;
        boxes[at + 1] = last;
      }
    }
  }
  return boxes;
}

/** Lists those of `count` points whose words fall outside their slot's box, and returns their number. */
export function outsideBoxes(
  boxes: Uint16Array,
  words: Int32Array,
  dimension: number,
  points: Int32Array,
  count: number,
  list: Int32Array,
): number {
  const width = 2 * (dimension - 1);
  let listed = 0;
  for (let k = 0; k < count; k++) {
    const i = points[k];
    const at = Math.imul(i, dimension);
    let box = Math.imul(words[at] >>> (32 - SLOT_BITS), width);
    let half = words[(at + 1) | 0] >>> 16;
    // Negative as soon as one difference is.
    let room = (half - boxes[box]) | (boxes[box | 1] - half);
    for (let d = 2; d < dimension; d++) {
      box = (box + 2) | 0;
      half = words[(at + d) | 0] >>> 16;
      room |= (half - boxes[box]) | (boxes[box | 1] - half);
    }
    if (room < 0) list[listed++] = i;
  }
  return listed;
}
