import { EnvcontourError, refuse, setting } from "#base";
import { enforceLimit } from "../limits.js";
import type { FileInParts, InputFile, RecordFile, TableOptions } from "../types.js";
import { quote } from "../wording.js";
import type { Source } from "./content.js";
import { asciiCompatible, contentBytes } from "./encoding.js";

/** What a file turns out to be. `heldBytes` of it are in memory. */
export type Content = { readonly heldBytes: number } & (
  | { readonly text: Source }
  | { readonly netcdf: FileInParts }
);

/** The contents of a file, of which an archive may have several. */
export interface Unpacked {
  readonly contents: readonly Content[];
  readonly notes: readonly string[];
}

const NETCDF_SIGNATURES = ["\x89HDF", "CDF\x01", "CDF\x02", "CDF\x05"];

/** Formats that are not read, by their first bytes, each with the way to a readable file. */
const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook. Save it as plain .xlsx or CSV"],
  ["GRIB\0", "GRIB. Download the data as NetCDF, or convert it"],
  ["7z\xbc\xaf", "a 7-Zip archive. Unpack it first"],
  ["Rar!\x1a", "a RAR archive. Unpack it first"],
  ["\xfd7zXZ", "compressed with xz. Unpack it first"],
  ["MATLAB 5.0 MAT-file", "a MATLAB file. Export the time series as CSV or NetCDF"],
  ["PAR1", "Parquet. Export the time series as CSV"],
  ["%PDF", "a PDF document. Export the table as CSV"],
  ["\xff\xfe\0\0", "UTF-32 text. Save it as UTF-8"],
];

/** A web server may compress a gzip file once more. */
const GZIP_LAYERS = 2;

/** Text may hold a stray control byte; in its first kilobyte, binary content holds dozens. */
const MOST_CONTROL_BYTES = 3;

function beginsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, at) => bytes[at] === letter.charCodeAt(0));
}

function isInParts(file: RecordFile): file is FileInParts {
  return typeof (file as FileInParts)?.read === "function" && !("content" in file);
}

function isNetcdf(bytes: Uint8Array): boolean {
  return NETCDF_SIGNATURES.some((signature) => beginsWith(bytes, signature));
}

function firstBytes(file: FileInParts, count: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(count, file.size));
  file.read(bytes, 0);
  return bytes;
}

function plainText({ name, bytes: stored }: Source): Source {
  const format = OTHER_FORMATS.find(([signature]) => beginsWith(stored, signature));
  if (format) throw new EnvcontourError("invalid-data", `${name} is ${format[1]}.`);
  const bytes = asciiCompatible(stored);
  if (bytes.subarray(0, 1024).filter((byte) => byte < 9).length > MOST_CONTROL_BYTES) {
    throw new EnvcontourError(
      "invalid-data",
      `${name} is not text, gzip, zip, .xlsx or NetCDF. Export the table as CSV.`,
    );
  }
  return { name, bytes };
}

async function unpackBytes(
  source: Source,
  options: TableOptions,
  before: number,
  isMember: boolean,
): Promise<Unpacked> {
  const { name } = source;
  const only = (content: Content): Unpacked => {
    enforceLimit("bytes", before + content.heldBytes, before > 0 ? `The files up to ${name}` : name);
    return { contents: [content], notes: [] };
  };
  let { bytes } = source;
  for (let layer = 0; layer < GZIP_LAYERS && beginsWith(bytes, "\x1f\x8b"); layer++)
    bytes = (await import("./gzip.js")).gunzip({ name, bytes });
  if (isNetcdf(bytes)) {
    const read = (target: Uint8Array, offset: number): void =>
      target.set(bytes.subarray(offset, offset + target.length));
    return only({ netcdf: { name, size: bytes.length, read }, heldBytes: bytes.length });
  }
  const isZip = beginsWith(bytes, "PK\x03\x04") || beginsWith(bytes, "PK\x05\x06");
  const sheet = options.sheet === undefined ? undefined : String(options.sheet);
  const members = isZip ? (await import("./zip.js")).zipMembers({ name, bytes }, sheet, before) : undefined;
  if (!members) {
    const text = isZip
      ? (await import("./workbook.js")).readWorkbook({ name, bytes }, options)
      : plainText({ name, bytes });
    return only({ text, heldBytes: text.bytes.length });
  }
  if (isMember)
    throw new EnvcontourError(
      "invalid-data",
      `${name} is an archive within an archive. Unpack the outer one first.`,
    );
  const contents: Content[] = [];
  let held = before;
  for (const member of members.files) {
    const [content] = (
      await unpackBytes(member, members.isChosen ? { ...options, sheet: undefined } : options, held, true)
    ).contents;
    contents.push(content);
    held += content.heldBytes;
  }
  return { contents, notes: members.note ? [members.note] : [] };
}

/** Unpacks and decodes a file, with `before` bytes of others already held. Its content decides how, never its name. */
export async function unpackFile(file: RecordFile, options: TableOptions, before = 0): Promise<Unpacked> {
  if (options.decimal !== undefined && options.decimal !== "point" && options.decimal !== "comma") {
    refuse(`The decimal mark (${setting("decimal")}) is "point" or "comma".`);
  }
  if (isInParts(file)) {
    if (isNetcdf(firstBytes(file, 4))) return { contents: [{ netcdf: file, heldBytes: 0 }], notes: [] };
    enforceLimit("bytes", file.size, file.name);
  }
  const bytes = isInParts(file) ? firstBytes(file, file.size) : contentBytes(file);
  enforceLimit("bytes", bytes.length, file.name);
  return unpackBytes({ name: file.name, bytes }, options, before, false);
}

/** The text of a file that holds one table. */
export async function openSource(file: InputFile, options: TableOptions): Promise<Source> {
  const { contents } = await unpackFile(file, options);
  const [content] = contents;
  if (contents.length > 1) {
    const names = contents.map((one) =>
      quote(("text" in one ? one.text : one.netcdf).name.slice(file.name.length + 1)),
    );
    throw new EnvcontourError(
      "ambiguous-input",
      `${file.name} holds several files. Choose with ${setting("sheet")} among ${names.join(", ")}.`,
    );
  }
  if ("text" in content) return content.text;
  throw new EnvcontourError(
    "invalid-data",
    `${file.name} is NetCDF, which is read only as a record. Give this table as CSV.`,
  );
}
