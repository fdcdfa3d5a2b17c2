import { EnvcontourError } from "#base";
import { enforceLimit } from "../limits.js";
import { crc32 } from "./checksum.js";
import type { Source } from "./content.js";
import { concatenate } from "./encoding.js";

/** Deflate expands at most this many times. */
const GREATEST_EXPANSION = 1032;
/** No piece of this size can run far past the limit on bytes. */
const INPUT_PIECE_BYTES = 1 << 16;

/** A member ends with its checksum and its length. */
const TRAILER_BYTES = 8;

function damaged(name: string, cause?: unknown): EnvcontourError {
  const message = `${name} is a damaged or incomplete gzip file. Download or compress it again.`;
  return new EnvcontourError("invalid-data", message, { cause });
}

/**
 * Whether the file's last member is the end of the content. Node's inflater stops without a word at anything that does
 * not begin like a member. A few stray bytes may follow, and padding with zeros reads as an empty member.
 */
function endsWith(bytes: Uint8Array, content: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let stray = 0; stray < TRAILER_BYTES; stray++) {
    const at = bytes.length - stray - TRAILER_BYTES;
    const length = view.getUint32(at + 4, true);
    if (length === content.length) return true;
    if (
      length < content.length &&
      crc32(content.subarray(content.length - length)) === view.getInt32(at, true)
    )
      return true;
  }
  return false;
}

/** Decompresses with the platform's own inflater, which checks the length and the checksum. */
export async function gunzip({ name, bytes }: Source): Promise<Uint8Array> {
  // The last four bytes state the size, modulo 2³². In a file that is cut off they are anything.
  const stated =
    bytes.length < 18 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (stated <= GREATEST_EXPANSION * bytes.length) {
    enforceLimit("bytes", stated, `${name}, decompressed (or else it is cut off)`);
  }
  let at = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller): void {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(at, at + INPUT_PIECE_BYTES));
      at += INPUT_PIECE_BYTES;
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("gzip")).getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      length += piece.value.length;
      enforceLimit("bytes", length, `${name}, decompressed`);
      pieces.push(piece.value);
    }
  } catch (cause) {
    if (cause instanceof EnvcontourError) {
      await reader.cancel();
      throw cause;
    }
    throw damaged(name, cause);
  }
  const content = concatenate(pieces);
  if (!endsWith(bytes, content)) throw damaged(name);
  return content;
}
