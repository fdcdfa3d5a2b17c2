import type { Directions } from "./directions.js";
import type { Links } from "./links.js";
import { normalQuantile, normalSurvival } from "./standard-normal.js";

/** The leading bits of a point's first word choose its slot, and each slot has a box. */
const SLOT_BITS = 12;
const SLOTS = 2 ** SLOT_BITS;
/** Slots share a box over this width in standard-normal space. */
const BIN_WIDTH = 0.2;
/** A box's sides are placed at multiples of this in standard-normal space, out to 2^−30 in probability. */
const STEP = 0.125;
const MOST_STEPS = 48;
/** Computed quantiles are monotone only up to their error, which is far below these shares of width and size. */
const WIDTH_MARGIN = 1e-6;
const SIZE_MARGIN = 1e-11;

/** Bounds the image of a box of uniforms under a joint model, and tests it against the half-spaces. */
class Image {
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly ends = new Float64Array(6);
  private lastFailed = 0;

  constructor(
    private readonly model: Links,
    private readonly directions: Directions,
    private readonly floors: Float64Array,
  ) {
    this.low = new Float64Array(directions.dimension);
    this.high = new Float64Array(directions.dimension);
  }

  /**
   * Bounds a variable whose uniform leaves out `below` and `above`, given the bounds of the earlier ones.
   * A quantile is monotone in each parameter, so its extremes are at corners of the parameters' ranges.
   * False if a parameter might leave its domain: such points must be transformed, so that they are reported.
   */
  bound(index: number, below: number, above: number): boolean {
    const { law, terms } = this.model.links[index];
    const { low, high, ends } = this;
    let varying = 0;
    for (let k = 0; k < 3; k++) {
      const { parent, form, domain, a, b, c } = terms[k];
      ends[2 * k] = a;
      if (parent < 0) continue;
      varying |= 1 << k;
      const first = form.value(low[parent], a, b, c);
      const second = form.value(high[parent], a, b, c);
      if (!Number.isFinite(first + second) || !form.monotone(low[parent], high[parent], c)) return false;
      if (domain === "positive" && Math.min(first, second) <= SIZE_MARGIN * Math.abs(a)) return false;
      ends[2 * k] = first;
      ends[2 * k + 1] = second;
    }
    let least = Infinity;
    let greatest = -Infinity;
    for (let corner = 0; corner < 8; corner++) {
      if ((corner & ~varying) !== 0) continue;
      const a = ends[corner & 1];
      const b = ends[2 + ((corner >> 1) & 1)];
      const c = ends[4 + (corner >> 2)];
      least = Math.min(least, law.quantile(below, 1 - below, a, b, c));
      greatest = Math.max(greatest, law.quantile(1 - above, above, a, b, c));
    }
    const margin = WIDTH_MARGIN * (greatest - least);
    low[index] = least - margin - SIZE_MARGIN * Math.abs(least);
    high[index] = greatest + margin + SIZE_MARGIN * Math.abs(greatest);
    return Number.isFinite(low[index] + high[index]);
  }

  /** Whether the bounds lie strictly inside every half-space. */
  inside(): boolean {
    const { dimension, count, coordinates } = this.directions;
    const { low, high, floors } = this;
    for (let k = 0, i = this.lastFailed; k < count; k++, i = i + 1 < count ? i + 1 : 0) {
      let sum = 0;
      for (let d = 0; d < dimension; d++) {
        const u = coordinates[i * dimension + d];
        sum += u * (u > 0 ? high[d] : low[d]);
      }
      if (!(sum < floors[i])) {
        this.lastFailed = i;
        return false;
      }
    }
    return true;
  }
}

/** Pushes the sides of a box outwards in turn, by ever smaller strides, for as long as it `fits`. */
function growBox(sides: Int32Array, fits: () => boolean): boolean {
  if (!(sides.fill(0) && fits())) return false;
  let common = 0;
  for (let stride = 32; stride >= 1; stride >>= 1) {
    if (common + stride <= MOST_STEPS && sides.fill(common + stride) && fits()) common += stride;
  }
  // One step back leaves the tightest side's neighbours some room to move.
  sides.fill(Math.max(0, common - 1));
  for (const stride of [1, 2, 4, 2, 1]) {
    for (let side = 0; side < sides.length; side++) {
      sides[side] += stride;
      if (sides[side] > MOST_STEPS || !fits()) sides[side] -= stride;
    }
  }
  return true;
}

/**
 * For each slot of the first variable's word, and each later variable, the first word and the number of words
 * for which the point certainly lies strictly below all floors.
 */
export function interiorBoxes(model: Links, directions: Directions, floors: Float64Array): Uint32Array {
  const width = 2 * (directions.dimension - 1);
  const boxes = new Uint32Array(SLOTS * width);
  const image = new Image(model, directions, floors);
  const wordsOutside = Float64Array.from({ length: MOST_STEPS + 1 }, (_, k) =>
    Math.floor(normalSurvival(k * STEP) * 2 ** 32),
  );
  const sides = new Int32Array(width);
  const fits = (): boolean => {
    for (let k = 0; k < width; k += 2) {
      if (!image.bound(1 + k / 2, wordsOutside[sides[k]] / 2 ** 32, wordsOutside[sides[k + 1]] / 2 ** 32))
        return false;
    }
    return image.inside();
  };
  // The two end slots reach the ends of the distribution, and get no box.
  for (let from = 1, to = 1; from < SLOTS - 1; from = to) {
    const z = normalQuantile(from / SLOTS, 1 - from / SLOTS);
    to = Math.min(SLOTS - 1, Math.max(from + 1, Math.round(SLOTS * normalSurvival(-z - BIN_WIDTH))));
    if (!image.bound(0, from / SLOTS, 1 - to / SLOTS) || !growBox(sides, fits)) continue;
    for (let k = 0; k < width; k += 2) {
      const first = wordsOutside[sides[k]];
      const count = 2 ** 32 - first - wordsOutside[sides[k + 1]];
      for (let at = from * width + k; at < to * width; at += width) {
        boxes[at] = first;
        boxes[at + 1] = count;
      }
    }
  }
  return boxes;
}

/** Lists the points whose words fall outside their slot's box, and returns their number. */
export function outsideBoxes(
  boxes: Uint32Array,
  words: Int32Array,
  dimension: number,
  count: number,
  list: Int32Array,
): number {
  const width = 2 * (dimension - 1);
  let listed = 0;
  for (let i = 0, at = 0; i < count; i++, at += dimension) {
    let box = Math.imul(words[at] >>> (32 - SLOT_BITS), width);
    if ((words[at + 1] - boxes[box]) >>> 0 < boxes[box + 1]) {
      let d = 2;
      for (box += 2; d < dimension && (words[at + d] - boxes[box]) >>> 0 < boxes[box + 1]; box += 2) d++;
      if (d === dimension) continue;
    }
    list[listed++] = i;
  }
  return listed;
}
