// NetCDF-4 is HDF5. h5wasm reads it through a file of its own file system, whose bytes come from ours on demand.
import type * as H5 from "h5wasm";
import { EnvcontourError } from "#base";
import type { FileInParts } from "../types.js";
import { listNames, quote } from "../wording.js";
import { type Attribute, damagedNetcdf, type NumberType, type StoredVariable } from "./dataset.js";

type Library = typeof H5.h5wasm;
type Runtime = Awaited<Library["ready"]>;

/** What is used here of a file in Emscripten's memory file system. */
interface MemoryFile {
  usedBytes: number;
  stream_ops: object;
}

const CLASSES = { integer: 0, float: 1, string: 3, enumeration: 8 };
/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. Higher numbers are plug-ins. */
const LAST_BUILT_IN_FILTER = 6;
/** NetCDF's marks on a dimension that has no variable, and on a variable that only shares a dimension's name. */
const BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable";
const NOT_A_COORDINATE = "_nc4_non_coord_";

let mounts = 0;

async function loadLibrary(name: string): Promise<{ library: Library; runtime: Runtime }> {
  try {
    const { h5wasm } = await import("h5wasm");
    return { library: h5wasm, runtime: await h5wasm.ready };
  } catch (cause) {
    const message = `${name} is NetCDF-4, whose reader "h5wasm" could not be loaded. Install it: npm install h5wasm`;
    throw new EnvcontourError("file-access", message, { cause });
  }
}

/** Runs an action on the open file. Nothing stays open, and no setting of the library stays changed. */
function withOpenFile<T>(
  library: Library,
  runtime: Runtime,
  file: FileInParts,
  action: (root: H5.File) => T,
): T {
  const path = `/envcontour-${mounts++}.nc`;
  runtime.FS.writeFile(path, new Uint8Array());
  const node = runtime.FS.lookupPath(path, {}).node as unknown as MemoryFile;
  node.usedBytes = file.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, at: number, length: number, offset: number): number {
      const count = Math.max(0, Math.min(length, file.size - offset));
      if (count > 0) file.read(new Uint8Array(heap.buffer, heap.byteOffset + at, count), offset);
      return count;
    },
  };
  // By default a failed read only prints a message, and returns whatever was in memory.
  runtime.activate_throwing_error_handler();
  let root: H5.File | undefined;
  try {
    root = new library.File(path, "r");
    return action(root);
  } finally {
    try {
      root?.close();
    } finally {
      runtime.deactivate_throwing_error_handler();
      runtime.FS.unlink(path);
    }
  }
}

function typeOf({
  type,
  size,
  signed,
  enum_type,
}: H5.Dataset["metadata"]): NumberType | "string" | undefined {
  if (type === CLASSES.string) return "string";
  if (type === CLASSES.float) return { bytes: size, kind: "float" };
  return type === CLASSES.integer || enum_type
    ? { bytes: size, kind: signed ? "signed" : "unsigned" }
    : undefined;
}

function asNumbers(data: unknown): Float64Array {
  if (data instanceof BigInt64Array || data instanceof BigUint64Array)
    return Float64Array.from(data as Iterable<bigint>, Number);
  return ArrayBuffer.isView(data) ? new Float64Array(data as Float32Array) : Float64Array.of(Number(data));
}

function attributesOf(dataset: H5.Dataset): Map<string, Attribute> {
  const found = new Map<string, Attribute>();
  const { attrs } = dataset;
  for (const name of Object.keys(attrs)) {
    if (name.startsWith("GRIB_")) continue;
    const attribute = attrs[name];
    const type = typeOf(attribute.metadata);
    const value = type && attribute.shape ? attribute.value : null;
    if (!type || value === null) continue;
    found.set(name, type === "string" ? [value].flat().join(" ") : { values: [...asNumbers(value)], type });
  }
  return found;
}

/** The dimensions' names. Plain HDF5 has none, so there those of one length are taken to be the same. */
function dimensionsOf(dataset: H5.Dataset, attributes: ReadonlyMap<string, Attribute>): string[] {
  const isAttached = "DIMENSION_LIST" in dataset.attrs;
  return (dataset.shape ?? []).map((length, axis) => {
    if (axis === 0 && attributes.get("CLASS") === "DIMENSION_SCALE") return dataset.path.slice(1);
    return (isAttached && dataset.get_attached_scales(axis)[0]?.slice(1)) || `dimension of ${length}`;
  });
}

/** The variables of a NetCDF-4 file, in all its groups. No values are read. */
export async function hdf5Variables(file: FileInParts): Promise<StoredVariable[]> {
  const { library, runtime } = await loadLibrary(file.name);
  const variables: StoredVariable[] = [];
  const reading = <T>(what: string, action: (root: H5.File) => T): T => {
    try {
      return withOpenFile(library, runtime, file, action);
    } catch (cause) {
      if (cause instanceof EnvcontourError) throw cause;
      const problem = /truncated file/.test(String(cause))
        ? `it ends too soon, after ${file.size} bytes`
        : `${what} cannot be read`;
      throw damagedNetcdf(
        file.name,
        variables.length > 0 ? `${problem}. It holds ${listNames(variables)}` : problem,
        cause,
      );
    }
  };
  const describe = (dataset: H5.Dataset): StoredVariable | undefined => {
    const { path, metadata } = dataset;
    const type = typeOf(metadata);
    const attributes = attributesOf(dataset);
    if (!type || !metadata.shape || String(attributes.get("NAME")).startsWith(BARE_DIMENSION))
      return undefined;
    const name = path.slice(1).replace(NOT_A_COORDINATE, "");
    const isChar = type === "string" && !metadata.vlen && metadata.size === 1;
    const read = <T>(action: (stored: H5.Dataset) => T): T =>
      reading(`the values of ${quote(name)}`, (root) => {
        const stored = root.get(path) as H5.Dataset;
        const filter = stored.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
        if (!filter) return action(stored);
        throw new EnvcontourError(
          "invalid-data",
          `${file.name}: ${quote(name)} is compressed with ${quote(filter.name || `filter ${filter.id}`)}, which is not read. ` +
            "Save the file with deflate, as nccopy -F none -d 1 does.",
        );
      });
    return {
      name,
      dimensions: dimensionsOf(dataset, attributes),
      shape: metadata.shape,
      type: isChar ? "char" : type,
      attributes,
      chunks: metadata.chunks ?? undefined,
      numbers(spans): Float64Array {
        if (spans.some(({ count }) => count === 0)) return new Float64Array();
        const ranges = spans.map(({ start, count, step }): [number, number, number] => [
          start,
          start + (count - 1) * step + 1,
          step,
        ]);
        const data = read((stored) => (spans.length > 0 ? stored.slice(ranges) : stored.value));
        return isChar
          ? Float64Array.from([data].flat() as string[], (letter) => letter.charCodeAt(0) || 0)
          : asNumbers(data);
      },
      strings: () => [read((stored) => stored.value)].flat().map(String),
    };
  };
  reading("its list of variables", (root) => {
    for (const path of root.paths()) {
      const entity = root.get(path);
      const variable = entity instanceof library.Dataset ? describe(entity) : undefined;
      if (variable) variables.push(variable);
    }
  });
  return variables;
}
