import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync, type Zlib } from "node:zlib";
import { type FileInParts, type InputFile, READING_LIMITS, type RecordFile } from "@envcontour/records";
import { EnvcontourError } from "#base";
import { accessing, inputs } from "./files.js";

/** How classic NetCDF and NetCDF-4 begin. */
const NETCDF = /^(CDF|\x89HDF)/;
const GZIP = { signature: 0x1f8b, leastBytes: 18, leastChunk: 64, mostInflated: 1 << 27 };
const HASHED_BYTES = 1 << 22;

/** Only the file that was read last stays open, since a record may have thousands. */
let open: { readonly file: FileInParts; readonly descriptor: number } | undefined;

function requireReadable(name: string, bytes: number): void {
  if (bytes > READING_LIMITS.bytes)
    throw new EnvcontourError(
      "limit-exceeded",
      `${name} is larger than the limit of ${READING_LIMITS.bytes} bytes. Keep only the columns that you need.`,
    );
}

function whole(name: string, content: Buffer): InputFile {
  return { name, content: inflated(content), sha256: createHash("sha256").update(content).digest("hex") };
}

function isGzip(bytes: Buffer): boolean {
  return bytes.length >= GZIP.leastBytes && bytes.readUInt16BE(0) === GZIP.signature;
}

/**
 * A gzip file's content, in a quarter of the time that the portable reader takes. It is used only where zlib has
 * checked every byte of the file, and so must agree with that reader. Any other file is left to the reader.
 */
function inflated(bytes: Buffer): Buffer {
  const stated = isGzip(bytes) ? bytes.readUInt32LE(bytes.length - 4) : 0;
  if (stated === 0 || stated > GZIP.mostInflated) return bytes;
  try {
    const options = { info: true, chunkSize: stated + GZIP.leastChunk, maxOutputLength: stated };
    const { buffer, engine } = gunzipSync(bytes, options) as unknown as { buffer: Buffer; engine: Zlib };
    return engine.bytesWritten === bytes.length && !isGzip(buffer) ? buffer : bytes;
  } catch {
    return bytes;
  }
}

/** A file's bytes; `-` is standard input. */
export async function readInput(path: string): Promise<InputFile> {
  if (path !== "-") {
    inputs.add(resolve(path));
    requireReadable(
      path,
      accessing(path, "read", () => statSync(path).size),
    );
    return whole(
      path,
      accessing(path, "read", () => readFileSync(path)),
    );
  }
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of process.stdin) {
    bytes += chunk.length;
    requireReadable("Standard input", bytes);
    chunks.push(chunk);
  }
  return whole("standard input", Buffer.concat(chunks));
}

function inParts(path: string, size: number): FileInParts {
  let digest: string | undefined;
  const file: FileInParts = {
    name: path,
    size,
    read: (target, offset) =>
      accessing(path, "read", () => {
        if (open?.file !== file) {
          const descriptor = openSync(path, "r");
          if (open) closeSync(open.descriptor);
          open = { file, descriptor };
        }
        for (let done = 0; done < target.length; ) {
          const count = readSync(open.descriptor, target, done, target.length - done, offset + done);
          if (count === 0) throw new Error("it has become shorter while it was read. Run again");
          done += count;
        }
      }),
    get sha256(): string {
      if (digest) return digest;
      const hash = createHash("sha256");
      const buffer = new Uint8Array(HASHED_BYTES);
      for (let offset = 0; offset < size; offset += HASHED_BYTES) {
        const piece = buffer.subarray(0, Math.min(HASHED_BYTES, size - offset));
        file.read(piece, offset);
        hash.update(piece);
      }
      digest = hash.digest("hex");
      return digest;
    },
  };
  return file;
}

/** A file of a record. NetCDF stays on the disk, since only one point of a large grid is wanted. */
export async function readRecordInput(path: string): Promise<RecordFile> {
  const status = path === "-" ? undefined : accessing(path, "read", () => statSync(path));
  if (!status?.isFile()) return readInput(path);
  const file = inParts(path, status.size);
  const start = Buffer.alloc(Math.min(4, status.size));
  file.read(start, 0);
  if (!NETCDF.test(start.toString("latin1"))) return readInput(path);
  inputs.add(resolve(path));
  return file;
}
