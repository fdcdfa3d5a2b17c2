import { EnvcontourError } from "#base";

/**
 * The largest input that is read. Beyond it, the error code is `limit-exceeded`.
 *
 * @example
 * if (upload.size > READING_LIMITS.bytes) console.error("This file is too large.");
 */
export const READING_LIMITS = {
  /** Of all files together, after decompression. */
  bytes: 2_000_000_000,
  /** Lines of all files together. */
  rows: 30_000_000,
  /** Columns of one file. */
  columns: 2_000,
  /** Columns chosen from a record. */
  variables: 16,
} as const;

/** Refuses a `count` beyond the limit on `what`. */
export function enforceLimit(what: keyof typeof READING_LIMITS, count: number, place: string): void {
  if (count <= READING_LIMITS[what]) return;
  throw new EnvcontourError(
    "limit-exceeded",
    `${place}: more than the limit of ${READING_LIMITS[what].toLocaleString("en-US")} ${what}. ` +
      "Keep only the columns and the period that you need.",
  );
}
