import type { MetoceanRecord, SkippedRows, StationRecord } from "@envcontour/records";
import {
  DAY,
  DEFAULTS,
  EnvcontourError,
  HOURS_PER_YEAR,
  MILLISECONDS_PER_YEAR,
  type Pooling,
  setting,
  variableLabel,
  type Warning,
  withSymbols,
} from "#base";
import { fileName, rounded } from "#text";
import { stormRows, type Timed } from "../groups/rows.js";
import { whyUndated } from "../sources/undated.js";
import { unlikeStations } from "./alike.js";
import { sharingOf } from "./sharing.js";

/** After 400 years, the calendar repeats. */
const CALENDAR_CYCLE = 146_097 * DAY;
/** The storms a year that tell what stations share, which should be those that set the extremes; and their climate. */
const LARGE_STORMS = { shared: 2, compared: 5, fewest: 10 };

interface Station {
  readonly name: string;
  readonly station: Timed;
}

/** Stations as one record, in which they follow each other as `Pooling` says. */
export function pooledRecord(read: readonly StationRecord[]): Timed & { readonly pooling: Pooling } {
  const stations = checked(read);
  const records = stations.map(({ station }) => station);
  const ranked = records.map((station) => stormRows(station, DEFAULTS.separationHours));
  const large = (i: number, perYear: number): number[] =>
    ranked[i].slice(
      0,
      Math.max(LARGE_STORMS.fewest, Math.round((perYear * records[i].observedHours) / HOURS_PER_YEAR)),
    );
  const sharing = sharingOf(
    records.map((station, i) => ({
      station,
      storms: large(i, LARGE_STORMS.shared).map((row) => station.times[row]),
    })),
  );
  const start = Math.min(...records.map(({ times }) => times[0]));
  const span = Math.max(...records.map(({ times }) => times[times.length - 1])) - start;
  const stride = CALENDAR_CYCLE * Math.ceil((span + MILLISECONDS_PER_YEAR) / CALENDAR_CYCLE);

  const firstRows = [0];
  for (const [i, { times }] of records.entries()) firstRows.push(firstRows[i] + times.length);
  const joined = (part: (station: Timed, i: number) => Float64Array, width = 1): Float64Array => {
    const all = new Float64Array(width * firstRows[records.length]);
    for (const [i, station] of records.entries()) all.set(part(station, i), width * firstRows[i]);
    return all;
  };
  const [{ variables, points, direction }] = records;
  const { stateDurationHours } = records.reduce((a, b) => (b.observedHours > a.observedHours ? b : a));
  const isEven = records.every((own) => !own.durations && own.stateDurationHours === stateDurationHours);
  return {
    variables,
    points: {
      dimension: points.dimension,
      coordinates: joined((own) => own.points.coordinates, points.dimension),
    },
    times: joined(({ times }, i) => times.map((time) => time + i * stride)),
    stateDurationHours,
    observedHours: records.reduce((hours, own) => hours + own.observedHours, 0),
    durations: isEven
      ? undefined
      : joined(
          ({ durations, times, observedHours }) => durations ?? times.map(() => observedHours / times.length),
        ),
    direction: direction && {
      ...direction,
      convention: conventionOf(stations),
      degrees: joined((own) => own.direction?.degrees ?? own.times.map(() => Number.NaN)),
    },
    suspects: records.flatMap(({ suspects = [] }, i) =>
      suspects.map((own) => (own.row === undefined ? own : { ...own, row: own.row + firstRows[i] })),
    ),
    steps: records.flatMap(({ steps = [] }) => steps),
    report: joinedReport(records),
    warnings: [
      ...unlikeStations(
        stations.map((own, i) => ({ ...own, rows: large(i, LARGE_STORMS.compared) })),
        sharing,
      ),
      ...unlikeIntervals(stations),
      ...joinedWarnings(stations),
    ],
    pooling: { stations: stations.map(({ name }) => name), start, stride, sharing },
  };
}

