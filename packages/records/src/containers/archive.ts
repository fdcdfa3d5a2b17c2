import { type UnzipFileInfo, unzipSync } from "fflate";
import { EnvcontourError } from "#base";
import { enforceLimit } from "../limits.js";
import { crc32 } from "./checksum.js";
import type { Source } from "./content.js";

/** An entry of a zip's central directory: its signature, and where its fields lie. */
const ENTRY = { signature: 0x02014b50, flags: 8, checksum: 16, name: 46 };

/** A file in a zip archive. */
export interface Entry {
  readonly path: string;
  /** As declared. No more than this is ever unpacked. */
  readonly size: number;
  readonly checksum: number;
  readonly isEncrypted: boolean;
}

function unpackedSize({ compression, size, originalSize }: UnzipFileInfo): number {
  return compression === 0 ? Math.max(size, originalSize) : originalSize;
}

/** The entries of an archive. Throws where it is damaged. */
export function entriesOf(archive: Uint8Array): Entry[] {
  const listed: { path: string; size: number }[] = [];
  unzipSync(archive, {
    filter(entry): boolean {
      listed.push({ path: entry.name, size: unpackedSize(entry) });
      return false;
    },
  });
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  let at = archive.length - ENTRY.name + 1;
  // The directory is at the end, so its entries are met last to first.
  return listed
    .reverse()
    .map((entry) => {
      do at--;
      while (view.getUint32(at, true) !== ENTRY.signature);
      const isEncrypted = (archive[at + ENTRY.flags] & 1) === 1;
      return { ...entry, checksum: view.getInt32(at + ENTRY.checksum, true), isEncrypted };
    })
    .reverse();
}

/** The contents of some entries, in their order. Throws where one is damaged. */
export function unpack(archive: Uint8Array, entries: readonly Entry[]): Uint8Array[] {
  const wanted = new Map(entries.map(({ path, size }) => [path, size]));
  const contents = unzipSync(archive, {
    filter: (entry) => wanted.get(entry.name) === unpackedSize(entry),
  });
  return entries.map(({ path, checksum }) => {
    // fflate checks no checksum, and a flipped bit can inflate to other digits.
    if (crc32(contents[path]) !== checksum) throw new Error(`The checksum of ${path} differs.`);
    return contents[path];
  });
}

/** The error for a workbook that cannot be trusted. */
export function damagedWorkbook(name: string, cause?: unknown): EnvcontourError {
  const message = `${name} is a damaged or incomplete workbook. Save it again, as .xlsx or CSV.`;
  return new EnvcontourError("invalid-data", message, { cause });
}

/** One part of a workbook, or no bytes if it is absent. */
export function part({ name, bytes }: Source, path: string): Uint8Array {
  const entry = entriesOf(bytes).find((one) => one.path === path);
  if (!entry) return new Uint8Array();
  enforceLimit("bytes", entry.size, `${name}, decompressed`);
  return unpack(bytes, [entry])[0];
}
