import { unzipSync } from "fflate";
import { EnvcontourError } from "#base";
import { enforceLimit } from "../limits.js";
import type { Source } from "./content.js";
import { decodeRange } from "./encoding.js";

/** An entry of a zip's central directory: its signature, and where its fields lie. */
const ENTRY = { signature: 0x02014b50, checksum: 16, nameLength: 28, name: 46 };

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let sum = -1;
  for (let at = 0; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum;
}

function declaredChecksum(archive: Uint8Array, path: string): number | undefined {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  for (let at = archive.length - ENTRY.name; at >= 0; at--) {
    if (view.getUint32(at, true) !== ENTRY.signature) continue;
    const end = at + ENTRY.name + view.getUint16(at + ENTRY.nameLength, true);
    if (decodeRange(archive, at + ENTRY.name, end) === path) return view.getInt32(at + ENTRY.checksum, true);
  }
  return undefined;
}

/** The error for a workbook that cannot be trusted. */
export function damagedWorkbook(name: string, cause?: unknown): EnvcontourError {
  const message = `${name} is a damaged or incomplete workbook. Save it again, as .xlsx or CSV.`;
  return new EnvcontourError("invalid-data", message, { cause });
}

/** One part of a zip archive, or no bytes if it is absent. No more than its declared size is kept. */
export function part({ name, bytes }: Source, path: string): Uint8Array {
  const [content] = Object.values(
    unzipSync(bytes, {
      filter: (entry) => {
        if (entry.name !== path) return false;
        enforceLimit("bytes", entry.originalSize, `${name}, decompressed`);
        return true;
      },
    }),
  );
  // fflate checks no checksum, and a flipped bit can inflate to other digits.
  if (content && crc32(content) !== declaredChecksum(bytes, path)) throw damagedWorkbook(name);
  return content ?? new Uint8Array();
}
