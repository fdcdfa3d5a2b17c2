import { refuse } from "#base";
import { circleRule } from "./circle.js";
import { centroidRule, cubedRule } from "./cube-cells.js";
import { type Quadrature, type QuadratureName, requireSize } from "./quadrature.js";

/**
 * A rule with at least `directions` directions. Rules on the cube come in sizes 2N · s^(N−1): 600, 726, 864 … in 3-D.
 *
 * - `centroid`: cell centroids. Σ wᵢ h(uᵢ) never exceeds ∫h dσ for a support function h; the weights sum to just under 1.
 * - `cubed`: the cubed hypersphere of Sande and Wind, with weights from the true Jacobian.
 * - `circle`: even angles and equal weights, in 2-D only.
 *
 * @example
 * const { directions, weights } = quadrature("centroid", { dimension: 3, directions: 600 });
 */
export function quadrature(
  name: QuadratureName,
  options: { readonly dimension: number; readonly directions: number },
): Quadrature {
  const { dimension, directions: count } = options;
  requireSize(dimension, count);
  let subdivisions = 1;
  while (2 * dimension * subdivisions ** (dimension - 1) < count) subdivisions++;
  if (name === "cubed") return cubedRule(dimension, subdivisions);
  if (name === "centroid") {
    return dimension === 2
      ? circleRule(count, Math.sin(Math.PI / count) / Math.PI)
      : centroidRule(dimension, subdivisions);
  }
  if (name === "circle" && dimension === 2) return circleRule(count, 1 / count);
  refuse(`There is no quadrature "${name}" in ${dimension}-D. Use centroid or cubed, or circle in 2-D.`);
}
