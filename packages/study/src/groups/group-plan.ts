import type { Group, Result } from "@envcontour/contours";
import { DEFAULTS, EnvcontourError, type PointCloud, setting, type Warning } from "#base";
import { counted } from "#text";
import type { Context } from "../context.js";
import { fromFile } from "../files.js";
import type { Settings } from "../settings/declarations.js";
import { type RecordSource, records } from "../sources/record.js";
import type { Plan } from "../sources/source.js";
import { type Part, partOf, undirectedWarnings } from "./part.js";
import { groupRows, knownRows, type Timed } from "./rows.js";

/** A record, ready to be cut into groups of one kind. */
export interface Division {
  readonly source: RecordSource;
  readonly warnings: readonly Warning[];
  /** What a result's `source` says of it. */
  readonly described: object;
  part(group: Group): Part;
  points(group: Group): PointCloud;
}

/** `settings` have their defaults. */
export function divide(source: RecordSource, kind: Group["kind"], settings: Settings): Division {
  if (settings.probabilities)
    throw new EnvcontourError(
      "not-applicable",
      `A group's contour is crossed once in a return period by that group's storms, so give ${setting("returnPeriods")} in place of ${setting("probabilities")}.`,
    );
  const { name, record } = source;
  const known = fromFile(name, () => knownRows(record, kind));
  const { separationHours } = settings;
  const { direction } = record;
  return {
    source,
    warnings: undirectedWarnings(record as Timed, known, separationHours ?? DEFAULTS.separationHours),
    described:
      kind === "sector" && direction
        ? { direction: { name: direction.name, convention: direction.convention, rows: known.times.length } }
        : {},
    part: (group) => partOf(known, group, separationHours),
    points: (group) => groupRows(known, group).record.points,
  };
}

/** The plan for one group's rows, in the whole record's frame. `described` is the whole record's. */
export function partPlan(
  source: RecordSource,
  { record, share, summary, objection }: Part,
  given: Settings,
  context: Context,
  described: Result["source"],
): Plan {
  const name = `${source.name}, ${summary.label}`;
  const plan = records.plan(
    { ...source, name, record, whole: { record: source.record, share } },
    given,
    context,
  );
  return {
    ...plan,
    group: summary,
    described: { ...described, group: summary },
    backdrop: () => ({
      points: record.points,
      pointsLabel: `${counted(summary.rows)} recorded states, ${summary.label}`,
    }),
    objection,
  };
}

/** The plan of a study that takes one group, which it refuses if that can have no contour. */
export function groupPlan(source: RecordSource, group: Group, given: Settings, context: Context): Plan {
  const whole = records.plan(source, given, context);
  const division = divide(source, group.kind, whole.settings);
  const part = division.part(group);
  if (part.lack)
    throw new EnvcontourError(
      "too-few-samples",
      `${source.name} has ${part.lack} in ${group.label}. Choose a wider group, or use a longer record.`,
    );
  const plan = partPlan(source, part, given, context, { ...whole.described, ...division.described });
  return { ...plan, warnings: [...plan.warnings, ...division.warnings] };
}
