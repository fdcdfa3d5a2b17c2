import { delegatedModelRequirement } from "@envcontour/contours";
import { steepnessLimit, whyNotForDesign } from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import {
  huseby2015,
  type JointModel,
  type Model,
  type ModelTailOptions,
  mergeTails,
  parseModel,
  sampleModel,
  type Tail,
  vanem2019,
} from "@envcontour/sampling";
import { naturalFloor, type PointCloud, setting } from "#base";
import { counted, NOT_FOR_DESIGN } from "#text";
import type { Context } from "../context.js";
import { readJson } from "../files.js";
import { reasonAmong } from "../not-for-design.js";
import { namedInput } from "../provenance/inputs.js";
import { withDefaults } from "../settings/use.js";
import { samplingSeconds, shareCount } from "../threads/cost.js";
import { shareOut } from "../threads/pool.js";
import { readFitNotes } from "./fit-notes.js";
import type { Source, SourceKind } from "./source.js";
import { statisticalPlan } from "./statistical.js";

/** Enough of a model's states to show its shape under the contour. */
const SHOWN_SAMPLES = 20_000;

/**
 * The built-in models, by name.
 *
 * @example
 * const source = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] } as const;
 */
export const presets: Readonly<Record<"huseby-2015" | "vanem-2019", JointModel>> = {
  "huseby-2015": huseby2015,
  "vanem-2019": vanem2019,
};

/**
 * Reads a model file as a source.
 *
 * @example
 * readModelSource({ name: "site.json", content: bytes });
 */
export function readModelSource(file: InputFile): Source {
  return { kind: "model", name: file.name, inputs: [namedInput(file)], model: readJson(file, parseModel) };
}

export const models: SourceKind<Source & { kind: "model" }> = {
  isFixed: false,
  stateDuration: ({ model }) => ("stateDurationHours" in model ? model.stateDurationHours : undefined),
  plan(source, given, context) {
    const { kind, name, model } = source;
    const own = models.stateDuration(source);
    const { stateDurationHours = own, estimator, samples, seed } = given;
    const settings = withDefaults({ ...given, stateDurationHours }, "model");
    const draw = (options: ModelTailOptions): Promise<Tail> => drawTail(model, options, context);
    const plan = statisticalPlan(name, model, settings, context, (options) =>
      delegatedModelRequirement(model, { ...options, estimator, samples, seed, draw }),
    );
    const { observedHours, doubts } = readFitNotes("description" in model ? model.description : undefined);
    const message = `The model was fitted to states of ${own} h, but ${stateDurationHours} h was given. Leave ${setting("stateDurationHours")} out, unless you mean that.`;
    let shown: PointCloud | undefined;
    const sample = (): PointCloud => {
      shown ??= shownStates(model);
      return shown;
    };
    return {
      ...plan,
      model,
      warnings: [
        ...(own !== undefined && own !== stateDurationHours
          ? [{ code: "state-duration-differs", message }]
          : []),
        // The verdict is each contour's own.
        ...doubts
          .filter((doubt) => !doubt.startsWith(NOT_FOR_DESIGN))
          .map((doubt) => ({ code: "doubtful-fit", message: `When this model was fitted: ${doubt}` })),
      ],
      described: { kind, name, stateDurationHours, model: "formatVersion" in model ? model : undefined },
      chosen(requirements) {
        // The default count of plain samples goes by the probability, so several contours may have no one count.
        const { estimation } = requirements[0];
        const isShared = requirements.every((other) => other.estimation?.samples === estimation?.samples);
        return { ...estimation, samples: isShared ? estimation?.samples : undefined };
      },
      backdrop: () => ({ points: sample(), pointsLabel: `${counted(SHOWN_SAMPLES)} simulated states` }),
      // A model has shown nothing of its own.
      steepness: (rule) =>
        steepnessLimit(
          { variables: plan.variables, points: sample() },
          { rule: rule === "auto" ? "dnv" : rule },
        ),
      objection: (returnPeriod) =>
        reasonAmong(doubts) ??
        (observedHours ? whyNotForDesign({ observedHours }, { returnPeriod }) : undefined),
    };
  },
};

/** A rotated model's negative heights, periods and speeds are shown at zero, where its contours are cut. */
function shownStates(model: Model): PointCloud {
  const { dimension, coordinates } = sampleModel(model, { samples: SHOWN_SAMPLES, seed: 1 });
  if (!("rotation" in model && model.rotation)) return { dimension, coordinates };
  const floors = model.variables.map(naturalFloor);
  return { dimension, coordinates: coordinates.map((value, at) => Math.max(floors[at % dimension], value)) };
}

async function drawTail(model: Model, options: ModelTailOptions, context: Context): Promise<Tail> {
  // A user's own code cannot be sent to another thread.
  const count = "formatVersion" in model ? shareCount(context.pool, samplingSeconds(options)) : 1;
  const parts = await shareOut(
    "modelTail",
    model,
    Array.from({ length: count }, (_, index) => ({ ...options, part: { index, count } })),
    context,
  );
  return count === 1 ? parts[0] : mergeTails(parts, { directions: options.directions });
}
