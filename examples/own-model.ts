// Your own distribution or sampler, in place of a model file, and the design point for your own response.
import { designPoint, minimalContour, modelRequirement } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { type Distribution, type DistributionChain, distribution, type Sampler } from "@envcontour/sampling";

function rayleigh(scale: number): Distribution {
  const upperQuantile = (q: number): number => scale * Math.sqrt(-2 * Math.log(q));
  return {
    pdf: (x) => (x <= 0 ? 0 : (x / scale ** 2) * Math.exp(-0.5 * (x / scale) ** 2)),
    cdf: (x) => (x <= 0 ? 0 : -Math.expm1(-0.5 * (x / scale) ** 2)),
    survival: (x) => (x <= 0 ? 1 : Math.exp(-0.5 * (x / scale) ** 2)),
    quantile: (p) => scale * Math.sqrt(-2 * Math.log1p(-p)),
    upperQuantile,
    sample: (random) => upperQuantile(random.next()),
  };
}

const variables = [
  { name: "Hs", unit: "m" },
  { name: "Tz", unit: "s" },
];
const period = (height: number): Distribution =>
  distribution("lognormal", { mu: Math.log(4 + height), sigma: 0.12 });

// With distributions, every estimator and comparison method works.
const chain: DistributionChain = {
  variables,
  conditional: (index, earlier) => (index === 0 ? rayleigh(1.8) : period(earlier[0])),
};

// A sampler only has to draw, and gets plain sampling.
const sampler: Sampler = {
  variables,
  sample(random, point) {
    point[0] = rayleigh(1.8).sample(random);
    point[1] = period(point[0]).sample(random);
  },
};

const backend = await highsBackend();
for (const [name, model] of Object.entries({ chain, sampler })) {
  const contour = await minimalContour(modelRequirement(model, { returnPeriod: 1, stateDurationHours: 3 }), {
    backend,
  });
  const { point } = designPoint(contour, ([hs, tz]) => hs / (1 + (tz - 8) ** 2));
  console.log(
    `${name}: a structure that resonates at 8 s fares worst at Hs ${point[0].toFixed(2)} m, Tz ${point[1].toFixed(2)} s`,
  );
}
