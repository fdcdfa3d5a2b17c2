// From stored numbers to values, by sections 2.5.1 and 8.1 of the CF conventions.
import { decodeRange } from "../containers/encoding.js";
import { type NumberType, numberAttribute, product, type StoredVariable, whole } from "./dataset.js";

/** Values outside a variable's valid range that were not its fill values. */
export interface OutOfRange {
  count: number;
  highest: number;
}

/** What NetCDF leaves in places that were never written, by kind and size. Bytes have none. */
const DEFAULT_FILLS: Readonly<Record<string, number>> = {
  signed2: -32767,
  unsigned2: 65535,
  signed4: -2147483647,
  unsigned4: 4294967295,
  signed8: -(2 ** 63),
  unsigned8: 2 ** 64,
  float4: 15 * 2 ** 119,
  float8: 15 * 2 ** 119,
};
const SINGLE_DIGITS = 7;
/** Enough for any packed value, and few enough to shed the rounding of one product and one sum. */
const UNPACKED_DIGITS = 13;

function rounded(value: number, digits: number): number {
  const places = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
  return places >= 0 && places <= 22 ? Math.round(value * 10 ** places) / 10 ** places : value;
}

/** The decimal that a single-precision number was made from, so that 1.2 is not 1.2000000477. */
function fromSingle(value: number): number {
  const short = rounded(value, SINGLE_DIGITS);
  return Math.fround(short) === value ? short : value;
}

function isSingle({ kind, bytes }: NumberType): boolean {
  return kind === "float" && bytes === 4;
}

/** What is added to a negative stored number, where signed integers stand for unsigned ones; else 0. */
export function unsignedWrap({ type, attributes }: StoredVariable): number {
  const isUnsigned = [...attributes].some(
    ([name, value]) => /^_unsigned$/i.test(name) && /^\s*true\s*$/i.test(String(value)),
  );
  return typeof type !== "string" && type.kind === "signed" && isUnsigned ? 2 ** (8 * type.bytes) : 0;
}

/** Turns a variable's stored numbers into its values in place, with NaN for none. */
export function unpackValues(
  variable: StoredVariable,
  numbers: Float64Array,
  outOfRange?: OutOfRange,
): Float64Array {
  const type = variable.type as NumberType;
  const typeOf = (name: string): NumberType => {
    const attribute = variable.attributes.get(name);
    return typeof attribute === "object" ? attribute.type : { kind: "float", bytes: 8 };
  };
  const decimals = (name: string): number[] =>
    numberAttribute(variable, name).map((value) => (isSingle(typeOf(name)) ? fromSingle(value) : value));
  const [scale = 1] = decimals("scale_factor");
  const [offset = 0] = decimals("add_offset");
  const isPacked = scale !== 1 || offset !== 0;
  const wrap = unsignedWrap(variable);
  const asStored = (value: number): number =>
    isSingle(type) ? Math.fround(value) : value < 0 ? value + wrap : value;
  const declared = numberAttribute(variable, "_FillValue");
  const fills = [
    ...(declared.length > 0 ? declared : [DEFAULT_FILLS[type.kind + type.bytes]]),
    ...numberAttribute(variable, "missing_value"),
  ].map(asStored);
  // A range is in stored numbers, but some providers give one of floats for the values of packed integers.
  const isOfValues = (name: string): boolean =>
    isPacked && type.kind !== "float" && typeOf(name).kind === "float";
  const range = (ofValues: boolean): number[] => {
    const limits = (name: string): number[] =>
      isOfValues(name) !== ofValues
        ? []
        : ofValues
          ? decimals(name)
          : numberAttribute(variable, name).map(asStored);
    const [low = limits("valid_min")[0], high = limits("valid_max")[0]] = limits("valid_range");
    return [low ?? -Infinity, high ?? Infinity];
  };
  const [lowestStored, highestStored] = range(false);
  const [lowest, highest] = range(true);
  const missing = isOfValues("missing_value") ? decimals("missing_value") : [];
  for (let at = 0; at < numbers.length; at++) {
    const stored = numbers[at] < 0 ? numbers[at] + wrap : numbers[at];
    numbers[at] = Number.NaN;
    if (!Number.isFinite(stored) || fills.includes(stored)) continue;
    let value = isSingle(type) ? fromSingle(stored) : stored;
    if (isPacked) value = rounded(value * scale + offset, UNPACKED_DIGITS);
    if (missing.includes(value)) continue;
    if (!(stored < lowestStored || stored > highestStored || value < lowest || value > highest))
      numbers[at] = value;
    else if (outOfRange) {
      outOfRange.count++;
      outOfRange.highest = Math.max(outOfRange.highest, value);
    }
  }
  return numbers;
}

/** All values of a variable of numbers. */
export function allValues(variable: StoredVariable): Float64Array {
  return unpackValues(variable, variable.numbers(variable.shape.map(whole)));
}

/** The texts of a variable along its first dimension. */
export function allTexts(variable: StoredVariable): string[] {
  if (variable.type === "string") return variable.strings?.() ?? [];
  const letters = Uint8Array.from(variable.numbers(variable.shape.map(whole)));
  const width = product(variable.shape.slice(1));
  return Array.from({ length: variable.shape[0] }, (_, at) =>
    decodeRange(letters, at * width, (at + 1) * width)
      .replace(/\0.*/s, "")
      .trim(),
  );
}
