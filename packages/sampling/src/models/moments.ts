import { Rosenblatt } from "./chain.js";
import { sampleModel } from "./draw.js";
import { isSampler, type Model } from "./model.js";

/** The trapezoid rule's step in standard-normal space, by dimension: a few thousand nodes at most. */
const STEPS: Readonly<Record<number, number>> = { 2: 0.4, 3: 0.75, 4: 1.1 };
/** Nodes further out carry under 1e-5 of the probability, and a fitted curve may not hold there. */
const RADIUS = 5.4;
const PILOT = { samples: 16_384, seed: 0 };

type Visit = (point: ArrayLike<number>, weight: number) => void;

function visitNodes(model: Model, visit: Visit): void {
  const transform = isSampler(model) ? undefined : new Rosenblatt(model);
  const step = STEPS[model.variables?.length];
  if (!transform || step === undefined) {
    const { dimension, coordinates } = sampleModel(model, PILOT);
    for (let at = 0; at < coordinates.length; at += dimension)
      visit(coordinates.subarray(at, at + dimension), 1);
    return;
  }
  const point = new Float64Array(transform.variables.length);
  const finished = point.slice();
  const descend = (index: number, squared: number): void => {
    if (index === point.length) {
      finished.set(point);
      transform.finish(finished, 0);
      visit(finished, Math.exp(-0.5 * squared));
      return;
    }
    const reach = Math.floor(Math.sqrt(Math.max(0, RADIUS ** 2 - squared)) / step);
    for (let k = -reach; k <= reach; k++) {
      transform.setNormal(point, index, k * step);
      descend(index + 1, squared + (k * step) ** 2);
    }
  };
  descend(0, 0);
}

/**
 * Each variable's mean and standard deviation, for scaling; always the same for one model. Chains of up to
 * four variables are integrated. Others use a fixed sample, good to about 1% of a standard deviation.
 *
 * @example
 * const { mean, standardDeviation } = modelMoments(vanem2019);
 */
export function modelMoments(model: Model): { mean: number[]; standardDeviation: number[] } {
  const mean: number[] = [];
  const squares: number[] = [];
  let total = 0;
  // Running updates (West 1979) keep their digits far from the origin.
  visitNodes(model, (point, weight) => {
    total += weight;
    for (let d = 0; d < point.length; d++) {
      mean[d] ??= point[d];
      const offset = point[d] - mean[d];
      mean[d] += (offset * weight) / total;
      squares[d] = (squares[d] ?? 0) + weight * offset * (point[d] - mean[d]);
    }
  });
  return { mean, standardDeviation: squares.map((sum) => Math.sqrt(sum / total)) };
}
