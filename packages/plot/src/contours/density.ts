import type { PointCloud } from "#base";
import { element } from "../drawing/markup.js";
import type { Frame } from "../figure/frame.js";

/** From a lone point, which must still be plain on white, to the densest cell. */
export const DENSITY_SHADES = ["#a9b1ba", "#939ca7", "#7c8692", "#65707d", "#4e5967", "#38424f"] as const;

/** The side of the finest cell, in pixels. */
const CELL_PIXELS = 2;

/** Each shade needs this many times the points of the last, so that chance overlaps stay light. */
const SMALLEST_SHADE_RATIO = 1.7;

/** Clouds up to this size get larger dots. */
export const FEW_POINTS = 1000;

interface Grid {
  readonly counts: Uint32Array;
  readonly columns: number;
  readonly rows: number;
  /** The side of a cell in pixels. */
  readonly size: number;
}

function countPoints(frame: Frame, { coordinates, dimension }: PointCloud, axes: readonly number[]): Grid {
  const columns = Math.ceil(frame.width / CELL_PIXELS);
  const rows = Math.ceil(frame.height / CELL_PIXELS);
  const counts = new Uint32Array(columns * rows);
  const [left, right] = frame.x.range;
  const [bottom, top] = frame.y.range;
  const columnsPerUnit = frame.width / CELL_PIXELS / (right - left);
  const rowsPerUnit = frame.height / CELL_PIXELS / (top - bottom);
  const [across, up] = axes;
  for (let at = 0; at < coordinates.length; at += dimension) {
    const x = coordinates[at + across];
    const y = coordinates[at + up];
    if (!(x >= left && x <= right && y >= bottom && y <= top)) continue;
    const column = Math.min(columns - 1, ((x - left) * columnsPerUnit) | 0);
    const row = Math.min(rows - 1, ((top - y) * rowsPerUnit) | 0);
    counts[row * columns + column]++;
  }
  return { counts, columns, rows, size: CELL_PIXELS };
}

function coarsened(fine: Grid, factor: number): Grid {
  const columns = Math.ceil(fine.columns / factor);
  const rows = Math.ceil(fine.rows / factor);
  const counts = new Uint32Array(columns * rows);
  for (let row = 0; row < fine.rows; row++) {
    const start = Math.floor(row / factor) * columns;
    for (let column = 0; column < fine.columns; column++) {
      counts[start + Math.floor(column / factor)] += fine.counts[row * fine.columns + column];
    }
  }
  return { counts, columns, rows, size: fine.size * factor };
}

/** Path data, in cells, with one stroke for each run of neighbours among the ascending cell indices. */
function runsPath(cells: readonly number[], columns: number): string {
  let path = "";
  let penColumn = 0;
  let penRow = 0;
  for (let at = 0; at < cells.length; at++) {
    const row = Math.floor(cells[at] / columns);
    const first = cells[at] - row * columns;
    let last = first;
    for (; last + 1 < columns && at + 1 < cells.length && cells[at + 1] === cells[at] + 1; at++) last++;
    path += `m${first - penColumn} ${row - penRow}h${last - first}`;
    penColumn = last;
    penRow = row;
  }
  return path;
}

/** One path for each shade, at counts that grow geometrically. The first holds every occupied cell. */
function shadePaths({ counts, columns }: Grid): string[] {
  let cells: number[] = [];
  for (let at = 0; at < counts.length; at++) if (counts[at] > 0) cells.push(at);
  const densest = cells.reduce((most, cell) => Math.max(most, counts[cell]), 0);
  const ratio = Math.max(SMALLEST_SHADE_RATIO, densest ** (1 / DENSITY_SHADES.length));
  return DENSITY_SHADES.map((_, level) => {
    const threshold = ratio ** level;
    cells = cells.filter((cell) => counts[cell] >= threshold);
    return runsPath(cells, columns);
  });
}

/** The cloud as dots shaded by density. Cells grow until the markup takes at most `budget` bytes. */
export function densityLayer(
  frame: Frame,
  cloud: PointCloud,
  axes: readonly number[],
  budget: number,
): string {
  const fine = countPoints(frame, cloud, axes);
  let grid = fine;
  let paths = shadePaths(grid);
  for (let factor = 2; paths.reduce((sum, path) => sum + path.length, 0) > budget; factor++) {
    grid = coarsened(fine, factor);
    paths = shadePaths(grid);
  }
  const { size } = grid;
  const isSparse = cloud.coordinates.length / cloud.dimension <= FEW_POINTS;
  const shades = isSparse ? DENSITY_SHADES.slice(2) : DENSITY_SHADES;
  return element(
    "g",
    {
      "data-layer": "points",
      transform: `translate(${frame.left + size / 2} ${frame.top + size / 2}) scale(${size})`,
      fill: "none",
      "stroke-linecap": "round",
      // A dot wider than its cell's diagonal covers every point that it stands for.
      "stroke-width": isSparse ? 2 : 1.5,
    },
    shades.map((stroke, level) => paths[level] && element("path", { stroke, d: paths[level] })).join(""),
  );
}
