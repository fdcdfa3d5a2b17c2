import type { LinearProgramme, LpAnswer, LpBackend, LpSolveOptions } from "./backend.js";
import { checkedBackend } from "./checked.js";
import { missingSolver } from "./missing-solver.js";
import { verified } from "./verify.js";

/** The library's tableau is dense, and each pivot passes over all of it. */
const CELL_LIMIT = 4_000_000;
/** The library has no pivot limit, and its cycle detector calls feasible programmes infeasible. */
const PIVOTS_PER_LINE = 20;
/** It leaves a cycle by Bland's rule only after 500 stalled pivots, however small the programme. */
const SPARE_PIVOTS = 2000;
/** One number is its tolerance both for feasibility and for pivots, so no single value always works. */
const PRECISIONS = [1e-9, 1e-8, 1e-7, 1e-10];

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
  };
}

/** Thrown from inside the library's pivot loop, to leave it. */
class Interruption {
  readonly answer: LpAnswer;
  constructor(answer: LpAnswer) {
    this.answer = answer;
  }
}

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
    const answers: LpAnswer[] = [];
    for (const precision of PRECISIONS) {
      const answer = verified(programme, attempt(new Model(precision), programme, deadline));
      if (answer.status === "optimal" || answer.status === "time-limit") return answer;
      answers.push(answer);
    }
    const agreed = answers.every(({ status }) => status === answers[0].status);
    return agreed ? answers[0] : { status: "failed", reason: "its answer changes with its precision" };
  };
  return checkedBackend({ name: "js", solve });
}

function attempt(model: LibraryModel, programme: LinearProgramme, deadline: number): LpAnswer {
  // Its presolve is written for integer programmes, and changes the bounds that the multipliers refer to.
  model.usePresolve = false;
  model.checkForCycles = false;
  const { variables, constraints } = translate(model, programme);
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  let pivotsLeft = SPARE_PIVOTS + PIVOTS_PER_LINE * (variables.length + constraints.length);
  // Its own timeout applies to branch and bound only.
  tableau.pivot = (row, column) => {
    if (performance.now() > deadline) throw new Interruption({ status: "time-limit" });
    if (pivotsLeft-- === 0) throw new Interruption({ status: "failed", reason: "it did not stop pivoting" });
    pivot(row, column);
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
  const basicValue = (index: number): number =>
    rowByVarIndex[index] > 0 ? matrix[rowByVarIndex[index] * width] : 0;
  return {
    status: "optimal",
    values: Float64Array.from(variables, ({ origin, parts }) =>
      parts.reduce((sum, { sign, variable }) => sum + sign * basicValue(variable.index), origin),
    ),
    duals: Float64Array.from(constraints, (index) =>
      colByVarIndex[index] > 0 ? -matrix[colByVarIndex[index]] : 0,
    ),
  };
}

/** x = origin + Σ sign · variable, since the library's own variables are all non-negative. */
interface Substitution {
  readonly origin: number;
  readonly parts: { sign: number; variable: { index: number } }[];
}

function translate(
  model: LibraryModel,
  { costs, lower, upper, rows }: LinearProgramme,
): { variables: Substitution[]; constraints: number[] } {
  const variables = Array.from(costs, (cost, column): Substitution => {
    const [low, high] = [lower[column], upper[column]];
    const signs = low === high ? [] : low > -Infinity ? [1] : high < Infinity ? [-1] : [1, -1];
    const parts = signs.map((sign) => ({ sign, variable: model.addVariable(sign * cost) }));
    if (low < high && Number.isFinite(high - low))
      model.smallerThan(high - low).addTerm(1, parts[0].variable);
    return { origin: low > -Infinity ? low : high < Infinity ? high : 0, parts };
  });
  const constraints = Array.from(rows.upper, (limit, row) => {
    const [from, to] = [rows.starts[row], rows.starts[row + 1]];
    let shift = 0;
    for (let at = from; at < to; at++) shift += rows.values[at] * variables[rows.indices[at]].origin;
    const constraint = model.smallerThan(limit - shift);
    for (let at = from; at < to; at++) {
      for (const { sign, variable } of variables[rows.indices[at]].parts)
        constraint.addTerm(sign * rows.values[at], variable);
    }
    return constraint.index;
  });
  return { variables, constraints };
}
