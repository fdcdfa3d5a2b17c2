import { DEFAULTS, firstAtLeast, HOUR, MILLISECONDS_PER_YEAR } from "#base";
import type { Timed } from "../groups/rows.js";

/** Peaks at two stations are one storm if they are this near in time. */
const SAME_STORM = DEFAULTS.separationHours * HOUR;
/** Storms of other years tell the chance of a coincidence if they are this near in the calendar. */
const SAME_SEASON = 15 * 24 * HOUR;

/** A station, and the times of its large storms. */
interface Seen {
  readonly station: Timed;
  readonly storms: readonly number[];
}

/**
 * At how many stations a large storm is seen: 1 where they are independent or cover different years, and their number
 * where they are copies. For each large storm and each other station that was watched then, it asks whether that had a
 * large storm too. Coincidences are taken off, at the rate at which storms of the same season in other years give them.
 */
export function sharingOf(all: readonly Seen[]): number {
  let [storms, watched, shared, chance] = [0, 0, 0, 0];
  for (const own of all) {
    storms += own.storms.length;
    for (const other of all) {
      if (other === own) continue;
      const { times, observedHours } = other.station;
      const otherYears = Math.max(1, (observedHours * HOUR) / MILLISECONDS_PER_YEAR - 1);
      for (const time of own.storms) {
        if (!hasRowNear(times, time)) continue;
        watched++;
        let [isShared, inSeason] = [false, 0];
        for (const storm of other.storms) {
          const years = Math.round((storm - time) / MILLISECONDS_PER_YEAR);
          const apart = Math.abs(storm - time - years * MILLISECONDS_PER_YEAR);
          if (years === 0) isShared ||= apart <= SAME_STORM;
          else if (apart <= SAME_SEASON) inSeason++;
        }
        shared += Number(isShared);
        chance += 1 - Math.exp((-inSeason * SAME_STORM) / SAME_SEASON / otherYears);
      }
    }
  }
  if (shared <= chance) return 1;
  // Chance alone moves it by some hundredths.
  return Math.round(10 * (1 + ((watched / storms) * (shared - chance)) / (watched - chance))) / 10;
}

function hasRowNear(times: Float64Array, time: number): boolean {
  return times[firstAtLeast(times, time - SAME_STORM)] <= time + SAME_STORM;
}
