import type { Curve, ModelVariable } from "@envcontour/sampling";
import { EnvcontourError, type Warning } from "#base";
import { type Bin, cutIntoBins, FULL_BIN, WANTED_BINS } from "./bins.js";
import { type CurveDiagnostic, curveThrough } from "./dependence.js";
import { estimate } from "./estimate.js";
import { FAMILIES, type Parameters } from "./families.js";
import type { FitInput } from "./record.js";
import { pick, type Sample, sampleOf } from "./sample.js";
import { type CurveStructure, parametersOf } from "./structure.js";
import { rowsInSupport } from "./support.js";

export interface VariableFit {
  readonly variable: ModelVariable;
  /** The rows that were fitted. */
  readonly rows: Int32Array;
  readonly curves: CurveDiagnostic[];
  readonly warnings: Warning[];
}

export function fitVariable(input: FitInput, index: number): VariableFit {
  const { name, unit } = input.variables[index];
  const structure = input.structure.variables[index];
  const wanted = parametersOf(structure);
  const fixed: Parameters = {};
  const dependent: [string, CurveStructure][] = [];
  for (const [key, value] of Object.entries(wanted)) {
    if (typeof value === "number") fixed[key] = value;
    else if (value !== "fit") dependent.push([key, value]);
  }
  const warnings: Warning[] = [];
  const rows = rowsInSupport(input, index, warnings);
  const values = pick(input.columns[index], rows);
  const weights = input.weights && pick(input.weights, rows);
  const labels = input.structure.variables.map((variable) => variable.name);
  const parents = [...new Set(dependent.map(([, curve]) => labels.indexOf(curve.of)))];
  const bins: Bin[] = parents.length
    ? cutIntoBins(
        parents.map((at) => ({
          values: pick(input.columns[at], rows),
          variable: input.variables[at],
          structure: input.structure.variables[at],
        })),
        weights,
      )
    : [];
  const samples = parents.length
    ? bins.map((bin) => sampleOf(pick(values, bin.rows), weights && pick(weights, bin.rows)))
    : [sampleOf(values, weights)];
  const estimateAll = (): (Parameters | undefined)[] => {
    const free = Object.keys(wanted).filter((key) => !(key in fixed));
    const found = samples.map((sample) => estimate(sample, structure, free, fixed));
    if (samples.length === 0 || found.some(Boolean)) return found;
    throw new EnvcontourError(
      "fit-failed",
      `No ${structure.distribution} law fits ${name}: its values do not vary, or the fixed parameters rule them out. Check the column, or free the parameters.`,
    );
  };
  let estimates = estimateAll();
  const constants = Object.keys(wanted).filter((key) => wanted[key] === "fit");
  if (constants.length > 0 && samples.length > 0) {
    for (const key of constants)
      fixed[key] = pool(estimates, samples, key, FAMILIES[structure.distribution].roles[key] === "lower-end");
    if (parents.length > 0) estimates = estimateAll();
  }

  const parameters: Record<string, number | Curve> = { ...fixed };
  const curves = dependent.map(([key, curve]): CurveDiagnostic => {
    const of = labels.indexOf(curve.of);
    const points = bins.flatMap(({ position, count }, at) => {
      const value = estimates[at]?.[key];
      return value === undefined ? [] : [{ x: position[parents.indexOf(of)], value, count }];
    });
    const fitted = curveThrough(points, input, index, key, of);
    parameters[key] = fitted.curve;
    return { variable: index, parameter: key, of, bins: points, fitted: fitted.line };
  });
  const used = curves[0]?.bins;
  if (used && (used.length < WANTED_BINS || used.some(({ count }) => count < FULL_BIN))) {
    warnings.push({
      code: "few-bins",
      message: `The curves of ${name} rest on ${used.length} bins, the smallest of ${Math.min(...used.map(({ count }) => count))} rows, where ${WANTED_BINS} of ${FULL_BIN} are the least to trust. Use a longer record, or fix some coefficients.`,
    });
  }
  const ordered = Object.fromEntries(Object.keys(wanted).map((key) => [key, parameters[key]]));
  return {
    variable: { name, unit, distribution: structure.distribution, parameters: ordered },
    rows,
    curves,
    warnings,
  };
}

/** One value for all bins: the mean by states, or for a lower end the least, which every bin lies above. */
function pool(
  estimates: readonly (Parameters | undefined)[],
  samples: readonly Sample[],
  key: string,
  least: boolean,
): number {
  const found = estimates.flatMap((own, at) => (own ? [{ value: own[key], count: samples[at].size }] : []));
  if (least || found.length === 1) return Math.min(...found.map(({ value }) => value));
  return (
    found.reduce((sum, { value, count }) => sum + value * count, 0) /
    found.reduce((sum, { count }) => sum + count, 0)
  );
}
