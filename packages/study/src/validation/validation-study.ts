import type { Frame } from "@envcontour/contours";
import {
  fitModel,
  fitStormTails,
  type ModelStructure,
  type StructureName,
  scoreContours,
} from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import { type Outcome, type ValidationResult, validationReport } from "@envcontour/report";
import {
  EnvcontourError,
  HOURS_PER_YEAR,
  type Points,
  pause,
  setting,
  unlessRefused,
  userDirections,
  withSymbols,
} from "#base";
import { compassSides } from "../check/sides.js";
import type { StudyOptions } from "../context.js";
import { chosenGroup } from "../derived/group.js";
import { foldsOf } from "../derived/without-years.js";
import { fromFile } from "../files.js";
import { structureOf } from "../fit-study.js";
import { ungrouped } from "../groups/choice.js";
import { planOf } from "../plan.js";
import { optionWords, structureWords } from "../provenance/command.js";
import { structureInputs } from "../provenance/inputs.js";
import { traced } from "../provenance/provenance.js";
import type { Settings } from "../settings/declarations.js";
import { requirementSettings } from "../settings/use.js";
import { sketch } from "../solve.js";
import type { RecordSource } from "../sources/record.js";
import type { Plan, Source, Storms } from "../sources/source.js";
import { whyUndated } from "../sources/undated.js";
import { stormDoubts } from "../storm-checks.js";
import { studyDoubts } from "../suspects.js";
import { namedDirections, scoredDirections } from "./directions.js";

/** A way from some years of the record to contours. */
interface Rival {
  readonly name: string;
  readonly settings: Settings;
  source(training: RecordSource): Source;
}

/** One that the record tests well, and one to design with. */
const DEFAULT_PERIODS = [1, 20];
const VARIED = {
  thresholdQuantile: [0.7, 0.8, 0.85, 0.9, 0.95],
  separationHours: [24, 48, 72, 96, 120],
} as const;

/**
 * Fits contours on some years of a record and scores them on the others: what `envcontour validate` computes.
 * It tests the predictive and the `pot` tail, or the one in the settings, and each of `structures`.
 *
 * @example
 * const { data } = await validationStudy(source, { backend, structures: ["omae-hs-tz"], settings: { returnPeriods: [20] } });
 */
export async function validationStudy(
  source: Source & { readonly kind: "record" },
  options: StudyOptions & {
    readonly folds?: number;
    readonly structures?: readonly (StructureName | ModelStructure | InputFile)[];
  },
): Promise<Outcome<ValidationResult>> {
  const { signal, pool, settings: given = {} } = options;
  if (given.tail === "empirical" || given.probabilities)
    throw new EnvcontourError(
      "not-applicable",
      "Contours are validated by the storms of a return period. Give return periods, and the predictive or the pot tail.",
    );
  const margin = given.buffered ? "buffered" : given.sectorRule === "norsok" && "sectorRule";
  if (margin)
    throw new EnvcontourError(
      "not-applicable",
      `With ${setting(margin)}, a contour is not meant to be crossed once in its return period, so counting storms cannot test it. Validate without it, which tests the tails that it rests on.`,
    );
  if (given.polar && options.structures?.length)
    throw new EnvcontourError(
      "not-applicable",
      `No joint model describes directions. Leave ${setting("structure")} or ${setting("polar")} out.`,
    );
  if (source.record.variables.length === 1 && !given.polar)
    throw new EnvcontourError(
      "not-applicable",
      `${source.name} gives one variable, and so no contour to test. Choose more ${setting("columns")}, or see the check on unseen years in the report of its return values.`,
    );
  if (!source.record.times)
    throw new EnvcontourError(
      "not-applicable",
      `${source.name}: a test on unseen years needs a timestamp on every row. ${whyUndated(source.record)}`,
    );
  const { returnPeriods: asked = DEFAULT_PERIODS } = given;
  const returnPeriods = [...new Set(asked)];
  const settings = { ...given, returnPeriods };
  const whole = planOf(chosenGroup(source, settings), settings, { signal, pool });
  const { variables } = whole;
  const folds = fromFile(source.name, () => foldsOf(source, whole.group, { ...options, settings }));
  const requirement = await whole.requirement(0);
  const { frame } = requirement;
  const tails = tailRivals(settings);
  const rivals = [
    ...tails,
    ...(options.structures ?? []).map((structure) => structureRival(structure, settings, whole)),
  ];
  const backend = await options.backend;

  const scores: ValidationResult["scores"][number][] = [];
  const contours: Points[][] = [];
  for (const [index, rival] of rivals.entries()) {
    const byFold: Points[][] = [];
    for (const fold of folds) {
      await pause(
        options,
        "Fitting without some years",
        (index + byFold.length / folds.length) / rivals.length,
      );
      const plan = planOf(rival.source(fold.training()), ungrouped(rival.settings), { signal, pool });
      byFold.push((await sketch(plan, options)).map(({ vertices }) => vertices));
    }
    returnPeriods.forEach((returnPeriod, target) => {
      const trials = folds.map(({ unseen }, fold) => ({ unseen, vertices: byFold[fold][target] }));
      contours.push(trials.map(({ vertices }) => vertices));
      scores.push({ method: rival.name, ...scored(trials, returnPeriod, frame, whole) });
    });
  }

  const doubts = [
    ...whole.unsupported(Math.max(...returnPeriods)),
    ...(await studyDoubts(source, whole, await stormDoubts(whole, requirement), options)),
  ];
  const used = requirementSettings(whole.settled([requirement]));
  const found: ValidationResult = {
    formatVersion: 1,
    variables,
    frame,
    source: whole.described,
    settings: {
      ...used,
      tail: given.tail,
      folds: folds.length,
      structures: rivals.slice(tails.length).map(({ name }) => name),
      backend: backend.name,
    },
    folds: folds.map(({ firstYear, lastYear, unseen }) => ({
      firstYear,
      lastYear,
      observedYears: unseen.observedHours / HOURS_PER_YEAR,
    })),
    scores,
    sensitivity: tails.flatMap(({ name, settings: own }) =>
      sensitivity(name, planOf(chosenGroup(source, own), own, {}).storms as Storms),
    ),
    warnings: doubts.map(({ message }) => message),
  };
  const structures = options.structures ?? [];
  const { data, provenance } = traced(found, source, {
    words: (names) => [
      "validate",
      ...names,
      ...optionWords("folds", options.folds),
      ...structures.flatMap(structureWords),
    ],
    given,
    others: structures.flatMap(structureInputs),
  });
  return validationReport(data, {
    provenance,
    warningCodes: doubts.map(({ code }) => code),
    contours,
    backdrop: whole.backdrop,
    record: whole.allRound ? undefined : source.record,
  });
}

