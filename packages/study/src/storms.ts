import {
  type Contour,
  exceedanceTarget,
  type Frame,
  type ProbabilityOptions,
  type Requirement,
  type TailEstimate,
} from "@envcontour/contours";
import {
  crossingWarnings,
  fitStormTails,
  type StormOptions,
  type StormTail,
  stormWarnings,
  type TimeSeries,
} from "@envcontour/fitting";
import { outreaches } from "@envcontour/geometry";
import type { MetoceanRecord } from "@envcontour/records";
import {
  EnvcontourError,
  HOURS_PER_YEAR,
  type Points,
  quantityOf,
  requireConfidence,
  type Variable,
  type Warning,
} from "#base";
import type { Context } from "./context.js";
import type { Settings } from "./settings.js";
import { shareCount, shareOut } from "./threads/pool.js";

/** The two-sided level of the band around a contour. */
export const BAND_LEVEL = 0.9;
/** Resamples when a confidence is asked for without a number of them. */
const DEFAULT_RESAMPLES = 200;
/** Rough costs on one thread, only to decide whether others should help. */
const SECONDS_PER_PROJECTION = 3e-9;
const SECONDS_PER_REFIT = 2e-5;
const SECONDS_PER_FORECAST = 3e-4;
/** How much a predictive tail's shape differs between directions a degree or two apart, as storms split and merge. */
const SHAPE_WOBBLE = 0.006;
/** A contour further out than this many years is said to be out of reach. */
const LONGEST_RETURN_PERIOD = 1e9;

/** The record's storms are counted against a contour in about this many of its directions. */
const CROSSING_DIRECTIONS = 90;

function inUserUnits(directions: Points, { scale }: Frame): number[][] {
  return directions.map((direction) => direction.map((value, d) => value / scale[d]));
}

interface Fit {
  readonly tail: StormTail;
  /** By return period: the band's lower and upper limit, then the confidence limit if one was asked for. */
  readonly limits?: number[][];
}

/** A record's storm tails for all the return periods of a run. Each direction is fitted once. */
export class Storms {
  readonly series: TimeSeries;
  readonly options: StormOptions;
  readonly returnPeriods: number[];
  readonly resamples: number | undefined;
  private resamplingWarnings: Warning[] = [];
  private readonly probabilities: number[];
  private readonly fits = new Map<string, Fit>();
  private readonly settings: Settings;
  private readonly context: Context;

  constructor(
    record: MetoceanRecord,
    targets: readonly ProbabilityOptions[],
    settings: Settings,
    context: Context,
  ) {
    const { points, times, observedHours } = record;
    if (!times || !observedHours || targets[0].stateDurationHours === undefined) {
      throw new EnvcontourError(
        "not-applicable",
        "Storm tails need a timestamp on every row, to tell storms apart, and this record has none. Add a date and time column, or count the rows as they are with --tail empirical and either --probability or --state-duration.",
      );
    }
    const {
      separationHours,
      thresholdQuantile,
      shapeRange,
      shapePrior,
      rareStormChance,
      confidence,
      bootstrap,
    } = settings;
    const tail = settings.tail === "pot" ? "pot" : "predictive";
    if (confidence !== undefined) requireConfidence(confidence);
    const stormVariables = record.variables.flatMap((variable, d) =>
      quantityOf(variable) === "period" ? [] : [d],
    );
    this.series = { points, times, observedHours };
    this.options = {
      tail,
      separationHours,
      thresholdQuantile,
      shapeRange,
      shapePrior,
      rareStormChance,
      stormVariables,
    };
    this.returnPeriods = targets.map((target) => exceedanceTarget(target).returnPeriod as number);
    this.probabilities = targets.map((target) => exceedanceTarget(target).probability);
    this.resamples = bootstrap ?? (confidence === undefined ? undefined : DEFAULT_RESAMPLES);
    this.settings = settings;
    this.context = context;
  }

  /** The return values for one of the targets, or their confidence limits if the settings ask for them. */
  estimate(target: number): TailEstimate {
    const confident = this.settings.confidence !== undefined;
    return {
      levels: async (directions) =>
        (await this.fit(directions, confident)).map(({ tail, limits }) =>
          confident && limits ? limits[2][target] : tail.returnValues[target],
        ),
      ...(this.options.tail === "predictive" && {
        wobbles: async (directions: Points) =>
          (await this.tails(directions)).map(({ scale, shape, rate }) => {
            const storms = Math.max(Math.E, rate * this.returnPeriods[target]);
            return (SHAPE_WOBBLE * scale * storms ** Math.max(0, shape) * Math.log(storms) ** 2) / 2;
          }),
      }),
      exceedance: (direction, level) =>
        (this.probabilities[target] * this.returnPeriods[target]) / this.returnPeriodOf(direction, level),
    };
  }

