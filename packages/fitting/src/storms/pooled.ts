import { ascendingOrder, calendarTime, calendarTimes, firstAtLeast } from "#base";
import type { StormPeaks } from "./peaks/found.js";
import type { TimeSeries } from "./series.js";

type FindPeaks = (direction: readonly number[]) => StormPeaks;

/**
 * Pooled stations see the same storms, so their peaks are fewer pieces of evidence than they seem. From the largest down,
 * each run of `sharing` peaks is replaced by its mean. That keeps their law and, over the independent years, their rate,
 * and leaves a fit as much doubt as the separate storms do. The peaks then come by size, not by time.
 */
export function mergingShared({ pooling }: TimeSeries, findPeaks: FindPeaks): FindPeaks {
  const sharing = pooling?.sharing ?? 1;
  if (sharing === 1) return findPeaks;
  return (direction) => {
    const all = findPeaks(direction);
    const sorted = all.values.slice().sort();
    const last = sorted.length - 1;
    const values = new Float64Array(Math.floor(sorted.length / sharing));
    for (let run = 0; run < values.length; run++) {
      const [from, to] = [run * sharing, Math.min(sorted.length, (run + 1) * sharing)];
      // Measured from the run's largest, so that equal peaks give that very value.
      const largest = sorted[last - Math.floor(from)];
      let sum = 0;
      for (let rank = Math.floor(from); rank < to; rank++)
        sum += (Math.min(to, rank + 1) - Math.max(from, rank)) * (sorted[last - rank] - largest);
      values[values.length - 1 - run] = largest + sum / sharing;
    }
    let indices: Int32Array | undefined;
    return {
      values,
      // Each run's largest stands for it. A fit does not ask, and so is spared the sorting.
      get indices(): Int32Array {
        if (indices) return indices;
        const order = ascendingOrder(all.values);
        indices = Int32Array.from(
          values,
          (_, peak) => all.indices[order[last - Math.floor((values.length - 1 - peak) * sharing)]],
        );
        return indices;
      },
    };
  };
}

/**
 * A series' rows in order of the calendar, and its peaks as places among those. A resample draws a year at all stations
 * at once, since they share its weather.
 */
export function byCalendar(series: TimeSeries): {
  timeline: TimeSeries;
  placed(peaks: StormPeaks): StormPeaks;
} {
  if (!series.pooling) return { timeline: series, placed: (peaks) => peaks };
  const times = calendarTimes(series);
  const placeOf = (row: number): number => firstAtLeast(times, calendarTime(series, series.times[row]));
  return {
    timeline: { ...series, times },
    placed({ indices, values }) {
      const places = Float64Array.from(indices, placeOf);
      const order = ascendingOrder(places);
      return {
        indices: Int32Array.from(order, (peak) => places[peak]),
        values: Float64Array.from(order, (peak) => values[peak]),
      };
    },
  };
}
