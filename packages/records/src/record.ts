import { EnvcontourError, pause, setting, withSettings } from "#base";
import { chooseColumns } from "./columns/choose-columns.js";
import { findDirections } from "./columns/directions.js";
import type { OpenFile } from "./files/open-file.js";
import { expectedRows, openFiles } from "./files/open-files.js";
import { describePlaces } from "./files/places.js";
import { noRowsLeft } from "./rows/no-rows.js";
import type { Selection } from "./rows/row.js";
import { RowStore } from "./rows/row-store.js";
import { screenValues } from "./screening/fill-values.js";
import { Filters } from "./screening/filters.js";
import { flagCells, QualityFlags } from "./screening/quality-flags.js";
import { screenSensors } from "./screening/sensors/screen.js";
import { orderByTime } from "./time/chronology.js";
import { dateOrders } from "./time/date-order.js";
import { measureCoverage } from "./time/durations.js";
import type { MetoceanRecord, RecordFile, RecordOptions } from "./types.js";
import { TIMESTAMP_REMEDY } from "./wording.js";

const STAGE = "Reading";
const ROWS_BETWEEN_PAUSES = 1 << 17;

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

/** Refuses files of which only some are dated. */
function requireLikeDating(files: readonly OpenFile[]): void {
  const dated = files.find(({ undated }) => !undated);
  const other = files.find(({ undated }) => undated);
  if (dated && other) {
    throw new EnvcontourError(
      "invalid-data",
      `${other.undated}, but ${dated.name} is dated. ${TIMESTAMP_REMEDY}`,
    );
  }
}

/** The first `length` values, in an array of their own so that no spare room stays allocated. */
function trimmed(array: Float64Array, length: number): Float64Array {
  return array.length === length ? array : array.slice(0, length);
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
  const inputs: readonly RecordFile[] = Array.isArray(files) ? files : [files];
  if (inputs.length === 0) throw new EnvcontourError("invalid-argument", "Give at least one file to read.");
  checkOptions(options);
  const { opened, notes, archive } = await openFiles(inputs, options, () => pause(options, STAGE, 0));
  const names = opened.length === 1 ? opened[0].name : `${opened[0].name} and ${opened.length - 1} more`;
  requireLikeDating(opened);
  const dated = !opened[0].undated;
  const directions = findDirections(opened, options);
  const filters = new Filters(options.where ?? [], opened, dated);
  const choice = chooseColumns(opened, options.columns, (file) => [
    ...flagCells(opened[file]),
    ...filters.fixedCells(file),
    ...(directions ? [directions.cells[file]] : []),
  ]);
  const { variables, cells } = choice;
  const places = describePlaces(opened, options.at);
  notes.push(...places.notes, ...choice.notes);
  const warnings = [...opened.flatMap((file) => file.warnings), ...places.warnings, ...choice.warnings];
  const store = new RowStore(variables.length, expectedRows(opened, names), directions !== undefined);
  const flags = options.screen === "off" ? undefined : new QualityFlags(store, variables);
  const orders = dateOrders(
    opened.map(({ text }) => text),
    options.dateOrder,
  );
  let linesBefore = 0;
  for (const [at, file] of opened.entries()) {
    await pause(options, STAGE, at / opened.length);
    const selection: Selection = {
      cells: cells[at],
      missingValues: options.missingValues ?? [],
      linesBefore,
      filter: filters.test(at),
      flags: flags?.test(file, cells[at], filters.cells(at)),
      direction: directions?.reader(at, flags),
    };
    const reader = file.reader(selection, store, orders[at]);
    while (reader.read(ROWS_BETWEEN_PAUSES))
      await pause(options, STAGE, (at + reader.progress) / opened.length);
    warnings.push(...reader.finish());
    linesBefore += reader.lines;
  }
  warnings.push(...filters.warnings(store.count), ...(flags?.warnings() ?? []));
  warnings.push(...screenValues(store, variables, options.missingValues?.length === 0));
  if (store.count === 0) throw noRowsLeft(store, names, opened[0], cells[0], warnings, filters.findings());
  if (dated) warnings.push(...orderByTime(store, archive));
  const { screen, stateDurationHours } = options;
  const screened = screenSensors({ store, variables, dated, stateDurationHours }, screen, warnings);
  const direction = directions?.finish(store, warnings);
  const times = dated ? trimmed(store.times, store.count) : undefined;
  const coverage = measureCoverage(times, store.count, options.stateDurationHours, warnings);
  await pause(options, STAGE, 1);
  const skipped = store.skippedRows();
  return {
    variables,
    points: { dimension: store.dimension, coordinates: trimmed(store.values, store.count * store.dimension) },
    ...(times && { times }),
    ...coverage,
    ...screened,
    ...(direction && { direction }),
    report: {
      files: opened.map(({ name }) => name),
      rowsUsed: store.count,
      rowsSkipped: skipped.reduce((sum, { rows }) => sum + rows, 0),
      skipped,
      ...(notes.length > 0 && { notes }),
    },
    warnings: warnings.map(withSettings),
  };
}
