import { EnvcontourError, pause, setting } from "#base";
import { assembleRecord, assembleStations, STAGE } from "./assemble.js";
import { type OpenFiles, openFiles } from "./files/open-files.js";
import type { MetoceanRecord, RecordFile, RecordOptions, StationRecord } from "./types.js";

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
  if (problem) throw new EnvcontourError("invalid-argument", problem);
}

/**
 * Reads one or more files as one record: the chosen columns of every complete row, in order of time.
 * Rows that cannot be used are counted in the report, and what cannot be read with certainty is refused.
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
  return assembleRecord(await opened(files, options), options);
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
  return assembleStations(await opened(files, options), options);
}

function opened(files: RecordFile | readonly RecordFile[], options: RecordOptions): Promise<OpenFiles> {
  const inputs: readonly RecordFile[] = Array.isArray(files) ? files : [files];
  if (inputs.length === 0) throw new EnvcontourError("invalid-argument", "Give at least one file to read.");
  checkOptions(options);
  return openFiles(inputs, options, () => pause(options, STAGE, 0));
}
