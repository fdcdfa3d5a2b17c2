// Deflate, by RFC 1951. The platforms' inflaters and fflate's do not say where a stream ends, and gzip's next member
// begins there.
import { enforceLimit, READING_LIMITS } from "../limits.js";

/** Compressed bytes, read from `at`. The low `count` bits of `held` are taken from them but not yet used. */
interface Input {
  readonly bytes: Uint8Array;
  at: number;
  held: number;
  count: number;
}

/** The first `length` bytes are filled. `subject` names them if they pass the limit on bytes. */
export interface Output {
  readonly subject: string;
  bytes: Uint8Array;
  length: number;
}

const LONGEST_CODE = 15;
const END_OF_BLOCK = 256;
const LENGTH_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const LONGEST_COPY = 258;
/** The order in which a block lists the lengths of the code that its other codes are written in (3.2.7). */
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

function invalid(what: string): never {
  throw new Error(`The compressed data has ${what}.`);
}

/** Holds at least the longest code's bits. Past the end they are zeros. */
function refill(input: Input): void {
  if (input.count >= LONGEST_CODE) return;
  if (input.at > input.bytes.length) invalid("no end");
  input.held |= (input.bytes[input.at] | (input.bytes[input.at + 1] << 8)) << input.count;
  input.at += 2;
  input.count += 16;
}

function readBits(input: Input, count: number): number {
  refill(input);
  const value = input.held & ((1 << count) - 1);
  input.held >>= count;
  input.count -= count;
  return value;
}

/** Drops the rest of the present byte, and gives back the whole bytes that are held. */
function alignToByte(input: Input): void {
  input.at -= input.count >> 3;
  input.held = 0;
  input.count = 0;
}

/** A Huffman code (3.2.2), as a table by the next bits. An entry is 16 times a symbol plus its length, or 0 if unused. */
function codeTable(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  let code = 0;
  for (let length = 1; length <= longest; length++, code *= 2) {
    // The table so far holds for either value of the next bit.
    table.copyWithin(1 << (length - 1), 0, 1 << (length - 1));
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1)) {
      if (code >> length) invalid("too many codes");
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      table[reversed] = (symbol << 4) | length;
      code++;
    }
  }
  return table;
}

function readSymbol(input: Input, table: Uint16Array): number {
  refill(input);
  const entry = table[input.held & (table.length - 1)];
  if (entry === 0) invalid("an unused code");
  input.held >>= entry & 15;
  input.count -= entry & 15;
  return entry >> 4;
}

type Codes = readonly [lengths: Uint16Array, distances: Uint16Array];

let fixedCodes: Codes | undefined;

/** The codes of a block that states none (3.2.6). */
function standardCodes(): Codes {
  fixedCodes ??= [
    codeTable(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
    codeTable(new Uint8Array(32).fill(5)),
  ];
  return fixedCodes;
}

/** The codes that a block states (3.2.7). */
function readCodes(input: Input): Codes {
  const literals = 257 + readBits(input, 5);
  const lengths = new Uint8Array(literals + 1 + readBits(input, 5));
  const own = new Uint8Array(LENGTH_ORDER.length);
  for (const symbol of LENGTH_ORDER.slice(0, 4 + readBits(input, 4))) own[symbol] = readBits(input, 3);
  const table = codeTable(own);
  for (let at = 0; at < lengths.length; ) {
    const symbol = readSymbol(input, table);
    if (symbol <= LONGEST_CODE) {
      lengths[at++] = symbol;
      continue;
    }
    const end = at + (symbol === 18 ? 11 + readBits(input, 7) : 3 + readBits(input, symbol === 17 ? 3 : 2));
    if (end > lengths.length || (symbol === 16 && at === 0)) invalid("a wrong repeat");
    lengths.fill(symbol === 16 ? lengths[at - 1] : 0, at, end);
    at = end;
  }
  return [codeTable(lengths.subarray(0, literals)), codeTable(lengths.subarray(literals))];
}

function makeRoom(output: Output, needed: number): Uint8Array {
  if (needed <= output.bytes.length) return output.bytes;
  enforceLimit("bytes", needed, output.subject);
  const larger = new Uint8Array(Math.min(2 * needed, READING_LIMITS.bytes));
  larger.set(output.bytes);
  output.bytes = larger;
  return larger;
}

function copyStored(input: Input, output: Output): void {
  alignToByte(input);
  const { bytes, at } = input;
  const length = bytes[at] | (bytes[at + 1] << 8);
  input.at = at + 4 + length;
  if (input.at > bytes.length) invalid("no end");
  if ((length ^ (bytes[at + 2] | (bytes[at + 3] << 8))) !== 0xffff) invalid("a wrong block length");
  makeRoom(output, output.length + length).set(bytes.subarray(at + 4, input.at), output.length);
  output.length += length;
}

/** Decodes a block (3.2.5), which may copy from as far back as `start`. */
function decodeBlock(input: Input, output: Output, [lengths, distances]: Codes, start: number): void {
  let { bytes, length: end } = output;
  for (
    let symbol = readSymbol(input, lengths);
    symbol !== END_OF_BLOCK;
    symbol = readSymbol(input, lengths)
  ) {
    if (symbol < END_OF_BLOCK) {
      if (end === bytes.length) bytes = makeRoom(output, end + 1);
      bytes[end++] = symbol;
      continue;
    }
    // Lengths come four to each number of extra bits, and distances two.
    const step = symbol - END_OF_BLOCK - 1;
    const extra = (step >> 2) - 1;
    let count = LONGEST_COPY;
    if (symbol < LENGTH_SYMBOLS - 1)
      count = 3 + (extra <= 0 ? step : ((4 | (step & 3)) << extra) + readBits(input, extra));
    const far = readSymbol(input, distances);
    const farExtra = (far >> 1) - 1;
    let from = end - 1 - (farExtra <= 0 ? far : ((2 | (far & 1)) << farExtra) + readBits(input, farExtra));
    if (symbol >= LENGTH_SYMBOLS || far >= DISTANCE_SYMBOLS || from < start) invalid("a wrong copy");
    const stop = end + count;
    if (stop > bytes.length) bytes = makeRoom(output, stop);
    while (end < stop) bytes[end++] = bytes[from++];
  }
  output.length = end;
}

/** Adds the content of the stream that begins at `at` to the output, and gives where it ends. Throws if it is damaged. */
export function inflate(bytes: Uint8Array, at: number, output: Output): number {
  const input = { bytes, at, held: 0, count: 0 };
  const start = output.length;
  for (let isLast = 0; !isLast; ) {
    isLast = readBits(input, 1);
    const kind = readBits(input, 2);
    if (kind === 3) invalid("a block of no known kind");
    if (kind === 0) copyStored(input, output);
    else decodeBlock(input, output, kind === 1 ? standardCodes() : readCodes(input), start);
  }
  alignToByte(input);
  return input.at;
}
