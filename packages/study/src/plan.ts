import {
  type Bound,
  delegatedModelRequirement,
  exceedanceTarget,
  extrapolatedRequirement,
  type ProbabilityOptions,
  type Requirement,
  sampleRequirement,
  tableRequirement,
} from "@envcontour/contours";
import { type TimeSeries, whyNotForDesign } from "@envcontour/fitting";
import type { MetoceanRecord } from "@envcontour/records";
import { type Model, type ModelTailOptions, mergeTails, type Tail } from "@envcontour/sampling";
import type { PointCloud, Variable, Warning } from "#base";
import { boundsOf } from "./conditions.js";
import type { Context } from "./context.js";
import { NOT_FOR_DESIGN } from "./report/support.js";
import { pickSettings, requireApplicable, type Settings, targetsOf } from "./settings.js";
import { FIT_WARNING, inFile, type Source } from "./source.js";
import { Storms } from "./storms.js";
import { shareCount, shareOut } from "./threads/pool.js";

/** How a source and settings turn into requirements: one per target. */
export interface Plan {
  readonly variables: readonly Variable[];
  readonly stateDurationHours?: number;
  readonly targets: readonly ProbabilityOptions[];
  readonly bounds: readonly Bound[];
  readonly storms?: Storms;
  /** A record with timestamps. */
  readonly series?: TimeSeries;
  /** The verdict on a return period that the data cannot support. */
  unsupported(returnPeriod: number | undefined): Warning[];
  /** Whether a contour's warning tells the user anything. */
  isNews(warning: Warning): boolean;
  readonly warnings: readonly Warning[];
  requirement(target: number, directions?: number): Requirement | Promise<Requirement>;
}

/** Rough costs on one thread, only to decide whether others should help. */
const SECONDS_PER_PLAIN_SAMPLE = 1.2e-8;
const SECONDS_PER_WEIGHTED_SAMPLE = 1.5e-6;

export function planStudy(source: Source, settings: Settings, context: Context): Plan {
  requireApplicable(source, settings);
  const plan =
    source.kind === "table" ? planTable(source, settings) : planStatistical(source, settings, context);
  const bounds = boundsOf(plan.variables, settings.bounds);
  const { points, times, observedHours } =
    source.kind === "record" ? source.record : ({} as Partial<MetoceanRecord>);
  // A predictive tail knows no zero and often passes it. That is no news while the record itself stays above it.
  const overshoots =
    plan.storms?.options.tail === "predictive" &&
    !settings.bounds &&
    points?.coordinates.every(
      (value, at) => value >= 0 || !bounds.some(({ axis }) => axis === at % points.dimension),
    );
  return {
    ...plan,
    bounds,
    series: points && times && observedHours ? { points, times, observedHours } : undefined,
    unsupported(returnPeriod) {
      const why =
        observedHours && returnPeriod && whyNotForDesign({ observedHours, times }, { returnPeriod });
      return why ? [{ code: "not-for-design", message: `${NOT_FOR_DESIGN}: ${why}.` }] : [];
    },
    isNews: ({ code }) => !(overshoots && code === "bound-cuts-requirement"),
  };
}

function planTable(
  source: Source & { kind: "table" },
  { lipschitz }: Settings,
): Omit<Plan, "bounds" | "unsupported" | "isNews"> {
  try {
    const requirement = tableRequirement(source.table, { lipschitz });
    return {
      variables: requirement.variables,
      targets: [{}],
      warnings: source.warnings ?? [],
      requirement: () => requirement,
    };
  } catch (error) {
    throw inFile(source.name, error);
  }
}

