import { type InputFile, previewTable, READING_LIMITS } from "@envcontour/records";
import { EnvcontourError, type RunOptions, readRecordSource, type Source } from "@envcontour/study";
import type { JobFile, RecordInput } from "../job.js";
import type { Reading } from "./messages.js";

export interface ReadingOptions extends RunOptions {
  readonly onReading: (reading: Reading) => void;
}

type RecordSource = Source & { kind: "record" };

/** The last record, so that changing a return period does not read it again. */
let kept: { key: string; source: RecordSource; reading: Reading } | undefined;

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
    throw new EnvcontourError(
      "file-access",
      `${name} cannot be read: it is a folder, or has changed since it was chosen. Choose the file again.`,
    );
  }
}

export async function recordSource(input: RecordInput, options: ReadingOptions): Promise<RecordSource> {
  const { reading, stateDurationHours } = input;
  const key = JSON.stringify([input.files, reading, stateDurationHours]);
  if (kept?.key !== key) {
    kept = undefined;
    const files = await Promise.all(input.files.map(contentOf));
    const preview = await previewTable(files[0], reading);
    options.onReading({ preview });
    const source = await readRecordSource(files, {
      ...reading,
      stateDurationHours,
      onProgress: options.onProgress,
    });
    const { record } = source;
    const { variables, report } = record;
    kept = {
      key,
      source,
      reading: { preview, record: { variables, report, stateDurationHours: record.stateDurationHours } },
    };
  }
  options.onReading(kept.reading);
  return kept.source;
}
