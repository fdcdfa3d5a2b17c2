import { axisOf, calendarTime, HOURS_PER_YEAR, type Warning, withSymbols } from "#base";
import { counted, percent, withUnit } from "#text";
import { stormRows, type Timed } from "./rows.js";

/** The largest storms, which sectors should not lose. */
const LARGEST_STORMS = 10;
/** Fewer rows without a direction than this share change no sector. */
const NOTABLE_SHARE = 0.05;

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
    `${withUnit(points.coordinates[row * points.dimension + axis], withSymbols(variables)[axis], 3)} on ${new Date(calendarTime(whole, times[row])).toISOString().slice(0, 10)}`;
  const storms =
    lost.length > 0
      ? ` They hold the peak of ${lost.length} of the ${largest.length} largest storms, such as ${example(lost[0])}, so the values by direction may be too low.`
      : "";
  const rows = times.length - known.times.length;
  const message = `${counted(rows)} row${rows === 1 ? " has" : "s have"} no direction (${percent(share)} of the time).${storms} The values by direction rest on the other ${(known.observedHours / HOURS_PER_YEAR).toFixed(1)} observed years: compare them with the whole record's.`;
  return [{ code: "rows-without-direction", message }];
}
