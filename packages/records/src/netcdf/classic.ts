// The classic formats CDF-1, CDF-2 and CDF-5. netcdfjs needs a whole file in memory, and reads whole variables.
import { decodeRange } from "../containers/encoding.js";
import type { FileInParts } from "../types.js";
import { listNames, quote } from "../wording.js";
import {
  type Attribute,
  damagedNetcdf,
  type NumberType,
  product,
  type Span,
  type StoredVariable,
} from "./dataset.js";

type Getter = (view: DataView, at: number) => number;

/** By their codes in the header, from 1. */
const TYPES: readonly (readonly [NumberType["bytes"], NumberType["kind"], Getter])[] = [
  [1, "signed", (view, at) => view.getInt8(at)],
  [1, "unsigned", (view, at) => view.getUint8(at)],
  [2, "signed", (view, at) => view.getInt16(at)],
  [4, "signed", (view, at) => view.getInt32(at)],
  [4, "float", (view, at) => view.getFloat32(at)],
  [8, "float", (view, at) => view.getFloat64(at)],
  [1, "unsigned", (view, at) => view.getUint8(at)],
  [2, "unsigned", (view, at) => view.getUint16(at)],
  [4, "unsigned", (view, at) => view.getUint32(at)],
  [8, "signed", (view, at) => Number(view.getBigInt64(at))],
  [8, "unsigned", (view, at) => Number(view.getBigUint64(at))],
];
const CHAR = 2;
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
/** Values closer together than this are fetched in one read, and those farther apart singly. */
const CLOSE_BYTES = 1 << 12;
const WINDOW_BYTES = 1 << 18;
const LONGEST_HEADER_BYTES = 1 << 26;

/** A part of a file, moved along as it is needed. */
class Window {
  view = new DataView(new ArrayBuffer(0));
  private start = 0;
  private end = 0;
  private readonly file: FileInParts;

  constructor(file: FileInParts) {
    this.file = file;
  }

  /** Where in the view the `length` bytes at `offset` are. A new read takes in `ahead` bytes. */
  show(offset: number, length: number, ahead: number): number {
    if (offset < this.start || offset + length > this.end) {
      const size = Math.min(Math.max(length, ahead), this.file.size - offset);
      if (size > this.view.byteLength) this.view = new DataView(new ArrayBuffer(size));
      this.file.read(new Uint8Array(this.view.buffer, 0, size), offset);
      this.start = offset;
      this.end = offset + size;
    }
    return offset - this.start;
  }
}

interface Declared extends Omit<StoredVariable, "numbers" | "type"> {
  readonly code: number;
  readonly begin: number;
  /** Whether its first dimension is the unlimited one, along which all such variables are interleaved. */
  readonly inRecords: boolean;
}

function padded(bytes: number): number {
  return Math.ceil(bytes / 4) * 4;
}

