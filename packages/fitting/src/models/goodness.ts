import { distribution, exactExceedance, exactQuantiles, type JointModel } from "@envcontour/sampling";
import { countUpTo, type Warning } from "#base";
import { rounded } from "../wording.js";
import { conditionalLaw } from "./conditional.js";
import type { FitInput } from "./record.js";
import { pick, type Sample, sampleOf, valueOfState } from "./sample.js";

/**
 * The points of a QQ plot, ascending; a perfect fit puts them on the diagonal.
 *
 * @example
 * const { points, space }: QuantileDiagnostic = fit.diagnostics.quantiles[0];
 */
export interface QuantileDiagnostic {
  readonly variable: number;
  /**
   * `data` is the variable's own unit. One that depends on others has a different law in each row, so its
   * rows are first mapped to `standard-normal` scores by their own law.
   */
  readonly space: "data" | "standard-normal";
  readonly points: { readonly model: number; readonly observed: number }[];
}

/** This many points at each end of a plot are all kept; further in, one is kept in every (rank / this). */
const KEPT_TAIL = 50;
/** Enough to read a quantile off a table to within the width of a plotted point. */
const TABLE_STEPS = 60;
/** Scores are cut off at ±8, so that a row outside the law's support stays on the plot. */
const SMALLEST_TAIL = 6e-16;
/**
 * A fit misses the tail if it expects fewer rows than this beyond the record's `rank`-th largest. A right
 * model does so for the largest in one record of a hundred. The hundredth allows for storms that last hours.
 */
const TAIL_CHECKS = [
  { rank: 1, expected: 0.01 },
  { rank: 100, expected: 20 },
] as const;
/** The built-in structures that take the columns of `omae-hs-tz`, whose law for Hs has a freer tail. */
const LIGHT_TAILED = /^(dnv-hs-tz|pca|copula-(gaussian|gumbel|clayton))$/;

interface Verdict {
  readonly quantiles: QuantileDiagnostic;
  readonly warnings: Warning[];
}

/** The probability and the value of some states, in ascending order. */
function plotted(sample: Sample): { probability: number; value: number }[] {
  const { size } = sample;
  const states = new Set<number>();
  for (
    let rank = 0;
    rank <= (size - 1) / 2;
    rank += rank < KEPT_TAIL ? 1 : Math.ceil((3 * rank) / KEPT_TAIL)
  ) {
    states.add(rank).add(size - 1 - rank);
  }
  return [...states]
    .sort((a, b) => a - b)
    .map((state) => ({ probability: (state + 0.5) / size, value: valueOfState(sample, state) }));
}

/** The record's level for each tail check that it is long enough for. The largest counts, however short its row. */
function checkedLevels(sample: Sample): number[] {
  return TAIL_CHECKS.filter(({ rank }) => 10 * rank <= sample.size).map(({ rank }) =>
    rank === 1 ? sample.values[sample.values.length - 1] : valueOfState(sample, sample.size - rank),
  );
}

/** `expected` is how many of the record's states the model expects beyond each of `levels`. */
function tailWarnings(
  model: JointModel,
  index: number,
  levels: readonly number[],
  expected: readonly number[],
): Warning[] {
  const failed = expected.findIndex((count, at) => count < TAIL_CHECKS[at].expected);
  if (failed < 0) return [];
  const { name, unit } = model.variables[index];
  const { rank } = TAIL_CHECKS[failed];
  const level = `${rounded(levels[failed])} ${unit}`.trim();
  const rarity = expected[failed] > 1e-6 ? rounded(1 / expected[failed]) : "over a million";
  const evidence =
    rank === 1
      ? `the record reaches ${level}, which the model expects once in ${rarity} such records`
      : `${rank} rows reach ${level}, where the model expects ${rounded(expected[failed])}`;
  const remedy =
    index === 0 && LIGHT_TAILED.test(model.name ?? "") ? "the structure omae-hs-tz" : "another family";
  const message = `The fit misses the upper tail of ${name}: ${evidence}. Its contours will be too small there. Check those seas, then try ${remedy}, or take the contour from a record's storms.`;
  return [{ code: "tail-missed", message }];
}

