import { distribution, type JointModel } from "@envcontour/sampling";
import type { PointCloud, Warning } from "#base";
import { rounded } from "../wording.js";
import { conditionalLaw } from "./conditional.js";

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

function plottedRanks(count: number): number[] {
  const ranks = new Set<number>();
  for (let rank = 0; rank < count / 2; rank += rank < KEPT_TAIL ? 1 : Math.ceil((3 * rank) / KEPT_TAIL)) {
    ranks.add(rank).add(count - 1 - rank);
  }
  return [...ranks].sort((a, b) => a - b);
}

/** Compares one fitted variable with the rows that it was fitted to. */
export function judgeVariable(
  model: JointModel,
  index: number,
  { dimension, coordinates }: PointCloud,
  rows: Int32Array,
): { quantiles: QuantileDiagnostic; warnings: Warning[] } {
  const { name, unit, parameters } = model.variables[index];
  const lawAt = conditionalLaw(model, index);
  const sorted = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) sorted[at] = coordinates[rows[at] * dimension + index];
  sorted.sort();
  const checks = TAIL_CHECKS.filter(({ rank }) => 10 * rank <= rows.length);
  const levels = checks.map(({ rank }) => sorted[rows.length - rank]);
  const point = new Float64Array(dimension);
  const marginal = Object.values(parameters).every((value) => typeof value === "number")
    ? lawAt(point)
    : undefined;
  const expected = levels.map((level) => rows.length * (marginal?.survival(level) ?? 0));
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  let count = marginal ? rows.length : 0;
  // For a dependent variable, `sorted` is reused for each row's probability under its own law.
  for (let at = 0; !marginal && at < rows.length; at++) {
    for (let d = 0; d <= index; d++) point[d] = coordinates[rows[at] * dimension + d];
    const law = lawAt(point);
    if (!law) continue;
    sorted[count++] = Math.min(Math.max(law.cdf(point[index]), SMALLEST_TAIL), 1 - SMALLEST_TAIL);
    for (let check = 0; check < levels.length; check++) expected[check] += law.survival(levels[check]);
  }
  if (!marginal) sorted.subarray(0, count).sort();
  const points = plottedRanks(count).map((rank) => ({
    model: (marginal ?? normal).quantile((rank + 0.5) / count),
    observed: marginal ? sorted[rank] : normal.quantile(sorted[rank]),
  }));
  const quantiles = { variable: index, space: marginal ? "data" : "standard-normal", points } as const;

  const failed = checks.findIndex((check, at) => expected[at] < check.expected);
  if (failed < 0) return { quantiles, warnings: [] };
  const level = `${rounded(levels[failed])} ${unit}`.trim();
  const rarity = expected[failed] > 1e-6 ? rounded(1 / expected[failed]) : "over a million";
  const evidence =
    checks[failed].rank === 1
      ? `the record reaches ${level}, which the model expects once in ${rarity} such records`
      : `${checks[failed].rank} rows reach ${level}, where the model expects ${rounded(expected[failed])}`;
  const remedy = model.name === "dnv-hs-tz" && index === 0 ? "the structure omae-hs-tz" : "another family";
  const message = `The fit misses the upper tail of ${name}: ${evidence}. Its contours will be too small there. Check those rows, then try ${remedy}, or take the contour from the record's storms.`;
  return { quantiles, warnings: [{ code: "tail-missed", message }] };
}
