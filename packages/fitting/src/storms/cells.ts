import type { TimeSeries } from "./series.js";

/** For each cell, the rows that can be its largest in some direction, in order of time. */
export interface Candidates {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly coordinates: Float64Array;
}

/**
 * A row is dropped only if it lies this far inside its cell's octagon, relative to the coordinates' size.
 * That is far above the rounding of a projection, so pruning never changes a result, ties included.
 */
const INTERIOR_MARGIN = 1e-10;

/**
 * Cuts the record into runs of rows that all lie within one separation of each other: cell `c` holds rows
 * `starts[c]` up to `starts[c + 1]`. Only a cell's largest projection can be a storm peak, and only the two
 * cells beside it can overrule it.
 */
export function cutIntoCells(times: Float64Array, separation: number): Int32Array {
  const starts = [0];
  let first = times[0];
  for (let row = 1; row < times.length; row++) {
    if (times[row] - first > separation) {
      starts.push(row);
      first = times[row];
    }
  }
  starts.push(times.length);
  return Int32Array.from(starts);
}

/** The rows of a 2-D record that are not well inside their cell's octagon of extreme points. */
export function outerRows({ points }: TimeSeries, cellStarts: Int32Array): Candidates {
  const xy = points.coordinates;
  const starts = new Int32Array(cellStarts.length);
  const rows = new Int32Array(xy.length / 2);
  const corners = new Int32Array(8);
  const edges = new Float64Array(24);
  let count = 0;
  for (let cell = 1; cell < cellStarts.length; cell++) {
    const from = cellStarts[cell - 1];
    const to = cellStarts[cell];
    findCorners(xy, from, to, corners);
    count = keepOutside(xy, from, to, edges, describeEdges(xy, corners, edges), rows, count);
    starts[cell] = count;
  }
  const coordinates = new Float64Array(2 * count);
  for (let at = 0; at < count; at++) {
    coordinates[2 * at] = xy[2 * rows[at]];
    coordinates[2 * at + 1] = xy[2 * rows[at] + 1];
  }
  return { starts, rows: rows.slice(0, count), coordinates };
}

/** Counter-clockwise: the four extremes on the axes, and between each two the row farthest beyond their chord. */
function findCorners(xy: Float64Array, from: number, to: number, corners: Int32Array): void {
  corners.fill(from);
  for (let row = from + 1; row < to; row++) {
    if (xy[2 * row] > xy[2 * corners[0]]) corners[0] = row;
    if (xy[2 * row + 1] > xy[2 * corners[2] + 1]) corners[2] = row;
    if (xy[2 * row] < xy[2 * corners[4]]) corners[4] = row;
    if (xy[2 * row + 1] < xy[2 * corners[6] + 1]) corners[6] = row;
  }
  for (let side = 0; side < 8; side += 2) {
    const a = corners[side];
    const b = corners[(side + 2) % 8];
    const normalX = xy[2 * b + 1] - xy[2 * a + 1];
    const normalY = xy[2 * a] - xy[2 * b];
    let farthest = a;
    let reach = normalX * xy[2 * a] + normalY * xy[2 * a + 1];
    for (let row = from; row < to; row++) {
      const value = normalX * xy[2 * row] + normalY * xy[2 * row + 1];
      if (value > reach) {
        reach = value;
        farthest = row;
      }
    }
    corners[side + 1] = farthest;
  }
}

/** Writes each edge as an outward normal and the offset below which a row is well inside; returns the length used. */
function describeEdges(xy: Float64Array, corners: Int32Array, edges: Float64Array): number {
  const sizeX = Math.max(Math.abs(xy[2 * corners[0]]), Math.abs(xy[2 * corners[4]]));
  const sizeY = Math.max(Math.abs(xy[2 * corners[2] + 1]), Math.abs(xy[2 * corners[6] + 1]));
  let used = 0;
  for (let side = 0; side < 8; side++) {
    const a = corners[side];
    const b = corners[(side + 1) % 8];
    const normalX = xy[2 * b + 1] - xy[2 * a + 1];
    const normalY = xy[2 * a] - xy[2 * b];
    if (normalX === 0 && normalY === 0) continue;
    const margin = INTERIOR_MARGIN * (Math.abs(normalX) * sizeX + Math.abs(normalY) * sizeY);
    edges[used++] = normalX;
    edges[used++] = normalY;
    edges[used++] = normalX * xy[2 * a] + normalY * xy[2 * a + 1] - margin;
  }
  return used;
}

function keepOutside(
  xy: Float64Array,
  from: number,
  to: number,
  edges: Float64Array,
  used: number,
  rows: Int32Array,
  kept: number,
): number {
  let count = kept;
  for (let row = from; row < to; row++) {
    let inside = used > 0;
    for (let at = 0; inside && at < used; at += 3) {
      inside = edges[at] * xy[2 * row] + edges[at + 1] * xy[2 * row + 1] < edges[at + 2];
    }
    if (!inside) rows[count++] = row;
  }
  return count;
}
