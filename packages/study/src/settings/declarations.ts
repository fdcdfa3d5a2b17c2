// Each setting is declared here and nowhere else. Its type, its flag, its control, its place in the app's address and
// in a reproduced command, its row in the manual and its value in a result all follow from this.
import type { Method } from "@envcontour/contours";
import { type StructureName, structureNames } from "@envcontour/fitting";
import type { RecordOptions } from "@envcontour/records";
import { DEFAULTS } from "#base";
import { basisDeclarations } from "./basis.js";
import { ANY, type Declaration, declare, RECORDS, STATISTICAL, STORMS } from "./declare.js";
import { groupingDeclarations } from "./grouping.js";
import * as kinds from "./kinds.js";
import { loadDeclarations } from "./loads.js";
import { readingDeclarations } from "./reading.js";

/** Resamples when a confidence is asked for without a number of them. */
export const RESAMPLES = 200;

function declarations() {
  return {
    returnPeriods: declare(kinds.years, "return-period years", {
      label: "Return periods",
      help: "In years of 365.25 days, such as 1,20,50",
      appliesTo: STATISTICAL,
    }),
    probabilities: declare(kinds.listOf(kinds.probability), "probability p", {
      label: "Probabilities",
      help: "The exceedance probability instead, such as 1/29200",
      appliesTo: STATISTICAL,
    }),
    stateDurationHours: declare(kinds.duration, "state-duration time", {
      label: "State duration",
      help: "Of one state, such as 3h",
      defaultText: "a record's interval, or a model file's own",
      appliesTo: STATISTICAL,
    }),
    ...groupingDeclarations(),
    ...basisDeclarations(),
    methods: declare(kinds.listOf(kinds.text as kinds.Kind<Method>), "method names", {
      label: "Methods",
      help: "Of minimal, naive, iform, isorm, highest-density",
      always: ["minimal"],
      appliesTo: ANY,
      stage: "contour",
    }),
    structure: declare(
      kinds.oneOf(
        Object.fromEntries(structureNames.map((name) => [name, name])) as Record<StructureName, string>,
      ),
      "structure name",
      {
        label: "Fitted model",
        help: "Fit this joint model too, and draw its contours beside the record's own",
        defaultText: "none",
        appliesTo: RECORDS,
        stage: "contour",
      },
    ),
    bounds: declare(kinds.listOf(kinds.text), "bounds limits", {
      label: "Bounds",
      help: 'Physical limits, such as "hs>=0.1,tz<=20"; none drops the default',
      defaultText: "heights, periods and speeds >= 0",
      appliesTo: ANY,
    }),
    steepness: declare(kinds.steepness, "steepness limit", {
      label: "Steepness limit",
      help: "On design conditions: auto, dnv, none, or a number such as 0.08",
      always: "auto",
      appliesTo: STATISTICAL,
      stage: "contour",
    }),
    confidence: declare(kinds.share, "confidence level", {
      label: "Confidence",
      help: "Cover the upper confidence limit in each direction, such as 0.9",
      appliesTo: STATISTICAL,
    }),
    wavePeriods: declare(kinds.listOf(kinds.positive), "wave-periods values", {
      label: "Wave periods",
      help: "At which to give the upper wave height",
      defaultText: "round values",
      appliesTo: ANY,
      stage: "contour",
    }),
    slices: declare(kinds.texts, "slice name=values", {
      label: "Slices",
      help: "Where to cut a contour above 2-D, such as wind=10,20; repeat it to fix a second variable",
      defaultText: "round values",
      appliesTo: ANY,
      stage: "contour",
    }),
    ...loadDeclarations(),
    directions: declare(kinds.count, "directions count", {
      label: "Directions",
      help: "At least this many",
      defaultText: "360 in 2-D, about 1000 above",
      appliesTo: STATISTICAL,
    }),
    quadrature: declare(
      kinds.oneOf({ centroid: "Centroid", cubed: "Cubed sphere", circle: "Circle (2-D)" }),
      "quadrature name",
      {
        label: "Quadrature",
        help: "The rule for directions and weights",
        always: "centroid",
        appliesTo: STATISTICAL,
      },
    ),
    scale: declare(kinds.oneOf({ std: "Standardised", none: "None" }), "scale how", {
      label: "Scale",
      help: "The frame for mean width",
      always: "std",
      appliesTo: STATISTICAL,
    }),
    set: declare(kinds.oneOf({ certified: "Certified", outer: "Outer", inner: "Inner" }), "set name", {
      label: "Set",
      help: "The certified contour, or the paper's outer or inner set, valid on the listed directions",
      always: "certified",
      appliesTo: ANY,
      stage: "contour",
    }),
    tolerance: declare(kinds.share, "tolerance gap", {
      label: "Tolerance",
      help: "Refine until this near the lower bound",
      defaultText: `${100 * (DEFAULTS.tolerance[2] as number)}% in 2-D and ${100 * (DEFAULTS.tolerance[3] as number)}% in 3-D, unless directions are given`,
      appliesTo: ANY,
      stage: "contour",
    }),
    lipschitz: declare(kinds.number, "lipschitz L", {
      label: "Lipschitz constant",
      help: "A bound on the requirement's slope, to be valid between the rows too",
      appliesTo: ["table"],
    }),
    estimator: declare(
      kinds.oneOf({ exact: "Exact", importance: "Importance", plain: "Plain samples" }),
      "estimator name",
      {
        label: "Quantiles",
        help: "By integration (2-D only), importance sampling or plain sampling",
        defaultText: "plain if samples are given, else exact in 2-D and importance above",
        appliesTo: ["model"],
      },
    ),
    samples: declare(kinds.count, "samples count", {
      label: "Samples",
      help: "How many states to draw",
      defaultText: "100,000 for importance; 100 / p, and at least a million, for plain",
      appliesTo: ["model"],
    }),
    tail: declare(
      kinds.oneOf({
        predictive: "Predicted from storm peaks",
        pot: "One fit to storm peaks",
        empirical: "Count the rows",
      }),
      "tail kind",
      {
        label: "Tail",
        help: "Predict from storm peaks, plug in one fit to them, or count rows",
        always: "predictive",
        defaultText: "predictive; empirical for a probability that ten rows exceed",
        appliesTo: RECORDS,
      },
    ),
    separationHours: declare(kinds.duration, "separation time", {
      label: "Storm separation",
      help: "Between storm peaks",
      always: DEFAULTS.separationHours,
      appliesTo: STORMS,
    }),
    thresholds: declare(kinds.listOf(kinds.share), "thresholds quantiles", {
      label: "Thresholds",
      help: "Quantiles of the peaks, which a short record lowers",
      defaultText: `${DEFAULTS.thresholds.predictive}; ${DEFAULTS.thresholds.pot} for pot`,
      fallback: ({ use, known }) =>
        known.thresholdQuantile === undefined ? DEFAULTS.thresholds[use as "predictive" | "pot"] : undefined,
      appliesTo: STORMS,
    }),
    thresholdQuantile: declare(kinds.share, "threshold quantile", {
      label: "Fixed threshold",
      help: "One threshold in their place, which is never lowered",
      appliesTo: STORMS,
    }),
    shapeRange: declare(
      kinds.pairOf("Give the lowest and the highest value, such as -1,0."),
      "shape-range low,high",
      {
        label: "Shape range",
        help: "Of the generalised Pareto shape",
        always: DEFAULTS.shapeRange,
        appliesTo: STORMS,
      },
    ),
    shapePrior: declare(
      kinds.pairOf("Give a mean and a standard deviation, such as 0,0.15."),
      "shape-prior mean,sd",
      {
        label: "Shape prior",
        help: "The normal prior on that shape",
        always: DEFAULTS.shapePrior,
        appliesTo: ["predictive"],
      },
    ),
    rareStormChance: declare(kinds.chance, "rare-storms chance", {
      label: "Chance of rare storms",
      help: "The prior chance that the largest storms are a population of their own",
      defaultText: `${DEFAULTS.rareStormChance(DEFAULTS.shapeRange)}; 0 if the shape is fixed or at most 0`,
      fallback: ({ known }) => DEFAULTS.rareStormChance(known.shapeRange as [number, number]),
      appliesTo: ["predictive"],
    }),
    bootstrap: declare(kinds.count, "bootstrap count", {
      label: "Resamples",
      help: "For a 90% band around each contour",
      defaultText: `none; ${RESAMPLES} with a confidence`,
      fallback: ({ known }) => (known.confidence === undefined ? undefined : RESAMPLES),
      appliesTo: STORMS,
    }),
    seed: declare(kinds.wholeNumber, "seed number", {
      label: "Seed",
      help: "For sampling and resampling",
      defaultText: "1",
      fallback: ({ known }) => (known.bootstrap === undefined ? undefined : 1),
      appliesTo: STATISTICAL,
    }),
    ...readingDeclarations(),
  };
}

type Declared = ReturnType<typeof declarations>;

/**
 * Every setting of a run and every option of the reader, by name: for a front end to build its controls from.
 *
 * @example
 * const { label, parse } = settingDeclarations().separationHours;
 * parse("3d"); // 72
 */
export function settingDeclarations(): Readonly<Record<keyof Declared, Declaration>> {
  return declarations() as Record<keyof Declared, Declaration>;
}

/** The choices of a run, as plain data. `settingDeclarations` has each one's meaning and default, which are the command's. */
export interface Settings extends Omit<Values, keyof RecordOptions | "pool"> {
  /** Of a record or a model; a model file may have its own. */
  readonly stateDurationHours?: number;
}

type Values = {
  readonly [Name in keyof Declared]?: Declared[Name] extends Declaration<infer Value> ? Value : never;
};
