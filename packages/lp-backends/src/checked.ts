import { EnvcontourError, refuse } from "#base";
import type {
  LinearProgramme,
  LpAnswer,
  LpBackend,
  LpRows,
  LpSession,
  LpSolveOptions,
  OneShotSolver,
} from "./backend.js";
import { joinRows, withoutRows } from "./rows.js";
import { validatePositions, validateProgramme, validateRows } from "./validate.js";
import { verified } from "./verify.js";

/** Marks a backend whose answers are checked already, also across copies of this package. */
const CHECKED = Symbol.for("envcontour.checked-backend");

/**
 * Wraps a solver so that its input is validated, and so that an answer which breaks a constraint, or which its own
 * multipliers show not to be optimal, comes back as `failed`. Both adapters in this package are wrapped already.
 *
 * @example
 * const backend = checkedBackend({ name: "mine", solve: (programme) => mySimplex(programme) });
 */
export function checkedBackend(solver: LpBackend | OneShotSolver): LpBackend {
  if (typeof solver !== "object" || solver === null || !("open" in solver || "solve" in solver)) {
    throw new EnvcontourError(
      "solver-missing",
      'No solver was given. Install "highs" and pass { backend: await highsBackend() }, from "@envcontour/lp-backends/highs".',
    );
  }
  if ("open" in solver && Reflect.get(solver, CHECKED) === solver.open) return solver;
  const open = (programme: LinearProgramme): LpSession => checkedSession(solver, programme);
  const backend = { name: solver.name, open, [CHECKED]: open };
  return backend;
}

function checkedSession(solver: LpBackend | OneShotSolver, initial: LinearProgramme): LpSession {
  validateProgramme(initial);
  let inner = "open" in solver ? solver.open(initial) : undefined;
  let programme = initial;
  let disposed = false;
  const requireOpen = (): void => {
    if (disposed) refuse("This session was disposed. Open a new one.");
  };
  return {
    addRows(rows: LpRows): void {
      requireOpen();
      validateRows(rows, programme.costs.length);
      if (rows.upper.length > 0) inner?.addRows(rows);
      programme = { ...programme, rows: joinRows(programme.rows, rows) };
    },
    removeRows(positions: Int32Array): void {
      requireOpen();
      validatePositions(positions, programme.rows.upper.length);
      if (positions.length > 0) inner?.removeRows(positions);
      programme = { ...programme, rows: withoutRows(programme.rows, positions) };
    },
    async solve(options: LpSolveOptions = {}): Promise<LpAnswer> {
      requireOpen();
      if (!("open" in solver)) return verified(programme, await solver.solve(programme, options));
      const answer = verified(programme, await (inner as LpSession).solve(options));
      if (answer.status !== "failed") return answer;
      // A long run of warm starts can leave errors in the basis that a fresh start does not have.
      inner?.dispose();
      inner = undefined;
      inner = solver.open(programme);
      return verified(programme, await inner.solve(options));
    },
    dispose(): void {
      if (!disposed) inner?.dispose();
      disposed = true;
    },
  };
}
