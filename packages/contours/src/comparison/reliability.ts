import { convexHull, type Polytope } from "@envcontour/geometry";
import {
  type DistributionChain,
  distribution,
  fromStandardNormal,
  type JointModel,
} from "@envcontour/sampling";
import { halfAxes, type Points } from "#base";

/**
 * A sphere in standard-normal space, mapped to the model's variables. For IFORM (Winterstein et al. 1993) probability p
 * lies beyond each tangent plane; for ISORM (Chai and Leira 2018) it lies outside the whole sphere.
 */
export function reliabilitySurface(
  model: JointModel | DistributionChain,
  method: "iform" | "isorm",
  probability: number,
  directions: Points,
): Polytope {
  const dimension = model.variables.length;
  const radius =
    method === "iform"
      ? distribution("normal", { mean: 0, standardDeviation: 1 }).upperQuantile(probability)
      : Math.sqrt(distribution("gamma", { shape: dimension / 2, scale: 2 }).upperQuantile(probability));
  // The axes carry the first variable's extremes. The map keeps orientation, so the sphere's order and faces carry over.
  const points = [...directions, ...halfAxes(dimension)];
  const sphere = dimension <= 3 ? convexHull(points) : { vertices: points };
  return {
    ...sphere,
    vertices: fromStandardNormal(
      model,
      sphere.vertices.map((point) => point.map((value) => radius * value)),
    ),
  };
}
