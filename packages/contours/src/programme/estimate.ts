import type { LpRows } from "@envcontour/lp-backends";

/** Steps between restarts. */
const STEPS = 250;
/**
 * Multipliers get steps this many times the number of variables longer, and offsets as much shorter: a multiplier
 * gathers the weight of many directions, while an offset moves by a small share of the radius.
 */
const BALANCE = 30;

/** An approximate optimum: a value per variable, and a multiplier per row. */
export interface Estimate {
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/**
 * Moves an estimate towards the least ⟨costs, x⟩ with x ≥ lower and the rows, in place. The method is the primal-dual
 * hybrid gradient, reflected and with Halpern's pull towards the last restart. A step costs two passes over the rows.
 */
export function improve(
  { costs, lower, rows }: { costs: Float64Array; lower: Float64Array; rows: LpRows },
  { values, duals }: Estimate,
  restarts: number,
): void {
  const { starts, indices, values: entries, upper } = rows;
  const balance = BALANCE * costs.length;
  // Steps of one over each column's and each row's absolute sum always converge.
  const columnSums = new Float64Array(costs.length);
  const rowSteps = upper.map((_, row) => {
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sum += Math.abs(entries[at]);
      columnSums[indices[at]] += Math.abs(entries[at]);
    }
    return balance / sum;
  });
  const columnSteps = columnSums.map((sum) => 1 / (balance * Math.max(sum, 1)));
  const reduced = costs.slice();
  const reflected = values.slice();
  const anchor = { values: values.slice(), duals: duals.slice() };

  /** Goes `reach` times as far as a plain step, then the share `pull` of the way back to the anchor. */
  const stepValues = (reach: number, pull: number): void => {
    for (let column = 0; column < values.length; column++) {
      const now = values[column];
      const move =
        lower[column] - now + positive(now - columnSteps[column] * reduced[column] - lower[column]);
      reflected[column] = now + 2 * move;
      values[column] = (1 - pull) * (now + reach * move) + pull * anchor.values[column];
      reduced[column] = costs[column];
    }
  };
  const stepDuals = (reach: number, pull: number): void => {
    for (let row = 0; row < upper.length; row++) {
      const from = starts[row];
      const end = starts[row + 1];
      let excess = -upper[row];
      for (let at = from; at < end; at++) excess += entries[at] * reflected[indices[at]];
      const now = duals[row];
      const dual =
        (1 - pull) * (now + reach * (positive(now + rowSteps[row] * excess) - now)) +
        pull * anchor.duals[row];
      duals[row] = dual;
      if (dual !== 0) for (let at = from; at < end; at++) reduced[indices[at]] += dual * entries[at];
    }
  };

  // A step of no length leaves the reduced costs of the multipliers given.
  stepDuals(0, 0);
  for (let restart = 0; restart < restarts; restart++) {
    for (let step = 0; step < STEPS; step++) {
      stepValues(2, 1 / (step + 2));
      stepDuals(2, 1 / (step + 2));
    }
    stepValues(1, 0);
    stepDuals(1, 0);
    anchor.values.set(values);
    anchor.duals.set(duals);
  }
}

/** max(0, value), without a branch. */
function positive(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
