import { dot, normalize } from "#base";
import { gaussLegendre } from "./gauss-legendre.js";
import { exactZero, type Quadrature } from "./quadrature.js";

/** Added to ε for the error of the cells' own integrals, which is near 1e-14. */
const INTEGRATION_MARGIN = 1e-10;

/** A box on the cube's face x₀ = 1, seen from the origin. Vectors start with the coordinate x₀. */
interface Cell {
  readonly sides: readonly (readonly [number, number])[];
  /** σ(cell), and ∫u dσ over it. */
  readonly measure: number;
  readonly moment: number[];
}

/**
 * The midpoint rule on the cubed hypersphere. The weights are the Jacobian ‖V‖^(−N), normalised to sum 1;
 * the ‖V‖^(−1) printed in Section 8 converges to another measure.
 */
export function cubedRule(dimension: number, subdivisions: number): Quadrature {
  const cells = faceCells(dimension, subdivisions, (t) => t);
  const midpoints = cells.map(({ sides }) => [1, ...sides.map(([low, high]) => (low + high) / 2)]);
  const jacobians = midpoints.map((point) => Math.hypot(...point) ** -dimension);
  const total = 2 * dimension * jacobians.reduce((sum, value) => sum + value, 0);
  return overAllFaces(
    cells,
    midpoints.map(normalize),
    jacobians.map((value) => value / total),
  );
}

/**
 * Direction and length of ∫u dσ over equal-angle cube cells. A support function h is convex and
 * homogeneous, so Σ wᵢ h(uᵢ) ≤ ∫h dσ: the rule never overstates a mean width.
 */
export function centroidRule(dimension: number, subdivisions: number): Quadrature {
  const cells = faceCells(dimension, subdivisions, (t) => Math.tan((t * Math.PI) / 4));
  return overAllFaces(
    cells,
    cells.map(({ moment }) => normalize(moment)),
    cells.map(({ moment }) => Math.hypot(...moment)),
  );
}

function faceCells(dimension: number, subdivisions: number, warp: (t: number) => number): Cell[] {
  const edge = (i: number): number => warp((2 * i - subdivisions) / subdivisions);
  const intervals = Array.from({ length: subdivisions }, (_, i) => [edge(i), edge(i + 1)] as const);
  // The integrands' poles lie at ±i, so this order brings the error of one cell to about e^(−34).
  const gauss = gaussLegendre(Math.ceil(17 / Math.asinh(subdivisions)));
  const cells = product(Array.from({ length: dimension - 1 }, () => intervals)).map((sides) =>
    integrate(sides, gauss),
  );
  const total = 2 * dimension * cells.reduce((sum, { measure }) => sum + measure, 0);
  return cells.map(({ sides, measure, moment }) => ({
    sides,
    measure: measure / total,
    moment: moment.map((value) => value / total),
  }));
}

function integrate(sides: Cell["sides"], gauss: ReturnType<typeof gaussLegendre>): Cell {
  const dimension = sides.length + 1;
  const point = new Float64Array(dimension).fill(1);
  const moment = new Float64Array(dimension);
  let measure = 0;
  const visit = (axis: number, weight: number, squaredLength: number): void => {
    const [low, high] = sides[axis - 1];
    for (let i = 0; i < gauss.nodes.length; i++) {
      point[axis] = (low + high + (high - low) * gauss.nodes[i]) / 2;
      const squared = squaredLength + point[axis] * point[axis];
      let area = weight * (high - low) * gauss.weights[i];
      if (axis + 1 < dimension) {
        visit(axis + 1, area, squared);
        continue;
      }
      const reciprocal = 1 / Math.sqrt(squared);
      for (let d = 0; d < dimension; d++) area *= reciprocal;
      measure += area;
      for (let d = 0; d < dimension; d++) moment[d] += area * reciprocal * point[d];
    }
  };
  visit(1, 1, 1);
  return { sides, measure, moment: [...moment] };
}

/**
 * Copies one face's rule to all 2N faces. Over a cell, |∫f dσ − w f(u)| ≤ σ · radius · L + |σ − w| · max |f|,
 * so the larger of the two sums is an ε, and the largest radius a δ.
 */
function overAllFaces(cells: Cell[], faceDirections: number[][], faceWeights: number[]): Quadrature {
  const faces = 2 * faceDirections[0].length;
  const radii = cells.map(({ sides }, i) => {
    const cosines = product(sides).map((corner) => dot(normalize([1, ...corner]), faceDirections[i]));
    return Math.sqrt(2 - 2 * Math.min(...cosines));
  });
  const spread = cells.reduce((sum, { measure }, i) => sum + measure * radii[i], 0);
  const misweighing = cells.reduce((sum, { measure }, i) => sum + Math.abs(measure - faceWeights[i]), 0);
  const directions: number[][] = [];
  const weights: number[] = [];
  for (let face = 0; face < faces; face++) {
    const axis = face >> 1;
    faceDirections.forEach(([height, ...across], i) => {
      directions.push(
        [...across.slice(0, axis), face & 1 ? height : -height, ...across.slice(axis)].map(exactZero),
      );
      weights.push(faceWeights[i]);
    });
  }
  return {
    directions,
    weights,
    accuracy: faces * Math.max(spread, misweighing) + INTEGRATION_MARGIN,
    dispersion: radii.reduce((most, radius) => Math.max(most, radius)),
  };
}

/** Every way to take one item from each list, the last list varying fastest. */
function product<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}
