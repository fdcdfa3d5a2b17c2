import { calendarTimes, type Variable, type Warning } from "#base";
import { seasonWarnings } from "../seasons.js";
import { TRUSTED_EXTRAPOLATION } from "../support.js";
import { duration, percent, rounded } from "../wording.js";
import { binnedVariables } from "./binned.js";
import type { StormTail } from "./fitted.js";
import { WANTED_EXCESSES } from "./options.js";
import { UNPENALISED_EXCESSES } from "./pot.js";
import { checkReturnPeriods, checkSeries, observedYears, type TimeSeries } from "./series.js";
import { standingApart } from "./standing-apart.js";

/** Below this, even the scale is uncertain by more than a third. */
const VERY_FEW_EXCESSES = 10;
/** Hard bounds, such as zero height and the steepest waves, face up to about half of all directions. */
const ORDINARY_BOUNDED_SHARE = 0.5;

/**
 * Doubts about fitted tails. Codes: `few-storms`, `shape-at-upper-limit`, `shape-at-lower-limit`,
 * `long-extrapolation`, `seasonal-coverage` and `binned-variable`. `variables` names columns in messages, and with
 * it `storms-stand-apart` is looked for too.
 *
 * @example
 * const warnings = stormWarnings(series, { tails, returnPeriods: [1, 20, 50] });
 */
export function stormWarnings(
  series: TimeSeries,
  options: {
    readonly tails: readonly StormTail[];
    readonly returnPeriods: readonly number[];
    readonly variables?: readonly Variable[];
    readonly separationHours?: number;
  },
): Warning[] {
  checkSeries(series);
  checkReturnPeriods(options.returnPeriods);
  return [
    ...(options.variables ? standingApart(series, options.variables, options.separationHours) : []),
    ...fewStorms(options.tails),
    ...shapeLimits(options.tails),
    ...extrapolation(observedYears(series), Math.max(...options.returnPeriods)),
    ...(series.undated ? [] : seasonWarnings(calendarTimes(series))),
    ...binnedVariables(series.points).map(
      ({ variable, widths }): Warning => ({
        code: "binned-variable",
        message: `${options.variables?.[variable]?.name ?? `Column ${variable + 1}`} takes only ${widths.size} values, so its storm peaks were spread evenly over their bins before fitting. Its extremes are known no better than to one bin; use a continuous variable if there is one.`,
      }),
    ),
  ];
}

function fewStorms(tails: readonly StormTail[]): Warning[] {
  // No excess at all is a hard bound, which a record of any length can show.
  const few = tails.filter(
    (tail) => tail.thresholdLowered || (tail.excesses > 0 && tail.excesses < UNPENALISED_EXCESSES),
  );
  if (few.length === 0) return [];
  const worst = few.reduce((a, b) => ((b.excesses - a.excesses || b.peaks - a.peaks) < 0 ? b : a));
  const sentences = [
    `Few storms: in ${percent(few.length / tails.length)} of directions the tail rests on fewer than ${UNPENALISED_EXCESSES} storms, at worst ${worst.excesses} of ${worst.peaks} peaks.`,
  ];
  if (few.some((tail) => tail.thresholdLowered)) {
    sentences.push(`The threshold was lowered to leave ${WANTED_EXCESSES} storms where there are that many.`);
  }
  if (few.some((tail) => tail.shapePenalised)) {
    sentences.push("So few cannot fix the tail's shape, which was drawn towards the exponential.");
  }
  sentences.push(
    worst.excesses < VERY_FEW_EXCESSES
      ? "The return values are little more than a guess: do not design with them. Use a record of ten years or more."
      : "Treat the return values as rough, and use a record of ten years or more for design.",
  );
  return [{ code: "few-storms", message: sentences.join(" ") }];
}

function shapeLimits(tails: readonly StormTail[]): Warning[] {
  const warnings: Warning[] = [];
  const upper = tails.filter((tail) => tail.shapeAtLimit === "upper");
  if (upper.length > 0) {
    warnings.push({
      code: "shape-at-upper-limit",
      message: `The tail's shape is at its upper limit of ${upper[0].shape} in ${percent(upper.length / tails.length)} of directions. The storms there suggest a heavier tail, so long return values may be too low. Look for faulty values among the largest peaks, and try another threshold or a wider shape range.`,
    });
  }
  const lower = tails.filter((tail) => tail.shapeAtLimit === "lower");
  if (lower.length > 0) {
    const share = lower.length / tails.length;
    warnings.push({
      code: "shape-at-lower-limit",
      message: `The tail's shape is at its lower limit of ${lower[0].shape} in ${percent(share)} of directions${lower[0].shape === -1 ? ", where return values do not pass the record's own extreme" : ""}. ${
        share > ORDINARY_BOUNDED_SHARE
          ? "That is more than hard bounds explain: look for clipped values, and try a lower threshold."
          : "That is ordinary towards a hard bound, such as zero height or the steepest waves; check that it is not so where the design is decided."
      }`,
    });
  }
  return warnings;
}

function extrapolation(years: number, longest: number): Warning[] {
  if (!(longest > TRUSTED_EXTRAPOLATION * years)) return [];
  return [
    {
      code: "long-extrapolation",
      message: `The return period of ${duration(longest)} is ${rounded(longest / years)} times the ${duration(years)} observed. Beyond ${TRUSTED_EXTRAPOLATION} times, the result rests on the fitted law more than on storms. Look at its confidence limits, or use a longer record.`,
    },
  ];
}
