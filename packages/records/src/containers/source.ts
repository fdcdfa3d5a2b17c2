import { EnvcontourError, setting } from "#base";
import { enforceLimit } from "../limits.js";
import type { InputFile, RecordFile, TableOptions } from "../types.js";
import type { Source } from "./content.js";
import { asciiCompatible, contentBytes } from "./encoding.js";

/** Formats that are not read, by their first bytes, each with the way to a readable file. */
const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook. Save it as plain .xlsx or CSV"],
  ["\x89HDF", "NetCDF or HDF5. Export the time series as CSV"],
  ["CDF\x01", "NetCDF. Export the time series as CSV"],
  ["CDF\x02", "NetCDF. Export the time series as CSV"],
  ["PAR1", "Parquet. Export the time series as CSV"],
  ["%PDF", "a PDF document. Export the table as CSV"],
  ["\xff\xfe\0\0", "UTF-32 text. Save it as UTF-8"],
];

/** Text may hold a stray control byte; in its first kilobyte, binary content holds dozens. */
const MOST_CONTROL_BYTES = 3;

function beginsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, at) => bytes[at] === letter.charCodeAt(0));
}

function wholeBytes(file: RecordFile): Uint8Array {
  if (!(file instanceof Object && "read" in file) || "content" in file)
    return contentBytes(file as InputFile);
  enforceLimit("bytes", file.size, file.name);
  const bytes = new Uint8Array(file.size);
  file.read(bytes, 0);
  return bytes;
}

/** Unpacks and decodes a file. Its content decides how, never its name. */
export async function openSource(file: RecordFile, options: TableOptions): Promise<Source> {
  if (options.decimal !== undefined && options.decimal !== "point" && options.decimal !== "comma") {
    throw new EnvcontourError(
      "invalid-argument",
      `The decimal mark (${setting("decimal")}) is "point" or "comma".`,
    );
  }
  let bytes = wholeBytes(file);
  const { name } = file;
  enforceLimit("bytes", bytes.length, name);
  if (beginsWith(bytes, "\x1f\x8b")) bytes = await (await import("./gzip.js")).gunzip({ name, bytes });
  if (beginsWith(bytes, "PK\x03\x04")) {
    return (await import("./workbook.js")).readWorkbook({ name, bytes }, options);
  }
  const format = OTHER_FORMATS.find(([signature]) => beginsWith(bytes, signature));
  if (format) throw new EnvcontourError("invalid-data", `${name} is ${format[1]}.`);
  bytes = asciiCompatible(bytes);
  if (bytes.subarray(0, 1024).filter((byte) => byte < 9).length > MOST_CONTROL_BYTES) {
    throw new EnvcontourError("invalid-data", `${name} is not text, gzip or .xlsx. Export the table as CSV.`);
  }
  return { name, bytes };
}
