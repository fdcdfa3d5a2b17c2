import type { Result } from "@envcontour/contours";
import { seasonWarnings, steepnessLimit, whyNotForDesign } from "@envcontour/fitting";
import { type MetoceanRecord, type RecordFile, type RecordOptions, readRecord } from "@envcontour/records";
import { DEFAULTS, EnvcontourError, type Warning } from "#base";
import { counted } from "#text";
import { hashedInput } from "../provenance/inputs.js";
import type { Settings } from "../settings/declarations.js";
import { declared, pickSettings, withDefaults } from "../settings/use.js";
import { countedRows } from "./counted-rows.js";
import type { Source, SourceKind } from "./source.js";
import { stormTails } from "./storm-tails.js";

export type RecordSource = Source & { readonly kind: "record" };

const TAILS = { predictive: stormTails, pot: stormTails, empirical: countedRows };
/** A record in more files than this is named after its first. */
const NAMED_FILES = 3;

/**
 * Reads a record, in one file or several, as a source.
 *
 * @example
 * await readRecordSource({ name: "buoy.csv", content: text }, { columns: ["hs", "tz"] });
 */
export async function readRecordSource(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions = {},
): Promise<Source & { readonly kind: "record" }> {
  const record = await readRecord(files, options);
  const names = [files].flat().map(({ name }) => name);
  const name = names.length > NAMED_FILES ? `${names[0]} and ${names.length - 1} more` : names.join(", ");
  const inputs = await Promise.all([files].flat().map(hashedInput));
  return { kind: "record", name, inputs, record, reading: pickSettings(options, declared(true)) };
}

export function describeRecord(
  { kind, name, record }: RecordSource,
  stateDurationHours: number | undefined,
): Result["source"] {
  const { report, times, observedHours } = record;
  const span = times && {
    start: new Date(times[0]).toISOString(),
    end: new Date(times[times.length - 1]).toISOString(),
  };
  return { kind, name, ...report, stateDurationHours, observedHours, ...span };
}

/** What is doubtful about a record, whatever is made of it. */
export function dataDoubts({ warnings, times }: MetoceanRecord): Warning[] {
  return [...warnings, ...(times ? seasonWarnings(times) : [])];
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
    throw new EnvcontourError(
      "invalid-argument",
      `The tail must be one of ${Object.keys(TAILS).join(", ")}, not "${tail}".`,
    );
  return withDefaults({ ...given, stateDurationHours, tail }, tail);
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
    const { points, times, report } = record;
    const observedHours = record.observedHours ?? plan.storms?.series.observedHours;
    const group = derived?.group;
    return {
      ...plan,
      record,
      group,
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
      chosen: () => ({ ...pickSettings(reading, declared(true)) }),
      backdrop: () => ({
        points,
        pointsLabel: `${counted(report.rowsUsed)} recorded states${group ? `, ${group.label}` : ""}`,
      }),
      steepness: (rule) => steepnessLimit(record, { rule }),
      objection:
        derived?.objection ??
        ((returnPeriod) =>
          observedHours ? whyNotForDesign({ observedHours, times }, { returnPeriod }) : undefined),
    };
  },
};
