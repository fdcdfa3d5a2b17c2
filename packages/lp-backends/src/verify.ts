import type { LinearProgramme, LpAnswer } from "./backend.js";

/** How far an answer may be off, as a share of 1 + the sizes of the terms involved. */
const TOLERANCE = 1e-7;

/** The answer itself, or `failed` if it claims what the programme contradicts. */
export function verified(programme: LinearProgramme, answer: LpAnswer): LpAnswer {
  const { costs, lower, upper } = programme;
  if (
    answer.status === "unbounded" &&
    costs.every((cost, column) => cost === 0 || Number.isFinite((cost > 0 ? lower : upper)[column]))
  ) {
    return { status: "failed", reason: "it called a bounded programme unbounded" };
  }
  if (answer.status !== "optimal") return answer;
  const reason =
    violation(programme, answer.values) ??
    (answer.duals && suboptimality(programme, answer.values, answer.duals));
  return reason ? { status: "failed", reason } : answer;
}

function violation({ lower, upper, rows }: LinearProgramme, values: Float64Array): string | undefined {
  if (values.length !== lower.length)
    return `its answer has ${values.length} values for ${lower.length} variables`;
  for (let column = 0; column < values.length; column++) {
    const excess = Math.max(lower[column] - values[column], values[column] - upper[column]);
    if (!Number.isFinite(values[column]) || excess > TOLERANCE * (1 + Math.abs(values[column]))) {
      return `its answer puts variable ${column} at ${values[column]}, outside its bounds`;
    }
  }
  for (let row = 0; row < rows.upper.length; row++) {
    let excess = -rows.upper[row];
    let size = 1;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      const term = rows.values[at] * values[rows.indices[at]];
      excess += term;
      size += Math.abs(term);
    }
    if (excess > TOLERANCE * size) return `its answer violates row ${row} by ${excess.toPrecision(3)}`;
  }
  return undefined;
}

/** Weak duality: any multipliers y ≥ 0 bound the optimum below by min over the box of (c + Aᵀy)ᵀx − yᵀb. */
function suboptimality(
  { costs, lower, upper, rows }: LinearProgramme,
  values: Float64Array,
  duals: Float64Array,
): string | undefined {
  const reduced = costs.slice();
  const sizes = costs.map((cost) => 1 + Math.abs(cost));
  let bound = 0;
  for (let row = 0; row < rows.upper.length; row++) {
    const dual = Math.max(duals[row], 0);
    if (dual === 0) continue;
    bound -= dual * rows.upper[row];
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      reduced[rows.indices[at]] += dual * rows.values[at];
      sizes[rows.indices[at]] += Math.abs(dual * rows.values[at]);
    }
  }
  let objective = 0;
  let size = 1;
  for (let column = 0; column < costs.length; column++) {
    objective += costs[column] * values[column];
    size += Math.abs(costs[column] * values[column]);
    const best = reduced[column] > 0 ? lower[column] : upper[column];
    bound +=
      reduced[column] * (Math.abs(reduced[column]) <= TOLERANCE * sizes[column] ? values[column] : best);
  }
  return objective - bound <= TOLERANCE * size
    ? undefined
    : "its multipliers do not show its answer to be optimal";
}
