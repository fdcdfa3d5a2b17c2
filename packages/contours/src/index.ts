export {
  EnvcontourError,
  type ErrorCode,
  type PointCloud,
  type Points,
  type Progress,
  type RunOptions,
  type SeaLimit,
  type Variable,
  type Warning,
} from "#base";
export type { Bound } from "./bounds.js";
export { type ContourCheck, checkContour } from "./check/check.js";
export { comparisonContour } from "./comparison/compare.js";
export type { Certificate, Contour, Group, GroupSummary, Method, Scope } from "./contour.js";
export { maxima, upperPoint } from "./design-conditions.js";
export { designPoint } from "./design-point.js";
export type { Frame, Scaling } from "./frame.js";
export { type ContourOptions, minimalContour, writtenOutObjective } from "./minimal.js";
export { bufferedRequirement } from "./requirement/buffered.js";
export { cappedRequirement } from "./requirement/capped.js";
export type { DirectionOptions } from "./requirement/directions.js";
export type { ConfidenceOptions } from "./requirement/from-tail.js";
export { extrapolatedRequirement, functionRequirement, type TailEstimate } from "./requirement/function.js";
export { marginalLevels } from "./requirement/marginal.js";
export {
  delegatedModelRequirement,
  type ModelRequirementOptions,
  modelRequirement,
} from "./requirement/model.js";
export { exceedanceTarget, type ProbabilityOptions } from "./requirement/probability.js";
export type { Estimator, Requirement } from "./requirement/requirement.js";
export { type SampleRequirementOptions, sampleRequirement } from "./requirement/sample.js";
export { tableRequirement } from "./requirement/table.js";
export { parseResult, type Result } from "./result.js";
export { type PaperGuarantees, paperGuarantees, shortfallBound, type TheoryInput } from "./theory.js";
