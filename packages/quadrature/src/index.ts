export { EnvcontourError, type ErrorCode, type Points } from "#base";
export { dispersion, weighDirections } from "./given-directions.js";
export type { Quadrature, QuadratureName } from "./quadrature.js";
export { quadrature } from "./rules.js";
