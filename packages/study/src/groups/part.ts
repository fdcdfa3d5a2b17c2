import type { Group, GroupSummary } from "@envcontour/contours";
import { stormPeaks, whyNotForDesign } from "@envcontour/fitting";
import { axisOf, HOURS_PER_YEAR, monthName, monthRuns, type Warning } from "#base";
import { counted, percent, withUnit } from "#text";
import { monthsIn } from "./choice.js";
import { type GroupRows, groupRows, type Timed, yearShare } from "./rows.js";

/** One group of a record, and what is known of it before any tail is fitted. */
export interface Part extends GroupRows {
  readonly group: Group;
  readonly summary: GroupSummary;
  /** Why it can have no contour, if so, as a clause. */
  readonly lack?: string;
  /** Why it cannot support a return period, if so, as a clause. */
  objection(returnPeriod: number): string | undefined;
}

/** A tail wants as many above its central threshold, so with fewer even the mildest peak would be taken for a storm. */
const FEWEST_STORMS = 20;
/** A month with under this part of its even share of a season's rows is as good as unobserved. */
const LEAST_MONTH_SHARE = 0.2;
/** The largest storms, which sectors should not lose. */
const LARGEST_STORMS = 10;
/** Fewer rows without a direction than this share change no sector. */
const NOTABLE_SHARE = 0.05;

/** The rows of the storm peaks of the wave height, or else of the first variable, the largest first. */
function stormRows({ points, times, observedHours, variables }: Timed, separationHours: number): number[] {
  if (times.length === 0) return [];
  const axis = Math.max(0, axisOf(variables, "height"));
  const coordinates = times.map((_, row) => points.coordinates[row * points.dimension + axis]);
  const { indices } = stormPeaks(
    { points: { dimension: 1, coordinates }, times, observedHours },
    { direction: [1], separationHours },
  );
  return Array.from(indices).sort((a, b) => coordinates[b] - coordinates[a]);
}

function missingMonth({ times }: Timed, group: Group): string | undefined {
  const [months, runs] = [monthsIn(group), monthRuns(times)];
  const missing = months.find((month) => {
    const rows = runs.reduce((sum, run) => sum + (run.month === month ? run.to - run.from : 0), 0);
    return rows / times.length < (LEAST_MONTH_SHARE * yearShare([month])) / yearShare(months);
  });
  return missing ? `the record has next to no rows from ${monthName(missing)}` : undefined;
}

/** `known` is from `knownRows`. Storms are counted where there is a separation to tell them apart. */
export function partOf(known: Timed, group: Group, separationHours: number | undefined): Part {
  const { record, share } = groupRows(known, group);
  const { observedHours } = record;
  const rows = record.times.length;
  const storms = separationHours === undefined ? undefined : stormRows(record, separationHours).length;
  const isFew = storms !== undefined && storms < FEWEST_STORMS;
  return {
    group,
    record,
    share,
    summary: { ...group, rows, share, observedYears: observedHours / HOURS_PER_YEAR, storms },
    lack:
      rows === 0
        ? "no rows"
        : isFew
          ? `too few storms (${storms}, where ${FEWEST_STORMS} are needed)`
          : undefined,
    objection: (returnPeriod) =>
      group.kind === "sector"
        ? whyNotForDesign(known, { returnPeriod })
        : (missingMonth(record, group) ?? whyNotForDesign({ observedHours }, { returnPeriod })),
  };
}

/** Warns where rows without a direction are many, or hold some of the largest storms. */
export function undirectedWarnings(whole: Timed, known: Timed, separationHours: number): Warning[] {
  const { direction, variables, points, times } = whole;
  if (known === whole || !direction) return [];
  const share = 1 - known.observedHours / whole.observedHours;
  const largest = stormRows(whole, separationHours).slice(0, LARGEST_STORMS);
  const lost = largest.filter((row) => Number.isNaN(direction.degrees[row]));
  if (share < NOTABLE_SHARE && lost.length === 0) return [];
  const axis = Math.max(0, axisOf(variables, "height"));
  const example = (row: number): string =>
    `${withUnit(points.coordinates[row * points.dimension + axis], variables[axis], 3)} on ${new Date(times[row]).toISOString().slice(0, 10)}`;
  const storms =
    lost.length > 0
      ? ` They hold the peak of ${lost.length} of the ${largest.length} largest storms, such as ${example(lost[0])}, so the sectors may be too low.`
      : "";
  const rows = times.length - known.times.length;
  const message = `${counted(rows)} row${rows === 1 ? " has" : "s have"} no direction (${percent(share)} of the time). The sectors rest on the other ${(known.observedHours / HOURS_PER_YEAR).toFixed(1)} observed years.${storms}`;
  return [{ code: "rows-without-direction", message }];
}
