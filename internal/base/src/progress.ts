import { EnvcontourError } from "./errors.js";

/** How far a stage of work has come. */
export interface Progress {
  /** A few words for people, such as "Sampling". */
  readonly stage: string;
  /** From 0 to 1 within the stage; an estimate where the amount of work is not known ahead. */
  readonly fraction: number;
}

/** Options of every function that may run for long. */
export interface RunOptions {
  /** Once aborted, the work stops with the error code `cancelled`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Reports progress, and throws if the caller has cancelled. */
export function checkpoint(options: RunOptions, stage: string, fraction: number): void {
  options.onProgress?.({ stage, fraction });
  if (options.signal?.aborted) throw new EnvcontourError("cancelled", "The work was cancelled.");
}

/** A checkpoint that first lets the event loop turn, so that an abort from a timer or message arrives. */
export async function pause(options: RunOptions, stage: string, fraction: number): Promise<void> {
  if (options.signal) await new Promise((resolve) => setTimeout(resolve));
  checkpoint(options, stage, fraction);
}
