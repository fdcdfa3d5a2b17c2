import { convexHull } from "@envcontour/geometry";
import { expect, test } from "vitest";
import { isPossible, possibleOutline } from "#base";
import { seeded, times } from "../../../test/random.ts";
import { designPoint, upperPoint } from "../src/index.js";

// Hs, Tz and perhaps wind. Seas are possible up to a steepness of 1/16.
const steepnessLimit = {
  heightAxis: 0,
  periodAxis: 1,
  heightAt: (period) => (9.81 * period ** 2) / (32 * Math.PI),
};
const isSea = ([hs, tz]) => hs <= steepnessLimit.heightAt(tz) * (1 + 1e-9);

/** A convex set that the limit cuts, with a test of what lies in it, and a fine grid of its possible seas. */
function cutSet(seed, dimension) {
  const random = seeded(seed);
  const [center, spread] = [
    [6, 8.5, 15],
    [5, 4, 12],
  ];
  const hull = convexHull(
    times(30, () => random.direction(dimension).map((value, d) => center[d] + spread[d] * value)),
  );
  const { vertices } = hull;
  const walls = (hull.faces ?? vertices.map((_, i) => [i, (i + 1) % vertices.length])).map((face) => {
    const [a, b, c] = face.map((i) => vertices[i]);
    const [u, v] = [b, c ?? b].map((point) => point.map((value, d) => value - a[d]));
    const normal = c
      ? times(3, (d) => u[(d + 1) % 3] * v[(d + 2) % 3] - u[(d + 2) % 3] * v[(d + 1) % 3])
      : [u[1], -u[0]];
    const side = (point) =>
      normal.reduce((sum, value, d) => sum + value * (point[d] - a[d]), 0) / Math.hypot(...normal);
    const sign = -Math.sign(side(center));
    return (point) => sign * side(point);
  });
  const isInside = (point) => walls.every((beyond) => beyond(point) < 1e-7);
  const steps = dimension === 2 ? 200 : 40;
  const seas = times(steps ** dimension, (i) =>
    times(dimension, (d) => center[d] + spread[d] * ((2 * (Math.floor(i / steps ** d) % steps)) / steps - 1)),
  ).filter((point) => isSea(point) && isInside(point));
  return { hull, isInside, seas };
}
const most = (points, value) => points.reduce((best, point) => Math.max(best, value(point)), -Infinity);

test.each([2, 3])(
  "in %i-D, no possible sea of the set is above an upper point, which is one itself",
  (dimension) => {
    let capped = 0;
    for (const seed of [1, 2, 3]) {
      const { hull, isInside, seas } = cutSet(seed, dimension);
      const givens = [
        undefined,
        ...[6.5, 7.5, 10.5].map((value) => ({ axis: 1, value })),
        ...(dimension === 3 ? [9, 21].map((value) => ({ axis: 2, value })) : []),
      ];
      for (const given of givens)
        for (const axis of [0, 1, 2].filter((own) => own < dimension && own !== given?.axis)) {
          const rivals = seas.filter((sea) => !given || Math.abs(sea[given.axis] - given.value) < 1e-9);
          const point = upperPoint(hull, { axis, given, steepnessLimit });
          if (!point) expect(rivals).toEqual([]);
          if (!point) continue;
          expect([isSea(point), isInside(point), given && point[given.axis]]).toEqual([
            true,
            true,
            given?.value,
          ]);
          expect(point[axis]).toBeGreaterThanOrEqual(most(rivals, (sea) => sea[axis]) - 1e-6);
          capped += Number(rivals.length > 0 && !isSea(upperPoint(hull, { axis, given })));
        }
    }
    expect(capped).toBeGreaterThan(5);
  },
);

test("a capped sea comes with the strongest wind that the set allows there", () => {
  // The wind may be up to 30 m/s, less twice Hs.
  const vertices = [0, 12].flatMap((hs) =>
    [4, 14].flatMap((tz) => [0, 30 - 2 * hs].map((wind) => [hs, tz, wind])),
  );
  const height = steepnessLimit.heightAt(7);
  expect(upperPoint({ vertices }, { axis: 0, given: { axis: 1, value: 7 }, steepnessLimit })).toEqual(
    [height, 7, 30 - 2 * height].map((value) => expect.closeTo(value, 9)),
  );
});

test.each([2, 3])(
  "in %i-D, a design point is the worst possible sea for a response that likes steep ones",
  (dimension) => {
    const response = ([hs, tz, wind = 0]) => hs / (1 + ((tz - 6.5) / 2) ** 2) + wind / 20;
    for (const seed of [4, 5, 6]) {
      const { hull, isInside, seas } = cutSet(seed, dimension);
      const { point, value } = designPoint(hull, response, { steepnessLimit });
      expect([isSea(point), isInside(point), isSea(designPoint(hull, response).point)]).toEqual([
        true,
        true,
        false,
      ]);
      expect(value).toBeGreaterThanOrEqual(most(seas, response) - 1e-3);
    }
  },
);

test("the possible outline of a flat set holds possible seas alone, and about all of them", () => {
  const { hull, isInside, seas } = cutSet(7, 2);
  const ring = possibleOutline(hull.vertices, steepnessLimit);
  expect(ring.filter((point) => !isSea(point) || !isInside(point))).toEqual([]);
  expect(hull.vertices.some((vertex) => !isPossible(vertex, steepnessLimit))).toBe(true);
  const area = ring.reduce((sum, [x, y], i) => sum + x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0], 0) / 2;
  expect(Math.abs(area) / (seas.length * (10 / 200) * (8 / 200))).toBeCloseTo(1, 2);
});
