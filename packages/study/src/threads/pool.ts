import { EnvcontourError, type ErrorCode, type RunOptions, refuse } from "#base";
import { runTask, type TaskData, type TaskName, type TaskOptions, type TaskResult } from "./tasks.js";

/** One end of a message channel: a browser's `Worker` or `self`, or Node's `Worker` or `parentPort`. */
export type WorkerPort = { postMessage(message: unknown): void } & (
  | { on(event: string, listener: (value: unknown) => void): unknown }
  | { addEventListener(event: string, listener: (event: object) => void): void }
);

/** Threads for sampling and for storm tails, from `workerPool`. The results are the same with any number of them. */
export interface Pool {
  /** The calling thread counts as one. */
  readonly threads: number;
  /** Stops the workers. They start again if the pool is used again. */
  close(): void;
  /** @internal How many workers, from the first on, are running and have this data already. */
  holding(data: unknown): number;
  /** @internal */
  send(worker: number, request: Request): Promise<unknown>;
}

interface Request {
  readonly name: TaskName;
  /** Left out where it is the same as the last time. */
  readonly data?: unknown;
  readonly options: unknown;
}

type Reply = { readonly value: unknown } | { readonly code?: ErrorCode; readonly message: string };

const THREAD_LIMIT = 256;

/** A series that promises not to change is sent once, and the worker keeps what it has prepared of it. */
function isUnchanging(data: unknown): boolean {
  return (data as { unchanging?: boolean } | undefined)?.unchanging === true;
}

function listen(port: WorkerPort, event: "message" | "error", listener: (value: unknown) => void): void {
  if ("on" in port) port.on(event, listener);
  else
    port.addEventListener(event, (raw) => listener(event === "message" ? (raw as MessageEvent).data : raw));
}

/**
 * A pool that starts its workers only when there is enough work for them. Each must run `serveTasks`.
 *
 * @example
 * const pool = workerPool({ threads: 4, spawn: () => new Worker(new URL("./worker.js", import.meta.url)) });
 */
export function workerPool(options: {
  readonly threads: number;
  readonly spawn: () => WorkerPort & { terminate(): unknown };
}): Pool {
  const { threads, spawn } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > THREAD_LIMIT) {
    refuse(`The number of threads must be from 1 to ${THREAD_LIMIT}, not ${threads}.`);
  }
  // A worker answers in the order in which it was asked.
  const workers = new Map<
    number,
    { port: ReturnType<typeof spawn>; waiting: ((reply: Reply) => void)[]; data?: unknown }
  >();
  const stop = (index: number, reply: Reply): void => {
    const worker = workers.get(index);
    workers.delete(index);
    worker?.port.terminate();
    for (const answer of worker?.waiting.splice(0) ?? []) answer(reply);
  };
  const start = (index: number): NonNullable<ReturnType<typeof workers.get>> => {
    const worker = { port: spawn(), waiting: [] as ((reply: Reply) => void)[] };
    listen(worker.port, "message", (reply) => worker.waiting.shift()?.(reply as Reply));
    listen(worker.port, "error", (error) =>
      stop(index, {
        message: `A worker thread failed: ${(error as Error).message ?? "it could not be started"}`,
      }),
    );
    workers.set(index, worker);
    return worker;
  };
  return {
    threads,
    holding(data: unknown): number {
      let count = 0;
      while (isUnchanging(data) && workers.get(count)?.data === data) count++;
      return count;
    },
    close(): void {
      for (const index of [...workers.keys()])
        stop(index, { code: "cancelled", message: "The work was cancelled." });
    },
    send: (index, request) =>
      new Promise((resolve, reject) => {
        const worker = workers.get(index) ?? start(index);
        const isHeld = isUnchanging(request.data) && worker.data === request.data;
        worker.port.postMessage(isHeld ? { ...request, data: undefined } : request);
        worker.data = request.data;
        worker.waiting.push((reply) => {
          if ("value" in reply) resolve(reply.value);
          else reject(reply.code ? new EnvcontourError(reply.code, reply.message) : new Error(reply.message));
        });
      }),
  };
}

/**
 * Makes this worker serve a `workerPool`.
 *
 * @example
 * serveTasks(parentPort); // or serveTasks(self) in a browser
 */
export function serveTasks(port: WorkerPort): void {
  let held: unknown;
  listen(port, "message", (request) => {
    const { name, data = held, options } = request as Request;
    held = data;
    try {
      port.postMessage({ value: runTask(name, data as never, options as never) });
    } catch (error) {
      port.postMessage({
        code: error instanceof EnvcontourError ? error.code : undefined,
        message: (error as Error).message,
      });
    }
  });
}

/** Runs a task once per share: the first here, where it can report progress, and the others on the pool. */
export async function shareOut<Name extends TaskName>(
  name: Name,
  data: TaskData<Name>,
  shares: readonly TaskOptions<Name>[],
  { pool, signal, onProgress }: RunOptions & { readonly pool?: Pool },
): Promise<TaskResult<Name>[]> {
  const isWarm = (pool?.holding(data) ?? 0) >= shares.length - 1;
  const remote = shares
    .slice(1)
    .map((share, i) =>
      (pool as Pool).send(i, { name, data, options: { ...share, signal: undefined, onProgress: undefined } }),
    );
  const settled = Promise.allSettled(remote);
  const abandon = (): void => (remote.length > 0 ? pool?.close() : undefined);
  signal?.addEventListener("abort", abandon);
  try {
    // A browser starts a worker only once this thread has returned to its event loop.
    if (remote.length > 0 && !isWarm) await new Promise((resolve) => setTimeout(resolve, 2));
    const results = [runTask(name, data, { ...shares[0], signal, onProgress })];
    for (const outcome of await settled) {
      if (outcome.status === "rejected") throw outcome.reason;
      results.push(outcome.value as TaskResult<Name>);
    }
    return results;
  } catch (error) {
    abandon();
    throw error;
  } finally {
    signal?.removeEventListener("abort", abandon);
  }
}
