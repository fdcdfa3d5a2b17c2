import { type PointCloud, type Points, toCloud } from "#base";
import { hullDistance } from "./distance.js";
import { planarHull } from "./hull-2d.js";
import { spatialHull } from "./hull-3d.js";
import { measure, type Polytope } from "./polytope.js";

/**
 * The convex hull of points in any dimension: those of them that are corners, and in 3-D the faces.
 * Above 3-D the time grows with the square of the number of points.
 *
 * @example
 * convexHull([[0, 0], [2, 0], [1, 0.5], [0, 2]]).vertices; // [[0, 0], [2, 0], [0, 2]]
 */
export function convexHull(points: Points): Polytope {
  if (points.length === 0) return { vertices: [] };
  const cloud = toCloud(points, "points");
  const copy = (index: number): number[] => points[index].slice();
  if (cloud.dimension === 3) {
    const { corners, faces } = spatialHull(cloud);
    const position = new Int32Array(points.length);
    for (let at = 0; at < corners.length; at++) position[corners[at]] = at;
    const triangles: number[][] = [];
    for (let at = 0; at < faces.length; at += 3)
      triangles.push([position[faces[at]], position[faces[at + 1]], position[faces[at + 2]]]);
    return { vertices: corners.map(copy), faces: triangles };
  }
  const { resolution } = measure(cloud);
  const corners = cloud.dimension === 2 ? planarHull(points, resolution) : extremePoints(cloud, resolution);
  return { vertices: corners.map(copy) };
}

/** Drops, one at a time, each point that lies in the hull of the others. */
function extremePoints(cloud: PointCloud, resolution: number): number[] {
  const { dimension } = cloud;
  const rest = cloud.coordinates.slice();
  const indices = Array.from({ length: rest.length / dimension }, (_, i) => i);
  for (let at = indices.length - 1; at >= 0 && indices.length > 1; at--) {
    // Move the last point into this one's place, so that the others are one contiguous block.
    const last = indices.length - 1;
    const index = indices[at];
    const point = rest.slice(at * dimension, (at + 1) * dimension);
    rest.copyWithin(at * dimension, last * dimension, (last + 1) * dimension);
    indices[at] = indices[last];
    indices.pop();
    if (
      hullDistance({ dimension, coordinates: rest.subarray(0, last * dimension) }, point, resolution) >
      resolution
    ) {
      rest.set(point, last * dimension);
      indices.push(index);
    }
  }
  return indices.sort((a, b) => a - b);
}
