// A sensor that fails in storms, or a filter on high values, leaves gaps where the peaks were.
import { type Warning, withSymbols } from "#base";
import { timeText, withUnit } from "#text";
import { warnOf } from "../../wording.js";
import { chanceOfAtLeast, hoursBetween, readingOf, type Sensor, stormPeaks } from "./sensor.js";
import { FEW_ROWS, quantilesOf } from "./series.js";

/** A long gap, or a line of so many rows, hides a storm's peak. */
const LONG = { hours: 12, rows: 6 };
/** Short ones may be where spikes were taken out, so they count only where so many of the largest peaks lie within this ratio. */
const CEILING = { storms: 10, ratio: 1.08, rows: 2 };
/** So many of the largest storms are looked at: the very largest may be those that the buoy survived. */
const STORMS = [10, 30, 100];
/** The top of a storm is within these hours of its peak, and above this share of it. */
const TOP = { hours: 12, share: 0.85 };
/** Sound buoys fail up to so many `times` as often in storms as in moderate seas, and in this share of storms besides. */
const BY_CHANCE = { times: 2, besides: 0.02 };
/** Of so many storms, the square root must be cut, and chance must do that this seldom. */
const CUT_STORMS = { fewest: 5, chance: 1e-4 };

function topOf(sensor: Sensor, peak: number): number[] {
  const rows: number[] = [];
  let row = peak;
  while (row > 0 && hoursBetween(sensor, row - 1, peak) <= TOP.hours) row--;
  for (; row < sensor.store.count && hoursBetween(sensor, peak, row) <= TOP.hours; row++)
    if (readingOf(sensor, row) >= TOP.share * readingOf(sensor, peak)) rows.push(row);
  return rows;
}

/** The storms whose tops have a row at a break, and how many were looked at, if chance does not explain them. */
function brokenStorms(
  sensor: Sensor,
  tops: readonly (readonly number[])[],
  isAtBreak: (row: number) => boolean,
): { row: number; cut: number; storms: number } | undefined {
  const breaks = tops.map((rows) => rows.find(isAtBreak));
  if (breaks.filter((row) => row !== undefined).length < CUT_STORMS.fewest) return undefined;
  const [middle, high] = [sensor.quantile(0.5), sensor.quantile(0.95)];
  let [moderate, broken] = [0, 0];
  for (let row = 0; row < sensor.store.count; row += Math.ceil(sensor.store.count / (8 * FEW_ROWS))) {
    if (readingOf(sensor, row) < middle || readingOf(sensor, row) > high) continue;
    moderate++;
    if (isAtBreak(row)) broken++;
  }
  for (const storms of STORMS.map((most) => Math.min(most, tops.length))) {
    const cut = breaks.slice(0, storms).filter((row) => row !== undefined);
    const rows = tops.slice(0, storms).flat().length / storms;
    const chance = Math.min(1, (BY_CHANCE.times * rows * broken) / moderate + BY_CHANCE.besides);
    if (cut.length < Math.max(CUT_STORMS.fewest, Math.sqrt(storms))) continue;
    if (chanceOfAtLeast(cut.length, storms, chance) < CUT_STORMS.chance)
      return { row: cut[0], cut: cut.length, storms };
  }
  return undefined;
}

/** Warnings where far more of the largest storms end in a gap, or in a line across one, than chance would have it. */
export function stormGaps(sensor: Sensor): Warning[] {
  const { store, dated, quantity } = sensor;
  if (!dated || (quantity !== "height" && quantity !== "speed")) return [];
  const usual = quantilesOf(store.count - 1, (row) => hoursBetween(sensor, row, row + 1), 512)(0.5);
  const isAtGap =
    (gap: number) =>
    (row: number): boolean =>
      (row > 0 && hoursBetween(sensor, row - 1, row) > gap) ||
      (row + 1 < store.count && hoursBetween(sensor, row, row + 1) > gap);
  const isStraight = (row: number): boolean =>
    Math.abs(readingOf(sensor, row - 1) - 2 * readingOf(sensor, row) + readingOf(sensor, row + 1)) <
    1.5 * sensor.rounding;
  const startsLine = (rows: number) => (first: number) => {
    for (let row = first; row < first + rows; row++) if (!isStraight(row)) return false;
    return true;
  };
  const peaks = stormPeaks(sensor).slice(0, Math.max(...STORMS));
  const tops = peaks.map((peak) => topOf(sensor, peak));
  const hasCeiling =
    readingOf(sensor, peaks[0]) < CEILING.ratio * readingOf(sensor, peaks[CEILING.storms - 1]);
  const broken = (long: (row: number) => boolean, short: (row: number) => boolean) =>
    brokenStorms(sensor, tops, long) ?? (hasCeiling ? brokenStorms(sensor, tops, short) : undefined);
  const gaps = broken(isAtGap(usual + LONG.hours), isAtGap(1.5 * usual));
  const found = gaps ?? broken(startsLine(LONG.rows), startsLine(CEILING.rows));
  if (!found) return [];
  const shown = withSymbols(sensor.variables)[sensor.variable];
  const rest =
    `. The record ${gaps ? "breaks off" : "runs straight"} at the top of ${found.cut} of its ${found.storms} largest storms, as at ${shown.name} ` +
    `${withUnit(readingOf(sensor, found.row), shown)} on ${timeText(store.times[found.row])}. ` +
    "A sensor failed or high values were filtered out, so return values are too low. Fill those hours from a hindcast.";
  return warnOf("gaps-in-storms", "the peaks of the largest storms are missing", rest, true);
}
