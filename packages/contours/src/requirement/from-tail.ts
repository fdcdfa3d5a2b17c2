import {
  distribution,
  exceedanceDepth,
  type Tail,
  tailExceedance,
  tailQuantiles,
} from "@envcontour/sampling";
import {
  dot,
  EnvcontourError,
  halfAxes,
  type Points,
  requireConfidence,
  userDirections,
  type Variable,
  type Warning,
  withSettings,
} from "#base";
import type { Frame } from "../frame.js";
import { chooseDirections, type DirectionOptions } from "./directions.js";
import { confidentDepth, sampleSizeWarnings } from "./order-statistics.js";
import { type Origin, type Requirement, requireFinite } from "./requirement.js";

export interface ConfidenceOptions {
  /** Use the order statistic that bounds the true quantile from above with this confidence, in each direction singly. */
  readonly confidence?: number;
}

/** The points to keep: those that reach the quantile at `depth` in one of the directions, which act on the user's units. */
export interface TailRequest {
  readonly directions: Points;
  readonly depth: number;
}

/** A sample that can be passed over again, always giving the same points. */
export interface SampleSource {
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly size: number;
  /** Whether it is an importance sample. */
  readonly weighted: boolean;
  /** Where its points last for different times: their weights' mean square. It is worth this many times fewer even points. */
  readonly lumpiness?: number;
  readonly target: { readonly probability: number; readonly returnPeriod?: number };
  /** What to do about too small a sample. */
  readonly remedy: string;
  readonly draw: (request: TailRequest) => Tail | Promise<Tail>;
  readonly refine: Origin["refine"];
}

/** A weighted quantile's slope is measured over this share of its depth, to either side. */
const WEIGHTED_SPREAD = 0.2;
/** Importance sampling whose exceedance estimate is this uncertain rests on about ten points. */
const NOISY_ESTIMATE = 0.32;
/** Counting beyond a level that lies deep in the sample stops at this many points. */
const COUNT_LIMIT = 500_000;

/** Splits the work in two, so that the one long step, drawing the tail, can run wherever the caller likes. */
export function planRequirement(
  source: SampleSource,
  options: DirectionOptions & ConfidenceOptions,
): { request: TailRequest; finish: (tail: Tail) => Requirement } {
  const { frame, size, weighted, lumpiness, target } = source;
  const { confidence } = options;
  const { rule, origin } = chooseDirections(source.variables.length, options);
  const { directions, weights } = rule;
  const lump = lumpiness ?? 1;
  const evenSize = Math.floor(size / lump);
  const warnings = weighted ? [] : sampleSizeWarnings(evenSize, target.probability, source.remedy);
  if (confidence !== undefined) requireConfidence(confidence);
  const nominal =
    weighted || lumpiness ? size * target.probability : exceedanceDepth(size, target.probability);
  const counted =
    confidence === undefined || weighted
      ? nominal
      : lump * confidentDepth(evenSize, target.probability, confidence);
  const spread = weighted
    ? WEIGHTED_SPREAD * nominal
    : Math.min(Math.round(Math.sqrt(lump * nominal)), size - 1 - nominal);
  const screen = [...directions, ...halfAxes(source.variables.length)];
  const requestFor = (along: Points): TailRequest => ({
    directions: userDirections(frame, along),
    depth: nominal + spread,
  });

  const finish = (drawn: Tail): Requirement => {
    const tail = framed(drawn, frame);
    const [high, middle, low] = tailQuantiles(tail, {
      directions,
      depths: [nominal - spread, nominal, nominal + spread],
    });
    requireFinite(low, directions);
    // The standard deviation of the weight beyond each quantile.
    const noise = weighted
      ? tailExceedance(tail, { directions, levels: middle }).squaredWeight.map(Math.sqrt)
      : middle.map(() => Math.sqrt(lump * nominal));
    const worst = noise.reduce((most, value) => Math.max(most, value || nominal), 0) / nominal;
    const depth =
      weighted && confidence !== undefined ? nominal * confidentShare(worst, confidence) : counted;
    const evaluate = (along: Points): number[] =>
      Array.from(tailQuantiles(tail, { directions: along, depths: [depth] })[0]);
    return {
      variables: source.variables,
      frame,
      directions,
      weights,
      values: depth === nominal ? Array.from(middle) : evaluate(directions),
      ...target,
      standardErrors: directions.map((_, i) => (((high[i] - low[i]) / 2) * noise[i]) / (spread || 1)),
      warnings: (weighted ? noiseWarnings(worst) : warnings).map(withSettings),
      origin: {
        ...origin,
        evaluate,
        refine: source.refine,
        exceedance: (direction, level) => exceedance(source, direction, level, nominal),
        sample: {
          tail,
          depth,
          widen: async (more) => framed(await source.draw(requestFor([...screen, ...more])), frame),
        },
      },
    };
  };
  return { request: requestFor(screen), finish };
}

function framed(tail: Tail, { center, scale }: Frame): Tail {
  return {
    ...tail,
    coordinates: tail.coordinates.map(
      (value, at) => (value - center[at % tail.dimension]) / scale[at % tail.dimension],
    ),
  };
}

/** By the normal approximation, with the noisiest direction's relative error. */
function confidentShare(relativeError: number, confidence: number): number {
  const share =
    1 - relativeError * distribution("normal", { mean: 0, standardDeviation: 1 }).quantile(confidence);
  if (share > 0.25) return share;
  throw new EnvcontourError(
    "too-few-samples",
    `The sample is too small to bound the quantiles with confidence ${confidence}. Draw more samples.`,
  );
}

function noiseWarnings(relativeError: number): Warning[] {
  const message = `In the worst direction the exceedance probability is uncertain by ${Math.round(100 * relativeError)}%. Draw more samples.`;
  if (relativeError >= 1) throw new EnvcontourError("too-few-samples", message);
  return relativeError > NOISY_ESTIMATE ? [{ code: "few-samples", message }] : [];
}

/** The share of the sample beyond a level, from ever deeper tails until one reaches down to it; NaN if none does. */
async function exceedance(
  source: SampleSource,
  direction: readonly number[],
  level: number,
  nominal: number,
): Promise<number> {
  const directions = userDirections(source.frame, [direction]);
  const levels = [level + dot(source.frame.center, directions[0])];
  for (let depth = 4 * nominal; ; depth *= 16) {
    const capped = Math.min(depth, source.size - 1);
    const [weight] = tailExceedance(await source.draw({ directions, depth: capped }), {
      directions,
      levels,
    }).weight;
    if (weight <= capped || capped < depth) return weight / source.size;
    if (16 * depth > COUNT_LIMIT) return Number.NaN;
  }
}
