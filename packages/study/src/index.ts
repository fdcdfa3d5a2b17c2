export {
  EnvcontourError,
  type ErrorCode,
  type Points,
  type Progress,
  type RunOptions,
  type Variable,
  type Warning,
} from "#base";
export { checkStudy } from "./check-study.js";
export type { StudyOptions } from "./context.js";
export { type ContourFile, readContour } from "./contour-file.js";
export { contourStudy } from "./contour-study.js";
export { type ConvergenceResult, convergenceStudy } from "./convergence-study.js";
export { fitStudy } from "./fit-study.js";
export type { Outcome, OutputFile, Section } from "./outcome.js";
export type { CheckResult } from "./report/verdict.js";
export { readResult } from "./result-outcome.js";
export type { Settings } from "./settings.js";
export { presets, readModelSource, readTableSource, type Source } from "./source.js";
export { type Pool, serveTasks, type WorkerPort, workerPool } from "./threads/pool.js";
export type { ValidationResult } from "./validation/result.js";
export { validationStudy } from "./validation/validation-study.js";
