import { product, type Span, type StoredVariable } from "./dataset.js";
import { type OutOfRange, unpackValues } from "./values.js";

/** The most values, and the most chunks, of one read. HDF5 takes some kilobytes for each chunk that it touches. */
const BLOCK_VALUES = 1 << 21;
const BLOCK_CHUNKS = 1 << 10;

/**
 * Visits the values of a box of a variable, a stretch of time after the other, so that memory stays bounded.
 * `step` is the place along the time axis, and `place` counts through the box's other dimensions. NaN is passed over.
 */
export function visitValues(
  variable: StoredVariable,
  timeAxis: number,
  spans: readonly Span[],
  visit: (value: number, step: number, place: number) => void,
  outOfRange?: OutOfRange,
): void {
  const counts = spans.map(({ count }) => count);
  const outer = product(counts.slice(0, timeAxis));
  const inner = product(counts.slice(timeAxis + 1));
  const along = spans[timeAxis];
  const { chunks } = variable;
  let length = Math.max(1, Math.floor(BLOCK_VALUES / (outer * inner)));
  if (chunks) {
    const across = product(
      counts.map((count, axis) => (axis === timeAxis ? 1 : Math.ceil(count / chunks[axis]))),
    );
    const perChunk = Math.ceil(chunks[timeAxis] / along.step);
    length = Math.min(length, perChunk * Math.ceil(BLOCK_CHUNKS / across));
    // A chunk that two reads share is decompressed twice.
    if (length > perChunk) length -= length % perChunk;
  }
  for (let done = 0; done < along.count; done += length) {
    const block = {
      start: along.start + done * along.step,
      count: Math.min(length, along.count - done),
      step: along.step,
    };
    const numbers = variable.numbers(spans.map((span, axis) => (axis === timeAxis ? block : span)));
    const values = unpackValues(variable, numbers, outOfRange);
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const row = Math.floor(at / inner);
      visit(
        values[at],
        block.start + (row % block.count) * block.step,
        Math.floor(row / block.count) * inner + (at % inner),
      );
    }
  }
}

/** The index along each of some dimensions, for a place that counts through them all, the last fastest. */
export function indicesOf(place: number, counts: readonly number[]): number[] {
  return counts.map((count, axis) => Math.floor(place / product(counts.slice(axis + 1))) % count);
}
