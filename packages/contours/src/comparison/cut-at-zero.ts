import { outreaches, type Polytope } from "@envcontour/geometry";
import type { Model } from "@envcontour/sampling";
import { intoFrame, naturalFloor } from "#base";
import type { Requirement } from "../requirement/requirement.js";

/**
 * Moves the negative heights, periods and speeds of a rotated model's outline to zero. Where that shortens its
 * outreach, the requirement is lowered to it, as a bound lowers a minimal contour's: no sea lies beyond.
 */
export function cutAtZero(
  polytope: Polytope,
  requirement: Requirement,
  model: Model | undefined,
): { polytope: Polytope; requirement: Requirement } {
  if (!(model && "rotation" in model && model.rotation) || polytope.vertices.length === 0)
    return { polytope, requirement };
  const { variables, frame, directions } = requirement;
  const floors = variables.map(naturalFloor);
  const moved = polytope.vertices.map((vertex) => vertex.map((value, d) => Math.max(floors[d], value)));
  const [before, after] = [polytope.vertices, moved].map((points) =>
    outreaches(intoFrame(frame, points), directions),
  );
  const values = requirement.values.map((value, i) =>
    after[i] < before[i] ? Math.min(value, after[i]) : value,
  );
  // Points that were moved onto a wall run back and forth along it, and only those where the run turns are corners.
  const vertices = moved.filter((vertex, i) => {
    const [last, next] = [moved.at(i - 1) as number[], moved[(i + 1) % moved.length]];
    const passes = (d: number): boolean => (vertex[d] - last[d]) * (next[d] - vertex[d]) > 0;
    return !floors.some((floor, d) => [last, vertex, next].every((own) => own[d] === floor) && passes(1 - d));
  });
  return { polytope: { vertices }, requirement: { ...requirement, values } };
}
