import { convexHull } from "@envcontour/geometry";
import { tailQuantiles } from "@envcontour/sampling";
import { checkpoint, dot, type Points, type RunOptions } from "#base";
import type { Levels } from "../programme/problem.js";
import { coneEdges, normalCones } from "../proof/cones.js";
import { sampleSearch } from "../proof/sample-search.js";
import type { SampleOrigin } from "../requirement/requirement.js";
import { shortfalls } from "../shortfall.js";

/**
 * The requirement on the contour's own face normals, and wherever between them the cone proof finds it higher still.
 * If the faces all meet it, the points dropped from the widened tail lie inside the contour, as the proof needs.
 */
export async function searchAllDirections(
  points: Points,
  sample: SampleOrigin,
  tolerance: number,
  run: RunOptions,
): Promise<{ found: Levels; decided: boolean }> {
  const cones = normalCones(convexHull(points));
  const edges = coneEdges(cones);
  const tail = await sample.widen(edges);
  const found = {
    directions: [...edges],
    values: Array.from(tailQuantiles(tail, { directions: edges, depths: [sample.depth] })[0]),
  };
  const search = sampleSearch(tail, sample.depth);
  let worst = shortfalls(points, found).reduce((most, gap) => Math.max(most, gap), 0);
  let bound = 0;
  cones.forEach(({ vertex, cone }, i) => {
    if (i % 64 === 0) checkpoint(run, "Checking", i / cones.length);
    const result = search(vertex, cone, { floor: worst, tolerance: tolerance / 2, share: 1e-6 });
    bound = Math.max(bound, result.bound);
    if (!result.direction) return;
    worst = result.found;
    found.directions.push(result.direction);
    found.values.push(result.found + dot(vertex, result.direction));
  });
  return { found, decided: worst > tolerance || bound <= 2 * tolerance };
}
