export {
  EnvcontourError,
  type ErrorCode,
  type PointCloud,
  type Points,
  type Progress,
  type RunOptions,
  type Variable,
} from "#base";
export type { Copula } from "./laws/copulas.js";
export { type Distribution, distribution } from "./laws/distribution.js";
export type { Family } from "./laws/families.js";
export { type RandomStream, randomStream } from "./laws/random.js";
export { distributionChain, fromStandardNormal } from "./models/chain.js";
export { type Curve, type CurveName, curveValue } from "./models/curves.js";
export { sampleModel } from "./models/draw.js";
export type {
  DistributionChain,
  JointModel,
  Model,
  ModelVariable,
  Rotation,
  Sampler,
} from "./models/model.js";
export { modelMoments } from "./models/moments.js";
export { parseModel } from "./models/parse-model.js";
export { huseby2015, vanem2019 } from "./models/presets.js";
export { componentModel } from "./models/rotation.js";
export { exactExceedance, exactQuantiles } from "./quantiles/exact/exact.js";
export { type ModelTailOptions, modelTail } from "./quantiles/sampled/model-tail.js";
export { directionalQuantiles, mergeTails, sampleTail } from "./quantiles/sampled/sample-tail.js";
export { exceedanceDepth, type Tail, tailExceedance, tailQuantiles } from "./quantiles/tail.js";
