import type { Loops } from "./plain.js";
import { SIMD_CODE } from "./simd-code.js";

/** Doubles in a page of WebAssembly memory. */
const PAGE = 8192;

let compiled: WebAssembly.Module | undefined;

/** The loops of simd.as on a heap of their own; undefined where the runtime cannot or may not run them. */
export function simdLoops(): Loops | undefined {
  let instance: WebAssembly.Instance;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SIMD_CODE), (byte) => byte.charCodeAt(0)));
    instance = new WebAssembly.Instance(compiled);
  } catch {
    return undefined;
  }
  const { memory, ...loops } = instance.exports as unknown as Omit<Loops, "reserve"> & {
    memory: WebAssembly.Memory;
  };
  let heap = new Float64Array(memory.buffer);
  const reserve = (length: number): Float64Array => {
    if (length > heap.length) {
      // Pages cost nothing until they are written, and growing is slow.
      memory.grow(Math.ceil((1.5 * length - heap.length) / PAGE));
      heap = new Float64Array(memory.buffer);
    }
    return heap;
  };
  return { ...loops, reserve };
}
