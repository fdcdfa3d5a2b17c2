import { fractileOf, mostProbableMaximum, type SeaState } from "@envcontour/response";
import { unlessRefused } from "#base";
import type { Findings } from "../contour-study.js";
import { RESAMPLES } from "../settings/declarations.js";
import type { Storms } from "../sources/source.js";
import { BAND_LEVEL, BAND_LIMITS } from "../sources/storm-tails.js";
import { type Studied, uncoveredShare } from "./doubts.js";
import { checked, type LongTerm, limitFactors, longTermOf, recordSeas } from "./long-term.js";
import type { Subject } from "./subjects.js";
import { type SeaPlane, worstSeas } from "./worst-sea.js";

/** A design sea is simulated for this long, whatever the record's interval. */
export const SEA_HOURS = 3;

/** A response with its storms, and its long-term values before any confidence is applied. */
export type Found = Studied & { readonly longTerm: LongTerm; readonly estimates: readonly number[] };

/** The lower and upper limits over the estimate, then the limit at the confidence asked for. A short record may have none. */
export function limitsOf(
  longTerm: LongTerm,
  plan: Findings["plan"],
  returnPeriods: readonly number[],
): number[][] | undefined {
  const { bootstrap: resamples = RESAMPLES, seed = 1, confidence } = plan.settings;
  const confidences = confidence === undefined ? BAND_LIMITS : [...BAND_LIMITS, confidence];
  const find = (): number[][] =>
    limitFactors(longTerm, { ...plan.storms?.options, returnPeriods, resamples, seed, confidences });
  return confidence === undefined ? unlessRefused(find) : find();
}

/** Prepares the record's seas and its contours once, for all responses. */
export function levelFinder(
  { result: { contours }, plan }: Findings,
  plane: SeaPlane,
): (subject: Subject) => Found {
  const { series, options } = plan.storms as Storms;
  const seas = recordSeas(series, plan.record?.durations, plane.seaAt);
  const returnPeriods = contours.map(({ returnPeriod }) => returnPeriod as number);
  const searches = contours.map((contour) => worstSeas(contour, plane));
  const highest: SeaState[] = [];
  return (subject) => {
    const model = subject.kind === "function" ? checked(subject.model) : subject.model;
    const longTerm = longTermOf(seas, model, options);
    const estimates = longTerm.valuesAt(returnPeriods);
    const [low, high, confident] = limitsOf(longTerm, plan, returnPeriods) ?? [];
    const levels = estimates.map((estimate, i) => {
      const { point, sea } = searches[i]((own) => mostProbableMaximum(model(own), SEA_HOURS));
      const [inSea, value] = [model(sea), estimate * (confident?.[i] ?? 1)];
      if (subject.table) highest[i] ??= searches[i](({ hs }) => hs).sea;
      return {
        returnPeriodYears: returnPeriods[i],
        longTerm: value,
        limits: low && { level: BAND_LEVEL, low: estimate * low[i], high: estimate * high[i] },
        governing: {
          point,
          sea,
          mostProbable: mostProbableMaximum(inSea, SEA_HOURS),
          ...(inSea.shape === undefined && { sigma: inSea.sigma }),
          nu: inSea.nu,
        },
        fractile: fractileOf(value, inSea, SEA_HOURS),
        uncovered: uncoveredShare(subject, [sea, highest[i]]),
        notForDesign: plan.unsupported(returnPeriods[i]).length > 0 || undefined,
      };
    });
    return { ...subject, longTerm, estimates, levels };
  };
}
