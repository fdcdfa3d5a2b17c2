import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import {
  contains,
  convexHull,
  faceNormals,
  hausdorffDistance,
  inflate,
  intersectHalfSpaces,
  meanWidth,
  nearestPoints,
  outreach,
  project,
  slice,
} from "../src/index.ts";

const lattice = (dimension, values) =>
  dimension === 0
    ? [[]]
    : lattice(dimension - 1, values).flatMap((row) => values.map((value) => [...row, value]));
const cube = (dimension) => lattice(dimension, [0, 1]);
const axes = (dimension) =>
  times(2 * dimension, (i) => times(dimension, (d) => (d === i >> 1 ? 1 - 2 * (i & 1) : 0)));

function rotation(random, dimension) {
  const frame = [];
  while (frame.length < dimension) {
    let vector = random.vector(dimension);
    for (const axis of [...frame, ...frame]) {
      const part = inner(axis, vector);
      vector = vector.map((value, d) => value - part * axis[d]);
    }
    frame.push(vector.map((value) => value / Math.hypot(...vector)));
  }
  return (point) => frame.map((axis) => inner(axis, point));
}

/** Every point where N of the planes meet and no plane is violated. */
function enumerateVertices(directions, offsets, chosen = [], from = 0) {
  const n = directions[0].length;
  if (chosen.length < n) {
    return directions
      .slice(from)
      .flatMap((_, i) => enumerateVertices(directions, offsets, [...chosen, from + i], from + i + 1));
  }
  const rows = chosen.map((i) => [...directions[i], offsets[i]]);
  for (let c = 0; c < n; c++) {
    const rest = rows.splice(c).sort((a, b) => Math.abs(b[c]) - Math.abs(a[c]));
    rows.push(...rest);
    if (Math.abs(rows[c][c]) < 1e-10) return [];
    for (let r = 0; r < n; r++) {
      if (r !== c) rows[r] = rows[r].map((value, d) => value - (rows[r][c] / rows[c][c]) * rows[c][d]);
    }
  }
  const point = rows.map((row, d) => row[n] / row[d]);
  return directions.every((u, i) => inner(u, point) <= offsets[i] + 1e-9) ? [point] : [];
}

describe("convexHull", () => {
  test.each([1, 2, 3, 4])("keeps only the corners of a turned lattice in %i-D", (dimension) => {
    for (let seed = 0; seed < 10; seed++) {
      const turn = seed === 0 ? (point) => point : rotation(seeded(seed), dimension);
      const points = lattice(dimension, [0.5, 0, 0.25, 1]).map(turn);
      expect(convexHull([...points, ...points]).vertices).toHaveLength(2 ** dimension);
    }
  });

  test("runs counter-clockwise in 2-D", () => {
    expect(
      convexHull([
        [0, 2],
        [1, 0.5],
        [2, 0],
        [0, 0],
      ]).vertices,
    ).toEqual([
      [0, 0],
      [2, 0],
      [0, 2],
    ]);
  });

  test("gives a closed surface that faces outwards in 3-D, however thin", () => {
    const random = seeded(1);
    for (const thickness of [1, 1e-6, 1e-11, 0]) {
      const turn = rotation(random, 3);
      const points = times(300, () => turn([random.normal(), random.normal(), thickness * random.normal()]));
      const { vertices, faces } = convexHull(points);
      const edges = new Set(faces.flatMap((face) => face.map((a, i) => `${a} ${face[(i + 1) % 3]}`)));
      expect(edges.size).toBe(3 * faces.length);
      expect([...edges].every((edge) => edges.has(edge.split(" ").reverse().join(" ")))).toBe(true);
      expect(faces).toHaveLength(2 * vertices.length - 4);
      for (const face of faces) {
        const [a, b, c] = face.map((i) => vertices[i]);
        const normal = [1, 2, 0].map(
          (d) =>
            (b[d] - a[d]) * (c[(d + 1) % 3] - a[(d + 1) % 3]) -
            (c[d] - a[d]) * (b[(d + 1) % 3] - a[(d + 1) % 3]),
        );
        expect(reach(points, normal) - inner(a, normal)).toBeLessThan(1e-9);
      }
      for (const u of times(200, () => random.direction(3)))
        expect(reach(vertices, u)).toBeCloseTo(reach(points, u), 10);
    }
  });

  test.each([2, 3, 4])("handles a point and a segment in %i-D", (dimension) => {
    const u = seeded(dimension).direction(dimension);
    expect(convexHull([u, u, u]).vertices).toEqual([u]);
    expect(convexHull([0.3, 0, 1, 0.7].map((t) => u.map((value) => 5 + t * value))).vertices).toHaveLength(2);
  });

  test("refuses NaN and ragged rows", async () => {
    expect(await codeOf(() => convexHull([[0, Number.NaN]]))).toBe("invalid-data");
    expect(await codeOf(() => convexHull([[0, 1], [1]]))).toBe("invalid-argument");
    expect(await codeOf(() => outreach([[0, 1]], [1]))).toBe("invalid-argument");
  });
});

