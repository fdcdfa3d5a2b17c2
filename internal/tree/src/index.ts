export { FarthestPoints } from "./farthest.js";
export { buildTree, type PointTree, withSquaredWeights } from "./tree.js";
