import { convexHull } from "@envcontour/geometry";
import { expect, test, vi } from "vitest";
import { inner, seeded, times } from "../../../test/random.ts";
import { normalCones } from "../src/proof/cones.js";
import { plainLoops } from "../src/proof/loops/plain.js";
import { simdLoops } from "../src/proof/loops/simd.js";
import { sampleSearch } from "../src/proof/sample-search.js";

const goal = { floor: 0, tolerance: 1e-3, share: 0.02 };

function scene(dimension, count, weighted) {
  const random = seeded(count);
  const points = times(count, () => random.vector(dimension));
  const weights = points.map(() => (weighted ? Math.exp(random.vector(1)[0]) : 1));
  const tail = {
    dimension,
    coordinates: Float64Array.from(points.flat()),
    weights: Float64Array.from(weights),
  };
  const cones = normalCones(convexHull(times(12, () => random.vector(dimension).map((value) => value / 2))));
  return { points, weights, tail, cones, depth: Math.floor(count / 50) };
}

test.each([
  [2, 1, false],
  [2, 501, true],
  [3, 2, false],
  [3, 400, false],
  [3, 1001, true],
])(
  "the SIMD loops prove what the plain ones do, and truly: %i-D, %i points",
  (dimension, count, weighted) => {
    const { points, weights, tail, cones, depth } = scene(dimension, count, weighted);
    const simd = simdLoops();
    expect(simd).toBeDefined();
    const [fast, plain] = [simd, plainLoops()].map((loops) => sampleSearch(tail, depth, loops));
    const weightBeyond = (vertex, direction, level) =>
      points.reduce(
        (sum, point, i) =>
          sum + (inner(point, direction) - inner(vertex, direction) > level ? weights[i] : 0),
        0,
      );
    for (const { vertex, cone } of cones) {
      const result = fast(vertex, cone, goal);
      expect(result).toEqual(plain(vertex, cone, goal));
      const { bound, found, direction } = result;
      expect(bound).toBeLessThanOrEqual(found * (1 + goal.share) + goal.tolerance);
      for (const edge of cone) expect(weightBeyond(vertex, edge, bound + 1e-12)).toBeLessThanOrEqual(depth);
      if (!direction) continue;
      expect(weightBeyond(vertex, direction, found + 1e-12)).toBeLessThanOrEqual(depth);
      expect(weightBeyond(vertex, direction, found - 1e-12)).toBeGreaterThan(depth);
    }
  },
);

test("the proof needs no WebAssembly", ({ onTestFinished }) => {
  const { tail, cones, depth } = scene(3, 300, true);
  const prove = () => {
    const search = sampleSearch(tail, depth);
    return cones.map(({ vertex, cone }) => search(vertex, cone, goal));
  };
  const expected = prove();
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("WebAssembly", undefined);
  expect(simdLoops()).toBeUndefined();
  expect(prove()).toEqual(expected);
});
