export type { PointCloud, Points, Progress, RunOptions, Variable, Warning } from "#base";
export { EnvcontourError } from "#base";
export { type BootstrapOptions, bootstrapStormTails, type StormBootstrap } from "./storms/bootstrap.js";
export { crossingWarnings } from "./storms/crossings.js";
export { type StormPeaks, stormPeaks } from "./storms/peaks.js";
export { type ReturnLevels, returnLevels } from "./storms/return-levels.js";
export type { TimeSeries } from "./storms/series.js";
export { fitStormTails, type StormOptions, type StormTail } from "./storms/tail.js";
export { stormWarnings } from "./storms/warnings.js";
