import { readFileSync } from "node:fs";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { jsBackend } from "@envcontour/lp-backends/javascript-lp-solver";
import { reach } from "../../../test/random.ts";
import { tableRequirement } from "../src/index.ts";

export const backend = await highsBackend();
export const js = await jsBackend();

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
export const rowsOf = (name) =>
  fixture(name)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

export function referenceTable(name, options) {
  const rows = rowsOf(`tables/${name}.csv`);
  return tableRequirement(
    {
      directions: rows.map((row) => row.slice(0, -2)),
      weights: rows.map((row) => row.at(-2)),
      values: rows.map((row) => row.at(-1)),
    },
    options,
  );
}

export const inFrame = ({ center, scale }, points) =>
  points.map((point) => point.map((value, d) => (value - center[d]) / scale[d]));

/** The worst shortfall on a requirement's own directions, by brute force. */
export function listedShortfall({ frame, directions, values }, vertices) {
  const points = inFrame(frame, vertices);
  return Math.max(...directions.map((direction, i) => values[i] - reach(points, direction)));
}

/** The most points that lie strictly beyond the vertices in any of the directions, by brute force. */
export function mostBeyond(points, vertices, directions, weights) {
  const dimension = points[0].length;
  const flat = Float64Array.from(points.flat());
  let most = 0;
  for (const direction of directions) {
    const level = reach(vertices, direction);
    const [x, y, z = 0] = direction;
    let count = 0;
    for (let at = 0, i = 0; at < flat.length; at += dimension, i++) {
      if (flat[at] * x + flat[at + 1] * y + (dimension > 2 ? flat[at + 2] * z : 0) > level)
        count += weights ? weights[i] : 1;
    }
    most = Math.max(most, count);
  }
  return most;
}
