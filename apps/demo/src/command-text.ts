import type { Settings } from "@envcontour/study";
import { FITTED_MODEL, type Job, type JobFile, type RecordInput } from "./job.js";

/** One word for a POSIX shell, whatever the text holds. */
function quoted(text: string): string {
  return /^[\w.,/:+-][\w.,/:+=-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A name that could pass for an option, or for a preset, is given as a path. */
function path({ name }: JobFile): string {
  return quoted(/^-|^[^.]*$/.test(name) ? `./${name}` : name);
}

function options(values: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const text = String(value);
    return [`--${name}${text.startsWith("-") ? "=" : " "}${quoted(text)}`];
  });
}

function hours(value: number | undefined): string | undefined {
  return value === undefined ? undefined : `${value}h`;
}

/** As a fraction where that is the very same number. */
function probability(value: number): string {
  const denominator = Math.round(1 / value);
  return 1 / denominator === value ? `1/${denominator}` : String(value);
}

function settingOptions({
  returnPeriods,
  probabilities,
  stateDurationHours,
  methods,
  ...same
}: Settings): string[] {
  return options({
    "return-period": returnPeriods,
    probability: probabilities?.map(probability),
    "state-duration": hours(stateDurationHours),
    method: methods?.length === 1 ? undefined : methods,
    ...same,
  });
}

function recordWords({ files, reading: { dateOrder, missingValues, ...same } }: RecordInput): string[] {
  const missing = missingValues?.length === 0 ? "none" : missingValues;
  return [...files.map(path), ...options({ ...same, "date-order": dateOrder, missing })];
}

/** Lines for a POSIX shell that compute the job, run in the folder of the user's files. */
export function commandText({ input, settings, secondSet, solver }: Job): string {
  const lines: string[] = [];
  let words: string[];
  if (input.kind === "result")
    return "# A stored result is not computed again. Its report lists its settings.";
  if (input.kind === "preset") words = ["model", input.name];
  else if (input.kind !== "record") {
    if ("content" in input.file) lines.push(`cat > ${path(input.file)} <<'END'`, input.file.content, "END");
    words = [input.kind === "table" ? "solve" : "model", path(input.file)];
  } else if (input.structure) {
    const fitting = options({
      structure: input.structure,
      "state-duration": hours(input.stateDurationHours),
    });
    lines.push(["envcontour fit", ...recordWords(input), ...fitting, `--json > ${FITTED_MODEL}`].join(" "));
    words = ["model", FITTED_MODEL];
  } else words = ["record", ...recordWords(input)];

  const run = (chosen: Settings, out: string): string => {
    const means = options({ backend: solver === "js" ? solver : undefined, out });
    return ["envcontour", ...words, ...settingOptions(chosen), ...means].join(" ");
  };
  lines.push(run(settings, "results"));
  if (secondSet) lines.push(run({ ...settings, set: secondSet }, `results-${secondSet}`));
  return lines.join("\n");
}
