import { refuse } from "#base";
import type { LinearProgramme, LpRows } from "./backend.js";

export function validateProgramme({ costs, lower, upper, rows }: LinearProgramme): void {
  if (costs.length === 0 || lower.length !== costs.length || upper.length !== costs.length) {
    refuse("A programme needs at least one variable, with a cost and two bounds for each.");
  }
  for (let column = 0; column < costs.length; column++) {
    const bounded = lower[column] <= upper[column] && lower[column] < Infinity && upper[column] > -Infinity;
    if (!Number.isFinite(costs[column]) || !bounded) {
      refuse(`Variable ${column} needs a finite cost, and a lower bound that is not above its upper bound.`);
    }
  }
  validateRows(rows, costs.length);
}

export function validateRows({ starts, indices, values, upper }: LpRows, columns: number): void {
  if (
    starts.length !== upper.length + 1 ||
    starts[0] !== 0 ||
    starts[upper.length] !== indices.length ||
    values.length !== indices.length
  ) {
    refuse("The rows' arrays do not agree in length. Build them with packRows.");
  }
  const lastRow = new Int32Array(columns).fill(-1);
  for (let row = 0; row < upper.length; row++) {
    if (!Number.isFinite(upper[row]) || starts[row + 1] < starts[row])
      refuse(`Row ${row} needs a finite upper bound and ascending starts.`);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const column = indices[at];
      if (column < 0 || column >= columns || lastRow[column] === row || !Number.isFinite(values[at])) {
        refuse(`Row ${row} needs finite values in distinct columns from 0 to ${columns - 1}.`);
      }
      lastRow[column] = row;
    }
  }
}

export function validatePositions(positions: Int32Array, count: number): void {
  if (positions.some((position, i) => position >= count || position <= (i === 0 ? -1 : positions[i - 1]))) {
    refuse(`Rows to remove must be ascending positions from 0 to ${count - 1}.`);
  }
}
