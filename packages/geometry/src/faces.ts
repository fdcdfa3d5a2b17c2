import { centroid, dot, normalize, type Points, unlessRefused } from "#base";
import { intersectHalfSpaces } from "./half-spaces.js";
import { convexHull } from "./hull.js";

/** By dimension. A hull may have about vertices^(dimension / 2) faces, and these take up to a second. */
const MOST_VERTICES: Readonly<Record<number, number>> = { 4: 4000, 5: 800, 6: 200 };

/**
 * The outward unit normals of the faces of the vertices' convex hull, perhaps some of them twice. Above 3-D it is
 * undefined for a flat hull, and for more than 4000, 800 or 200 vertices in 4-D, 5-D or 6-D.
 *
 * @example
 * faceNormals([[0, 0], [1, 0], [0, 1]]); // down, up and to the right, and left
 */
export function faceNormals(points: Points): number[][] | undefined {
  const normals = points[0].length > 3 ? polarVertices(points) : hullNormals(points);
  return normals?.filter((normal) => dot(normal, normal) > 0).map(normalize);
}

function hullNormals(points: Points): number[][] {
  const { vertices, faces } = convexHull(points);
  const edge = (from: number, to: number): number[] =>
    vertices[to].map((value, d) => value - vertices[from][d]);
  return faces
    ? faces.map(([a, b, c]) => {
        const [one, other] = [edge(a, b), edge(a, c)];
        return [1, 2, 0].map((d) => one[d] * other[(d + 1) % 3] - one[(d + 1) % 3] * other[d]);
      })
    : vertices.map((_, i) => edge(i, (i + 1) % vertices.length)).map(([x, y]) => [y, -x]);
}

/** Each face of a hull is a vertex of its polar set {y : ⟨x − middle, y⟩ ≤ 1 for all its points x}. */
function polarVertices(points: Points): number[][] | undefined {
  if (!(points.length <= MOST_VERTICES[points[0].length])) return undefined;
  const middle = centroid(points);
  const spokes = points
    .map((point) => point.map((value, d) => value - middle[d]))
    .filter((spoke) => dot(spoke, spoke) > 0);
  // A flat hull's polar is unbounded.
  return unlessRefused(
    () =>
      intersectHalfSpaces(
        spokes,
        spokes.map(() => 1),
      ).vertices,
  );
}
