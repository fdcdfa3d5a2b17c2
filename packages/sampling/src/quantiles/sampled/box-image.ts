import { ownLevel } from "../../laws/copulas.js";
import type { Links } from "../../models/links.js";
import type { Directions } from "../directions.js";

/** Computed quantiles are monotone only up to their error, which is far below these shares of width and size. */
const WIDTH_MARGIN = 1e-6;
const SIZE_MARGIN = 1e-11;

/** Bounds the image of a box of uniforms under a joint model, and tests it against the half-spaces. */
export class BoxImage {
  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly ends = new Float64Array(6);
  /** The directions, as they act on the model's links. */
  private readonly coordinates: Float64Array;
  private lastFailed = 0;

  constructor(
    private readonly model: Links,
    private readonly directions: Directions,
    private readonly floors: Float64Array,
  ) {
    this.low = new Float64Array(directions.dimension);
    this.high = new Float64Array(directions.dimension);
    this.coordinates = directions.coordinates.slice();
    for (let at = 0; model.turn && at < this.coordinates.length; at += 2)
      this.coordinates.set(model.turn.toComponents(this.coordinates[at], this.coordinates[at + 1]), at);
  }

  /**
   * Bounds a variable whose uniform leaves out `below` and `above`, given the bounds of the earlier ones.
   * A quantile is monotone in each parameter, so its extremes are at corners of the parameters' ranges.
   * False if a parameter might leave its domain: such points must be transformed, so that they are reported.
   */
  bound(index: number, below: number, above: number): boolean {
    const { law, terms, copula } = this.model.links[index];
    const { low, high, ends } = this;
    let varying = 0;
    for (let k = 0; k < 3; k++) {
      const { name, parent, form, domain, a, b, c, d } = terms[k];
      ends[2 * k] = a;
      if (parent < 0) continue;
      if (name === law.turnsWith) return false;
      varying |= 1 << k;
      const first = form.value(low[parent], a, b, c, d);
      const second = form.value(high[parent], a, b, c, d);
      if (!Number.isFinite(first + second) || !form.monotone(low[parent], high[parent], b, c)) return false;
      if (domain === "positive" && Math.min(first, second) <= SIZE_MARGIN * Math.abs(a)) return false;
      ends[2 * k] = first;
      ends[2 * k + 1] = second;
    }
    let [lowest, lowestRest, highestRest, highest] = [below, 1 - below, 1 - above, above];
    if (copula) {
      const { form, parent, parameter } = copula;
      // Only a law without curves gives the parent's level from its own bounds alone.
      if (this.model.links[parent].terms.some((term) => term.parent >= 0)) return false;
      const given = [this.model.level(parent, low), this.model.level(parent, high)];
      const from = Math.max(...given.map((x) => ownLevel(form, x, below, 1 - below, parameter)));
      const to = Math.min(...given.map((x) => ownLevel(form, x, 1 - above, above, parameter)));
      [lowest, lowestRest, highestRest, highest] = [
        Math.exp(-from),
        -Math.expm1(-from),
        Math.exp(-to),
        -Math.expm1(-to),
      ];
    }
    let least = Infinity;
    let greatest = -Infinity;
    for (let corner = 0; corner < 8; corner++) {
      if ((corner & ~varying) !== 0) continue;
      const a = ends[corner & 1];
      const b = ends[2 + ((corner >> 1) & 1)];
      const c = ends[4 + (corner >> 2)];
      least = Math.min(least, law.quantile(lowest, lowestRest, a, b, c));
      greatest = Math.max(greatest, law.quantile(highestRest, highest, a, b, c));
    }
    const margin = WIDTH_MARGIN * (greatest - least);
    low[index] = least - margin - SIZE_MARGIN * Math.abs(least);
    high[index] = greatest + margin + SIZE_MARGIN * Math.abs(greatest);
    return Number.isFinite(low[index] + high[index]);
  }

  /** Whether the bounds lie strictly inside every half-space. */
  inside(): boolean {
    const { dimension, count } = this.directions;
    const { low, high, floors, coordinates } = this;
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
