import type { StormPeaks } from "./peaks/found.js";
import { observedYears, type TimeSeries } from "./series.js";

type FindPeaks = (direction: readonly number[]) => StormPeaks;

/** So many peaks are kept in any case, and this many a year, which is enough for a return period of half a year. */
const FEWEST = { peaks: 20, perYear: 2 };

/**
 * Of a polar series, only the peaks of waves from the side that a direction faces. Towards the land, most peaks of the
 * projection are calm spells of waves from the sea. A tail fitted to those and the rare offshore storms together is far
 * too heavy. Where a side has next to no storms, some of the calm spells stay, as storms of no height.
 */
export function facingOnly(series: TimeSeries, findPeaks: FindPeaks): FindPeaks {
  if (!series.polar) return findPeaks;
  const wanted = (FEWEST.peaks + FEWEST.perYear * observedYears(series)) * (series.pooling?.sharing ?? 1);
  return (direction) => {
    const { indices, values } = findPeaks(direction);
    let facing = 0;
    for (let peak = 0; peak < values.length; peak++) if (values[peak] > 0) facing++;
    // The calm spells that stay are spread over the years, for the sake of resampling.
    const share = Math.max(0, wanted - facing) / (values.length - facing);
    let [count, due] = [0, 0];
    for (let peak = 0; peak < values.length; peak++) {
      if (values[peak] <= 0) {
        due += share;
        if (due < 1) continue;
        due--;
      }
      indices[count] = indices[peak];
      values[count++] = Math.max(0, values[peak]);
    }
    return { indices: indices.subarray(0, count), values: values.subarray(0, count) };
  };
}
