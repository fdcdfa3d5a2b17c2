export {
  EnvcontourError,
  type ErrorCode,
  type PointCloud,
  type Progress,
  type RunOptions,
  type Variable,
  type Warning,
} from "#base";
export { type CellLine, readCells } from "./cells.js";
export { matchColumns } from "./columns/match-columns.js";
export { decodeText } from "./containers/encoding.js";
export { READING_LIMITS } from "./limits.js";
export { previewTable } from "./preview.js";
export { readRecord, readStations, recordFromArrays } from "./record.js";
export { readScatterTable } from "./scatter-table.js";
export { readTable } from "./table.js";
export type {
  Column,
  FileInParts,
  InputFile,
  MetoceanRecord,
  NumericTable,
  ReadingReport,
  RecordArrays,
  RecordDirection,
  RecordFile,
  RecordOptions,
  RecordStep,
  ScatterCell,
  ScatterTable,
  SkippedRows,
  StationRecord,
  SuspectRows,
  TableOptions,
  TablePreview,
} from "./types.js";
