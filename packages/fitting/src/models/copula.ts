import { type Copula, distributionChain, type JointModel } from "@envcontour/sampling";
import { EnvcontourError, type Warning } from "#base";
import { withUnit } from "#text";
import { percent, rounded } from "../wording.js";
import { cutIntoBins } from "./bins.js";
import { kendallTau } from "./kendall.js";
import type { FitInput } from "./record.js";
import { pick, sampleOf, valueOfState } from "./sample.js";

/**
 * How well a copula gives a variable's spread at each value of the one that it is joined to.
 *
 * @example
 * const [{ tau, probabilities, bins }]: CopulaDiagnostic[] = fit.diagnostics.copulas ?? [];
 */
export interface CopulaDiagnostic {
  readonly variable: number;
  /** The index of the variable on the x axis. */
  readonly of: number;
  /** Kendall's τ, of the record and of the model. */
  readonly tau: number;
  readonly probabilities: readonly number[];
  /** In each bin, the record's quantiles at those probabilities, and the model's at the bin's mean. */
  readonly bins: { readonly x: number; readonly observed: number[]; readonly model: number[] }[];
}

const PARAMETERS: Readonly<Record<Copula["family"], (tau: number) => number>> = {
  gaussian: (tau) => Math.sin((Math.PI * tau) / 2),
  gumbel: (tau) => 1 / (1 - tau),
  clayton: (tau) => (2 * tau) / (1 - tau),
};
/** Beyond this, one column is all but a function of the other, and the contour a line. */
const STRONGEST_TAU = 0.99;
const PROBABILITIES = [0.05, 0.5, 0.95];
/** A copula misses the storms if its probability at a quantile of the highest bin is off by more than this. */
const TOLERATED_GAP = 0.3;

/** The copula that the structure gives a variable, if any, with the record's own Kendall's τ. */
export function fitCopula(
  { columns, variables, structure, weights }: FitInput,
  index: number,
): { copula: Copula; of: number; tau: number } | undefined {
  const wanted = structure.variables[index].copula;
  if (!wanted) return undefined;
  const { family } = wanted;
  const of = structure.variables.findIndex(({ name }) => name === wanted.of);
  const tau = kendallTau(columns[of], columns[index], weights);
  const found = `Kendall's τ of ${variables[of].name} and ${variables[index].name} is ${rounded(tau)}`;
  if (!(Math.abs(tau) <= STRONGEST_TAU))
    throw new EnvcontourError("fit-failed", `${found}, so one all but fixes the other. Check the columns.`);
  if (tau <= 0 && family !== "gaussian") {
    throw new EnvcontourError(
      "fit-failed",
      `${found}, but a ${family} copula only joins variables that rise together. Use the gaussian copula.`,
    );
  }
  return { copula: { family, of: variables[of].name, parameter: PARAMETERS[family](tau) }, of, tau };
}

/** Compares a fitted copula with the record, which τ does only for the bulk. */
export function judgeCopula(
  model: JointModel,
  { columns, variables, structure, weights }: FitInput,
  { variable, of, tau }: Pick<CopulaDiagnostic, "variable" | "of" | "tau">,
): { diagnostic: CopulaDiagnostic; warnings: Warning[] } {
  const chain = distributionChain(model);
  const parent = { values: columns[of], variable: variables[of], structure: structure.variables[of] };
  const lawAt = (x: number): ReturnType<typeof chain.conditional> =>
    chain.conditional(variable, new Array<number>(variable).fill(x));
  const bins = cutIntoBins([parent], weights).map(({ rows, position: [x] }) => {
    const sample = sampleOf(pick(columns[variable], rows), weights && pick(weights, rows));
    return {
      x,
      observed: PROBABILITIES.map((p) => valueOfState(sample, Math.floor(p * sample.size))),
      model: PROBABILITIES.map((p) => lawAt(x).quantile(p)),
    };
  });
  const diagnostic = { variable, of, tau, probabilities: PROBABILITIES, bins };
  const top = bins.at(-1);
  const gaps = top?.observed.map((value, at) => Math.abs(lawAt(top.x).cdf(value) - PROBABILITIES[at])) ?? [];
  const worst = gaps.indexOf(Math.max(...gaps));
  if (!top || gaps[worst] <= TOLERATED_GAP) return { diagnostic, warnings: [] };
  const [observed, modelled] = [top.observed, top.model].map((own) =>
    withUnit(own[worst], variables[variable], 3),
  );
  const message = `The copula misses the storms: where ${variables[of].name} is ${withUnit(top.x, variables[of], 3)}, the ${percent(PROBABILITIES[worst])} quantile of ${variables[variable].name} is ${observed} in the record, and ${modelled} in the model. Its contours will be misplaced there. Try another copula, or a structure with dependence curves.`;
  return { diagnostic, warnings: [{ code: "dependence-missed", message }] };
}
