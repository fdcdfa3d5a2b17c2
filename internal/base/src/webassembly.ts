/** An instance of one of our AssemblyScript modules, with views of its memory. Earlier views are void once that grows. */
export interface Compiled<Exports> {
  readonly exports: Exports;
  numbers(): Float64Array;
  integers(): Int32Array;
}

const modules = /* @__PURE__ */ new Map<string, WebAssembly.Module>();

/** Starts a module that `npm run derive` wrote as base64; undefined where the runtime cannot or may not run it. */
export function instantiate<Exports>(code: string): Compiled<Exports> | undefined {
  let instance: WebAssembly.Instance;
  try {
    const module = modules.get(code) ?? new WebAssembly.Module(decoded(code));
    modules.set(code, module);
    instance = new WebAssembly.Instance(module);
  } catch {
    return undefined;
  }
  const memory = instance.exports.memory as WebAssembly.Memory;
  let numbers = new Float64Array(0);
  let integers = new Int32Array(0);
  return {
    exports: instance.exports as Exports,
    numbers(): Float64Array {
      if (numbers.length === 0) numbers = new Float64Array(memory.buffer);
      return numbers;
    },
    integers(): Int32Array {
      if (integers.length === 0) integers = new Int32Array(memory.buffer);
      return integers;
    },
  };
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
