import type { LpRows } from "./backend.js";

/**
 * Packs constraints Σ valuesₖ · x[indicesₖ] ≤ upper into the compressed form that backends take.
 *
 * @example
 * packRows([{ indices: [0, 2], values: [1, -1], upper: 4 }]); // x₀ − x₂ ≤ 4
 */
export function packRows(
  rows: readonly {
    readonly indices: ArrayLike<number>;
    readonly values: ArrayLike<number>;
    readonly upper: number;
  }[],
): LpRows {
  const starts = new Int32Array(rows.length + 1);
  for (let r = 0; r < rows.length; r++) starts[r + 1] = starts[r] + rows[r].indices.length;
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  const upper = new Float64Array(rows.length);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r];
    upper[r] = row.upper;
    for (let k = 0; k < row.indices.length; k++) {
      indices[starts[r] + k] = row.indices[k];
      values[starts[r] + k] = row.values[k];
    }
  }
  return { starts, indices, values, upper };
}

export function joinRows(first: LpRows, second: LpRows): LpRows {
  const joined = allocate(
    first.upper.length + second.upper.length,
    first.indices.length + second.indices.length,
  );
  for (const key of ["indices", "values", "upper"] as const) {
    joined[key].set(first[key]);
    joined[key].set(second[key], first[key].length);
  }
  joined.starts.set(first.starts);
  joined.starts.set(
    second.starts.map((start) => start + first.indices.length),
    first.upper.length,
  );
  return joined;
}

export function withoutRows(rows: LpRows, positions: Int32Array): LpRows {
  const { starts } = rows;
  const entries = positions.reduce((left, r) => left - (starts[r + 1] - starts[r]), rows.indices.length);
  const kept = allocate(rows.upper.length - positions.length, entries);
  for (let r = 0, skipped = 0, to = 0; r < rows.upper.length; r++) {
    if (positions[skipped] === r) {
      skipped++;
      continue;
    }
    for (let at = starts[r]; at < starts[r + 1]; at++, to++) {
      kept.indices[to] = rows.indices[at];
      kept.values[to] = rows.values[at];
    }
    kept.upper[r - skipped] = rows.upper[r];
    kept.starts[r - skipped + 1] = to;
  }
  return kept;
}

function allocate(count: number, entries: number): LpRows {
  return {
    starts: new Int32Array(count + 1),
    indices: new Int32Array(entries),
    values: new Float64Array(entries),
    upper: new Float64Array(count),
  };
}