describe("intersectHalfSpaces", () => {
  test.each([2, 3, 4, 5])("equals vertex enumeration in %i-D", (dimension) => {
    let empty = 0;
    for (let seed = 0; seed < 12; seed++) {
      const random = seeded(seed);
      const directions = [...axes(dimension), ...times(10 - dimension, () => random.direction(dimension))];
      const shift = random.vector(dimension).map((value) => 10 * value);
      const offsets = directions.map((u) => inner(u, shift) + random.uniform() - (seed % 2 ? 0.45 : 0));
      const expected = enumerateVertices(directions, offsets);
      const { vertices } = intersectHalfSpaces(directions, offsets);
      expect(vertices).toHaveLength(expected.length);
      if (expected.length === 0) empty++;
      else
        for (const u of times(50, () => random.direction(dimension)))
          expect(reach(vertices, u)).toBeCloseTo(reach(expected, u), 8);
    }
    expect(empty).toBeGreaterThan(0);
  });

  test.each([2, 3, 4])("touches every plane when hundreds meet in few points, in %i-D", (dimension) => {
    for (let seed = 0; seed < 24; seed++) {
      const random = seeded(seed);
      const grid = lattice(dimension, dimension < 4 ? [-3, -2, -1, 0, 1, 2, 3] : [-3, -1, 1, 3]).filter((u) =>
        u.some((value) => value !== 0),
      );
      const points = times(1 + (seed % 6), () =>
        random.vector(dimension).map((value) => (seed < 12 ? value : 1e4 + Math.round(2 * value))),
      );
      const offsets = grid.map((u) => reach(points, u));
      const { vertices } = intersectHalfSpaces(grid, offsets);
      for (const [i, u] of grid.entries()) expect(reach(vertices, u)).toBeCloseTo(offsets[i], 6);
      for (const point of points) expect(contains(vertices, point, { tolerance: 1e-7 })).toBe(true);
      if (points.length === 1) expect(vertices).toHaveLength(1);
    }
  });

  test("gives flat sets and segments", () => {
    expect(intersectHalfSpaces(axes(3), [1, 1, 1, 1, 2, -2]).vertices).toHaveLength(4);
    expect(intersectHalfSpaces(axes(3), [1, 1, 0, 0, 2, -2]).vertices).toHaveLength(2);
    expect(intersectHalfSpaces(axes(2), [0, 0, 0, 0]).vertices).toHaveLength(1);
    expect(intersectHalfSpaces(axes(3), [1, 1, 1, 1, 2, -2.000001])).toEqual({ vertices: [], faces: [] });
  });

  test("refuses directions that do not surround the origin", async () => {
    expect(await codeOf(() => intersectHalfSpaces(axes(2).slice(1), [1, 1, 1]))).toBe("invalid-directions");
    expect(await codeOf(() => intersectHalfSpaces(axes(2), [1, 1, Number.NaN, 1]))).toBe("invalid-data");
  });
});

test("inflation adds exactly the amount on its directions and at least that elsewhere", () => {
  const random = seeded(3);
  const points = times(20, () => random.vector(3));
  const directions = times(80, () => random.direction(3));
  const { vertices } = inflate(points, { directions, amount: 0.3 });
  for (const u of directions) expect(reach(vertices, u)).toBeCloseTo(reach(points, u) + 0.3, 10);
  for (const u of times(500, () => random.direction(3)))
    expect(reach(vertices, u)).toBeGreaterThan(reach(points, u) + 0.3);
});

