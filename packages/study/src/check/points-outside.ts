import type { Frame } from "@envcontour/contours";
import { faceNormals, outreaches } from "@envcontour/geometry";
import { centroid, dot, type PointCloud, type Points, toCloud } from "#base";
import { FarthestPoints } from "#tree";

/** A point this little beyond a face, in the frame, is on it. */
const ON_FACE = 1e-9;
/** For the picture, one point is kept from each cell of this side in the frame, up to a limit. */
const CELL = 0.12;
const KEPT = 5000;

/** The points outside a contour's hull. Where its faces are too many to list, only `directions` are tried, so some may be missed. */
export function pointsOutside(
  { dimension, coordinates }: PointCloud,
  vertices: Points,
  frame: Frame,
  directions: Points,
): { count: number; points: number[][] } {
  const middle = centroid(vertices);
  const local = vertices.map((vertex) => vertex.map((value, d) => (value - middle[d]) / frame.scale[d]));
  const normals = [...(faceNormals(local) ?? []), ...directions];
  const reaches = outreaches(local, normals);
  const inradius = reaches.reduce((least, reach) => Math.min(least, reach));
  // A point is beyond a face when it reaches past 1 along that face's normal over its reach.
  const polar = new FarthestPoints(
    toCloud(
      normals.map((normal, i) => normal.map((part) => part / (reaches[i] + ON_FACE))),
      "faces",
    ),
  );
  const point = new Array<number>(dimension).fill(0);
  const kept = new Map<string, number[]>();
  let count = 0;
  for (let at = 0; at < coordinates.length; at += dimension) {
    for (let d = 0; d < dimension; d++) point[d] = (coordinates[at + d] - middle[d]) / frame.scale[d];
    if (Math.sqrt(dot(point, point)) < inradius || polar.outreaches([point])[0] <= 1) continue;
    count++;
    if (kept.size < KEPT)
      kept.set(
        point.map((value) => Math.round(value / CELL)).join(),
        Array.from(coordinates.subarray(at, at + dimension)),
      );
  }
  return { count, points: [...kept.values()] };
}
