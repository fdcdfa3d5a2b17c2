import { outreaches } from "@envcontour/geometry";
import { expect, test } from "vitest";
import { inner, seeded, times } from "../../../test/random.ts";
import { extrapolatedRequirement, minimalContour } from "../src/index.js";
import { LiftedSet } from "../src/search/lift.js";
import { backend } from "./setting.js";

const NOISE = 0.03;

/** An ellipsoid's outreach, with a ripple that the listed directions step over. */
function rippled([x, y, z]) {
  return (
    Math.hypot(3 * x, 2 * y, z) + NOISE * Math.sin(23 * x + 1) * Math.sin(19 * y + 2) * Math.sin(29 * z + 3)
  );
}

/** The contour of `rippled` with its columns in another order, and its vertices put back. */
async function contourIn(order, stated, tolerance) {
  const restored = (vector) => times(3, (d) => vector[order.indexOf(d)]);
  const estimate = { levels: (along) => along.map((u) => rippled(restored(u))), ...stated };
  const requirement = await extrapolatedRequirement(
    [
      [0, 0, 0],
      [1, 1, 1],
    ],
    { estimate, probability: 0.01, scale: "none", directions: 294 },
  );
  const contour = await minimalContour(requirement, { backend, tolerance });
  return { ...contour, vertices: contour.vertices.map(restored) };
}

test("a noisy 3-D requirement is met to half its stated noise between its directions, in any order of the columns", async () => {
  const noise = async (along) => along.map(() => ({ typical: NOISE / 2, spike: 0 }));
  const contour = await contourIn([0, 1, 2], { noise });
  const random = seeded(3);
  const directions = times(20_000, () => random.direction(3));
  const reaches = outreaches(contour.vertices, directions);
  expect(Math.max(...directions.map((u, i) => rippled(u) - reaches[i]))).toBeLessThan(NOISE / 4);
  expect(contour.meanWidth / contour.certificate.lowerBound).toBeLessThan(1.03);
  // The released name for the typical noise still works, and a tolerance that is met changes nothing.
  const turned = await contourIn([2, 0, 1], { wobbles: (along) => along.map(() => NOISE / 2) }, 0.5);
  const others = outreaches(turned.vertices, directions);
  expect(Math.max(...others.map((reach, i) => Math.abs(reach - reaches[i])))).toBeLessThan(1e-4);
});

test("a lifted set reaches every level, and stays inside its box", () => {
  const random = seeded(5);
  const box = { min: [-1, -Infinity, -Infinity], max: [Infinity, Infinity, 1] };
  const inside = () => random.vector(3).map((value, d) => Math.min(box.max[d], Math.max(box.min[d], value)));
  const [start, wanted] = [times(8, inside), times(200, inside)];
  const directions = times(500, () => random.direction(3));
  const values = outreaches(wanted, directions);
  const set = new LiftedSet(start, box, 1e-10);
  set.reach({ directions, values });
  const points = set.points();
  expect(points.length).toBeGreaterThan(start.length);
  expect(points.every(([x, , z]) => x >= -1 && z <= 1)).toBe(true);
  for (const [i, u] of directions.entries())
    expect(Math.max(...points.map((point) => inner(point, u)))).toBeGreaterThan(values[i] - 1e-9);
});
