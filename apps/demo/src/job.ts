import type { Method } from "@envcontour/contours";
import { type StructureName, structureNames } from "@envcontour/fitting";
import type { RecordOptions } from "@envcontour/records";
import { presets, type Settings } from "@envcontour/study";
import { type Choices, listOf } from "./choices.js";
import { EXAMPLES } from "./examples.js";
import { editedModel, type PresetName, presetName } from "./preset-edits.js";
import { evenTable, sketchValues } from "./sketch.js";
import { count, number, oneOf, optional, positive, returnPeriods, share, wholeNumber } from "./values.js";

/** A file that the user gave. `id` tells it from another of the same name. */
export interface UserFile {
  readonly name: string;
  readonly id: number;
  readonly blob: Blob;
}

/** A user's file, or one that the app wrote. */
export type JobFile = UserFile | { readonly name: string; readonly content: string };

export interface RecordInput {
  readonly kind: "record";
  readonly files: readonly UserFile[];
  readonly reading: RecordOptions;
  readonly stateDurationHours?: number;
  /** With a structure, the contours are those of the model fitted to the record. */
  readonly structure?: StructureName;
}

/** All that decides a view. The worker computes it, and the command and TypeScript are written from it. */
export interface Job {
  readonly input:
    | { readonly kind: "preset"; readonly name: PresetName }
    | { readonly kind: "model" | "table" | "result"; readonly file: JobFile }
    | RecordInput;
  readonly settings: Settings;
  /** Another of the paper's sets to draw, from a second run. */
  readonly secondSet?: Settings["set"];
  readonly isSketch?: boolean;
  readonly solver: "highs" | "js";
  readonly threads?: number;
}

export interface OpenFiles {
  readonly record?: readonly UserFile[];
  readonly model?: UserFile;
  readonly result?: UserFile;
}

export const FITTED_MODEL = "fitted-model.json";

const SOURCES = ["preset", "model", "record", "fit", "example", "sketch", "result"] as const;
const OVERLAYS = ["naive", "iform", "isorm", "highest-density"] as const;

/** The methods that can be drawn beside the minimal contour, as far as the choices tell. */
export function overlaysFor({ source, preset, structure }: Choices): readonly Method[] {
  if (source === "record") return ["naive"];
  const isSolid =
    source === "preset"
      ? presets[preset as PresetName]?.variables?.length > 2
      : source === "fit" && structure === "dnv-hs-tz-wind";
  return OVERLAYS.filter((method) => !isSolid || method !== "highest-density");
}

function commonSettings(choices: Choices): Settings {
  const overlays = listOf(choices.methods).map((name) => oneOf("Methods", name, OVERLAYS));
  return {
    returnPeriods: returnPeriods("Return periods", choices.years),
    methods: ["minimal", ...overlays.filter((method) => overlaysFor(choices).includes(method))],
    directions: optional(count, "Directions", choices.directions),
    confidence: optional(share, "Confidence", choices.confidence),
    seed: optional(wholeNumber, "Seed", choices.seed),
    scale: oneOf("Scale", choices.scale, ["std", "none"]) === "none" ? "none" : undefined,
  };
}

function modelSettings(choices: Choices, stateDurationHours: number | undefined): Settings {
  const common = commonSettings(choices);
  const samples = optional(count, "Samples", choices.samples);
  const chosen = oneOf("Quantiles", choices.estimator, ["", "exact", "importance", "plain"]) || undefined;
  // A confidence limit is about sampling error, which integration does not have.
  const needsSampling = common.confidence !== undefined && samples === undefined;
  const estimator = chosen ?? (needsSampling ? "importance" : undefined);
  return { ...common, stateDurationHours, estimator, samples };
}

function recordSettings(choices: Choices, stateDurationHours: number | undefined): Settings {
  const common = { ...commonSettings(choices), stateDurationHours };
  return oneOf("Tail", choices.tail, ["pot", "empirical"]) === "pot"
    ? { ...common, bootstrap: optional(count, "Resamples", choices.bootstrap) }
    : { ...common, tail: "empirical" };
}

function readingOf(choices: Choices): RecordOptions {
  const columns = listOf(choices.columns).map((position) => String(count("Columns", position)));
  const fillValues = (label: string, text: string): number[] =>
    text === "none" ? [] : listOf(text).map((part) => number(label, part));
  return {
    columns: columns.length > 0 ? columns : undefined,
    dateOrder: oneOf("Date order", choices.dateOrder, ["", "dmy", "mdy"]) || undefined,
    decimal: oneOf("Decimal mark", choices.decimal, ["", "point", "comma"]) || undefined,
    sheet: choices.sheet || undefined,
    missingValues: optional(fillValues, "Fill values", choices.missing),
  };
}

/** The job for the choices, or a sentence that asks for what is missing. Throws if a choice is bad. */
export function jobOf(choices: Choices, files: OpenFiles): Job | string {
  const means = {
    solver: oneOf("Solver", choices.solver, ["highs", "js"]),
    threads: optional(count, "Threads", choices.threads),
  };
  const fileDuration = (): number | undefined => optional(positive, "State duration", choices.fileDuration);
  const source = oneOf("Source", choices.source, SOURCES);
  switch (source) {
    case "preset": {
      const name = presetName(choices.preset);
      const input: Job["input"] = choices.edits
        ? { kind: "model", file: { name: `${name}-edited.json`, content: editedModel(name, choices.edits) } }
        : { kind: "preset", name };
      return {
        ...means,
        input,
        settings: modelSettings(choices, positive("State duration", choices.duration)),
      };
    }
    case "example": {
      const { input, settings, secondSet } =
        EXAMPLES[oneOf("Example", choices.example, Object.keys(EXAMPLES))];
      return { ...means, input, settings, secondSet };
    }
    case "sketch": {
      const file = { name: "drawn.csv", content: evenTable(sketchValues(choices.sketch)) };
      const settings: Settings = { methods: ["minimal", "naive"] };
      return { ...means, input: { kind: "table", file }, settings, isSketch: true };
    }
    case "model":
      if (!files.model) return "Drop or choose a model file (JSON).";
      return {
        ...means,
        input: { kind: "model", file: files.model },
        settings: modelSettings(choices, fileDuration()),
      };
    case "result":
      if (!files.result) return "Drop or choose a result.json.";
      return { ...means, input: { kind: "result", file: files.result }, settings: {} };
    default: {
      if (!files.record) return "Drop or choose a record: CSV, text, NDBC, gzip or .xlsx.";
      const reading = readingOf(choices);
      if (reading.columns?.length === 1) return "Tick at least two columns.";
      const stateDurationHours = fileDuration();
      const input = { kind: "record", files: files.record, reading, stateDurationHours } as const;
      if (source === "record")
        return { ...means, input, settings: recordSettings(choices, stateDurationHours) };
      const structure = oneOf("Structure", choices.structure, structureNames);
      return {
        ...means,
        input: { ...input, structure },
        settings: modelSettings(choices, stateDurationHours),
      };
    }
  }
}

/** The name that the command gives to a record in these files. */
export function recordName(files: readonly { readonly name: string }[]): string {
  return files.length > 3
    ? `${files[0].name} and ${files.length - 1} more`
    : files.map(({ name }) => name).join(", ");
}
