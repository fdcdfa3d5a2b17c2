import { EnvcontourError, pause, setting, type Warning, withSettings } from "#base";
import { chooseColumns } from "./columns/choose-columns.js";
import { findDirections } from "./columns/directions.js";
import { openSource } from "./containers/source.js";
import { detectLayout, type Layout } from "./layout/layout.js";
import { withNdbcConventions } from "./layout/ndbc.js";
import { countLines } from "./layout/scanner.js";
import { enforceLimit, READING_LIMITS } from "./limits.js";
import { RowReader } from "./rows/row-reader.js";
import { RowStore } from "./rows/row-store.js";
import { screenValues } from "./screening/fill-values.js";
import { Filters } from "./screening/filters.js";
import { flagCells, QualityFlags } from "./screening/quality-flags.js";
import { orderByTime } from "./time/chronology.js";
import { measureCoverage } from "./time/durations.js";
import { dateOrders } from "./time/row-times.js";
import { findTimePlan, type TimePlan, withTimeColumns } from "./time/time-columns.js";
import type { MetoceanRecord, RecordFile, RecordOptions, TableOptions } from "./types.js";
import { quote, rowCount } from "./wording.js";

/** A file whose layout and timestamps are understood. */
interface OpenFile {
  readonly layout: Layout;
  readonly plan: TimePlan | undefined;
}

const STAGE = "Reading";
const ROWS_BETWEEN_PAUSES = 1 << 17;

/** Opens a file of a record. */
export async function openRecordFile(file: RecordFile, options: TableOptions): Promise<OpenFile> {
  const layout = withNdbcConventions(detectLayout(await openSource(file, options), options));
  const plan = findTimePlan(layout);
  return { layout: withTimeColumns(layout, plan), plan };
}

function checkOptions({ dateOrder, missingValues, stateDurationHours, screen }: RecordOptions): void {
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
  }
  if (problem) throw new EnvcontourError("invalid-argument", problem);
}

/** Refuses files of which only some are dated, and warns of time columns that could not be read. */
function checkTimes(files: readonly OpenFile[]): Warning[] {
  const dated = files.find(({ plan }) => plan);
  return files.flatMap(({ layout: { source, columns, sample }, plan }) => {
    if (plan) return [];
    const cell = columns.findIndex(({ kind }) => kind === "time");
    const finding =
      cell < 0
        ? `${source.name} has no timestamps`
        : `${source.name}: ${quote(sample[0].cells[cell] ?? "")} in ${quote(columns[cell].name)} is not a date and time`;
    const remedy = "Write timestamps as 2024-01-31 13:00, with any offset as +01:00.";
    if (dated) {
      throw new EnvcontourError(
        "invalid-data",
        `${finding}, but ${dated.layout.source.name} is dated. ${remedy}`,
      );
    }
    return cell < 0
      ? []
      : [{ code: "no-timestamps", message: `${finding}, so the rows are read without times. ${remedy}` }];
  });
}

/** Room for the rows, guessed from the length of the first ones. Too many lines are refused here. */
function expectedRows(layouts: readonly Layout[], names: string): number {
  const bytes = layouts.reduce((sum, { source }) => sum + source.bytes.length, 0);
  // A row takes two bytes at the least, so smaller input needs no counting.
  if (bytes > 2 * READING_LIMITS.rows) {
    const lines = layouts.reduce((sum, { source }) => sum + countLines(source.bytes), 0);
    enforceLimit("rows", lines, names);
    return lines + layouts.length;
  }
  return layouts.reduce((sum, { source, sample }) => {
    const rowBytes = (sample[sample.length - 1].offset - sample[0].offset) / (sample.length - 1);
    return sum + (rowBytes > 0 ? Math.ceil((1.05 * source.bytes.length) / rowBytes) : 1);
  }, 0);
}