function tailRivals(settings: Settings): Rival[] {
  const { shapePrior, rareStormChance, thresholds, ...common } = settings;
  return (settings.tail ? [settings.tail] : (["predictive", "pot"] as const)).map((tail) => ({
    name: tail,
    settings:
      tail === "predictive"
        ? { ...settings, tail }
        : { ...common, thresholds: thresholds?.length === 1 ? thresholds : undefined, tail },
    source: (training) => training,
  }));
}

function structureRival(
  given: StructureName | ModelStructure | InputFile,
  settings: Settings,
  { group, settings: used }: Plan,
): Rival {
  const structure = structureOf(given);
  const { returnPeriods, directions, quadrature, scale, bounds, seed } = settings;
  // A group's state comes once in a longer time than it lasts.
  const stateDurationHours = group
    ? (used.stateDurationHours as number) / group.share
    : settings.stateDurationHours;
  return {
    name: typeof given === "string" ? given : (given.name ?? "own structure"),
    settings: { returnPeriods, stateDurationHours, directions, quadrature, scale, bounds, seed },
    source: ({ name, record }) => ({
      kind: "model",
      name,
      model: fromFile(name, () => fitModel(record, { structure }).model),
    }),
  };
}

function scored(
  trials: Parameters<typeof scoreContours>[0],
  returnPeriod: number,
  frame: Frame,
  { variables, storms, allRound }: Plan,
): Omit<ValidationResult["scores"][number], "method"> {
  const along = (directions: Points): ReturnType<typeof scoreContours> =>
    scoreContours(trials, {
      returnPeriod,
      center: frame.center,
      directions: userDirections(frame, directions),
      separationHours: storms?.options.separationHours,
    });
  const { score, crossingRatio, expected, range, beyond } = along(scoredDirections(variables.length));
  const named = allRound ? compassSides() : namedDirections(withSymbols(variables));
  const { crossings } = along(named.map(({ direction }) => direction));
  return {
    returnPeriod,
    score,
    crossingRatio,
    expected,
    range,
    directions: named.map(({ name, direction }, i) => ({ name, direction, crossings: crossings[i] })),
    beyond: beyond.map(({ time, point }) => ({ time: new Date(time).toISOString(), point })),
  };
}

/** A value that leaves too few storms is left out. */
function sensitivity(method: string, { series, options }: Storms): ValidationResult["sensitivity"] {
  const { returnPeriods } = options;
  const axes = Array.from({ length: series.points.dimension }, (_, axis) => axis);
  const directions = axes.map((axis) => axes.map((d) => Number(d === axis)));
  return (["thresholdQuantile", "separationHours"] as const).flatMap((setting) =>
    VARIED[setting].flatMap((value) => {
      const tails = unlessRefused(() =>
        fitStormTails(series, {
          ...options,
          ...(setting === "thresholdQuantile" && { thresholds: undefined }),
          [setting]: value,
          directions,
        }),
      );
      return (tails ? returnPeriods : []).map((returnPeriod, target) => ({
        method,
        returnPeriod,
        setting,
        value,
        returnValues: (tails ?? []).map(({ returnValues }) => returnValues[target]),
      }));
    }),
  );
}
