import { EnvcontourError, pause, type Warning, withSettings } from "#base";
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
import { Stations } from "./screening/stations/stations.js";
import { orderByTime } from "./time/chronology.js";
import { dateOrders } from "./time/date-order.js";
import { measureCoverage } from "./time/durations.js";
import type { MetoceanRecord, RecordOptions, StationRecord } from "./types.js";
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

/** Rows as they were read, and what it takes to make a record of them, or of some of them. */
interface Reading {
  readonly names: string;
  readonly store: RowStore;
  readonly stations: Stations;
  readonly warnings: Warning[];
  /** On where the files lie, which holds only if they are of one site. */
  readonly places: ReturnType<typeof describePlaces>;
  finish(store: RowStore, warnings: Warning[], notes: readonly string[]): MetoceanRecord;
}

async function readRows(
  { opened, notes: opening, archive }: OpenFiles,
  options: RecordOptions,
): Promise<Reading> {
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
  const warnings = [...opened.flatMap((file) => file.warnings), ...choice.warnings];
  const store = new RowStore(variables.length, expectedRows(opened, names), directions !== undefined);
  const flags = options.screen === "off" ? undefined : new QualityFlags(store, variables);
  const stations = new Stations(store, dated);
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
      kept: stations.watch(file, cells[at], filters.cells(at)),
    };
    const reader = file.reader(selection, store, orders[at]);
    while (reader.read(ROWS_BETWEEN_PAUSES))
      await pause(options, STAGE, (at + reader.progress) / opened.length);
    warnings.push(...reader.finish());
    linesBefore += reader.lines;
  }
  warnings.push(...filters.warnings(store.count), ...(flags?.warnings() ?? []));
  const finish: Reading["finish"] = (store, warnings, placeNotes) => {
    warnings.push(...screenValues(store, variables, options.missingValues?.length === 0));
    if (store.count === 0) throw noRowsLeft(store, names, opened[0], cells[0], warnings, filters.findings());
    if (dated) warnings.push(...orderByTime(store, archive));
    const { screen, stateDurationHours } = options;
    const screened = screenSensors({ store, variables, dated, stateDurationHours }, screen, warnings);
    const direction = directions?.finish(store, warnings);
    const times = dated ? trimmed(store.times, store.count) : undefined;
    const coverage = measureCoverage(times, store.count, options.stateDurationHours, warnings);
    const notes = [...opening, ...placeNotes, ...choice.notes];
    const skipped = store.skippedRows();
    return {
      variables,
      points: {
        dimension: store.dimension,
        coordinates: trimmed(store.values, store.count * store.dimension),
      },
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
  };
  return { names, store, stations, warnings, places, finish };
}

/** One record from open files: their chosen columns, screened and in order of time. */
export async function assembleRecord(files: OpenFiles, options: RecordOptions): Promise<MetoceanRecord> {
  const { names, store, stations, warnings, places, finish } = await readRows(files, options);
  stations.requireOne(names, warnings);
  const record = finish(store, [...places.warnings, ...warnings], places.notes);
  await pause(options, STAGE, 1);
  return record;
}

/**
 * One record for each station that the files name or place, and one for each file that does neither.
 * The rows that could not be read, and the warnings on the files, go with the first.
 */
export async function assembleStations(files: OpenFiles, options: RecordOptions): Promise<StationRecord[]> {
  const { names, store, stations, warnings, places, finish } = await readRows(files, options);
  const parts = stations.all(warnings);
  if (parts.length < 2)
    return [
      {
        name: parts[0]?.name ?? names,
        record: finish(store, [...places.warnings, ...warnings], places.notes),
      },
    ];
  const records: StationRecord[] = [];
  for (const { name, rows } of parts) {
    const [part, isFirst] = [store.part(rows), records.length === 0];
    if (isFirst) for (const [reason, tally] of store.skipped) part.skipped.set(reason, tally);
    const shared = [...places.warnings.filter(({ code }) => code !== "several-positions"), ...warnings];
    records.push({ name, record: finish(part, isFirst ? shared : [], []) });
    await pause(options, STAGE, 1);
  }
  return records;
}
