export type { ErrorCode, PointCloud, Points, Progress, RunOptions, Variable, Warning } from "#base";
export { EnvcontourError } from "#base";
export type { CopulaDiagnostic } from "./models/copula.js";
export type { CurveDiagnostic } from "./models/dependence.js";
export { fitModel, type ModelFit } from "./models/fit-model.js";
export type { QuantileDiagnostic } from "./models/goodness.js";
export { type StructureName, structureNames } from "./models/named-structures.js";
export type { FitRecord } from "./models/record.js";
export {
  type CurveStructure,
  type ModelStructure,
  parseStructure,
  type VariableStructure,
} from "./models/structure.js";
export { seasonWarnings } from "./seasons.js";
export { type SteepnessLimit, steepnessLimit } from "./steepness.js";
export { type BootstrapOptions, bootstrapStormTails, type StormBootstrap } from "./storms/bootstrap.js";
export { crossingWarnings } from "./storms/crossings.js";
export { type StormEstimator, stormEstimator } from "./storms/estimator.js";
export type { StormTail } from "./storms/fitted.js";
export type { StormOptions } from "./storms/options.js";
export type { StormPeaks } from "./storms/peaks/found.js";
export { stormPeaks } from "./storms/prepared.js";
export { type ReturnLevels, returnLevels } from "./storms/return-levels.js";
export type { TimeSeries } from "./storms/series.js";
export { fitStormTails } from "./storms/tail.js";
export { stormWarnings } from "./storms/warnings.js";
export { whyNotForDesign } from "./support.js";
export { type Fold, type TimedRecord, yearFolds } from "./validation/folds.js";
export { type StormScore, scoreContours } from "./validation/score.js";
export { unseenCrossings } from "./validation/unseen-crossings.js";
