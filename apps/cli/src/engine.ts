import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it does not know, so each has the last version in which it was seen. */
const FLAGS: readonly (readonly [flag: string, lastVersion: number])[] = [
  // By default V8 optimises so much of HiGHS so soon that compiling takes longer than a usual run's solves.
  ["--wasm-tiering-budget=50000000", 14.6],
  // Likewise for JavaScript: smaller functions, and fewer of them. At 100 bytes, the scan for 4-D peaks is half as fast.
  ["--max-inlined-bytecode-size-cumulative=250", 14.6],
  ["--interrupt-budget=200000", 11.3],
];

/** Tunes V8 for a run of seconds. */
export function tuneEngine(): void {
  const version = Number.parseFloat(process.versions.v8);
  for (const [flag, lastVersion] of FLAGS) if (version <= lastVersion) setFlagsFromString(flag);
}
