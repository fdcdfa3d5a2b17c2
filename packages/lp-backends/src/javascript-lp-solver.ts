import type { LinearProgramme, LpAnswer, LpBackend, LpSolveOptions } from "./backend.js";
import { checkedBackend } from "./checked.js";
import { missingSolver } from "./missing-solver.js";
import { dualOf, type StandardForm, standardForm } from "./standard-form.js";
import { verified } from "./verify.js";

/** The library's tableau is dense, and each pivot passes over all of it. */
const CELL_LIMIT = 4_000_000;
/** The library has no pivot limit, and its cycle detector calls feasible programmes infeasible. */
const PIVOTS_PER_LINE = 10;
/** It leaves a cycle by Bland's rule only after 500 stalled pivots, however small the programme. */
const SPARE_PIVOTS = 2000;
/**
 * Its first phase is a dual simplex method, which it gives up after as many pivots as there are rows. What follows is
 * slow and ruins a large tableau, so the phase is begun again, from where it stands, after this many.
 */
const PIVOTS_PER_START = 500;
/** Pivots times cells: about a minute's work, after which another solver is the better advice. */
const WORK_LIMIT = 5e10;

/** One way to put a programme to the library. None always works, so they are tried in turn. */
interface Approach {
  /** Hand it the dual programme, on which its other simplex method runs. */
  readonly dual: boolean;
  /** Its one tolerance, for feasibility and pivots alike. A small one lets it pivot on rounding. */
  readonly precision: number;
}

const APPROACHES: readonly Approach[] = [
  { dual: false, precision: 1e-9 },
  { dual: true, precision: 1e-8 },
  { dual: false, precision: 1e-7 },
  { dual: true, precision: 1e-6 },
];
/** Limits and costs are magnified until the library's precision means this for them. */
const ACCURACY = 1e-10;

/** What this adapter uses of the library's `Model`, whose declarations leave the tableau out. */
interface LibraryModel {
  usePresolve: boolean;
  checkForCycles: boolean;
  addVariable(cost: number): { index: number };
  smallerThan(limit: number): {
    index: number;
    addTerm(coefficient: number, variable: { index: number }): unknown;
  };
  solve(): { feasible: boolean; bounded: boolean };
  tableau: {
    matrix: Float64Array;
    width: number;
    rowByVarIndex: number[];
    colByVarIndex: number[];
    pivot(row: number, column: number): void;
    phase1(): number;
  };
}

/** Thrown from inside the library's pivot loop, to leave it. */
class Interruption {
  readonly answer: LpAnswer;
  constructor(answer: LpAnswer) {
    this.answer = answer;
  }
}

const BEGIN_AGAIN = "begin again";

/**
 * Loads `javascript-lp-solver`: plain JavaScript, no WebAssembly, for programmes of a few hundred variables.
 * It solves from scratch each time. A programme too large for it, or an answer that fails the check, is `failed`.
 *
 * @example
 * const backend = await jsBackend();
 */
export async function jsBackend(): Promise<LpBackend> {
  const { default: library } = await import("javascript-lp-solver").catch(
    missingSolver("javascript-lp-solver"),
  );
  const Model = library.Model as unknown as new (precision: number) => LibraryModel;
  const solve = (programme: LinearProgramme, { timeLimitSeconds = Infinity }: LpSolveOptions): LpAnswer => {
    const [columns, rows] = [programme.costs.length, programme.rows.upper.length];
    if (columns * rows > CELL_LIMIT) {
      return {
        status: "failed",
        reason: `${columns} variables by ${rows} rows are more than its dense tableau can take (${CELL_LIMIT} cells)`,
      };
    }
    const deadline = performance.now() + 1000 * timeLimitSeconds;
    const form = standardForm(programme);
    const answers: LpAnswer[] = [];
    for (const { dual, precision } of APPROACHES) {
      const found = attempt(new Model(precision), dual ? dualOf(form) : form, precision / ACCURACY, deadline);
      const own = dual ? fromDual(found) : found;
      const restored =
        own.status === "optimal"
          ? { ...own, values: form.restore(own.values), duals: own.duals?.slice(0, rows) }
          : own;
      const answer = verified(programme, restored);
      if (answer.status === "optimal" || answer.status === "time-limit") return answer;
      answers.push(answer);
    }
    const agreed = answers.every(({ status }) => status === answers[0].status);
    return agreed
      ? answers[0]
      : {
          status: "failed",
          reason: "none of the ways of putting it to the library gave an answer that passes the check",
        };
  };
  return checkedBackend({ name: "js", solve });
}

function fromDual(answer: LpAnswer): LpAnswer {
  if (answer.status === "optimal")
    return { status: "optimal", values: answer.duals as Float64Array, duals: answer.values };
  if (answer.status === "unbounded") return { status: "infeasible" };
  return answer.status === "infeasible" ? { status: "unbounded" } : answer;
}

function attempt(
  model: LibraryModel,
  { costs, rows }: StandardForm,
  magnification: number,
  deadline: number,
): LpAnswer {
  // Its presolve is written for integer programmes, and changes the bounds that the multipliers refer to.
  model.usePresolve = false;
  model.checkForCycles = false;
  const variables = costs.map((cost) => model.addVariable(cost * magnification));
  const constraints = rows.map(({ terms, limit }) => {
    const constraint = model.smallerThan(limit * magnification);
    for (const { column, value } of terms) constraint.addTerm(value, variables[column]);
    return constraint;
  });
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  let pivotsLeft = Math.min(
    SPARE_PIVOTS + PIVOTS_PER_LINE * (variables.length + constraints.length),
    Math.ceil(WORK_LIMIT / (variables.length * constraints.length)),
  );
  let startLeft = Infinity;
  const phase1 = tableau.phase1.bind(tableau);
  tableau.phase1 = () => {
    for (;;) {
      startLeft = PIVOTS_PER_START;
      try {
        const pivots = phase1();
        startLeft = Infinity;
        return pivots;
      } catch (error) {
        if (error !== BEGIN_AGAIN) throw error;
      }
    }
  };
  // Its own timeout applies to branch and bound only.
  tableau.pivot = (row, column) => {
    if (performance.now() > deadline) throw new Interruption({ status: "time-limit" });
    if (pivotsLeft-- === 0) throw new Interruption({ status: "failed", reason: "it did not stop pivoting" });
    pivot(row, column);
    if (--startLeft === 0) throw BEGIN_AGAIN;
  };
  try {
    const { feasible, bounded } = model.solve();
    if (!feasible) return { status: "infeasible" };
    if (!bounded) return { status: "unbounded" };
  } catch (error) {
    if (error instanceof Interruption) return error.answer;
    throw error;
  }
  // The library's solution object is rounded to its precision; the tableau is not.
  const { matrix, width, rowByVarIndex, colByVarIndex } = tableau;
  return {
    status: "optimal",
    values: Float64Array.from(variables, ({ index }) =>
      rowByVarIndex[index] > 0 ? matrix[rowByVarIndex[index] * width] / magnification : 0,
    ),
    duals: Float64Array.from(constraints, ({ index }) =>
      colByVarIndex[index] > 0 ? -matrix[colByVarIndex[index]] / magnification : 0,
    ),
  };
}
