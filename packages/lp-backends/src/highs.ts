import type { Highs, SparseMatrix } from "highs";
import { EnvcontourError, setting } from "#base";
import type { LinearProgramme, LpAnswer, LpBackend, LpRows, LpSession, LpSolveOptions } from "./backend.js";
import { checkedBackend } from "./checked.js";
import { missingSolver } from "./missing-solver.js";

const SETTINGS = {
  output_flag: false,
  // Presolve discards the basis that makes a re-solve cheap, and cannot tell infeasible from unbounded.
  presolve: "off",
  solver: "simplex",
  // The tightest that HiGHS accepts. Its defaults of 1e-7 and 1e-9 would show in a contour's objective.
  primal_feasibility_tolerance: 1e-10,
  dual_feasibility_tolerance: 1e-10,
  small_matrix_value: 1e-12,
  // The tolerances above apply after scaling, and a scaled optimum has been seen to break a row by 5e-7.
  simplex_scale_strategy: 0,
  // Steepest edge: its weights are computed afresh after every batch of rows, but it takes a third fewer pivots than Devex.
  simplex_dual_edge_weight_strategy: 2,
};

/**
 * Loads HiGHS (the `highs` package, WebAssembly). A session keeps its model and re-solves from the last basis.
 * In a browser, pass the address at which your bundler serves `highs/runtime` as `wasmUrl`.
 *
 * @example
 * const backend = await highsBackend();
 */
export async function highsBackend(options: { readonly wasmUrl?: string } = {}): Promise<LpBackend> {
  const { default: load } = await import("highs").catch(missingSolver("highs"));
  const { wasmUrl } = options;
  // It would also print its failure, over several lines.
  const quiet = { printErr: (): void => undefined };
  const highs = await load({ ...quiet, ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }) }).catch(
    (cause: unknown) => {
      const reason = String((cause as Error)?.message ?? cause).split("\n")[0];
      throw new EnvcontourError(
        "solver-missing",
        `The solver "highs" could not start its WebAssembly (${reason}). Install it again, or choose ${setting("backend", "js")}.`,
        { cause },
      );
    },
  );
  return checkedBackend({ name: "highs", open: (programme) => openSession(highs, programme) });
}

function openSession(highs: Highs, programme: LinearProgramme): LpSession {
  const numCols = programme.costs.length;
  const matrix = ({ starts, indices, values, upper }: LpRows): SparseMatrix => ({
    format: "csr",
    numRows: upper.length,
    numCols,
    starts,
    indices,
    values,
  });
  const unbounded = (rows: LpRows): Float64Array => new Float64Array(rows.upper.length).fill(-highs.infinity);
  const model = highs.createModel();
  try {
    model.options.set(SETTINGS);
    model.passModel({
      numCols,
      numRows: programme.rows.upper.length,
      colCost: programme.costs,
      colLower: programme.lower,
      colUpper: programme.upper,
      rowLower: unbounded(programme.rows),
      rowUpper: programme.rows.upper,
      matrix: matrix(programme.rows),
    });
  } catch (error) {
    model.dispose();
    throw error;
  }

  const run = (): LpAnswer => {
    const statuses = highs.constants.modelStatus;
    model.raw.run();
    const status = model.getModelStatus();
    if (status === statuses.infeasible) return { status: "infeasible" };
    if (status === statuses.unbounded) return { status: "unbounded" };
    if (status === statuses.timeLimit) return { status: "time-limit" };
    if (status !== statuses.optimal)
      return { status: "failed", reason: `it stopped with model status ${status}` };
    const { colValue, rowDual } = model.getSolution();
    return { status: "optimal", values: colValue, duals: rowDual.map((dual) => -dual) };
  };

  return {
    addRows: (rows: LpRows) =>
      void model.addRows({ lower: unbounded(rows), upper: rows.upper, matrix: matrix(rows) }),
    removeRows: (positions: Int32Array) => void model.deleteRows({ kind: "set", indices: positions }),
    async solve({ timeLimitSeconds = Number.MAX_VALUE }: LpSolveOptions = {}): Promise<LpAnswer> {
      // HiGHS counts its time limit over all the runs of a model.
      model.zeroAllClocks();
      model.options.set("time_limit", Math.min(timeLimitSeconds, Number.MAX_VALUE));
      return run();
    },
    dispose: () => model.dispose(),
  };
}
