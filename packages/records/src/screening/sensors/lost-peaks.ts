// Faults that take the tops off the storms. Leaving rows out cannot mend these, so the record is not for design.
import { setting, type Warning, withSymbols } from "#base";
import { timeText, withUnit } from "#text";
import { notForDesign, rowCount } from "../../wording.js";
import { chanceOfAtLeast, hoursBetween, readingOf, type Sensor, stormPeaks } from "./sensor.js";
import { type Finding, median, quantilesOf } from "./series.js";

/** The highest value is held against those this many steps of the rounding below it. */
const STEPS_BELOW = 5;
/** How many times as common it must be. One smooth peak gives up to 3.4, and two storms may tie by chance. */
const PILE = { inStorms: 3, storms: 3, inOne: 12, fewestRows: 4 };
/** A repeated value this many times the rows beside it is a code, and no limit that the sea rose to. */
const CODE_RATIO = 1.5;

/** The rows at a variable's highest value, if they are far too many. */
function pileAtTop(sensor: Sensor): number[] {
  const top = sensor.highRows.reduce((most, row) => Math.max(most, readingOf(sensor, row)), 0);
  const rows = sensor.highRows.filter((row) => readingOf(sensor, row) === top);
  if (rows.length < PILE.fewestRows) return [];
  const counts = new Map<number, number>();
  for (const row of sensor.highRows)
    counts.set(readingOf(sensor, row), (counts.get(readingOf(sensor, row)) ?? 0) + 1);
  const next = [...counts].sort((a, b) => b[0] - a[0]).slice(1, STEPS_BELOW + 1);
  const near = next.filter(([value]) => top - value <= (STEPS_BELOW + 0.5) * sensor.rounding);
  // Where each value is written for several rows, even the rarest has so many.
  const usual = Math.max(
    near.reduce((sum, [, count]) => sum + count, 0) / STEPS_BELOW,
    Math.min(...next.map(([, count]) => count)),
  );
  const least = stormPeaks(sensor, rows).length >= PILE.storms ? PILE.inStorms : PILE.inOne;
  return next.length === 0 || rows.length >= least * usual ? rows : [];
}

/** A highest value that recurs: rows of an unknown fill value, or warnings that the variable is cut off there. */
export function topValue(sensor: Sensor): { findings: Finding[]; warnings: Warning[] } {
  const { variable, quantity, store } = sensor;
  const rows = quantity ? pileAtTop(sensor) : [];
  const top = readingOf(sensor, rows[0]);
  const beside = rows
    .flatMap((row) => [row - 1, row + 1])
    .filter((row) => row >= 0 && row < store.count && readingOf(sensor, row) < top);
  if (beside.length === 0) return { findings: [], warnings: [] };
  // A peak period comes in bins, and may leap to the last one.
  const isPeriod = quantity === "period";
  const usual = isPeriod
    ? sensor.highRows.reduce(
        (most, row) => (readingOf(sensor, row) < top ? Math.max(most, readingOf(sensor, row)) : most),
        sensor.quantile(0.5),
      )
    : median(beside.map((row) => readingOf(sensor, row)));
  if (top >= CODE_RATIO * usual) {
    const findings = rows.map((first): Finding => ({ reason: "repeated value", variable, first, rows: 1 }));
    return { findings, warnings: [] };
  }
  if (isPeriod) return { findings: [], warnings: [] };
  const shown = withSymbols(sensor.variables)[variable];
  const limit = `${shown.name} is cut off at ${withUnit(top, shown)}`;
  const message =
    `${limit}: that value recurs in ${rowCount(rows.length)}, and none is higher. A sensor or a database has a limit there, ` +
    `so the largest storms are too low. Ask the provider. If it is a fill value, give ${setting("missingValues", top)}.`;
  return { findings: [], warnings: [{ code: "clipped-values", message }, notForDesign(limit)] };
}

/** A gap can hide a storm's peak from this many hours on. Rows that flags took out one by one leave no such gap. */
const GAP_HOURS = { plain: 2.9, flagged: 6.5 };
/** So many of the largest storms are looked at: the very largest may be those that the buoy survived. */
const STORMS = [10, 30, 100];
/** A peak is at a gap within this many hours of it, since the last rows before a failure still go up and down. */
const NEAR_HOURS = 1;
const CUT_STORMS = { share: 1 / 3, fewest: 5, chance: 1e-4 };

/** Warnings where far more of the largest storms break off at a gap than chance would have it. */
export function stormGaps(sensor: Sensor): Warning[] {
  const { store, dated, quantity } = sensor;
  if (!dated || (quantity !== "height" && quantity !== "speed")) return [];
  const usual = quantilesOf(store.count - 1, (row) => hoursBetween(sensor, row, row + 1), 512)(0.5);
  const gap = usual + (store.skipped.has("quality flag") ? GAP_HOURS.flagged : GAP_HOURS.plain);
  const isAtGap = (row: number): boolean =>
    [-1, 1].some((step) => {
      for (let at = row; step * hoursBetween(sensor, row, at) <= NEAR_HOURS; at += step)
        if (at + step >= 0 && at + step < store.count && step * hoursBetween(sensor, at, at + step) > gap)
          return true;
      return false;
    });
  const peaks = stormPeaks(sensor);
  const cuts = peaks.slice(0, Math.max(...STORMS)).map(isAtGap);
  if (cuts.filter(Boolean).length < CUT_STORMS.fewest) return [];
  // A storm that a gap cuts by chance has its highest row there more often than elsewhere.
  const chance = Math.min(1, (2 * (sensor.highRows.filter(isAtGap).length + 1)) / sensor.highRows.length);
  for (const storms of STORMS.map((most) => Math.min(most, peaks.length))) {
    const cut = peaks.slice(0, storms).filter((_, at) => cuts[at]);
    if (cut.length < Math.max(CUT_STORMS.fewest, CUT_STORMS.share * storms)) continue;
    if (chanceOfAtLeast(cut.length, storms, chance) > CUT_STORMS.chance) continue;
    const shown = withSymbols(sensor.variables)[sensor.variable];
    const message =
      `The record breaks off at the height of ${cut.length} of its ${storms} largest storms, as at ${shown.name} ` +
      `${withUnit(readingOf(sensor, cut[0]), shown)} on ${timeText(store.times[cut[0]])}. A sensor that fails in storms, or a filter on high ` +
      "values, loses their peaks, so return values are too low. Fill those gaps from a hindcast.";
    return [{ code: "gaps-in-storms", message }, notForDesign("the peaks of the largest storms are missing")];
  }
  return [];
}
