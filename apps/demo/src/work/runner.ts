import type { Job } from "../job.js";
import type { Reply } from "./messages.js";
import { spawn } from "./spawn.js";
import studyWorkerUrl from "./study-worker.js?worker&url";

/** An outdated job may take this long to end by itself, which saves loading the solver and the record again. */
const GRACE_MILLISECONDS = 400;

/** Runs one job at a time in a worker. Only the latest waits, and nothing is heard of an outdated one. */
export class Runner {
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;
  private readonly listener: (reply: Reply, job: Job) => void;

  constructor(listener: (reply: Reply, job: Job) => void) {
    this.listener = listener;
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  run(job: Job): void {
    this.waiting = job;
    if (!this.running) this.startNext();
    else {
      this.grace ??= setTimeout(() => {
        this.stopWorker();
        this.startNext();
      }, GRACE_MILLISECONDS);
    }
  }

  /** Ends the worker and its threads, since a solver cannot be asked to stop. */
  cancel(): void {
    this.waiting = undefined;
    if (this.running) this.stopWorker();
    this.startNext();
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private startNext(): void {
    clearTimeout(this.grace);
    [this.running, this.waiting, this.grace] = [this.waiting, undefined, undefined];
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running);
  }

  private startWorker(): Worker {
    const worker = spawn(studyWorkerUrl);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker === this.worker) this.receive(data);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.worker) return;
      this.stopWorker();
      const cause = message ?? "it could not be loaded";
      this.receive({ kind: "error", message: `The background worker stopped: ${cause}. Reload the page.` });
    });
    return worker;
  }

  private receive(reply: Reply): void {
    const job = this.running;
    if (!job) return;
    // While a handle is dragged a newer job always waits, and the picture must still follow. Jobs end in order.
    const isWanted = !this.waiting || (job.isSketch && this.waiting.isSketch);
    if (reply.kind !== "progress" && reply.kind !== "reading") this.startNext();
    if (isWanted) this.listener(reply, job);
  }
}
