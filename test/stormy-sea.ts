import { seeded } from "./random.ts";

/** A storm peaks every this many days, and the rows are half a day apart. */
export const STORM_DAYS = 5;

/**
 * A made-up record as CSV, whose storm peaks are 1 m plus an exponential excess. `storm` gives each one's mean excess
 * and its direction, from its month and a uniform number. `keep` drops rows.
 */
export function stormySea({
  years,
  storm,
  seed = 1,
  keep = () => true,
  header = "time,Hs (m),Tz (s),direction",
}) {
  const random = seeded(seed);
  const lines = [header];
  const rowsPerStorm = 2 * STORM_DAYS;
  const dateOf = (row) => new Date(Date.UTC(1970, 0, 1, 12 * row));
  for (let first = 0; first < years * 730.5; first += rowsPerStorm) {
    const { scale, direction } = storm(
      dateOf(first + 5).getUTCMonth() + 1,
      random.uniform(),
      dateOf(first + 5),
    );
    const peak = 1 - scale * Math.log(random.uniform());
    for (let i = 0; i < rowsPerStorm; i++) {
      const height = i === 5 ? peak : 0.9 - 0.12 * Math.abs(i - 5) + 0.05 * random.uniform();
      const period = (4 + 2 * Math.sqrt(height)) * Math.exp(0.08 * random.normal());
      const date = dateOf(first + i);
      if (keep(date))
        lines.push([date.toISOString(), height.toFixed(3), period.toFixed(3), direction].join());
    }
  }
  return `${lines.join("\n")}\n`;
}

/** The height that such storms pass once in some years, if so many come in a year. */
export const trueHeight = (scale, stormsAYear, years) => 1 + scale * Math.log(stormsAYear * years);
