import { expect } from "vitest";
import { dot, type Points, toRows } from "#base";
import { distribution, randomStream, type Tail } from "../src/index.js";

const normal = distribution("normal", { mean: 0, standardDeviation: 1 });

export function gaussians(seed: number): () => number {
  const random = randomStream(seed);
  return () => normal.sample(random);
}

/** Plus and minus each axis, then `count` random directions of various lengths. */
export function someDirections(dimension: number, count: number, seed = 1): number[][] {
  const gaussian = gaussians(seed);
  const zero = new Array<number>(dimension).fill(0);
  const axes = zero.flatMap((_, axis) => [zero.with(axis, 1), zero.with(axis, -1)]);
  return [...axes, ...Array.from({ length: count }, () => zero.map(gaussian))];
}

export function sortedQuantiles(
  rows: Points,
  directions: Points,
  depth: number,
  weights?: Float64Array,
): number[] {
  return directions.map((direction) => {
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = dot(rows[i], direction);
    if (!weights) return values.sort()[rows.length - 1 - Math.floor(depth)] ?? -Infinity;
    let sum = 0;
    for (const i of [...values.keys()].sort((i, j) => values[j] - values[i])) {
      sum += weights[i];
      if (sum > depth) return values[i];
    }
    return -Infinity;
  });
}

/** The tail must be exactly the rows that reach a level, in order. */
export function expectTail(tail: Tail, rows: Points, directions: Points, levels: readonly number[]): void {
  const expected = rows
    .filter((row) => directions.some((direction, i) => dot(row, direction) >= levels[i]))
    .sort((a, b) => {
      const d = a.findIndex((x, k) => x !== b[k]);
      return d < 0 ? 0 : a[d] - b[d];
    });
  const actual = toRows(tail);
  expect(actual.length).toBe(expected.length);
  expect(actual.findIndex((row, i) => row.some((x, d) => x !== expected[i][d]))).toBe(-1);
}

export function expectSameBits(actual: Tail, expected: Tail): void {
  const bytes = (values?: Float64Array): Buffer => Buffer.from(values?.slice().buffer ?? new ArrayBuffer(0));
  expect([actual.sampleSize, actual.depth]).toEqual([expected.sampleSize, expected.depth]);
  expect(bytes(actual.coordinates).equals(bytes(expected.coordinates))).toBe(true);
  expect(bytes(actual.weights).equals(bytes(expected.weights))).toBe(true);
}

export function failure(code: string, message = /./): unknown {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}
