export {
  EnvcontourError,
  type ErrorCode,
  type PointCloud,
  type Points,
  type Progress,
  type RunOptions,
  type Variable,
} from "#base";
export { distributionChain, fromStandardNormal } from "./chain.js";
export { type Curve, type CurveName, curveValue } from "./curves.js";
export { type Distribution, distribution } from "./distribution.js";
export { sampleModel } from "./draw.js";
export { exactExceedance, exactQuantiles } from "./exact.js";
export type { Family } from "./families.js";
export type { DistributionChain, JointModel, Model, ModelVariable, Sampler } from "./model.js";
export { type ModelTailOptions, modelTail } from "./model-tail.js";
export { modelMoments } from "./moments.js";
export { parseModel } from "./parse-model.js";
export { huseby2015, vanem2019 } from "./presets.js";
export { type RandomStream, randomStream } from "./random.js";
export { directionalQuantiles, mergeTails, sampleTail } from "./sample-tail.js";
export { exceedanceDepth, type Tail, tailExceedance, tailQuantiles } from "./tail.js";
