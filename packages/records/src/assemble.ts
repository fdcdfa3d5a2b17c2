import { EnvcontourError, pause, withSettings } from "#base";
import { chooseColumns } from "./columns/choose-columns.js";
import { findDirections } from "./columns/directions.js";
import type { OpenFile } from "./files/open-file.js";
import { expectedRows, type OpenFiles } from "./files/open-files.js";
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
import type { MetoceanRecord, RecordOptions } from "./types.js";
import { TIMESTAMP_REMEDY } from "./wording.js";

export const STAGE = "Reading";
const ROWS_BETWEEN_PAUSES = 1 << 17;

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

/** One record from open files: their chosen columns, screened and in order of time. */
export async function assembleRecord(
  { opened, notes, archive }: OpenFiles,
  options: RecordOptions,
): Promise<MetoceanRecord> {
  const names = opened.length === 1 ? opened[0].name : `${opened[0].name} and ${opened.length - 1} more`;
  requireLikeDating(opened);
  const dated = !opened[0].undated;
  const directions = findDirections(opened, options);
  const filters = new Filters(options.where ?? [], opened, dated);
  const choice = chooseColumns(opened, options, (file) => [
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
