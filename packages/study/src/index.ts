export { type RecordArrays, recordFromArrays } from "@envcontour/records";
export type {
  CheckResult,
  ConvergenceResult,
  Outcome,
  OutputFile,
  ResponseResult,
  Section,
  ValidationResult,
} from "@envcontour/report";
export {
  EnvcontourError,
  type ErrorCode,
  nameSettings,
  type Points,
  type Progress,
  type RunOptions,
  type SettingNamer,
  type Variable,
  type Warning,
} from "#base";
export { checkStudy } from "./check/check-study.js";
export { type ContourFile, readContour } from "./check/contour-file.js";
export type { StudyOptions } from "./context.js";
export { contourStudy, readResult } from "./contour-study.js";
export { convergenceStudy } from "./convergence-study.js";
export { fitStudy } from "./fit-study.js";
export { type ResponseChoices, responseDeclarations, responseSettings } from "./response/choices.js";
export { responseStudy } from "./response/response-study.js";
export type { Responses } from "./response/subjects.js";
export { type Settings, settingDeclarations } from "./settings/declarations.js";
export type { Declaration } from "./settings/declare.js";
export { presets, readModelSource } from "./sources/model.js";
export { readRecordSource } from "./sources/record.js";
export { readFitSource, type ScatterSource } from "./sources/scatter.js";
export type { Source } from "./sources/source.js";
export { readTableSource } from "./sources/table.js";
export { type Pool, serveTasks, type WorkerPort, workerPool } from "./threads/pool.js";
export { validationStudy } from "./validation/validation-study.js";