function readHeader(file: FileInParts): { records: number | undefined; declared: Declared[] } {
  const window = new Window(file);
  let offset = 0;
  const require = (holds: boolean): void => {
    if (!holds) throw damagedNetcdf(file.name, `its list of variables breaks off at byte ${offset}`);
  };
  const take = (length: number): number => {
    require(offset + length <= Math.min(file.size, LONGEST_HEADER_BYTES));
    const at = window.show(offset, length, WINDOW_BYTES);
    offset += padded(length);
    return at;
  };
  const integer = (bytes: number): number => {
    const at = take(bytes);
    return bytes === 4 ? window.view.getUint32(at) : Number(window.view.getBigUint64(at));
  };
  const version = integer(4) & 255;
  const count = (): number => integer(version === 5 ? 8 : 4);
  const text = (length: number): string => {
    const at = take(length);
    return decodeRange(new Uint8Array(window.view.buffer), at, at + length).replace(/\0.*/s, "");
  };
  const typeCode = (): number => {
    const code = integer(4);
    require(code >= 1 && code <= TYPES.length);
    return code;
  };
  const repeated = <T>(length: number, item: () => T): T[] => {
    require(4 * length <= Math.min(file.size, LONGEST_HEADER_BYTES));
    return Array.from({ length }, item);
  };
  const list = <T>(tag: number, item: () => T): T[] => {
    const [found, length] = [integer(4), count()];
    require(found === tag || (found === 0 && length === 0));
    return repeated(length, item);
  };
  const attribute = (): [string, Attribute] => {
    const [name, code, length] = [text(count()), typeCode(), count()];
    if (code === CHAR) return [name, text(length)];
    const [bytes, kind, get] = TYPES[code - 1];
    const at = take(length * bytes);
    return [
      name,
      { values: Array.from({ length }, (_, i) => get(window.view, at + i * bytes)), type: { bytes, kind } },
    ];
  };
  const records = count();
  const dimensions = list(TAGS.dimensions, () => ({ name: text(count()), length: count() }));
  list(TAGS.attributes, attribute);
  const declared = list(TAGS.variables, (): Declared => {
    const name = text(count());
    const own = repeated(count(), () => dimensions[count()]);
    require(own.every((dimension, at) => dimension && (at === 0 || dimension.length > 0)));
    const attributes = new Map(list(TAGS.attributes, attribute));
    const code = typeCode();
    // The size that is stated here overflows in large variables.
    count();
    const begin = integer(version === 1 ? 4 : 8);
    const shape = own.map(({ length }) => length);
    return {
      name,
      dimensions: own.map((one) => one.name),
      shape,
      attributes,
      code,
      begin,
      inRecords: shape[0] === 0,
    };
  });
  // A file that was written as a stream has all bits set in place of the count.
  return { records: records >= (version === 5 ? 2 ** 63 : 2 ** 32 - 1) ? undefined : records, declared };
}

function readNumbers(
  file: FileInParts,
  { code, begin }: Declared,
  strides: readonly number[],
  spans: readonly Span[],
): Float64Array {
  const [bytes, , get] = TYPES[code - 1];
  const values = new Float64Array(product(spans.map(({ count }) => count)));
  // How far the values that lie close together reach, from the innermost dimension out.
  let reach = bytes;
  for (let axis = spans.length - 1; axis >= 0; axis--) {
    const jump = spans[axis].step * strides[axis];
    if (spans[axis].count > 1 && jump - reach > CLOSE_BYTES) break;
    reach += (spans[axis].count - 1) * jump;
  }
  const window = new Window(file);
  let filled = 0;
  const walk = (axis: number, offset: number): void => {
    if (axis === spans.length) {
      const at = window.show(offset, bytes, Math.min(reach, WINDOW_BYTES));
      values[filled++] = get(window.view, at);
      return;
    }
    const { start, count, step } = spans[axis];
    for (let place = 0; place < count; place++)
      walk(axis + 1, offset + (start + place * step) * strides[axis]);
  };
  walk(0, begin);
  return values;
}

/** The variables of a classic file. Only its header is read. */
export function classicVariables(file: FileInParts): StoredVariable[] {
  const header = readHeader(file);
  const sizeOf = ({ shape, code, inRecords }: Declared): number =>
    product(shape.slice(inRecords ? 1 : 0)) * TYPES[code - 1][0];
  const interleaved = header.declared.filter(({ inRecords }) => inRecords);
  const recordBytes =
    interleaved.length === 1
      ? sizeOf(interleaved[0])
      : interleaved.reduce((sum, one) => sum + padded(sizeOf(one)), 0);
  const records =
    header.records ?? Math.max(0, Math.floor((file.size - (interleaved[0]?.begin ?? 0)) / recordBytes));
  return header.declared.map((declared) => {
    const { name, dimensions, attributes, code, begin, inRecords } = declared;
    const [bytes, kind] = TYPES[code - 1];
    const shape = declared.shape.map((length) => length || records);
    const end = begin + sizeOf(declared) + (inRecords ? (records - 1) * recordBytes : 0);
    if (end > file.size && product(shape) > 0) {
      throw damagedNetcdf(
        file.name,
        `it ends after ${file.size} bytes, but ${quote(name)} reaches to byte ${end}. It should hold ${listNames(header.declared)}`,
      );
    }
    const strides = shape.map((_, axis) =>
      axis === 0 && inRecords ? recordBytes : product(shape.slice(axis + 1)) * bytes,
    );
    const type = code === CHAR ? "char" : { bytes, kind };
    return {
      name,
      dimensions,
      shape,
      attributes,
      type,
      numbers: (spans) => readNumbers(file, declared, strides, spans),
    };
  });
}
