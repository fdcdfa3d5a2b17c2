// Rows whose values do not belong to their times.
import { EnvcontourError, quantityOf, setting } from "#base";
import { quote } from "../wording.js";
import { hoursBetween } from "./sensors/sensor.js";
import { quantilesOf, type Series } from "./sensors/series.js";

/** Fewer rows may rise, fall or alternate by chance. */
const FEWEST_ROWS = 500;
/** Neighbours of one series differ by less than this share, and rows further apart differ more, not `times` less. */
const IN_TURN = { least: 0.1, times: 2 };
/** So many series are looked for. Beyond these hours for a round of them, tides and sea breezes recur too. */
const MOST_SERIES = 6;
const LONGEST_ROUND_HOURS = 6;

function isSorted({ store: { values, count, dimension } }: Series, axis: number): boolean {
  let [rises, falls] = [false, false];
  for (let at = dimension + axis; at < count * dimension && !(rises && falls); at += dimension) {
    rises ||= values[at] > values[at - dimension];
    falls ||= values[at] < values[at - dimension];
  }
  return rises !== falls;
}

/** The number of series that take turns in the rows, if there are several. */
function seriesInTurn(series: Series, axis: number): number | undefined {
  const { values, count, dimension } = series.store;
  const usual = (lag: number, of: (row: number) => number): number => quantilesOf(count - lag, of, 511)(0.5);
  const change = (lag: number): number =>
    usual(lag, (row) =>
      Math.abs(Math.log(values[(row + lag) * dimension + axis] / values[row * dimension + axis])),
    );
  const next = change(1);
  for (let lag = 2; lag <= MOST_SERIES && next > IN_TURN.least; lag++) {
    if (usual(lag, (row) => hoursBetween(series, row, row + lag)) > LONGEST_ROUND_HOURS) break;
    const own = change(lag);
    if (own > 0 && IN_TURN.times * own < next) return lag;
  }
  return undefined;
}

/** Refuses dated rows that were sorted without their times, or that interleave several unnamed series. */
export function requireOneSeries(name: string, series: Series): void {
  if (series.store.count < FEWEST_ROWS) return;
  const refusal = (cause: string): EnvcontourError =>
    new EnvcontourError(
      "invalid-data",
      `${name}: ${cause} If the sea really was so, give ${setting("screen", "off")}.`,
    );
  for (const [axis, variable] of series.variables.entries()) {
    if (!quantityOf(variable)) continue;
    if (isSorted(series, axis))
      throw refusal(
        `${quote(variable.name)} only rises or only falls with time, as when a column is sorted without the timestamps. Export the record again.`,
      );
    const count = quantityOf(variable) === "period" ? undefined : seriesInTurn(series, axis);
    if (count) {
      throw refusal(
        `the rows seem to be of several series in turn, since ${quote(variable.name)} is far closer to its value ${count} rows before than to the last. ` +
          `Keep one station or sensor, with ${setting("where")} on the column that names it.`,
      );
    }
  }
}
