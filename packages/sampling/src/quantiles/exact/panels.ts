import type { Distribution } from "../../laws/distribution.js";
import { normalDensity, normalSurvival } from "../../laws/standard-normal.js";
import { nonFiniteDraw } from "../../models/chain.js";
import type { DistributionChain } from "../../models/model.js";

const DEGREE = 16;
export const NODES = DEGREE + 1;
/** No integral accounts for less probability than this. */
export const NEGLIGIBLE = 1e-20;

/** The Clenshaw–Curtis rule on [0, 1]. Its nodes include both ends, so no step can hide between panels. */
export interface Rule {
  readonly places: Float64Array;
  readonly weights: Float64Array;
  /** These give the last two Chebyshev coefficients, whose size estimates the error. */
  readonly evenCheck: Float64Array;
  readonly oddCheck: Float64Array;
}

export function clenshawCurtis(): Rule {
  const coefficient = (k: number): Float64Array =>
    Float64Array.from({ length: NODES }, (_, j) => {
      return ((j % DEGREE === 0 ? 1 : 2) * Math.cos((Math.PI * j * k) / DEGREE)) / DEGREE;
    });
  const weights = new Float64Array(NODES);
  for (let k = 0; k <= DEGREE; k += 2) {
    const integral = (k % DEGREE === 0 ? 0.5 : 1) / (1 - k * k);
    for (const [j, value] of coefficient(k).entries()) weights[j] += integral * value;
  }
  const places = weights.map((_, j) => (1 - Math.cos((Math.PI * j) / DEGREE)) / 2);
  return { places, weights, evenCheck: coefficient(DEGREE), oddCheck: coefficient(DEGREE - 1) };
}

/** A stretch of the first variable's standard-normal axis, with all that does not depend on the direction. */
export class Panel {
  /** At each node: the first variable, and the normal density times the panel's width. */
  readonly x = new Float64Array(NODES);
  readonly density = new Float64Array(NODES);
  /** At each node: the second variable's law, and the range that holds all but a negligible share of it. */
  readonly laws: Distribution[] = [];
  readonly least = new Float64Array(NODES);
  readonly greatest = new Float64Array(NODES);
  readonly mass: number;
  halves: readonly [Panel, Panel] | undefined;
  /** Its part of the integral in hand. */
  value = 0;
  error = 0;

  constructor(
    chain: DistributionChain,
    rule: Rule,
    readonly from: number,
    readonly to: number,
  ) {
    const first = chain.conditional(0, []);
    let mass = 0;
    for (let j = 0; j < NODES; j++) {
      const z = from + (to - from) * rule.places[j];
      const x = z < 0 ? first.quantile(normalSurvival(-z)) : first.upperQuantile(normalSurvival(z));
      if (!Number.isFinite(x)) throw nonFiniteDraw(chain.variables, 0, x, []);
      const law = chain.conditional(1, [x]);
      this.x[j] = x;
      this.density[j] = normalDensity(z) * (to - from);
      this.laws.push(law);
      this.least[j] = law.quantile(NEGLIGIBLE);
      this.greatest[j] = law.upperQuantile(NEGLIGIBLE);
      mass += rule.weights[j] * this.density[j];
    }
    this.mass = mass;
  }
}

/**
 * Whether the curve a x + b y may rise above `level` in a peak too narrow for the nodes to see: the parabola
 * through the highest node and its neighbours tops the level, while one of them is below it.
 */
export function hidesPeak(
  rule: Rule,
  x: Float64Array,
  y: Float64Array,
  a: number,
  b: number,
  level: number,
): boolean {
  let top = 0;
  let highest = -Infinity;
  for (let j = 0; j < NODES; j++) {
    const height = a * x[j] + b * y[j];
    if (height > highest) {
      highest = height;
      top = j;
    }
  }
  const j = Math.max(1, Math.min(DEGREE - 1, top));
  const left = a * x[j - 1] + b * y[j - 1];
  const middle = a * x[j] + b * y[j];
  const right = a * x[j + 1] + b * y[j + 1];
  if (Math.min(left, middle, right) >= level) return false;
  const before = rule.places[j] - rule.places[j - 1];
  const after = rule.places[j + 1] - rule.places[j];
  const bend = ((right - middle) / after - (middle - left) / before) / (before + after);
  const slope = (middle - left) / before + bend * before;
  const vertex = -slope / (2 * bend);
  if (!(bend < 0 && vertex > -before - after && vertex < before + after)) return false;
  // The curve is no parabola, so allow for as much again as it drops to the lowest of the three.
  const peak = middle + (slope * vertex) / 2;
  return 2 * peak - Math.min(left, right) >= level;
}
