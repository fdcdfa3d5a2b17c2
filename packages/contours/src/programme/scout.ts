import { packRows } from "@envcontour/lp-backends";
import { pause, type RunOptions } from "#base";
import { improve } from "./estimate.js";
import { type Pricing, type Row, rowKey } from "./pricing.js";

/** Scouting ends once a round gives fewer new rows than this share of the variables, or after this many rounds. */
const FEW_ROWS = 0.05;
const ROUNDS = 40;
/** Of the estimate, in each round. More rounds gain more than a closer estimate does. */
const RESTARTS = 2;

/**
 * The rows that are likely to bind. In a large programme the simplex method spends most of its pivots on rounds whose
 * optimum the next rows overturn, so those rounds are run on a cheap estimate instead. Every row is one that pricing
 * gave, so a poor estimate costs only time.
 */
export async function scoutRows(
  pricing: Pricing,
  { costs, lower }: { costs: Float64Array; lower: Float64Array },
  run: RunOptions,
): Promise<Row[]> {
  // From an empty set the offsets must move by the whole radius, which the estimate's short steps do not.
  if (pricing.isEmpty(lower)) return [];
  const values = lower.slice();
  let held: { row: Row; key: string; dual: number }[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await pause(run, "Solving", 0);
    const keys = new Set(held.map(({ key }) => key));
    const before = held.length;
    for (const row of pricing.violatedRows(values)) {
      const key = rowKey(row);
      if (!keys.has(key)) held.push({ row, key, dual: 0 });
    }
    if (held.length - before < FEW_ROWS * values.length) break;
    const duals = Float64Array.from(held, ({ dual }) => dual);
    improve({ costs, lower, rows: packRows(held.map(({ row }) => row)) }, { values, duals }, RESTARTS);
    held = held.map((entry, i) => ({ ...entry, dual: duals[i] })).filter(({ dual }) => dual > 0);
  }
  return held.map(({ row }) => row);
}