function refuseEmpty(
  store: RowStore,
  names: string,
  variableNames: readonly string[],
  warnings: readonly Warning[],
): never {
  const reasons = store
    .skippedRows()
    .map(({ reason, rows, firstLine }) => `${reason} in ${rowCount(rows)}, from line ${firstLine}`);
  const fill = warnings.find(({ code }) => code === "fill-value");
  const [{ reason } = { reason: "" }] = store.skippedRows();
  const [finding, remedy] =
    reason === "quality flag"
      ? ["no row is left", `To use flagged rows, give ${setting("screen", "off")}.`]
      : reason === "filtered out"
        ? ["no row is left", `Check ${setting("where")} against the file.`]
        : [
            `no row has a value in each of ${variableNames.map(quote).join(", ")}`,
            `Choose other columns with ${setting("columns")}.`,
          ];
  throw new EnvcontourError(
    "invalid-data",
    `${names}: ${finding} (${reasons.join("; ")}). ${remedy}${fill ? ` ${fill.message}` : ""}`,
  );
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
  const opened: OpenFile[] = [];
  let totalBytes = 0;
  for (const input of inputs) {
    await pause(options, STAGE, 0);
    opened.push(await openRecordFile(input, options));
    totalBytes += opened[opened.length - 1].layout.source.bytes.length;
    enforceLimit("bytes", totalBytes, `The files up to ${input.name}`);
  }
  const names = inputs.length === 1 ? inputs[0].name : `${inputs[0].name} and ${inputs.length - 1} more`;
  const layouts = opened.map(({ layout }) => layout);
  const directions = findDirections(layouts, options);
  const filters = new Filters(options.where ?? [], layouts, opened[0].plan !== undefined);
  const {
    variables,
    cells,
    warnings: columnWarnings,
  } = chooseColumns(layouts, options.columns, (file) => [
    ...flagCells(layouts[file]),
    ...filters.fixedCells(file),
    ...(directions ? [directions.cells[file]] : []),
  ]);
  const warnings = [
    ...layouts.flatMap((layout) => layout.warnings),
    ...columnWarnings,
    ...checkTimes(opened),
  ];
  const store = new RowStore(variables.length, expectedRows(layouts, names), directions !== undefined);
  const flags = options.screen === "off" ? undefined : new QualityFlags(store, variables);
  const orders = dateOrders(opened, options.dateOrder);
  const missingValues = options.missingValues ?? [];
  let linesBefore = 0;
  let bytesBefore = 0;
  for (const [at, { layout, plan }] of opened.entries()) {
    const reader = new RowReader(
      {
        layout,
        plan,
        order: orders[at],
        cells: cells[at],
        missingValues,
        linesBefore,
        filter: filters.test(at),
        flags: flags?.test(layout, cells[at], filters.cells(at)),
        direction: directions?.reader(at, flags),
      },
      store,
    );
    while (reader.read(ROWS_BETWEEN_PAUSES)) {
      await pause(options, STAGE, Math.min(1, (bytesBefore + reader.scanner.offset) / totalBytes));
    }
    warnings.push(...reader.finish());
    linesBefore += reader.scanner.linesBefore;
    bytesBefore += layout.source.bytes.length;
  }
  warnings.push(...filters.warnings(store.count), ...(flags?.warnings() ?? []));
  warnings.push(...screenValues(store, variables, options.missingValues?.length === 0));
  if (store.count === 0)
    refuseEmpty(
      store,
      names,
      variables.map(({ name }) => name),
      warnings,
    );
  const dated = opened[0].plan !== undefined;
  if (dated) warnings.push(...orderByTime(store));
  // The sensor screen goes here: the rows are complete and in order of time, and coverage is yet to be measured.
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
    ...(direction && { direction }),
    report: {
      files: inputs.map(({ name }) => name),
      rowsUsed: store.count,
      rowsSkipped: skipped.reduce((sum, { rows }) => sum + rows, 0),
      skipped,
    },
    warnings: warnings.map(withSettings),
  };
}
