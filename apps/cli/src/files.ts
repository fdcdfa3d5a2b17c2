import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { OutputFile } from "@envcontour/study";
import { EnvcontourError } from "#base";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the name and the folder",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of that path is a file, not a folder. Choose another",
  EEXIST: "a file of that name is in the way. Choose another",
  EACCES: "permission was denied. Check its permissions",
  EROFS: "the disk is read-only. Choose another folder",
  EPERM: "permission was denied. Check its permissions",
  ENAMETOOLONG: "the name is too long. Choose a shorter one",
  ELOOP: "its links go round in a circle. Choose another",
  EDQUOT: "your share of the disk is full. Free some space",
  EFBIG: "a file would be larger than this system allows. Raise that limit",
  ENOSPC: "the disk is full. Free some space",
};

/** In bytes, on the usual file systems. */
const LONGEST_NAME = 255;
/** A file while it is written: its name, then the writer's process. */
const DRAFT = /^\..+\.(?:csv|txt|obj|svg|html|json|sha256)\.(\d+)\.tmp$/;
/** No write takes this long, whoever has the writer's process number now. */
const ABANDONED_MILLISECONDS = 3_600_000;

export const INTERRUPTIONS = ["SIGINT", "SIGTERM"] as const;

/** What this process has read, and so must not write over. */
export const inputs = new Set<string>();

/** Runs an action on a file, and words its failure. */
export function accessing<T>(path: string, verb: "read" | "write", action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof EnvcontourError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new EnvcontourError("file-access", `Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`, {
      cause: error,
    });
  }
}

/** Refuses a folder that cannot be written before the work is done, and without making it. */
export function requireWritable(folder: string): void {
  let existing = resolve(folder);
  accessing(folder, "write", () => statSync(existing, { throwIfNoEntry: false }));
  for (; !existsSync(existing); existing = dirname(existing)) {
    if (Buffer.byteLength(basename(existing)) > LONGEST_NAME)
      throw new EnvcontourError("file-access", `Cannot write ${folder}: ${CAUSES.ENAMETOOLONG}.`);
  }
  if (!statSync(existing).isDirectory())
    throw new EnvcontourError("file-access", `Cannot write ${folder}: ${CAUSES.EEXIST}.`);
  accessing(folder, "write", () => accessSync(existing, constants.W_OK));
}

/** Writes every file under a temporary name first, then renames them in order, so that none is ever seen half-written. */
export function writeOutputs(folder: string, files: readonly OutputFile[]): void {
  const targets = files.map(({ name }) => join(folder, name));
  const blocked = targets.find(
    (path) =>
      inputs.has(resolve(path)) ||
      accessing(path, "write", () => statSync(path, { throwIfNoEntry: false })?.isDirectory()),
  );
  if (blocked)
    throw new EnvcontourError(
      "file-access",
      `Cannot write ${blocked}: it is an input of this run, or a folder. Choose another folder for --out.`,
    );
  const drafts = files.map(({ name }) => join(folder, `.${name}.${process.pid}.tmp`));
  accessing(folder, "write", () => {
    mkdirSync(folder, { recursive: true });
    removeAbandonedDrafts(folder);
    finishBeforeSignals();
    try {
      for (const [i, { content }] of files.entries()) writeFileSync(drafts[i], content);
      for (const [i, draft] of drafts.entries()) renameSync(draft, targets[i]);
    } finally {
      for (const draft of drafts) rmSync(draft, { force: true });
    }
  });
}

/** Removes the temporary files of runs that were killed while they wrote. */
export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const writer = Number(DRAFT.exec(name)?.[1]);
    if (!writer) continue;
    const path = join(folder, name);
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (!isRunning(writer) || Date.now() - written > ABANDONED_MILLISECONDS) rmSync(path, { force: true });
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A signal with a listener waits for the code that is running, so an interrupted run still finishes its write. */
function finishBeforeSignals(): void {
  for (const signal of INTERRUPTIONS)
    if (process.listenerCount(signal) === 0) process.once(signal, () => process.kill(process.pid, signal));
}

/** Names that only envcontour's own outputs have. */
const OUTPUT_NAME =
  /^(contour-.*\.(csv|txt|obj)|(contours|contours-without-bands|slices|return-levels|tails-by-direction)\.svg|(slices|design-conditions)\.csv|(design-grid|(return-values|contours)-by-).*\.(csv|svg)|rose\.svg|(largest-storms|unseen-years|(sector|month|season)-summary)\.csv|result\.json)$/;

/** The outputs in a folder that are not among these, and so are of an earlier run. */
export function leftovers(folder: string, files: readonly { readonly name: string }[]): string[] {
  try {
    return readdirSync(folder).filter(
      (name) => OUTPUT_NAME.test(name) && !files.some((file) => file.name === name),
    );
  } catch {
    // A folder that is not there holds none, and one that cannot be used is refused when it is written.
    return [];
  }
}

/** A warning about those outputs. They are the user's, so they stay. */
export function leftoverWarnings(folder: string, files: readonly { readonly name: string }[]): string[] {
  const left = leftovers(folder, files);
  return left.length > 0
    ? [
        `${folder} also holds files that are not from this run: ${left.join(", ")}. Remove them if they are out of date.`,
      ]
    : [];
}
