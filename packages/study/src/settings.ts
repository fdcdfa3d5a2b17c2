import type { Estimator, Method, ProbabilityOptions, Scaling } from "@envcontour/contours";
import type { QuadratureName } from "@envcontour/quadrature";
import { EnvcontourError } from "#base";
import type { Source } from "./source.js";

/** The choices of a run, as plain data. Each is an option of the command, and has the same default. */
export interface Settings {
  /** In years. Give these or `probabilities`, except for a table. */
  readonly returnPeriods?: readonly number[];
  readonly probabilities?: readonly number[];
  readonly stateDurationHours?: number;
  readonly methods?: readonly Method[];
  readonly directions?: number;
  readonly quadrature?: QuadratureName;
  readonly scale?: Scaling;
  readonly tolerance?: number;
  readonly set?: "certified" | "outer" | "inner";
  /** Such as `hs>=0.1` or `tz<=20`. Heights, periods and speeds are at least 0 unless the list holds `none`. */
  readonly bounds?: readonly string[];
  readonly confidence?: number;
  readonly seed?: number;
  /** For a model. */
  readonly estimator?: Estimator;
  readonly samples?: number;
  /** For a table. */
  readonly lipschitz?: number;
  /** For a record. The six after it are for storm tails; see `StormOptions`. */
  readonly tail?: "predictive" | "pot" | "empirical";
  readonly separationHours?: number;
  readonly thresholdQuantile?: number;
  readonly shapeRange?: readonly [number, number];
  readonly shapePrior?: readonly [number, number];
  readonly rareStormChance?: number;
  readonly bootstrap?: number;
  /** The limit on the steepness of design conditions. `auto`, the default, is DNV's or what the record has shown. */
  readonly steepness?: "auto" | "dnv" | "none" | number;
  /** Wave periods at which to give the upper wave height. */
  readonly wavePeriods?: readonly number[];
  /** Where to cut a contour of three or more variables, such as `wind=10,20`. */
  readonly slices?: readonly string[];
}

type Use = "table" | "model" | "predictive" | "pot" | "empirical";

const ANY: readonly Use[] = ["table", "model", "predictive", "pot", "empirical"];
const STATISTICAL = ANY.slice(1);
const STORMS: readonly Use[] = ["predictive", "pot"];

const USES: Readonly<Record<keyof Settings, readonly Use[]>> = {
  returnPeriods: STATISTICAL,
  probabilities: STATISTICAL,
  stateDurationHours: STATISTICAL,
  methods: ANY,
  directions: STATISTICAL,
  quadrature: STATISTICAL,
  scale: STATISTICAL,
  tolerance: ANY,
  set: ANY,
  bounds: ANY,
  confidence: STATISTICAL,
  seed: STATISTICAL,
  estimator: ["model"],
  samples: ["model"],
  lipschitz: ["table"],
  tail: [...STORMS, "empirical"],
  separationHours: STORMS,
  thresholdQuantile: STORMS,
  shapeRange: STORMS,
  shapePrior: ["predictive"],
  rareStormChance: ["predictive"],
  bootstrap: STORMS,
  steepness: STATISTICAL,
  wavePeriods: ANY,
  slices: ANY,
};

const USE_NAMES: Readonly<Record<Use, string>> = {
  table: "a table",
  model: "a model",
  predictive: "a record with --tail predictive",
  pot: "a record with --tail pot",
  empirical: "a record with --tail empirical",
};

const TARGET_LIMIT = 20;

/** The known settings among `fields` that have a value. */
export function pickSettings(fields: object): Settings {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => Object.hasOwn(USES, name) && value !== undefined),
  );
}

/** Refuses a setting that this source would silently ignore. */
export function requireApplicable(source: Source, settings: Settings): void {
  const { tail = "predictive" } = settings;
  if (tail !== "predictive" && tail !== "pot" && tail !== "empirical")
    throw new EnvcontourError(
      "invalid-argument",
      `The tail must be predictive, pot or empirical, not "${tail}".`,
    );
  const use = source.kind === "record" ? tail : source.kind;
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(USES, name))
      throw new EnvcontourError("invalid-argument", `There is no setting "${name}".`);
    const uses = USES[name as keyof Settings];
    if (uses.includes(use)) continue;
    const remedy =
      uses.length <= 2 ? `It is for ${uses.map((other) => USE_NAMES[other]).join(" or ")}.` : "Leave it out.";
    throw new EnvcontourError(
      "not-applicable",
      `The setting "${name}" has no meaning for ${USE_NAMES[use]}. ${remedy}`,
    );
  }
}

/** One target per contour, in the order given. */
export function targetsOf(
  { returnPeriods = [], probabilities = [] }: Settings,
  stateDurationHours: number | undefined,
): ProbabilityOptions[] {
  if ((returnPeriods.length === 0) === (probabilities.length === 0)) {
    throw new EnvcontourError(
      "invalid-argument",
      "Give either return periods in years (--return-period 1,20) or probabilities (--probability 1/29200).",
    );
  }
  if (returnPeriods.length + probabilities.length > TARGET_LIMIT) {
    throw new EnvcontourError(
      "limit-exceeded",
      `One run is limited to ${TARGET_LIMIT} return periods or probabilities.`,
    );
  }
  return [
    ...[...new Set(returnPeriods)].map((returnPeriod) => ({ returnPeriod, stateDurationHours })),
    ...[...new Set(probabilities)].map((probability) => ({ probability, stateDurationHours })),
  ];
}
