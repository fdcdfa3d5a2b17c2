import { pause, refuse, setting } from "#base";
import { finishRecord, orderedRows, STAGE } from "./assemble.js";
import { type OpenFiles, openFiles } from "./files/open-files.js";
import type { MetoceanRecord, RecordArrays, RecordFile, RecordOptions, StationRecord } from "./types.js";

function checkOptions({
  dateOrder,
  missingValues,
  stateDurationHours,
  screen,
  at,
  where = [],
}: RecordOptions): void {
  let problem: string | undefined;
  if (dateOrder !== undefined && dateOrder !== "dmy" && dateOrder !== "mdy") {
    problem = `The date order (${setting("dateOrder")}) is "dmy" or "mdy".`;
  } else if (
    missingValues !== undefined &&
    !(Array.isArray(missingValues) && missingValues.every(Number.isFinite))
  ) {
    problem = `The missing values (${setting("missingValues")}) must be a list of finite numbers.`;
  } else if (
    stateDurationHours !== undefined &&
    !(Number.isFinite(stateDurationHours) && stateDurationHours > 0)
  ) {
    problem = `The state duration (${setting("stateDurationHours")}) must be a positive number of hours, not ${stateDurationHours}.`;
  } else if (screen !== undefined && !["warn", "drop", "off"].includes(screen)) {
    problem = `The screening (${setting("screen")}) is "warn", "drop" or "off".`;
  } else if (
    at !== undefined &&
    !(
      Array.isArray(at) &&
      at.length === 2 &&
      at.every(Number.isFinite) &&
      Math.abs(at[0]) <= 90 &&
      Math.abs(at[1]) <= 360
    )
  ) {
    problem = `The position (${setting("at")}) is a latitude from -90 to 90, then a longitude from -360 to 360.`;
  } else if (!Array.isArray(where) || where.some((text) => typeof text !== "string")) {
    problem = `The conditions (${setting("where")}) must be a list of texts.`;
  }
  if (problem) refuse(problem);
}

/**
 * Reads one or more files as one record: the chosen columns of every complete row, in order of time.
 * Files with different columns are joined on time. Rows that cannot be used are counted in the report, and what cannot be read with certainty is refused.
 *
 * @example
 * const content = "time,Hs (m),Tz (s)\n2024-01-01 00:00,1.2,5.1\n2024-01-01 03:00,1.4,5.3\n";
 * const record = await readRecord({ name: "buoy.csv", content });
 * record.stateDurationHours; // 3
 */
export async function readRecord(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions = {},
): Promise<MetoceanRecord> {
  return (await recordsOf(await opened(files, options), options, false))[0].record;
}

/**
 * As `readRecord`, but with one record for each station that the files name or place, and one for each file that does neither.
 *
 * @example
 * for (const { name, record } of await readStations(files)) console.log(name, record.report.rowsUsed);
 */
export async function readStations(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions = {},
): Promise<StationRecord[]> {
  return recordsOf(await opened(files, options), options, true);
}

/**
 * A record from times and columns that a program already holds, screened and counted as a file's rows are.
 * The arrays are not changed.
 *
 * @example
 * const times = [new Date("2024-01-01T00:00Z"), new Date("2024-01-01T03:00Z")];
 * const record = await recordFromArrays({ times, columns: { "Hs (m)": [1.2, 1.4], "Tz (s)": [5.1, 5.3] } });
 */
export async function recordFromArrays(
  arrays: RecordArrays,
  options: RecordOptions = {},
): Promise<MetoceanRecord> {
  checkOptions(options);
  const file = (await import("./arrays.js")).openArrays(arrays, options);
  return (await recordsOf({ opened: [file], notes: [] }, options, false))[0].record;
}

async function recordsOf(
  files: OpenFiles,
  options: RecordOptions,
  byStation: boolean,
): Promise<StationRecord[]> {
  const read = files.opened.length === 1 ? orderedRows : (await import("./join/join.js")).joinedRows;
  const stations = await read(files, options, byStation);
  const records = stations.map((rows) => ({ name: rows.name, record: finishRecord(rows, options) }));
  await pause(options, STAGE, 1);
  return records;
}

function isContent(content: unknown): boolean {
  return (
    typeof content === "string" || (ArrayBuffer.isView(content) && !/^Float/.test(content.constructor.name))
  );
}

function opened(files: RecordFile | readonly RecordFile[], options: RecordOptions): Promise<OpenFiles> {
  const inputs: readonly RecordFile[] = Array.isArray(files) ? files : [files];
  if (inputs.length === 0) refuse("Give at least one file to read.");
  if (
    inputs.some((file) => !(file && typeof file === "object" && ("read" in file || isContent(file.content))))
  ) {
    refuse(
      "A file must be given as { name, content }, with its content as a Uint8Array or a string. For numbers that a program holds, use recordFromArrays.",
    );
  }
  checkOptions(options);
  return openFiles(inputs, options, () => pause(options, STAGE, 0));
}
