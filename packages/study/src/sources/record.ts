import type { Result } from "@envcontour/contours";
import { seasonWarnings, steepnessLimit, whyNotForDesign } from "@envcontour/fitting";
import { type MetoceanRecord, type RecordFile, type RecordOptions, readRecord } from "@envcontour/records";
import { calendarTimes, DEFAULTS, refuse, type Warning } from "#base";
import { counted, filesName } from "#text";
import { polarReading } from "../derived/polar.js";
import type { Timed } from "../groups/rows.js";
import { pooledRecord } from "../pooling/pooled-record.js";
import { stationsIn } from "../pooling/read-stations.js";
import { hashedInput } from "../provenance/inputs.js";
import type { Settings } from "../settings/declarations.js";
import { declared, pickSettings, withDefaults } from "../settings/use.js";
import { stormTrend } from "../trend/storm-trend.js";
import { countedRows } from "./counted-rows.js";
import type { RecordSource, Source, SourceKind } from "./source.js";
import { stormTails } from "./storm-tails.js";

export type { RecordSource };

const TAILS = { predictive: stormTails, pot: stormTails, empirical: countedRows };

/**
 * Reads a record, in one file or several, as a source. With `pool`, its stations or files are separate records of one
 * climate. With the `settings` of the study to come, it also reads what they need, such as directions for sectors.
 *
 * @example
 * await readRecordSource({ name: "buoy.csv", content: text }, { columns: ["hs", "tz"] });
 */
export async function readRecordSource(
  files: RecordFile | readonly RecordFile[],
  { settings = {}, ...given }: RecordOptions & { readonly pool?: boolean; readonly settings?: Settings } = {},
): Promise<Source & { readonly kind: "record" }> {
  const options = {
    ...neededBy(settings),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...(settings.polar && polarReading(given)),
  };
  const record = given.pool
    ? pooledRecord(await stationsIn(files, options))
    : await readRecord(files, options);
  const name = filesName([files].flat());
  const inputs = await Promise.all([files].flat().map(hashedInput));
  return { kind: "record", name, inputs, record, reading: pickSettings(given, declared(true)) };
}

function neededBy({ by, sectors, hubHeight, windSpeeds, stateDurationHours }: Settings): RecordOptions {
  return {
    findDirection: by === "sector" || sectors !== undefined,
    findWind: hubHeight !== undefined || windSpeeds !== undefined,
    stateDurationHours,
  };
}

export function describeRecord(
  { kind, name, record }: RecordSource,
  stateDurationHours: number | undefined,
): Result["source"] {
  const { report, observedHours, pooling } = record;
  const times = record.times && calendarTimes(record as Timed);
  const span = times && {
    start: new Date(times[0]).toISOString(),
    end: new Date(times[times.length - 1]).toISOString(),
  };
  return {
    kind,
    name,
    ...report,
    stateDurationHours,
    observedHours,
    ...span,
    ...(pooling && { pooled: { stations: pooling.stations, sharing: pooling.sharing } }),
  };
}

/** What is doubtful about a record, whatever is made of it. */
export function dataDoubts(record: MetoceanRecord): Warning[] {
  return [...record.warnings, ...(record.times ? seasonWarnings(calendarTimes(record as Timed)) : [])];
}

/** A probability is a share of the rows, so they are counted where there are enough, unless a setting asks for storms. */
function isCountable({ points, stateDurationHours }: MetoceanRecord, given: Settings): boolean {
  const { probabilities } = given;
  const settings = declared();
  const suits = Object.keys(pickSettings(given)).every((name) =>
    settings.get(name)?.appliesTo.includes("empirical"),
  );
  if (!probabilities || !suits || points.dimension === 1) return false;
  const rows = points.coordinates.length / points.dimension;
  const hasStorms = (given.stateDurationHours ?? stateDurationHours) !== undefined;
  return !hasStorms || probabilities.every((probability) => rows * probability >= DEFAULTS.fewestExceedances);
}

/** The settings of a record's study, with its tail and their defaults. */
export function recordSettings({ record }: RecordSource, given: Settings): Settings {
  const { stateDurationHours = record.stateDurationHours } = given;
  const { tail } = withDefaults(
    { tail: given.tail ?? (isCountable(record, given) ? "empirical" : undefined) },
    "empirical",
  );
  if (!tail || !Object.hasOwn(TAILS, tail))
    refuse(`The tail must be one of ${Object.keys(TAILS).join(", ")}, not "${tail}".`);
  // East and north have one scale, so that a polar contour does not depend on where north is.
  return withDefaults({ ...given, stateDurationHours, tail, ...(record.polar && { scale: "none" }) }, tail);
}

export const records: SourceKind<RecordSource> = {
  isFixed: false,
  stateDuration: ({ record }) => record.stateDurationHours,
  plan(source, given, context) {
    const { record, reading = {}, derived } = source;
    const settings = recordSettings(source, given);
    const plan: ReturnType<typeof stormTails> = TAILS[settings.tail ?? "predictive"](
      source,
      settings,
      context,
    );
    const { points, times, report, pooling } = record;
    const observedHours = record.observedHours ?? plan.storms?.series.observedHours;
    const group = derived?.group;
    return {
      ...plan,
      record,
      group,
      trend: () => (times && !group && !record.polar ? stormTrend(record as Timed, plan.storms) : undefined),
      // A group lacks seasons by design.
      warnings: [
        ...(group ? record.warnings : dataDoubts(record)),
        ...plan.warnings,
        ...(derived?.warnings ?? []),
      ],
      described: {
        ...describeRecord(derived?.from ?? source, settings.stateDurationHours),
        ...derived?.described,
        ...(group && { group }),
      },
      chosen: () => ({ ...pickSettings(reading, declared(true)), ...derived?.settled }),
      backdrop: () => ({
        points,
        pointsLabel: `${counted(report.rowsUsed)} recorded states${derived?.settled?.referenceYear ? `, brought to ${derived.settled.referenceYear}` : ""}${group ? `, ${group.label}` : ""}`,
      }),
      steepness: (rule) => steepnessLimit(record, { rule }),
      objection:
        derived?.objection ??
        ((returnPeriod) =>
          observedHours ? whyNotForDesign({ observedHours, times, pooling }, { returnPeriod }) : undefined),
    };
  },
};
