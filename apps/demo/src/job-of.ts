import type { Method } from "@envcontour/contours";
import { structureNames } from "@envcontour/fitting";
import { presets, type ResponseChoices, type Settings } from "@envcontour/study";
import { type Choices, listOf } from "./choices.js";
import { type Control, derivedControls, parsed } from "./declared.js";
import { EXAMPLES } from "./examples.js";
import type { Job, OpenFiles, RecordInput } from "./job.js";
import { editedModel, type PresetName, presetName } from "./preset-edits.js";
import { evenTable, sketchValues } from "./sketch.js";
import { applies, TASKS, taskOf, useOf } from "./tasks.js";
import { count, hours, oneOf, optional, share } from "./values.js";

const SOURCES = ["preset", "model", "record", "fit", "example", "sketch", "result"] as const;
const OVERLAYS = ["naive", "iform", "isorm", "highest-density"] as const;
const SOLID_STRUCTURES = ["dnv-hs-tz-wind", "wind-hs-tp"];

/** The methods that can be drawn beside the minimal contour, as far as the choices tell. */
export function overlaysFor({ source, preset, structure, beside }: Choices): readonly Method[] {
  if (source === "record" && !beside) return ["naive"];
  const isSolid =
    source === "preset"
      ? presets[preset as PresetName]?.variables?.length > 2
      : SOLID_STRUCTURES.includes({ fit: structure, record: beside }[source] ?? "");
  return OVERLAYS.filter((method) => !isSolid || method !== "highest-density");
}

/** The values of the derived controls that apply, without those left at their defaults. */
function derivedValues(choices: Choices, isWanted: (control: Control) => boolean): object {
  const changed = derivedControls().filter(
    (control) => isWanted(control) && ![control.initial, ""].includes(choices[control.control].trim()),
  );
  return Object.fromEntries(changed.map(({ name, control }) => [name, parsed(name, choices[control])]));
}

function commonSettings(choices: Choices): Settings {
  const task = taskOf(choices);
  if (choices.source === "record") parsed("tail", useOf(choices));
  const derived: Settings = derivedValues(
    choices,
    (control) => control.stage !== "response" && applies(control, choices),
  );
  const years = task === "check" ? choices.contourYears : choices.years;
  // A probability takes the place of the return periods, and a stored contour knows its own.
  const hasYears = !derived.probabilities && (task !== "check" || years.trim() !== "");
  const overlays = listOf(choices.methods)
    .map((name) => oneOf("Methods", name, OVERLAYS))
    .filter((method) => task === "contours" && overlaysFor(choices).includes(method));
  return {
    ...(hasYears && { returnPeriods: parsed<number[]>("returnPeriods", years) }),
    ...(overlays.length > 0 && { methods: ["minimal", ...overlays] }),
    ...derived,
  };
}

function modelSettings(choices: Choices, stateDurationHours: number | undefined): Settings {
  const common = commonSettings(choices);
  // A confidence limit is about sampling error, which integration does not have.
  const needsSampling = common.confidence !== undefined && common.samples === undefined;
  return {
    ...common,
    stateDurationHours,
    estimator: common.estimator ?? (needsSampling ? "importance" : undefined),
  };
}

function readingOf(choices: Choices, settings: Settings): RecordInput["reading"] {
  const columns = listOf(choices.columns).map((position) => String(count("Columns", position)));
  // Some settings make the reader find more, such as directions. The commonest never do, and so read nothing again.
  const { returnPeriods: _, methods: __, stateDurationHours, ...rest } = settings;
  return {
    columns: columns.length > 0 ? columns : undefined,
    stateDurationHours,
    settings: choices.source === "record" && Object.keys(rest).length > 0 ? rest : undefined,
    ...derivedValues(choices, ({ stage }) => stage === "reading"),
  };
}

function sourceJob(choices: Choices, files: OpenFiles): Job | string {
  const { title, site, project, author } = choices;
  const common = {
    cover: { title, site, project, author },
    solver: oneOf("Solver", choices.solver, ["highs", "js"]),
    threads: optional(count, "Threads", choices.threads),
  };
  const fileDuration = (): number | undefined => optional(hours, "State duration", choices.fileDuration);
  const source = oneOf("Source", choices.source, SOURCES);
  switch (source) {
    case "preset": {
      const name = presetName(choices.preset);
      const input: Job["input"] = choices.edits
        ? { kind: "model", file: { name: `${name}-edited.json`, content: editedModel(name, choices.edits) } }
        : { kind: "preset", name };
      return {
        ...common,
        input,
        settings: modelSettings(choices, hours("State duration", choices.duration)),
      };
    }
    case "example": {
      const { input, settings, secondSet } =
        EXAMPLES[oneOf("Example", choices.example, Object.keys(EXAMPLES))];
      return { ...common, input, settings, secondSet };
    }
    case "sketch": {
      const file = { name: "drawn.csv", content: evenTable(sketchValues(choices.sketch)) };
      const settings: Settings = { methods: ["minimal", "naive"] };
      return { ...common, input: { kind: "table", file }, settings, isSketch: true };
    }
    case "model":
      if (!files.model) return "Drop or choose a model file (JSON).";
      return {
        ...common,
        input: { kind: "model", file: files.model },
        settings: modelSettings(choices, fileDuration()),
      };
    case "result":
      if (!files.result) return "Drop or choose a result.json.";
      return { ...common, input: { kind: "result", file: files.result }, settings: {} };
    default: {
      if (!files.record)
        return "Drop or choose a record or a scatter table: CSV, text, NetCDF, .xlsx, gzip or zip.";
      const isFit = source === "fit";
      const stateDurationHours = fileDuration();
      const settings = isFit
        ? modelSettings(choices, stateDurationHours)
        : { ...commonSettings(choices), stateDurationHours };
      const structure = isFit ? oneOf("Structure", choices.structure, structureNames) : undefined;
      const reading = readingOf(choices, settings);
      return { ...common, input: { kind: "record", files: files.record, reading, structure }, settings };
    }
  }
}

/** The job for the choices, or a sentence that asks for what is missing. Throws if a choice is bad. */
export function jobOf(choices: Choices, files: OpenFiles): Job | string {
  oneOf("Task", choices.task, TASKS);
  const job = sourceJob(choices, files);
  const task = taskOf(choices);
  if (typeof job === "string" || task === "contours") return job;
  if (task === "validate") {
    const structures = choices.beside ? [oneOf("Fitted model", choices.beside, structureNames)] : undefined;
    return { ...job, validation: { folds: optional(count, "Folds", choices.folds), structures } };
  }
  if (task === "response") {
    const { raos = [] } = files;
    const wanted: ResponseChoices = derivedValues(choices, ({ stage }) => stage === "response");
    if (raos.length === 0 && !wanted.resonances && !wanted.quantities)
      return "Choose RAO tables, or give `resonances` or `quantities`.";
    return { ...job, response: { ...wanted, raos } };
  }
  if (!files.contour)
    return "Drop or choose the contour to audit: a table of its vertices, or a result.json.";
  const columns = listOf(choices.contourColumns);
  const allow = optional(share, "Allowed shortfall", choices.allow);
  return { ...job, audit: { file: files.contour, columns: columns.length > 0 ? columns : undefined, allow } };
}
