export { EnvcontourError, type ErrorCode, type Points } from "#base";
export { contains, hausdorffDistance, nearestPoints } from "./distance.js";
export { faceNormals } from "./faces.js";
export { inflate, intersectHalfSpaces } from "./half-spaces.js";
export { convexHull } from "./hull.js";
export { meanWidth } from "./mean-width.js";
export { outreach, outreaches } from "./outreach.js";
export type { Polytope } from "./polytope.js";
export { project, slice } from "./sections.js";
