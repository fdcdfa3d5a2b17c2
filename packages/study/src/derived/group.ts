import type { Group } from "@envcontour/contours";
import { whyNotForDesign } from "@envcontour/fitting";
import { DEFAULTS, EnvcontourError, HOURS_PER_YEAR, monthName, monthRuns, setting } from "#base";
import { fromFile } from "../files.js";
import { monthsIn, norsokFactor, onlyGroup } from "../groups/choice.js";
import { groupRows, knownRows, stormRows, type Timed, yearShare } from "../groups/rows.js";
import { undirectedWarnings } from "../groups/undirected.js";
import type { Settings } from "../settings/declarations.js";
import { type RecordSource, recordSettings } from "../sources/record.js";
import type { Derivation, Source } from "../sources/source.js";
import { adjusted } from "./adjusted.js";

export type GroupSource = RecordSource & {
  readonly record: Timed;
  readonly derived: Derivation & Required<Pick<Derivation, "group" | "warnings">>;
};

/** A tail wants as many above its central threshold, so with fewer even the mildest peak would be taken for a storm. */
const FEWEST_STORMS = 20;
/** A month with under this part of its even share of a season's rows is as good as unobserved. */
const LEAST_MONTH_SHARE = 0.2;

/** A source for each of some groups of one kind. One that can have no contour says so in its group's `lack`. */
export function groupSources(read: RecordSource, groups: readonly Group[], given: Settings): GroupSource[] {
  if (groups.length === 0) return [];
  const source = adjusted(read, given);
  const { probabilities, separationHours, sectorRule, tail } = recordSettings(source, given);
  if (probabilities)
    throw new EnvcontourError(
      "not-applicable",
      `A group's contour is crossed once in a return period by that group's storms, so give ${setting("returnPeriods")} in place of ${setting("probabilities")}.`,
    );
  if (sectorRule === "norsok" && tail === "empirical")
    throw new EnvcontourError(
      "not-applicable",
      `NORSOK's rule needs storm tails, since it takes each sector to longer return periods. Leave ${setting("tail", tail)} out.`,
    );
  const { name, record: whole, derived } = source;
  const bySector = groups[0].kind === "sector";
  const known = fromFile(name, () => knownRows(whole, groups[0].kind));
  const { direction, times } = known;
  const shared = {
    from: derived?.from ?? source,
    partOf: source,
    settled: derived?.settled,
    framedBy: derived?.framedBy ?? whole.points,
    described: {
      ...derived?.described,
      ...(bySector && {
        direction: { name: direction?.name, convention: direction?.convention, rows: times.length },
      }),
    },
    warnings: [
      ...(derived?.warnings ?? []),
      ...undirectedWarnings(whole as Timed, known, separationHours ?? DEFAULTS.separationHours),
    ],
  };
  return groups.map((group) => {
    const { record, share } = groupRows(known, group);
    const { observedHours, pooling } = record;
    const rows = record.times.length;
    const storms = separationHours === undefined ? undefined : stormRows(record, separationHours).length;
    const lack = lackOf(rows, storms);
    const objection = (returnPeriod: number): string | undefined =>
      bySector
        ? whyNotForDesign(known, { returnPeriod })
        : (missingMonth(record, group) ?? whyNotForDesign({ observedHours, pooling }, { returnPeriod }));
    const summary = {
      ...group,
      rows,
      share,
      observedYears: observedHours / HOURS_PER_YEAR,
      storms,
      lack,
      ...(sectorRule === "norsok" && { periodFactor: norsokFactor(group) }),
    };
    return {
      ...source,
      name: `${name}, ${group.label}`,
      record,
      derived: { ...shared, group: summary, objection },
    };
  });
}

/** For a study that takes one group at a time: the group that the settings name, or else the source itself. */
export function chosenGroup(source: Source, given: Settings): Source {
  const group = source.kind === "record" && onlyGroup(given);
  if (!group) return source;
  const [own] = groupSources(source, [group], given);
  const { lack } = own.derived.group;
  if (!lack) return own;
  throw new EnvcontourError(
    "too-few-samples",
    `${source.name} has ${lack} in ${group.label}. Choose a wider group, or use a longer record.`,
  );
}

function lackOf(rows: number, storms = Infinity): string | undefined {
  if (rows === 0) return "no rows";
  return storms < FEWEST_STORMS ? `too few storms (under ${FEWEST_STORMS})` : undefined;
}

function missingMonth({ times }: Timed, group: Group): string | undefined {
  const [months, runs] = [monthsIn(group), monthRuns(times)];
  const missing = months.find((month) => {
    const rows = runs.reduce((sum, run) => sum + (run.month === month ? run.to - run.from : 0), 0);
    return rows / times.length < (LEAST_MONTH_SHARE * yearShare([month])) / yearShare(months);
  });
  return missing ? `the record has next to no rows from ${monthName(missing)}` : undefined;
}
