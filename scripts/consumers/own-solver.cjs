// An adapter as a third party would write it, around a textbook two-phase simplex with Bland's rule.

/** Entries below this are rounding. */
const ZERO = 1e-9;

/** Minimises ⟨costs, y⟩ over y ≥ 0. Each row holds its coefficients, and last its upper limit. */
function simplex(costs, rows, deadline) {
  const count = costs.length;
  // The columns are y, one artificial variable that relaxes every row, and the limits.
  const table = rows.map((row) => [...row.slice(0, count), -1, row[count]]);
  const objective = [...costs, 0, 0];
  const infeasibility = [...costs.map(() => 0), 1, 0];
  const [artificial, limit] = [count, count + 1];
  const outside = Array.from({ length: count + 1 }, (_, column) => column);
  const basis = rows.map((_, row) => count + 1 + row);

  const pivot = (row, column) => {
    const line = table[row];
    const divisor = line[column];
    line[column] = 1;
    for (let j = 0; j <= limit; j++) line[j] /= divisor;
    for (const other of [...table, objective, infeasibility]) {
      if (other === line) continue;
      const factor = other[column];
      other[column] = 0;
      for (let j = 0; j <= limit; j++) other[j] -= factor * line[j];
    }
    [basis[row], outside[column]] = [outside[column], basis[row]];
  };
  const minimise = (goal) => {
    while (performance.now() < deadline) {
      const improving = outside.filter((name, j) => name !== artificial && goal[j] < -ZERO);
      if (improving.length === 0) return "optimal";
      const column = outside.indexOf(Math.min(...improving));
      const ratios = table.map((line) => (line[column] > ZERO ? line[limit] / line[column] : Infinity));
      const least = Math.min(...ratios);
      if (least === Infinity) return "unbounded";
      const blocking = basis.filter((_, row) => ratios[row] <= least + ZERO * ZERO);
      pivot(basis.indexOf(Math.min(...blocking)), column);
    }
    return "time-limit";
  };

  const limits = table.map((line) => line[limit]);
  if (Math.min(...limits) < -ZERO) {
    pivot(limits.indexOf(Math.min(...limits)), artificial);
    if (minimise(infeasibility) === "time-limit") return { status: "time-limit" };
    const row = basis.indexOf(artificial);
    if (row >= 0) {
      if (table[row][limit] > ZERO) return { status: "infeasible" };
      const sizes = table[row].slice(0, limit).map(Math.abs);
      pivot(row, sizes.indexOf(Math.max(...sizes)));
    }
  }
  const status = minimise(objective);
  return { status, values: costs.map((_, name) => table[basis.indexOf(name)]?.[limit] ?? 0) };
}

exports.ownSolver = {
  name: "textbook simplex",
  solve({ costs, lower, upper, rows }, { timeLimitSeconds = Infinity }) {
    // x = shift + Σ sign · y: one y counts up from a lower bound, and a variable without one takes two.
    const shift = lower.map((bound) => (bound > -Infinity ? bound : 0));
    const parts = [...lower].flatMap((bound, column) =>
      (bound > -Infinity ? [1] : [1, -1]).map((sign) => ({ column, sign })),
    );
    const substituted = (indices, values, limit) => [
      ...parts.map(({ column, sign }) => sign * (values[indices.indexOf(column)] ?? 0)),
      indices.reduce((rest, column, k) => rest - values[k] * shift[column], limit),
    ];
    const given = [...rows.upper].map((limit, row) => {
      const span = [rows.starts[row], rows.starts[row + 1]];
      return substituted(rows.indices.subarray(...span), rows.values.subarray(...span), limit);
    });
    const bounds = [...upper].flatMap((limit, column) =>
      limit < Infinity ? [substituted([column], [1], limit)] : [],
    );
    const answer = simplex(
      parts.map(({ column, sign }) => sign * costs[column]),
      [...given, ...bounds],
      performance.now() + 1000 * timeLimitSeconds,
    );
    if (answer.status !== "optimal") return { status: answer.status };
    const values = shift.slice();
    for (const [k, { column, sign }] of parts.entries()) values[column] += sign * answer.values[k];
    return { status: "optimal", values };
  },
};
