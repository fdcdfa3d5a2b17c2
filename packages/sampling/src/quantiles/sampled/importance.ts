import { randomStream } from "../../laws/random.js";
import { logGamma } from "../../laws/standard-gamma.js";
import { normalQuantile } from "../../laws/standard-normal.js";
import type { Rosenblatt } from "../../models/chain.js";

/**
 * The mixture from which s = r²/2 is drawn, where r is the distance from the origin of standard-normal space.
 * A flat failure boundary lies at s₀ = β²/2, with β = Φ⁻¹(1 − p). Two gamma laws of shape two start a little
 * inside it and further inside, for boundaries that bend away. A uniform law covers the rest of the inside, and
 * the model's own law bounds every weight. Past s₀ all fall off as fast as the model, so no draw lands far out.
 */
const NEAR = { share: 0.66, inset: 0.4 };
const DEEP = { share: 0.22, inset: 2.5 };
const UNIFORM_SHARE = 0.1;

/**
 * Weights are multiples of 2^−40 of the depth. Their sums, as far as they matter, are then exact in any order,
 * so a quantile cannot depend on how the work was split.
 */
const WEIGHT_BITS = 40;

/** Writes the first `count` weighted points of a block's stream. */
export type DrawWeighted = (
  block: number,
  count: number,
  coordinates: Float64Array,
  weights: Float64Array,
) => void;

function shiftedGammaDensity(excess: number): number {
  return excess > 0 ? excess * Math.exp(-excess) : 0;
}

/** Independent draws around the contour of `probability`, with their likelihood ratios. */
export function importanceDraw(
  transform: Rosenblatt,
  seed: number,
  probability: number,
  depth: number,
): DrawWeighted {
  const dimension = transform.variables.length;
  const boundary = Math.max(0, normalQuantile(1 - probability, probability)) ** 2 / 2;
  const nearStart = Math.max(0, boundary - NEAR.inset);
  const deepStart = boundary - DEEP.inset;
  // Where there is no room inside, the model's own law takes the share.
  const deepShare = deepStart > 0 ? DEEP.share : 0;
  const uniformShare = deepStart > 0 ? UNIFORM_SHARE : 0;
  const ownShare = 1 - NEAR.share - deepShare - uniformShare;
  const logNormalizer = logGamma(dimension / 2);
  const quantum = 2 ** (Math.floor(Math.log2(depth)) - WEIGHT_BITS);
  const normal = new Float64Array(dimension);
  const point = new Float64Array(dimension);
  return (block, count, coordinates, weights) => {
    const random = randomStream(seed, block);
    for (let i = 0; i < count; i++) {
      let own = 0;
      for (let d = 0; d < dimension; d++) {
        const u = random.next();
        normal[d] = normalQuantile(u, 1 - u);
        own += (normal[d] * normal[d]) / 2;
      }
      const choice = random.next();
      let s = own;
      if (choice < NEAR.share + deepShare) {
        s = (choice < NEAR.share ? nearStart : deepStart) - Math.log(random.next() * random.next());
      } else if (choice < 1 - ownShare) s = boundary * random.next();
      const density = Math.exp((dimension / 2 - 1) * Math.log(s) - s - logNormalizer);
      const mixture =
        NEAR.share * shiftedGammaDensity(s - nearStart) +
        deepShare * shiftedGammaDensity(s - deepStart) +
        (s <= boundary ? uniformShare / boundary : 0) +
        ownShare * density;
      weights[i] = Math.ceil(density / mixture / quantum) * quantum;
      const stretch = Math.sqrt(s / own);
      for (let d = 0; d < dimension; d++) {
        transform.setNormal(point, d, stretch * normal[d]);
        coordinates[i * dimension + d] = point[d];
      }
      transform.finish(coordinates, i * dimension);
    }
  };
}