function planStatistical(
  source: Source & { kind: "model" | "record" },
  settings: Settings,
  context: Context,
): Omit<Plan, "bounds" | "unsupported" | "isNews"> {
  const data = source.kind === "model" ? source.model : source.record;
  const own = "stateDurationHours" in data ? data.stateDurationHours : undefined;
  const stateDurationHours = settings.stateDurationHours ?? own;
  const targets = targetsOf(settings, stateDurationHours);
  const { quadrature, scale, confidence, estimator, samples, seed } = settings;
  const { signal, onProgress } = context;
  const variables = data.variables.map(({ name, unit }) => ({ name, unit }));
  const plan = (
    warnings: readonly Warning[],
    make: (
      options: ProbabilityOptions & { directions?: number },
      target: number,
    ) => Requirement | Promise<Requirement>,
  ): Omit<Plan, "bounds" | "unsupported" | "isNews"> => {
    targets.forEach(exceedanceTarget);
    const requirement = async (target: number, directions = settings.directions): Promise<Requirement> => {
      try {
        return await make({ ...targets[target], directions }, target);
      } catch (error) {
        throw signal?.aborted ? error : inFile(source.name, error);
      }
    };
    return { variables, stateDurationHours, targets, warnings, requirement };
  };
  const shared = { variables, quadrature, scale, confidence, signal, onProgress };

  if (source.kind === "model") {
    const draw = (options: ModelTailOptions): Promise<Tail> => drawTail(source.model, options, context);
    const message = `The model was fitted to states of ${own} h, but ${stateDurationHours} h was given. Leave --state-duration out, unless you mean that.`;
    const warnings =
      own !== undefined && own !== stateDurationHours ? [{ code: "state-duration-differs", message }] : [];
    const doubts =
      "description" in source.model ? (source.model.description ?? "").split(FIT_WARNING).slice(1) : [];
    warnings.push(
      ...doubts.map((doubt) => ({
        code: "doubtful-fit",
        message: `When this model was fitted: ${doubt.trim()}`,
      })),
    );
    return plan(warnings, (options) =>
      delegatedModelRequirement(source.model, { ...shared, ...options, estimator, samples, seed, draw }),
    );
  }
  const { record } = source;
  if (settings.tail === "empirical") {
    const points = evenlyTimed(record);
    const message =
      "The confidence bound takes the rows as independent. Consecutive sea states are not, so the true confidence is lower. Use --tail predictive for a bound that allows for that.";
    const warnings =
      confidence === undefined ? record.warnings : [...record.warnings, { code: "dependent-rows", message }];
    return plan(warnings, (options) => sampleRequirement(points, { ...shared, ...options }));
  }
  try {
    const storms = new Storms(record, targets, settings, context);
    return {
      storms,
      ...plan(record.warnings, (options, target) =>
        extrapolatedRequirement(record.points, { ...shared, ...options, estimate: storms.estimate(target) }),
      ),
    };
  } catch (error) {
    throw inFile(source.name, error);
  }
}

async function drawTail(model: Model, options: ModelTailOptions, context: Context): Promise<Tail> {
  const seconds =
    options.samples * (options.importance ? SECONDS_PER_WEIGHTED_SAMPLE : SECONDS_PER_PLAIN_SAMPLE);
  // A user's own code cannot be sent to another thread.
  const count = "formatVersion" in model ? shareCount(context.pool, seconds) : 1;
  const parts = await shareOut(
    "modelTail",
    model,
    Array.from({ length: count }, (_, index) => ({ ...options, part: { index, count } })),
    context,
  );
  return count === 1 ? parts[0] : mergeTails(parts, { directions: options.directions });
}

/** The record at one row per state duration, so that counting rows counts time where the sampling interval changes. */
function evenlyTimed({ points, durations, stateDurationHours = 1 }: MetoceanRecord): PointCloud {
  if (!durations) return points;
  const { dimension } = points;
  const total = durations.reduce((sum, hours) => sum + hours, 0);
  const coordinates = new Float64Array(dimension * (Math.ceil(total / stateDurationHours) + 1));
  let written = 0;
  let elapsed = 0;
  durations.forEach((hours, row) => {
    elapsed += hours;
    while ((written + 0.5) * stateDurationHours < elapsed)
      coordinates.set(
        points.coordinates.subarray(row * dimension, (row + 1) * dimension),
        dimension * written++,
      );
  });
  return { dimension, coordinates: coordinates.subarray(0, dimension * written) };
}

/** The settings with their defaults filled in, so that a later release with other defaults repeats the run. */
export function settledSettings(
  source: Source,
  settings: Settings,
  plan: Plan,
  requirements: readonly Requirement[],
): Record<string, unknown> {
  const given = pickSettings(settings);
  if (source.kind === "table") return { ...given };
  const common = {
    steepness: "auto",
    quadrature: "centroid",
    scale: "std",
    stateDurationHours: plan.stateDurationHours,
  };
  if (source.kind === "record") {
    const resampling = plan.storms?.resamples !== undefined && { bootstrap: plan.storms.resamples, seed: 1 };
    const { columns, dateOrder, missingValues, decimal, sheet } = source.reading ?? {};
    return {
      columns,
      dateOrder,
      missingValues,
      decimal,
      sheet,
      ...common,
      tail: "predictive",
      ...resampling,
      ...given,
    };
  }
  // The default count of plain samples goes by the probability, so several contours may have no one count.
  const { estimator, samples, seed } = requirements[0].estimation ?? {};
  const shared = requirements.every(({ estimation }) => estimation?.samples === samples);
  return { ...common, estimator, samples: shared ? samples : undefined, seed, ...given };
}
