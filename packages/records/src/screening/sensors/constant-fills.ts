import { quantityOf } from "#base";
import { type Finding, MIDDLE_ROWS, type Series } from "./series.js";

/** A filled value is in so many of the sampled rows, and so many times as common as any other. Rounding favours none so. */
const PILE = { times: 5, fewestRows: 25 };
/** A floor for calms is common too, so this share of the rows must lie to either side. */
const INSIDE_SHARE = 0.02;

function filledValue({ store: { values, count, dimension } }: Series, variable: number): number | undefined {
  const size = Math.min(count, MIDDLE_ROWS);
  const counts = new Map<number, number>();
  let [mode, most] = [0, 0];
  for (let at = 0; at < size; at++) {
    const value = values[Math.floor((at * count) / size) * dimension + variable];
    const rows = (counts.get(value) ?? 0) + 1;
    counts.set(value, rows);
    if (rows > most) [mode, most] = [value, rows];
  }
  if (most < PILE.fewestRows) return undefined;
  let below = 0;
  for (const [value, rows] of counts) {
    if (value !== mode && PILE.times * rows > most) return undefined;
    if (value < mode) below += rows;
  }
  return Math.min(below, size - most - below) >= INSIDE_SHARE * size ? mode : undefined;
}

/** Gaps that were filled with one value, such as the mean, however short they are. */
export function constantFills(series: Series): Finding[] {
  const { values, count, dimension } = series.store;
  return series.variables.flatMap((own, variable) => {
    const fill = quantityOf(own) && filledValue(series, variable);
    const found: Finding[] = [];
    for (let first = 0, end = 0; fill !== undefined && first < count; first = ++end) {
      while (end < count && values[end * dimension + variable] === fill) end++;
      if (end > first) found.push({ reason: "constant fill", variable, first, rows: end - first });
    }
    return found;
  });
}
