import type { Row } from "./row.js";

/** A 3-D row has at most four terms. The loops write that many out, and a longer row takes several such blocks. */
const BLOCK = 4;
/** A change must cross the grid, so the steps of one improvement are this many times the root of the variables' number. */
const STEPS = 2;
/**
 * Multipliers get longer steps than values, by the balance, since one gathers the weight of many directions. It starts
 * at this many times the number of variables, and then moves towards this many times the ratio of their last moves.
 */
const BALANCE = 2;

/** Rows padded to one width, each with its multiplier and the length of that one's steps. */
interface FlatRows {
  readonly width: number;
  readonly indices: Int32Array;
  readonly entries: Float64Array;
  readonly upper: Float64Array;
  readonly steps: Float64Array;
  readonly duals: Float64Array;
  readonly startDuals: Float64Array;
}

/**
 * A cheap, rough solution of: least ⟨costs, x⟩ with x ≥ lower and some rows. The method is the primal-dual hybrid
 * gradient, reflected and with Halpern's pull towards the start. A step costs one pass over the rows.
 */
export class Estimate {
  readonly values: Float64Array;
  private readonly costs: Float64Array;
  private readonly lower: Float64Array;
  private readonly reducedCosts: Float64Array;
  /** The values, moved twice as far as their last step. */
  private readonly reflected: Float64Array;
  private balance: number;

  constructor({ costs, lower }: { costs: Float64Array; lower: Float64Array }, start: Float64Array) {
    this.costs = costs;
    this.lower = lower;
    this.values = start.slice();
    this.reducedCosts = costs.slice();
    this.reflected = start.slice();
    this.balance = BALANCE * costs.length;
  }

  /** Moves the values, and each row's multiplier `dual`, towards the optimum. */
  improve(held: readonly { readonly row: Row; dual: number }[]): void {
    const { values, balance } = this;
    const columnSums = new Float64Array(values.length);
    const rows = this.flattened(held, columnSums);
    // Steps of one over each column's and each row's absolute sum always converge.
    const steps = columnSums.map((sum) => 1 / (balance * Math.max(sum, 1)));
    const start = values.slice();
    for (let step = 0; step < STEPS * Math.sqrt(values.length); step++) {
      this.stepValues(steps, start, 2, 1 / (step + 2));
      this.stepDuals(rows, 2, 1 / (step + 2));
    }
    // A plain step puts the values back inside their bounds, and the multipliers of slack rows at zero.
    this.stepValues(steps, start, 1, 0);
    this.stepDuals(rows, 1, 0);
    held.forEach((entry, r) => {
      entry.dual = rows.duals[r];
    });
    const ratio = moved(rows.startDuals, rows.duals, rows.steps) / moved(start, values, steps);
    if (ratio > 0 && ratio < Infinity) this.balance *= Math.sqrt(BALANCE * ratio);
  }

  /** Also adds up each column's absolute values, and sets the reduced costs. */
  private flattened(held: readonly { row: Row; dual: number }[], columnSums: Float64Array): FlatRows {
    const longest = held.reduce((most, { row }) => Math.max(most, row.indices.length), 1);
    const width = BLOCK * Math.ceil(longest / BLOCK);
    const indices = new Int32Array(width * held.length);
    const entries = new Float64Array(indices.length);
    const [upper, steps, duals] = [0, 1, 2].map(() => new Float64Array(held.length));
    this.reducedCosts.set(this.costs);
    held.forEach(({ row, dual }, r) => {
      let sum = 0;
      for (let k = 0; k < row.indices.length; k++) {
        indices[width * r + k] = row.indices[k];
        entries[width * r + k] = row.values[k];
        sum += Math.abs(row.values[k]);
        columnSums[row.indices[k]] += Math.abs(row.values[k]);
        this.reducedCosts[row.indices[k]] += dual * row.values[k];
      }
      upper[r] = row.upper;
      steps[r] = this.balance / sum;
      duals[r] = dual;
    });
    return { width, indices, entries, upper, steps, duals, startDuals: duals.slice() };
  }

  /** Goes `reach` times as far as a plain step, then the share `pull` of the way back to the start. */
  private stepValues(steps: Float64Array, start: Float64Array, reach: number, pull: number): void {
    const { costs, lower, values, reducedCosts, reflected } = this;
    for (let column = 0; column < values.length; column++) {
      const now = values[column];
      const move = lower[column] - now + positive(now - steps[column] * reducedCosts[column] - lower[column]);
      reflected[column] = now + 2 * move;
      values[column] = (1 - pull) * (now + reach * move) + pull * start[column];
      reducedCosts[column] = costs[column];
    }
  }

  private stepDuals(rows: FlatRows, reach: number, pull: number): void {
    const { width, indices, entries, upper, steps, duals, startDuals } = rows;
    const { reducedCosts, reflected } = this;
    for (let row = 0, from = 0; row < upper.length; row++, from += width) {
      let excess = -upper[row];
      for (let at = from; at < from + width; at += BLOCK) {
        excess += entries[at] * reflected[indices[at]] + entries[at + 1] * reflected[indices[at + 1]];
        excess += entries[at + 2] * reflected[indices[at + 2]] + entries[at + 3] * reflected[indices[at + 3]];
      }
      const now = duals[row];
      const dual =
        (1 - pull) * (now + reach * (positive(now + steps[row] * excess) - now)) + pull * startDuals[row];
      duals[row] = dual;
      for (let at = from; dual !== 0 && at < from + width; at += BLOCK) {
        reducedCosts[indices[at]] += dual * entries[at];
        reducedCosts[indices[at + 1]] += dual * entries[at + 1];
        reducedCosts[indices[at + 2]] += dual * entries[at + 2];
        reducedCosts[indices[at + 3]] += dual * entries[at + 3];
      }
    }
  }
}

/** The distance between two lists, in the metric of their steps. */
function moved(from: Float64Array, to: Float64Array, steps: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < from.length; i++) sum += (to[i] - from[i]) ** 2 / steps[i];
  return Math.sqrt(sum);
}

/** max(0, value), without a branch. */
function positive(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
