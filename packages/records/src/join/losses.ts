import { axisOf, EnvcontourError, HOUR, type Warning } from "#base";
import { counted, rounded, timeText } from "#text";
import type { OrderedRows } from "../assemble.js";
import { MINUTE } from "../time/timestamps.js";
import { quote } from "../wording.js";
import { findPartners, type Partners } from "./partners.js";

/** The rows of a series, with the words for it. */
export interface Side extends OrderedRows {
  readonly label: string;
}

/** The share of the rows that count as storms. The peaks that tails are fitted to lie among about this many. */
const STORM_SHARE = 0.02;
/** Interpolated rows hide from the record's own check that their values are farther apart than the usual 3 h. */
const COARSE_STEP = 3.5 * HOUR;

/** A series' times, which ascend. */
export function timesOf({ store }: OrderedRows): Float64Array {
  return store.times.subarray(0, store.count);
}

function rowsText(count: number): string {
  return count === 1 ? "1 row" : `${counted(count)} rows`;
}

function spanText(side: Side): string {
  const times = timesOf(side);
  return `${side.label} runs from ${timeText(times[0])} to ${timeText(times[times.length - 1])}`;
}

function lengthText(milliseconds: number): string {
  return milliseconds >= HOUR
    ? `${rounded(milliseconds / HOUR, 2)} h`
    : `${Math.ceil(milliseconds / MINUTE)} min`;
}

/** The warning that storms are among the lost rows of a series, by its wave height or else its speed. */
function stormWarning(side: Side, other: Side, isLost: (row: number) => boolean): Warning[] {
  const { store, variables } = side;
  const axis = [axisOf(variables, "height"), axisOf(variables, "speed")].find((found) => found >= 0);
  if (axis === undefined) return [];
  const valueAt = (row: number): number => store.values[row * store.dimension + axis];
  let highest = -1;
  for (let row = 0; row < store.count; row++)
    if (isLost(row) && (highest < 0 || valueAt(row) > valueAt(highest))) highest = row;
  if (highest < 0) return [];
  const sorted = Float64Array.from({ length: store.count }, (_, row) => valueAt(row)).sort();
  const threshold = sorted[Math.floor((1 - STORM_SHARE) * store.count)];
  if (valueAt(highest) < threshold || threshold === sorted[0]) return [];
  let [storms, highestKept] = [0, -Infinity];
  for (let row = 0; row < store.count; row++) {
    if (!isLost(row)) highestKept = Math.max(highestKept, valueAt(row));
    else if (valueAt(row) >= threshold) storms++;
  }
  const { name, unit } = variables[axis];
  const amount = (value: number): string => `${rounded(value, 3)} ${unit}`.trim();
  const message =
    `Storms are left out because ${other.label} has no value for them. They are ${rowsText(storms)} among the highest ${100 * STORM_SHARE}% of ${quote(name)}, ` +
    `up to ${amount(valueAt(highest))} on ${timeText(store.times[highest])}, and the highest that is kept is ${amount(highestKept)}. ` +
    `The result may be too low. Fill the gaps, or compare it with that of ${side.label} alone.`;
  return [{ code: "storms-without-partner", message }];
}

/** Says how a series was joined to the leading one, and what each lost by it. Series with no time in common are refused. */
export function describeJoin(
  leader: Side,
  other: Side,
  partners: Partners,
): { note: string; warnings: Warning[] } {
  const [times, otherTimes] = [timesOf(leader), timesOf(other)];
  const lost = partners.rows.reduce((sum, partner) => sum + +(partner < 0), 0);
  if (lost === times.length) {
    throw new EnvcontourError(
      "invalid-data",
      `These have different columns, so they are joined on time, but they have no time in common: ${spanText(leader)}, and ${spanText(other)}. ` +
        "Give files of the same period or, if they follow each other, give their columns the same names.",
    );
  }
  const back = findPartners(otherTimes, times).rows;
  const unused = back.reduce((sum, partner) => sum + +(partner < 0), 0);
  const skipped = other.store.skippedRows().map(({ rows, reason }) => `${counted(rows)} ${reason}`);
  const { interpolated, longestStep, farthest } = partners;
  const note = [
    `${other.label} is joined on time to ${leader.label}.`,
    farthest > 0 && `The nearest row is taken, up to ${lengthText(farthest)} away.`,
    interpolated > 0 &&
      `In ${rowsText(interpolated)} it is interpolated between rows ${lengthText(longestStep)} apart.`,
    lost === 0
      ? `Every row of ${leader.label} found a partner.`
      : `${rowsText(lost)} of ${leader.label} found no partner.`,
    unused > 0 && `${rowsText(unused)} of ${other.label} found no partner.`,
    skipped.length > 0 && `Skipped in ${other.label} before the join: ${skipped.join("; ")}.`,
  ];
  // What the other series holds before the leading one begins, or after it ends, is no loss to this record.
  const isWithin = (row: number): boolean =>
    otherTimes[row] > times[0] && otherTimes[row] < times[times.length - 1];
  const message = `${other.label} has rows ${lengthText(longestStep)} apart, which miss the peaks of storms. Its extremes may be too low. Use rows at most 3 h apart.`;
  return {
    note: note.filter(Boolean).join(" "),
    warnings: [
      ...(longestStep > COARSE_STEP && interpolated > times.length / 10
        ? [{ code: "coarse-interval", message }]
        : []),
      ...stormWarning(leader, other, (row) => partners.rows[row] < 0),
      ...stormWarning(other, leader, (row) => back[row] < 0 && isWithin(row)),
    ],
  };
}