/** Compares one fitted variable with the rows that it was fitted to. A copula plays no part in that. */
export function judgeVariable(model: JointModel, index: number, input: FitInput, rows: Int32Array): Verdict {
  const { columns } = input;
  const lawAt = conditionalLaw(model, index);
  const weights = input.weights && pick(input.weights, rows);
  const sample = sampleOf(pick(columns[index], rows), weights);
  const levels = checkedLevels(sample);
  const point = new Float64Array(columns.length);
  const isMarginal = Object.values(model.variables[index].parameters).every(
    (value) => typeof value === "number",
  );
  const marginal = isMarginal && lawAt(point);
  if (marginal) {
    const points = plotted(sample).map(({ probability, value }) => ({
      model: marginal.quantile(probability),
      observed: value,
    }));
    const expected = levels.map((level) => sample.size * marginal.survival(level));
    return {
      quantiles: { variable: index, space: "data", points },
      warnings: tailWarnings(model, index, levels, expected),
    };
  }
  const expected = levels.map(() => 0);
  const probabilities = new Float64Array(rows.length);
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    for (let d = 0; d <= index; d++) point[d] = columns[d][rows[at]];
    const law = lawAt(point);
    if (!law) continue;
    const weight = weights?.[at] ?? 1;
    if (weights) weights[count] = weight;
    probabilities[count++] = Math.min(Math.max(law.cdf(point[index]), SMALLEST_TAIL), 1 - SMALLEST_TAIL);
    for (let check = 0; check < levels.length; check++)
      expected[check] += weight * law.survival(levels[check]);
  }
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const points = plotted(sampleOf(probabilities.subarray(0, count), weights)).map(
    ({ probability, value }) => ({
      model: normal.quantile(probability),
      observed: normal.quantile(value),
    }),
  );
  return {
    quantiles: { variable: index, space: "standard-normal", points },
    warnings: tailWarnings(model, index, levels, expected),
  };
}

/** The level that a projection exceeds with a probability from `rarest` to a half, read off a table of integrals. */
function upperQuantiles(
  model: JointModel,
  direction: readonly number[],
  rarest: number,
): (share: number) => number {
  const [from, to] = [0.5, rarest].map(
    (probability) => exactQuantiles(model, { directions: [direction], probability })[0],
  );
  const levels = Array.from(
    { length: TABLE_STEPS + 1 },
    (_, step) => from + ((to - from) * step) / TABLE_STEPS,
  );
  const depths = exactExceedance(model, { directions: levels.map(() => direction), levels }).map(
    (share) => -Math.log(share),
  );
  return (share) => {
    const depth = -Math.log(share);
    const at = Math.min(Math.max(countUpTo(depths, depth), 1), TABLE_STEPS);
    return (
      levels[at] + ((levels[at - 1] - levels[at]) * (depth - depths[at])) / (depths[at - 1] - depths[at])
    );
  };
}

/** Compares a variable of a rotated model with the record. Its law is a blend of the components', and is integrated. */
export function judgeBlend(model: JointModel, index: number, { columns, weights }: FitInput): Verdict {
  const sample = sampleOf(columns[index], weights);
  const levels = checkedLevels(sample);
  const axis = [0, 1].map((d) => Number(d === index));
  const rarest = 0.5 / sample.size;
  const upper = upperQuantiles(model, axis, rarest);
  const lower = upperQuantiles(
    model,
    axis.map((part) => -part),
    rarest,
  );
  const points = plotted(sample).map(({ probability, value }) => ({
    model: probability < 0.5 ? -lower(probability) : upper(1 - probability),
    observed: value,
  }));
  const shares = exactExceedance(model, { directions: levels.map(() => axis), levels });
  const expected = Array.from(shares, (share) => share * sample.size);
  return {
    quantiles: { variable: index, space: "data", points },
    warnings: tailWarnings(model, index, levels, expected),
  };
}
