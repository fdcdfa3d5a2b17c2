export {
  EnvcontourError,
  type ErrorCode,
  type PointCloud,
  type Progress,
  type RunOptions,
  type Variable,
  type Warning,
} from "#base";
export { decodeText } from "./encoding.js";
export { READING_LIMITS } from "./limits.js";
export { matchColumns } from "./match-columns.js";
export { previewTable } from "./preview.js";
export { readRecord } from "./record.js";
export { readTable } from "./table.js";
export type {
  Column,
  InputFile,
  MetoceanRecord,
  NumericTable,
  ReadingReport,
  RecordOptions,
  SkippedRows,
  TableOptions,
  TablePreview,
} from "./types.js";