  /** The band's lower (0) or upper (1) limits. */
  band(target: number, side: 0 | 1): TailEstimate {
    return {
      levels: async (directions) =>
        (await this.fit(directions, true)).map(({ limits }) => (limits as number[][])[side][target]),
    };
  }

  async tails(directions: Points): Promise<StormTail[]> {
    return (await this.fit(directions, false)).map(({ tail }) => tail);
  }

  /** Doubts about the tails in a requirement's directions, and about their resampling. */
  async doubts({ directions, frame }: Requirement, variables: readonly Variable[]): Promise<Warning[]> {
    const tails = await this.tails(inUserUnits(directions, frame));
    return [
      ...stormWarnings(this.series, {
        tails,
        returnPeriods: this.returnPeriods,
        variables,
        separationHours: this.options.separationHours,
      }),
      ...this.resamplingWarnings,
    ];
  }

  /** Warns if the record's own storms cross a contour far more often than they should. */
  crossings(contour: Contour, frame: Frame): Warning[] {
    const step = Math.ceil(contour.directions.length / (CROSSING_DIRECTIONS * (frame.scale.length - 1)));
    const directions = inUserUnits(
      contour.directions.filter((_, i) => i % step === 0),
      frame,
    );
    const outreach = outreaches(contour.vertices, directions);
    return crossingWarnings(this.series, {
      directions,
      outreach,
      returnPeriod: contour.returnPeriod as number,
      separationHours: this.options.separationHours,
    });
  }

  private async fit(directions: Points, withLimits: boolean): Promise<Fit[]> {
    const { series, returnPeriods, context, fits } = this;
    const keys = directions.map((direction) => direction.join());
    const missing = directions.filter(
      (_, i) => !fits.has(keys[i]) || (withLimits && !fits.get(keys[i])?.limits),
    );
    if (missing.length > 0) {
      const resamples = withLimits ? (this.resamples as number) : 0;
      const count = Math.min(
        missing.length,
        shareCount(
          context.pool,
          missing.length *
            (series.times.length * SECONDS_PER_PROJECTION +
              resamples * SECONDS_PER_REFIT +
              (this.options.tail === "pot" ? 0 : SECONDS_PER_FORECAST)),
        ),
      );
      const shares = Array.from({ length: count }, (_, share) => ({
        ...this.options,
        returnPeriods,
        directions: missing.filter((_, i) => i % count === share),
      }));
      const found = withLimits
        ? await this.resample(shares, resamples)
        : (await shareOut("fitStormTails", series, shares, context)).map((tails) =>
            tails.map((tail) => ({ tail })),
          );
      missing.forEach((direction, i) => {
        fits.set(direction.join(), found[i % count][Math.floor(i / count)]);
      });
    }
    return keys.map((key) => fits.get(key) as Fit);
  }

  private async resample(
    shares: { returnPeriods: number[]; directions: Points }[],
    resamples: number,
  ): Promise<Fit[][]> {
    const { seed = 1, confidence } = this.settings;
    const confidences = [0.05, 0.95, ...(confidence === undefined ? [] : [confidence])];
    const results = await shareOut(
      "bootstrapStormTails",
      this.series,
      shares.map((share) => ({ ...share, resamples, seed, confidences })),
      this.context,
    );
    this.resamplingWarnings = results[0].warnings;
    return results.map(({ tails, limits }) =>
      tails.map((tail, i) => ({ tail, limits: limits.map((level) => level.map((period) => period[i])) })),
    );
  }

  /** Inverts the fitted return values by bisection. NaN for a level below nearly all storms. */
  private returnPeriodOf(direction: readonly number[], level: number): number {
    const fit = (years: number): StormTail =>
      fitStormTails(this.series, { ...this.options, directions: [direction], returnPeriods: [years] })[0];
    const longest = fit(LONGEST_RETURN_PERIOD);
    if (longest.returnValues[0] <= level) return Infinity;
    let [low, high] = [
      (1.5 * this.series.observedHours) / HOURS_PER_YEAR / longest.peaks,
      LONGEST_RETURN_PERIOD,
    ];
    if (fit(low).returnValues[0] > level) return Number.NaN;
    while (high > 1.0001 * low) {
      const middle = Math.sqrt(low * high);
      if (fit(middle).returnValues[0] > level) high = middle;
      else low = middle;
    }
    return low;
  }
}
