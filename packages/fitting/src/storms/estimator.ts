import type { Points, Warning } from "#base";
import { fallingRoot } from "../falling-root.js";
import { type BootstrapOptions, bootstrapStormTails, type StormBootstrap } from "./bootstrap.js";
import { ByDirection } from "./by-direction.js";
import type { StormTail } from "./fitted.js";
import type { StormOptions } from "./options.js";
import { faceOf } from "./peaks/peak-index.js";
import { prepare } from "./prepared.js";
import { observedYears, type TimeSeries } from "./series.js";
import { optionsByDirection } from "./storm-side.js";
import { fitStormTails, fittedTail } from "./tail.js";

/**
 * A record's storm tails in whatever directions come to be asked for. Each direction is fitted once.
 *
 * @example
 * const [{ returnValues }] = await estimator.tails([[1, 0]]);
 */
export interface StormEstimator {
  tails(directions: Points): Promise<StormTail[]>;
  /** Which of the sphere's 2N parts a direction lies in. Each is prepared once, so a thread does best to keep to its own. */
  partOf(direction: readonly number[]): number;
  /** By direction, confidence and return period. It needs the option `resampling`. */
  limits(directions: Points): Promise<number[][][]>;
  /**
   * How far the predictive return values of directions nearby may stand above this one's: typically, as storms split and
   * merge, and further in a narrow `spike`, where the largest storms happen to look like a population of their own.
   */
  noise(directions: Points, returnPeriod: number): Promise<{ typical: number; spike: number }[]>;
  /** @deprecated The `typical` part of `noise`. */
  wobbles(directions: Points, returnPeriod: number): Promise<number[]>;
  /** The inverse of the return values, in years: infinite for a level out of reach, NaN for one below nearly all storms. */
  returnPeriodOf(direction: readonly number[], level: number): number;
  /** About the resampling, once `limits` has been called. */
  warnings(): Warning[];
}

type FitOptions = Parameters<typeof fitStormTails>[1];

/** How much a predictive tail's shape differs between directions a degree or two apart, as storms split and merge. */
const SHAPE_NOISE = 0.006;
/** A level further out than this many years is out of reach. */
const LONGEST_RETURN_PERIOD = 1e9;

/**
 * Keeps a record's fitted tails for a contour's many questions. `fit` and `bootstrap` stand in for `fitStormTails` and
 * `bootstrapStormTails`, for instance to share their directions among threads.
 *
 * @example
 * const estimator = stormEstimator(series, { tail: "predictive", returnPeriods: [1, 50] });
 */
export function stormEstimator(
  series: TimeSeries,
  options: StormOptions & {
    readonly returnPeriods: readonly number[];
    readonly resampling?: Pick<BootstrapOptions, "resamples" | "seed" | "confidences">;
    readonly fit?: (options: FitOptions) => Promise<StormTail[]>;
    readonly bootstrap?: (options: BootstrapOptions) => Promise<StormBootstrap>;
  },
): StormEstimator {
  const {
    resampling,
    fit = async (own: FitOptions) => fitStormTails(series, own),
    bootstrap = async (own: BootstrapOptions) => bootstrapStormTails(series, own),
    ...shared
  } = options;
  const tails = new ByDirection<StormTail>();
  const limits = new ByDirection<number[][]>();
  let warnings: Warning[] = [];
  const tailsOf = (directions: Points): Promise<StormTail[]> =>
    tails.get(directions, (missing) => fit({ ...shared, directions: missing }));
  const noise: StormEstimator["noise"] = async (directions, returnPeriod) => {
    const period = shared.returnPeriods.indexOf(returnPeriod);
    return (await tailsOf(directions)).map(({ scale, shape, rate, rareRises }) => {
      const storms = Math.max(Math.E, rate * returnPeriod);
      const slopeInShape = (scale * storms ** Math.max(0, shape) * Math.log(storms) ** 2) / 2;
      return { typical: SHAPE_NOISE * slopeInShape, spike: rareRises?.[period] ?? 0 };
    });
  };
  return {
    tails: tailsOf,
    partOf: (direction) => faceOf(direction, prepare(series, shared.separationHours, 0).spreads),
    limits: (directions) =>
      limits.get(directions, async (missing) => {
        const found = await bootstrap({ ...shared, ...resampling, directions: missing } as BootstrapOptions);
        warnings = found.warnings;
        const fitted = new Map(missing.map((direction, i) => [direction.join(), found.tails[i]]));
        await tails.get(missing, async (own) =>
          own.map((direction) => fitted.get(direction.join()) as StormTail),
        );
        return missing.map((_, i) => found.limits.map((level) => level.map((period) => period[i])));
      }),
    noise,
    wobbles: async (directions, returnPeriod) =>
      (await noise(directions, returnPeriod)).map(({ typical }) => typical),
    returnPeriodOf(direction, level) {
      const { findPeaks, spreads } = prepare(series, shared.separationHours, 1);
      const sorted = findPeaks(direction).values.slice().sort();
      const years = observedYears(series);
      const { returnValue } = fittedTail(sorted, years, [], optionsByDirection(spreads, shared)(direction));
      const shortest = (1.5 * years) / sorted.length;
      if (returnValue(LONGEST_RETURN_PERIOD) <= level) return Infinity;
      if (returnValue(shortest) > level) return Number.NaN;
      const isWithin = (logYears: number): number =>
        returnValue(Math.min(Math.exp(logYears), LONGEST_RETURN_PERIOD)) <= level ? 1 : -1;
      return Math.exp(fallingRoot(isWithin, Math.log(shortest), 1));
    },
    warnings: () => warnings,
  };
}
