// gzip, by RFC 1952. The platforms' own readers differ on what may follow a member, and some drop it without a word.
import { EnvcontourError } from "#base";
import { enforceLimit } from "../limits.js";
import { crc32 } from "./checksum.js";
import type { Source } from "./content.js";
import { inflate, type Output } from "./inflate.js";

/** A member begins with two bytes of signature, then the number of its method. */
const START = [0x1f, 0x8b, 8];
const FLAG = { checksum: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
const HEADER_BYTES = 10;
/** A member ends with its checksum and its length. */
const TRAILER_BYTES = 8;
/** What tapes, archivers and transfers add after a member: zeros, line ends and DOS's end of file. */
const PADDING = [0, 0x0a, 0x0d, 0x1a];
/** Deflate expands at most this many times. */
const GREATEST_EXPANSION = 1032;
/** A table seldom expands more than this, so no more memory is taken on the word of the file alone. */
const USUAL_EXPANSION = 16;

/** Where the compressed data of the member at `start` begins. */
function skipHeader(bytes: Uint8Array, view: DataView, start: number): number {
  const flags = bytes[start + START.length];
  if (START.some((byte, i) => bytes[start + i] !== byte) || flags & FLAG.reserved)
    throw new Error("No member begins here.");
  let at = start + HEADER_BYTES;
  if (flags & FLAG.extra) at += 2 + view.getUint16(at, true);
  for (const text of [FLAG.name, FLAG.comment]) if (flags & text) while (view.getUint8(at++) !== 0);
  if (!(flags & FLAG.checksum)) return at;
  if (view.getUint16(at, true) !== (crc32(bytes.subarray(start, at)) & 0xffff))
    throw new Error("The header's checksum differs.");
  return at + 2;
}

/** Adds the member at `start` to the output, and gives where it ends. A view throws past the end of the file. */
function readMember(bytes: Uint8Array, view: DataView, start: number, output: Output): number {
  const before = output.length;
  const end = inflate(bytes, skipHeader(bytes, view, start), output);
  const content = output.bytes.subarray(before, output.length);
  if (view.getInt32(end, true) !== crc32(content) || view.getUint32(end + 4, true) !== content.length)
    throw new Error("The content's checksum or length differs.");
  return end + TRAILER_BYTES;
}

/** The content of all members of a gzip file. Every byte must belong to a sound member or be padding. */
export function gunzip({ name, bytes }: Source): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The last four bytes state the last member's size. In a file that is cut off they are anything.
  const stated = bytes.length < HEADER_BYTES ? 0 : view.getUint32(bytes.length - 4, true);
  const expected = stated <= GREATEST_EXPANSION * bytes.length ? stated : 0;
  enforceLimit("bytes", expected, `${name}, decompressed (or else it is cut off)`);
  const room = new Uint8Array(Math.min(expected, USUAL_EXPANSION * bytes.length));
  const output = { subject: `${name}, decompressed`, bytes: room, length: 0 };
  let at = 0;
  try {
    while (at < bytes.length) {
      at = readMember(bytes, view, at, output);
      while (PADDING.includes(bytes[at])) at++;
    }
  } catch (cause) {
    if (cause instanceof EnvcontourError) throw cause;
    const place = at > 0 ? `: only its first ${at} of ${bytes.length} bytes can be read` : "";
    const message = `${name} is a damaged or incomplete gzip file${place}. Download or compress it again.`;
    throw new EnvcontourError("invalid-data", message, { cause });
  }
  return output.length < output.bytes.length ? output.bytes.slice(0, output.length) : output.bytes;
}
