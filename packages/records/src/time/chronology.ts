import { DAY, EnvcontourError, setting, type Warning } from "#base";
import type { RowStore } from "../rows/row-store.js";
import { rowCount } from "../wording.js";

/** Yearly files may overlap at their ends. With more conflicts than this share of the rows, they are not one series. */
const MOST_CONFLICTS = 0.1;
/** Values that differ by this factor are of another site, quantity or hour. With them at this share of the times, none can be chosen. */
const UNRELATED = { ratio: 1.2, share: 0.25, fewest: 50 };
/** With day and month exchanged, time steps back about once a month. */
const FEWEST_SWAPS = 8;

function isAscending(times: Float64Array, count: number): boolean {
  for (let row = 1; row < count; row++) if (!(times[row] > times[row - 1])) return false;
  return true;
}

/** The rows that are earlier than the one before them, once `read` has changed their times. */
function stepsBack({ times, count }: RowStore, read: (time: number) => number): number[] {
  const rows: number[] = [];
  for (let row = 1, last = read(times[0]); row < count; row++) {
    const time = read(times[row]);
    if (time < last) rows.push(row);
    last = time;
  }
  return rows;
}

/** Refuses rows that are in order only with day and month exchanged, as a spreadsheet leaves dates in a foreign order. */
function refuseSwappedDates(store: RowStore): void {
  const back = stepsBack(store, (time) => time);
  if (back.length < FEWEST_SWAPS || back.length > store.count / 2) return;
  let [day, shift] = [Number.NaN, 0];
  const swapped = (time: number): number => {
    if (Math.floor(time / DAY) !== day) {
      const date = new Date(time);
      day = Math.floor(time / DAY);
      shift =
        date.getUTCDate() > 12 ? 0 : date.setUTCMonth(date.getUTCDate() - 1, date.getUTCMonth() + 1) - time;
    }
    return time + shift;
  };
  if (stepsBack(store, swapped).length > back.length / FEWEST_SWAPS) return;
  throw new EnvcontourError(
    "invalid-data",
    `${store.place(store.lines[back[0]])}: the dates jump back, but are in order with day and month exchanged wherever the day is 12 or less. ` +
      `A spreadsheet does that to dates in a foreign order: export the record again. To take the dates as they are, give ${setting("screen", "off")}.`,
  );
}

/** The rows in order of time, and in the order they were read among equal times. */
function sortedRows(times: Float64Array, count: number): Uint32Array {
  let order = new Uint32Array(count);
  let merged = new Uint32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  // A merge sort of our own: the built-in one, with a comparator, takes several times as long.
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const fromLeft = right >= end || (left < middle && times[order[left]] <= times[order[right]]);
        merged[at] = fromLeft ? order[left++] : order[right++];
      }
    }
    [order, merged] = [merged, order];
  }
  return order;
}

/** Puts the rows in order of time, and keeps the first of those that share a timestamp. `archive` is one that gave several of the files. */
export function orderByTime(store: RowStore, archive: string | undefined, isStrict: boolean): Warning[] {
  const { values, times, lines, directions, count, dimension } = store;
  if (isAscending(times, count)) return [];
  if (isStrict) refuseSwappedDates(store);
  store.values = new Float64Array(count * dimension);
  store.times = new Float64Array(count);
  store.lines = new Uint32Array(count);
  store.directions = directions && new Float64Array(count);
  store.count = 0;
  let kept = -1;
  let conflicts = 0;
  let unrelated = 0;
  let firstConflict = "";
  for (const row of sortedRows(times, count)) {
    if (kept < 0 || times[row] !== times[kept]) {
      kept = row;
      for (let d = 0; d < dimension; d++)
        store.values[store.count * dimension + d] = values[row * dimension + d];
      store.times[store.count] = times[row];
      if (directions && store.directions) store.directions[store.count] = directions[row];
      store.lines[store.count++] = lines[row];
      continue;
    }
    store.skip("repeated timestamp", lines[row]);
    let [same, isFar] = [true, false];
    for (let d = 0; d < dimension; d++) {
      const [own, other] = [values[row * dimension + d], values[kept * dimension + d]];
      same &&= own === other;
      isFar ||= Math.max(own / other, other / own) > UNRELATED.ratio;
    }
    if (isFar) unrelated++;
    if (!same && conflicts++ === 0) {
      firstConflict = `${store.place(lines[row])} has the timestamp of ${store.place(lines[kept])}`;
    }
  }
  if (conflicts === 0) return [];
  if (archive && conflicts > MOST_CONFLICTS * store.count) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${archive} seems to hold several series: ${firstConflict} but other values (${rowCount(conflicts)} like this). ` +
        `Name one of its files with ${setting("sheet")}, or unpack it.`,
    );
  }
  if (isStrict && unrelated > Math.max(UNRELATED.fewest, UNRELATED.share * store.count)) {
    throw new EnvcontourError(
      "ambiguous-input",
      `${firstConflict} but other values (${rowCount(conflicts)} like this), so the rows are not one series. ` +
        `If they are of several stations or sensors, keep one with ${setting("where")}, or give a file for each with ${setting("pool")}. ` +
        "If they are several quantities, name each column for what it holds. Otherwise check that the timestamps have a time of day on a 24-hour clock. " +
        `To keep the first row of each time, give ${setting("screen", "off")}.`,
    );
  }
  const message =
    `${firstConflict} but other values (${rowCount(conflicts)} like this). The first of each is kept. ` +
    "Check that the rows are from one site, and that the timestamps have a time of day and no daylight saving.";
  return [{ code: "conflicting-timestamps", message }];
}