function checked(read: readonly StationRecord[]): Station[] {
  if (read.length < 2)
    throw new EnvcontourError(
      "not-applicable",
      `There ${read.length > 0 ? `is only one station, ${read[0].name}` : "is no station with data"}, so there is nothing to pool. Give a file for each station, or one with a column that names them; or leave ${setting("pool")} out.`,
    );
  const columnsOf = ({ variables }: MetoceanRecord): string =>
    withSymbols(variables).map(variableLabel).join(", ");
  // Folders are named only where they tell the files apart.
  const short = read.map(({ name, record }) => (record.report.files.includes(name) ? fileName(name) : name));
  return read.map(({ name, record }, i) => {
    if (!record.times || !record.observedHours)
      throw new EnvcontourError(
        "not-applicable",
        `${name}: pooling needs a timestamp on every row, to tell which storms the stations share. ${whyUndated(record)}`,
      );
    if (columnsOf(record).toLowerCase() !== columnsOf(read[0].record).toLowerCase())
      throw new EnvcontourError(
        "ambiguous-input",
        `${name} has ${columnsOf(record)}, but ${read[0].name} has ${columnsOf(read[0].record)}. Pooled stations need the same variables and units: choose them with ${setting("columns")} and ${setting("units")}.`,
      );
    return { name: new Set(short).size === short.length ? short[i] : name, station: record as Timed };
  });
}

function conventionOf(stations: readonly Station[]): "from" | "towards" | "unknown" {
  const [towards, other] = [true, false].map((wanted) =>
    stations.find(({ station }) => (station.direction?.convention === "towards") === wanted),
  );
  if (towards && other)
    throw new EnvcontourError(
      "ambiguous-input",
      `${towards.name} gives the direction that waves go towards, and ${other.name} does not. Turn one by 180°, so that all stations count alike.`,
    );
  if (towards) return "towards";
  return stations.every(({ station }) => station.direction?.convention === "from") ? "from" : "unknown";
}

function joinedReport(records: readonly Timed[]): MetoceanRecord["report"] {
  const reports = records.map(({ report }) => report);
  const skipped = new Map<string, SkippedRows>();
  for (const entry of reports.flatMap((report) => report.skipped)) {
    const earlier = skipped.get(entry.reason);
    skipped.set(entry.reason, earlier ? { ...earlier, rows: earlier.rows + entry.rows } : entry);
  }
  const notes = [...new Set(reports.flatMap((report) => report.notes ?? []))];
  return {
    files: [...new Set(reports.flatMap(({ files }) => files))],
    rowsUsed: reports.reduce((rows, { rowsUsed }) => rows + rowsUsed, 0),
    rowsSkipped: reports.reduce((rows, { rowsSkipped }) => rows + rowsSkipped, 0),
    skipped: [...skipped.values()],
    ...(notes.length > 0 && { notes }),
  };
}

function unlikeIntervals(stations: readonly Station[]): Warning[] {
  const hoursAt = ({ station }: Station): number => station.stateDurationHours ?? 0;
  const sorted = stations.toSorted((a, b) => hoursAt(a) - hoursAt(b));
  const [fine, coarse] = [sorted[0], sorted[sorted.length - 1]];
  if (hoursAt(fine) === hoursAt(coarse)) return [];
  const message = `The stations have rows at different intervals, so their peaks are not quite alike. ${fine.name} has one every ${rounded(hoursAt(fine))} h, and ${coarse.name} every ${rounded(hoursAt(coarse))} h, which misses more of each peak. Each row counts for as long as it lasts.`;
  return [{ code: "changing-interval", message }];
}

/** One warning of each kind, in the words of the first station that has it. */
function joinedWarnings(stations: readonly Station[]): Warning[] {
  const all = stations.flatMap(({ name, station }) =>
    station.warnings.map((warning) => ({ name, ...warning })),
  );
  const firstWith = (code: string): string | undefined => all.find((own) => own.code === code)?.name;
  return all.flatMap(({ name, code, message }) => {
    if (name !== firstWith(code)) return [];
    const isShared = all.filter((own) => own.message === message).length === stations.length;
    // A verdict is found by its form.
    if (isShared || code === "not-for-design") return [{ code, message }];
    const others = new Set(all.flatMap((own) => (own.code === code && own.name !== name ? [own.name] : [])));
    const likewise = others.size > 0 ? `, and likewise at ${[...others].join(", ")}` : "";
    // A warning's first and last sentences are its finding and its remedy.
    const where = ` That is at the station ${name}${likewise}.`;
    return [{ code, message: message.replace(/(?<=\.)(?= [A-Z])|$/, () => where) }];
  });
}
