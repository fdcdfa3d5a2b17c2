import { type InputFile, previewTable, READING_LIMITS, type RecordFile } from "@envcontour/records";
import { EnvcontourError, type RunOptions, readFitSource, readRecordSource } from "@envcontour/study";
import type { JobFile, RecordInput, UserFile } from "../job.js";
import type { Reading } from "./messages.js";

export interface ReadingOptions extends RunOptions {
  readonly onReading: (reading: Reading) => void;
}

/** A record, or a scatter table for a fit. */
type RecordSource = Awaited<ReturnType<typeof readFitSource>>;

/** Only workers have it, so the page's type library lacks it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** NetCDF beyond this size stays on the disk. It is slower to read there, and its digest is not taken. */
const LARGEST_HELD_GRID = 200_000_000;

/** The last record, so that changing a return period does not read it again. */
let kept: { key: string; source: RecordSource; reading: Reading } | undefined;

function unreadable(name: string): EnvcontourError {
  return new EnvcontourError(
    "file-access",
    `${name} cannot be read: it is a folder, or has changed since it was chosen. Choose the file again.`,
  );
}

export async function contentOf(file: JobFile): Promise<InputFile> {
  if ("content" in file) return file;
  const { name, blob } = file;
  if (blob.size > READING_LIMITS.bytes) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${name} is larger than the limit of ${READING_LIMITS.bytes} bytes. Keep only the columns that you need.`,
    );
  }
  try {
    return { name, content: new Uint8Array(await blob.arrayBuffer()) };
  } catch {
    throw unreadable(name);
  }
}

async function recordFile(file: UserFile): Promise<RecordFile> {
  const { name, blob } = file;
  const start =
    blob.size > LARGEST_HELD_GRID
      ? await blob
          .slice(0, 4)
          .text()
          .catch(() => "")
      : "";
  if (!/^(CDF|.HDF)/.test(start)) return contentOf(file);
  const reader = new FileReaderSync();
  const read = (target: Uint8Array, offset: number): void => {
    try {
      target.set(new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + target.length))));
    } catch {
      throw unreadable(name);
    }
  };
  return { name, size: blob.size, read };
}

export async function recordSource(input: RecordInput, options: ReadingOptions): Promise<RecordSource> {
  const { reading, structure } = input;
  const key = JSON.stringify([input.files, reading]);
  if (kept?.key !== key || (kept.source.kind === "scatter" && !structure)) {
    kept = undefined;
    const files = await Promise.all(input.files.map(recordFile));
    const preview = await previewTable(files, reading);
    options.onReading({ preview });
    const read = structure ? readFitSource : readRecordSource;
    const source = await read(files, { ...reading, onProgress: options.onProgress });
    kept = { key, source, reading: { preview } };
    if (source.kind === "record") {
      const { variables, report, observedHours, stateDurationHours } = source.record;
      kept.reading = { preview, record: { variables, report, observedHours, stateDurationHours } };
    }
  }
  options.onReading(kept.reading);
  return kept.source;
}
