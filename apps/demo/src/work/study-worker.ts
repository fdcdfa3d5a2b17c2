import { EnvcontourError, type Pool, type Progress, workerPool } from "@envcontour/study";
import type { Job } from "../job.js";
import { compute } from "./compute.js";
import type { Reply } from "./messages.js";
import { spawn } from "./spawn.js";
import taskWorkerUrl from "./task-worker.js?worker&url";
import type { Draft } from "./views.js";

/** More threads than this spend longer starting than a usual run takes. */
const DEFAULT_THREAD_LIMIT = 8;
/** The page needs no more news than it can draw. */
const PROGRESS_MILLISECONDS = 50;

let pool: Pool | undefined;
let lastProgress = 0;
/** The last job's view, so that changing the report's cover computes nothing again. */
let kept: { key: string; draft: Draft } | undefined;

function reply(message: Reply): void {
  self.postMessage(message);
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
  lastProgress = performance.now();
  reply({ kind: "progress", progress });
}

function poolOf(threads = Math.min(navigator.hardwareConcurrency || 1, DEFAULT_THREAD_LIMIT)): Pool {
  if (pool?.threads === threads) return pool;
  pool?.close();
  pool = workerPool({ threads, spawn: () => spawn(taskWorkerUrl) });
  return pool;
}

self.addEventListener("message", async ({ data: job }: MessageEvent<Job>) => {
  try {
    const key = JSON.stringify({ ...job, cover: undefined });
    if (kept?.key !== key) {
      kept = undefined;
      const draft = await compute(job, {
        // Some browsers cannot start a worker from a worker.
        pool: typeof Worker === "undefined" ? undefined : poolOf(job.threads),
        onProgress,
        onReading: (reading) => reply({ kind: "reading", reading }),
      });
      kept = { key, draft };
    }
    onProgress({ stage: "Drawing", fraction: 1 });
    reply({ kind: "view", view: { ...kept.draft, files: kept.draft.files(job.cover) } });
  } catch (error) {
    const fault = `This is a fault in envcontour or the browser, not in your input: ${error}`;
    if (!(error instanceof EnvcontourError)) reply({ kind: "error", message: fault });
    else reply({ kind: error.code === "ambiguous-input" ? "question" : "error", message: error.message });
  }
});
