import { hoursBetween, type Sensor, stormPeaks } from "./sensor.js";
import type { Finding } from "./series.js";

/** Chance does not repeat this many changes of value, over this many hours, however coarse the rounding. */
const FEWEST_CHANGES = 40;
const LEAST_HOURS = 48;
/** A storm is known by so many rows to either side of its peak. */
const AROUND = 3;

/** Stretches that repeat earlier rows value for value, as when a missing year is filled with another. */
export function copiedRows(sensor: Sensor): Finding[] {
  const { values, count, dimension } = sensor.store;
  const isSame = (row: number, other: number): boolean => {
    for (let d = 0; d < dimension; d++)
      if (values[row * dimension + d] !== values[other * dimension + d]) return false;
    return true;
  };
  const seen = new Map<number, number>();
  const found: Finding[] = [];
  let done = 0;
  for (const peak of stormPeaks(sensor).sort((a, b) => a - b)) {
    let key = 0;
    for (let at = (peak - AROUND) * dimension; at < (peak + AROUND + 1) * dimension; at++)
      key = Math.SQRT2 * key + (values[at] ?? 0);
    const lag = peak - (seen.get(key) ?? peak);
    if (lag === 0) seen.set(key, peak);
    if (lag === 0 || peak < done) continue;
    let [first, end, changes] = [peak, peak, 0];
    while (first > Math.max(done, lag) && isSame(first - 1, first - 1 - lag)) first--;
    while (end < count && isSame(end, end - lag)) end++;
    for (let row = first + 1; row < end; row++) if (!isSame(row, row - 1)) changes++;
    if (changes < FEWEST_CHANGES || hoursBetween(sensor, first, end - 1) < LEAST_HOURS) continue;
    found.push({ reason: "copied rows", variable: sensor.variable, first, rows: end - first });
    done = end;
  }
  return found;
}
