import { quantityOf } from "#base";
import { type Finding, quantilesOf, roughnessOf, type Series, stepHours } from "./series.js";

/**
 * A spike is this many times the rows on both sides of it: 2 an hour away, 2.3 at three hours, 2.75 at six. Real storms
 * in the records that we have reach 1.6, 1.8 and 2.2.
 */
const leastRatio = (hours: number): number => 1.85 + 0.15 * Math.max(1, hours);
/** With a neighbour on one side only, the ratio must be this much larger. */
const ONE_SIDED = 1.5;
/** A row further away is no neighbour, and a longer plateau is no spike. */
const LONGEST_HOURS = 12;
const MOST_ROWS = 12;
/** The ratio's logarithm is also at least this many times the record's median one, so that a rough record has no spikes. */
const LEAST_ROUGHNESS = 8;
/** Squalls and the arrival of swell are sudden too, so only a height is a spike below this many times the 99% quantile. */
const FAR_ABOVE = 1.5;

/** Rows far above their neighbours in time. Up to `MOST_ROWS` in a row are judged together, so they cannot hide each other. */
export function spikes(series: Series, variable: number): Finding[] {
  const { values, count, dimension } = series.store;
  const quantile = quantilesOf(count, (row) => values[row * dimension + variable]);
  const low = quantile(0.25);
  // Ratios mean nothing for a signed variable.
  if (!(low > 0) || quantile(0.01) < 0) return [];
  const high =
    quantityOf(series.variables[variable]) === "height" ? quantile(0.95) : FAR_ABOVE * quantile(0.99);
  const at = (row: number): number => Math.max(low, values[row * dimension + variable]);
  const rough = Math.exp(LEAST_ROUGHNESS * roughnessOf(series, variable, low));
  /** The least value that stands apart from a neighbour, which lies one step before `next`; undefined if there is none. */
  const apartFrom = (neighbour: number, next: number): number | undefined => {
    if (neighbour < 0 || neighbour >= count || stepHours(series, next) > LONGEST_HOURS) return undefined;
    return at(neighbour) * Math.max(rough, leastRatio(stepHours(series, next)));
  };
  const found: Finding[] = [];
  for (let first = 0; first < count; first++) {
    if (at(first) <= high) continue;
    const before = apartFrom(first - 1, first);
    let least = at(first);
    for (let last = first, hours = 0; last < Math.min(count, first + MOST_ROWS); last++) {
      least = Math.min(least, at(last));
      if (last > first) hours += stepHours(series, last);
      if (least <= high || least < (before ?? 0) || hours > LONGEST_HOURS) break;
      const after = apartFrom(last + 1, last + 1);
      const needed = before && after ? after : ONE_SIDED * (before ?? after ?? Infinity);
      if (least < needed) continue;
      for (let row = first; row <= last; row++)
        found.push({ reason: "lone spike", variable, first: row, rows: 1 });
      first = last;
      break;
    }
  }
  return found;
}
