import type { LinearProgramme } from "./backend.js";

/** Minimise ⟨costs, x⟩ with x ≥ 0 and, for each row, Σ value · x[column] ≤ limit. */
export interface StandardForm {
  readonly costs: readonly number[];
  readonly rows: readonly {
    readonly terms: readonly { readonly column: number; readonly value: number }[];
    readonly limit: number;
  }[];
}

/**
 * A programme with each variable written as origin + Σ sign · part, over non-negative parts. Its own rows come first,
 * then one for each variable with two bounds. `restore` turns the parts back into the variables.
 */
export function standardForm({
  costs,
  lower,
  upper,
  rows,
}: LinearProgramme): StandardForm & { restore(parts: Float64Array): Float64Array } {
  const partCosts: number[] = [];
  const ranges: StandardForm["rows"][number][] = [];
  const variables = Array.from(costs, (cost, variable) => {
    const [low, high] = [lower[variable], upper[variable]];
    const signs = low === high ? [] : low > -Infinity ? [1] : high < Infinity ? [-1] : [1, -1];
    const parts = signs.map((sign) => ({ sign, column: partCosts.push(sign * cost) - 1 }));
    if (low < high && Number.isFinite(high - low))
      ranges.push({ terms: [{ column: parts[0].column, value: 1 }], limit: high - low });
    return { origin: low > -Infinity ? low : high < Infinity ? high : 0, parts };
  });
  const own = Array.from(rows.upper, (bound, row) => {
    const terms: { column: number; value: number }[] = [];
    let limit = bound;
    for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
      const { origin, parts } = variables[rows.indices[at]];
      limit -= rows.values[at] * origin;
      for (const { sign, column } of parts) terms.push({ column, value: sign * rows.values[at] });
    }
    return { terms, limit };
  });
  return {
    costs: partCosts,
    rows: [...own, ...ranges],
    restore: (values) =>
      Float64Array.from(variables, ({ origin, parts }) =>
        parts.reduce((sum, { sign, column }) => sum + sign * values[column], origin),
      ),
  };
}

/** The dual programme, again in standard form: its values are the original's multipliers, and the other way round. */
export function dualOf({ costs, rows }: StandardForm): StandardForm {
  const transposed = costs.map((limit) => ({ terms: [] as { column: number; value: number }[], limit }));
  rows.forEach(({ terms }, row) => {
    for (const { column, value } of terms) transposed[column].terms.push({ column: row, value: -value });
  });
  return { costs: rows.map(({ limit }) => limit), rows: transposed };
}
