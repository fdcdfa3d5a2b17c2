import type { RecordSource } from "../sources/record.js";
import type { Source } from "../sources/source.js";
import { rowsWhere } from "./rows-where.js";

/** A record without the suspect rows that it kept, and their number. Undefined where there are none. */
export function withoutSuspects(source: Source): { sound: RecordSource; rows: number } | undefined {
  if (source.kind !== "record") return undefined;
  const { suspects = [] } = source.record;
  const kept = new Set(
    suspects.flatMap(({ row, rows }) =>
      row === undefined ? [] : Array.from({ length: rows }, (_, i) => row + i),
    ),
  );
  if (kept.size === 0) return undefined;
  return { sound: { ...source, record: rowsWhere(source.record, (row) => !kept.has(row)) }, rows: kept.size };
}
