// Conventions that all packages share. Each bundles what it uses, so none depends on this folder.

export { type MonthRun, monthName, monthRuns } from "./calendar.js";
export { columnExtreme, columnMoments } from "./columns.js";
export { requireConfidence } from "./confidence.js";
export { DEFAULTS } from "./defaults.js";
export {
  distinctWarnings,
  EnvcontourError,
  type ErrorCode,
  refuse,
  unlessRefused,
  type Warning,
  withSettings,
} from "./errors.js";
export { intoFrame, outOfFrame, userDirections } from "./frame.js";
export { type Meaning, meaningOf, type NameReading, qualifiersOf, readName } from "./meanings.js";
export { naturalFloor } from "./natural-floor.js";
export { isObject } from "./objects.js";
export { ascendingOrder, countUpTo, firstAtLeast } from "./order.js";
export {
  between,
  centroid,
  coordinateRange,
  dot,
  farthest,
  halfAxes,
  normalize,
  type PointCloud,
  type Points,
  roundValues,
  toCloud,
  toRows,
} from "./points.js";
export { calendarTime, calendarTimes, independentHours, type Pooling, stationAt } from "./pooling.js";
export { isPossible, limitHeight, ontoPossible, possibleOutline, type SeaLimit } from "./possible-seas.js";
export { checkpoint, type Progress, pause, type RunOptions } from "./progress.js";
export {
  BREAKING_STEEPNESS,
  GRAVITY,
  MOST_INCREDIBLE,
  STEEPEST_CREDIBLE,
  seaAxes,
  significantHeightAxis,
  windSpeedAxis,
} from "./seas.js";
export { nameSettings, type SettingNamer, setting } from "./setting-names.js";
export { canonicalUnit, type Quantity, readUnit } from "./units.js";
export {
  axisOf,
  DAY,
  DAYS_PER_YEAR,
  HOUR,
  HOURS_PER_YEAR,
  isPeakPeriod,
  MILLISECONDS_PER_YEAR,
  quantityOf,
  readAmong,
  SECONDS_PER_HOUR,
  siFactor,
  type Variable,
  variableLabel,
  windHeightOf,
  withSymbols,
} from "./variables.js";
export { type Compiled, instantiate } from "./webassembly.js";
export { wordsOf } from "./words.js";