describe("meanWidth", () => {
  test("matches closed forms", () => {
    const turn = rotation(seeded(4), 3);
    expect(meanWidth(cube(2))).toBeCloseTo(4 / Math.PI, 14);
    expect(
      meanWidth([
        [0, 0],
        [3, 4],
      ]),
    ).toBeCloseTo(10 / Math.PI, 14);
    expect(meanWidth([[1, 2, 3]])).toBe(0);
    for (const sides of [
      [1, 2, 3],
      [1, 2, 1e-10],
      [1, 2, 0],
      [1, 1e-10, 1e-9],
      [1, 0, 0],
    ]) {
      const box = lattice(3, [0, 0.3, 1]).map((point) => turn(point.map((value, d) => value * sides[d])));
      expect(meanWidth(box)).toBeCloseTo((sides[0] + sides[1] + sides[2]) / 2, 11);
    }
  });

  test("is as accurate above 3-D as it says", () => {
    // A unit segment has mean width E|u₁|: 4/(3π) in 4-D and 3/8 in 5-D. A cube is a sum of segments.
    for (const [dimension, segment] of [
      [4, 4 / (3 * Math.PI)],
      [5, 3 / 8],
    ]) {
      expect(Math.abs(meanWidth(cube(dimension)) / (dimension * segment) - 1)).toBeLessThan(2e-3);
      expect(Math.abs(meanWidth(cube(dimension).slice(0, 2)) / segment - 1)).toBeLessThan(1e-2);
    }
    expect(meanWidth(cube(4), { quadrature: { directions: axes(4), weights: times(8, () => 1 / 8) } })).toBe(
      1,
    );
  });
});

describe("distances", () => {
  test.each([2, 3, 5])("from a point to a turned cube match the closed form in %i-D", (dimension) => {
    const random = seeded(dimension);
    const turn = rotation(random, dimension);
    const corners = cube(dimension).map(turn);
    for (const point of times(200, () => random.vector(dimension).map((value) => 0.5 + 0.6 * value))) {
      const distance = Math.hypot(...point.map((value) => Math.max(0, -value, value - 1)));
      expect(hausdorffDistance(corners, [...corners, turn(point)])).toBeCloseTo(distance, 11);
      expect(contains(corners, turn(point))).toBe(distance === 0);
    }
  });

  test("the Hausdorff distance is the largest difference of support functions", () => {
    const random = seeded(6);
    const [one, other] = times(2, () => times(12, () => random.vector(2)));
    const gaps = times(100_000, (i) => [Math.cos(i), Math.sin(i)]).map((u) =>
      Math.abs(reach(one, u) - reach(other, u)),
    );
    expect(hausdorffDistance(one, other)).toBeCloseTo(
      gaps.reduce((a, b) => Math.max(a, b)),
      3,
    );
  });
});

describe("sections", () => {
  test.each([
    [3, 1],
    [4, 2],
    [4, 1],
    [2, 1],
  ])("a slice of a %i-D set with %i axes fixed equals its half-spaces' slice", (dimension, count) => {
    const random = seeded(dimension + count);
    const directions = [...axes(dimension), ...times(20, () => random.direction(dimension))];
    const { vertices } = intersectHalfSpaces(
      directions,
      directions.map(() => 1),
    );
    const fixed = times(count, (axis) => ({ axis, value: 0.4 }));
    const rest = directions.slice(2 * count);
    const expected = intersectHalfSpaces(
      rest.map((u) => u.slice(count)),
      rest.map((u) => 1 - 0.4 * u.slice(0, count).reduce((a, b) => a + b)),
    );
    expect(hausdorffDistance(slice(vertices, fixed).vertices, expected.vertices)).toBeLessThan(1e-8);
    expect(
      slice(
        vertices,
        fixed.map(({ axis }) => ({ axis, value: 1.01 })),
      ).vertices,
    ).toEqual([]);
  });

  test("a slice along a face is that face, and a projection is a shadow", () => {
    expect(hausdorffDistance(slice(cube(3), [{ axis: 1, value: 1 }]).vertices, cube(2))).toBeLessThan(1e-9);
    expect(project(cube(4), [3, 0]).vertices).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ]);
  });
});

test.each([2, 3, 4, 5])(
  "a %i-D cross-polytope's faces and nearest points are the closed forms",
  (dimension) => {
    const corners = [1, -1].flatMap((sign) =>
      Array.from({ length: dimension }, (_, axis) =>
        Array.from({ length: dimension }, (_, d) => 5 + sign * (d === axis)),
      ),
    );
    const normals = faceNormals(corners);
    expect(new Set(normals.map((normal) => normal.map(Math.sign).join())).size).toBe(2 ** dimension);
    for (const part of normals.flat()) expect(Math.abs(part)).toBeCloseTo(dimension ** -0.5, 9);
    const [inside, outside] = [5.01, 7].map((value) => new Array(dimension).fill(value));
    expect(nearestPoints(corners, [inside, outside])).toEqual([
      inside,
      outside.map(() => expect.closeTo(5 + 1 / dimension, 9)),
    ]);
  },
);
