import { instantiate } from "#base";
import type { Loops } from "./plain.js";
import { SIMD_CODE } from "./simd-code.js";

/** Doubles in a page of WebAssembly memory. */
const PAGE = 8192;

/** The loops of simd.as on a heap of their own; undefined where the runtime cannot or may not run them. */
export function simdLoops(): Loops | undefined {
  const module = instantiate<Omit<Loops, "reserve"> & { memory: WebAssembly.Memory }>(SIMD_CODE);
  if (!module) return undefined;
  const { memory, ...loops } = module.exports;
  const reserve = (length: number): Float64Array => {
    const lacking = length - module.numbers().length;
    // Pages cost nothing until they are written, and growing is slow.
    if (lacking > 0) memory.grow(Math.ceil((lacking + length / 2) / PAGE));
    return module.numbers();
  };
  return { ...loops, reserve };
}
