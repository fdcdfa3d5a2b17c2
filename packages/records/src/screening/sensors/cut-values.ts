// Faults that cut values short. Leaving rows out cannot mend these.
import { axisOf, setting, type Warning, withSymbols } from "#base";
import { withUnit } from "#text";
import { rowCount, warnOf } from "../../wording.js";
import { readingOf, type Sensor, stormPeaks } from "./sensor.js";
import { type Finding, median, quantilesOf, type Series } from "./series.js";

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
  const rest =
    `, which recurs in ${rowCount(rows.length)}. A sensor or a database has a limit there, so the largest storms are too low. ` +
    `Ask the provider; if it is a fill value, give ${setting("missingValues", top)}.`;
  const finding = `the values of ${shown.name} are cut off at ${withUnit(top, shown)}`;
  return { findings: [], warnings: warnOf("clipped-values", finding, rest, true) };
}

/** A step of this share of the 99% quantile moves the design values by 5% if the rest was cut off. */
const COARSE_STEP = 0.12;

/** A warning on heights in whole metres, which may have lost their decimals. */
export function coarseRounding({ store: { values, count, dimension }, variables }: Series): Warning[] {
  const axis = axisOf(variables, "height");
  if (axis < 0) return [];
  for (let row = 0; row < count; row++) if (!Number.isInteger(values[row * dimension + axis])) return [];
  if (COARSE_STEP * quantilesOf(count, (row) => values[row * dimension + axis])(0.99) > 1) return [];
  const shown = withSymbols(variables)[axis];
  const message = `${shown.name} has only whole numbers. If its decimals were cut off, it is ${withUnit(0.5, shown)} too low on average. Export it with its decimals.`;
  return [{ code: "coarse-rounding", message }];
}
