import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Result } from "@envcontour/contours";

export const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A whole process, from start to exit. */
export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly objective: number;
}

export function timed(
  command: string,
  args: readonly string[],
): { seconds: number; stdout: string; extra: string } {
  const start = performance.now();
  const { status, output, error } = spawnSync(command, args, {
    // Node would read these certificates at every start, and nothing here uses them.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? output[2]}`);
  return { seconds: (performance.now() - start) / 1000, stdout: output[1] ?? "", extra: output[3] ?? "" };
}

/** One run of a checkout's built command. */
export function once(root: string, args: readonly string[]): Measurement & { readonly json: string } {
  const { seconds, stdout, extra } = timed(process.execPath, [
    "--require",
    inProject("bench/peak-memory.cjs"),
    join(root, "apps/cli/dist/main.js"),
    ...args,
    "--json",
  ]);
  const [{ objective = Number.NaN }] = (JSON.parse(stdout) as Result).contours;
  return { seconds, megabytes: Number(extra), objective, json: stdout };
}

export function medianRun<Run extends Measurement>(runs: readonly Run[]): Run {
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

/** The command, in the run of median time. */
export function ours(args: readonly string[], runs: number): Measurement & { readonly json: string } {
  return medianRun(Array.from({ length: runs }, () => once(inProject(""), args)));
}

let python: string | undefined;

export function baseline(args: readonly string[]): Measurement {
  python ??= ["python3", "/usr/bin/python3"].find(
    (candidate) => spawnSync(candidate, ["-c", "import numpy, scipy"]).status === 0,
  );
  if (!python)
    throw new Error(
      "The baseline needs python3 with NumPy and SciPy. Install them, for instance with: pip install numpy scipy",
    );
  const { seconds, stdout } = timed(python, [inProject("bench/baseline.py"), ...args]);
  return { seconds, ...JSON.parse(stdout) };
}
