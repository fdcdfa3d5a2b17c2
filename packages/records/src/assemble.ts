import { EnvcontourError, pause, type Variable, type Warning, withSettings } from "#base";
import { filesName } from "#text";
import { assumeUnits } from "./columns/assumed-units.js";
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
import { flagCells } from "./screening/flags/columns.js";
import { IncompleteRows } from "./screening/incomplete-rows.js";
import { requireOneSeries } from "./screening/mixed-rows.js";
import { QualityFlags } from "./screening/quality-flags.js";
import { screenSensors } from "./screening/sensors/screen.js";
import { Stations } from "./screening/stations/stations.js";
import { refuseAnnualRows, requireTimeSeries } from "./screening/storm-lists.js";
import { orderByTime } from "./time/chronology.js";
import { dateOrders } from "./time/date-order.js";
import { measureCoverage } from "./time/durations.js";
import { coarseWarnings, type Sampling, shortGapWarnings } from "./time/spacing.js";
import type { MetoceanRecord, RecordDirection, RecordOptions } from "./types.js";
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

/** One station's rows in order of time, without flagged rows and fill values. */
export interface OrderedRows {
  /** Of the station, or of the files. */
  readonly name: string;
  readonly store: RowStore;
  readonly variables: Variable[];
  readonly dated: boolean;
  readonly files: string[];
  readonly notes: string[];
  readonly warnings: Warning[];
  readonly direction?: (store: RowStore, warnings: Warning[]) => RecordDirection;
  readonly means?: Pick<Sampling, "areMeans" | "meanHours">;
}

/**
 * Reads the chosen columns of open files. They must be of one station, unless `byStation`: then the rows that could
 * not be read, and the warnings on the files, go with the first.
 */
export async function orderedRows(
  { opened, notes, archive }: OpenFiles,
  options: RecordOptions,
  byStation: boolean,
): Promise<OrderedRows[]> {
  const names = filesName(opened, 1);
  requireLikeDating(opened);
  const dated = !opened[0].undated;
  if (!dated && options.screen !== "off") refuseAnnualRows(opened[0]);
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
  const incomplete = new IncompleteRows(variables);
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
      incomplete: incomplete.watch(cells[at]),
      kept: stations.watch(file, cells[at], filters.cells(at)),
    };
    const reader = file.reader(selection, store, orders[at]);
    while (reader.read(ROWS_BETWEEN_PAUSES))
      await pause(options, STAGE, (at + reader.progress) / opened.length);
    warnings.push(...reader.finish());
    linesBefore += reader.lines;
  }
  warnings.push(...filters.warnings(store.count), ...(flags?.warnings() ?? []));
  if (!byStation) stations.requireOne(names, warnings);
  const parts = byStation ? stations.all(warnings) : [];
  const isOne = parts.length < 2;
  warnings.unshift(...places.warnings.filter(({ code }) => isOne || code !== "several-positions"));
  const ordered = (name: string, part: RowStore, own: Warning[]): OrderedRows => {
    const series = { store: part, variables, dated, stateDurationHours: options.stateDurationHours };
    const obeyed = flags?.obeyOnImpossible(series) ?? [];
    own.push(...obeyed, ...screenValues(part, variables, options));
    if (part.count === 0) throw noRowsLeft(part, name, opened[0], cells[0], own, filters.findings());
    if (dated) own.push(...orderByTime(part, archive, options.screen !== "off"));
    own.push(...(flags?.judgeUnexplained(series, obeyed) ?? []));
    if (isOne) own.push(...incomplete.warnings(part));
    return {
      name,
      store: part,
      variables,
      dated,
      files: opened.map((file) => file.name),
      notes: [...notes, ...(isOne ? places.notes : []), ...choice.notes],
      warnings: own,
      direction: directions?.finish,
      means: choice,
    };
  };
  if (isOne) return [ordered(names, store, warnings)];
  return parts.map(({ name, rows }, at) => {
    const part = store.part(rows);
    if (at === 0) for (const [reason, tally] of store.skipped) part.skipped.set(reason, tally);
    return ordered(name, part, at === 0 ? warnings : []);
  });
}

/** Screens the rows, and measures the time that they stand for. */
export function finishRecord(rows: OrderedRows, options: RecordOptions): MetoceanRecord {
  const { store, dated, files, warnings } = rows;
  const { variables, notes } = assumeUnits(rows);
  const { screen, stateDurationHours } = options;
  const series = { store, variables, dated, stateDurationHours };
  if (dated && screen !== "off") {
    requireTimeSeries(rows.name, series);
    requireOneSeries(rows.name, series);
  }
  const { resampled, ...screened } = screenSensors(series, screen, warnings);
  const direction = rows.direction?.(store, warnings);
  const times = dated ? trimmed(store.times, store.count) : undefined;
  const coverage = measureCoverage(times, store.count, stateDurationHours, warnings);
  const coarse = coarseWarnings(times, { ...rows.means, stateDurationHours, resampled });
  warnings.push(...coarse);
  // Coarse rows and the user's own conditions leave short gaps too, but have warnings of their own.
  if (coarse.length === 0 && times && coverage.observedHours && !store.skipped.has("filtered out"))
    warnings.push(...shortGapWarnings(times, coverage.observedHours));
  const skipped = store.skippedRows();
  return {
    variables,
    points: { dimension: store.dimension, coordinates: trimmed(store.values, store.count * store.dimension) },
    ...(times && { times }),
    ...coverage,
    ...screened,
    ...(direction && { direction }),
    report: {
      files,
      rowsUsed: store.count,
      rowsSkipped: skipped.reduce((sum, { rows }) => sum + rows, 0),
      skipped,
      ...(notes.length > 0 && { notes }),
    },
    warnings: warnings.map(withSettings),
  };
}
