import type { Settings } from "@envcontour/study";
import { DECLARATIONS } from "./declared.js";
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

/** The flags for some settings, or for the reader's options. */
function flags(values: Settings | RecordInput["reading"]): string[] {
  return Object.entries(DECLARATIONS).flatMap(([name, { key, format }]) => {
    const value = (values as Record<string, unknown>)[name];
    return value === undefined ? [] : format(value).flatMap((text) => options({ [key]: text }));
  });
}

function recordWords({ files, reading }: RecordInput): string[] {
  return [...files.map(path), ...flags(reading)];
}

/** Lines for a POSIX shell that compute the job, run in the folder of the user's files. */
export function commandText({ input, settings, secondSet, solver, audit, validation }: Job): string {
  const lines: string[] = [];
  let words: string[];
  if (input.kind === "result")
    return "# A stored result is not computed again. Its report lists its settings.";
  if (input.kind === "preset") words = ["model", input.name];
  else if (input.kind !== "record") {
    if ("content" in input.file) lines.push(`cat > ${path(input.file)} <<'END'`, input.file.content, "END");
    words = [input.kind === "table" ? "solve" : "model", path(input.file)];
  } else if (input.structure) {
    const fitting = [
      ...options({ structure: input.structure }),
      ...flags({ stateDurationHours: input.stateDurationHours }),
    ];
    lines.push(["envcontour fit", ...recordWords(input), ...fitting, `--json > ${FITTED_MODEL}`].join(" "));
    words = ["model", FITTED_MODEL];
  } else words = ["record", ...recordWords(input)];
  if (validation)
    words = [
      "validate",
      ...words.slice(1),
      ...options({ folds: validation.folds, structure: validation.structures }),
    ];
  if (audit) {
    // Here the plain option for columns is the contour's.
    const source = words.slice(1).map((word) => word.replace(/^--columns\b/, "--record-columns"));
    words = [
      "check",
      path(audit.file),
      `--${words[0]}`,
      ...source,
      ...options({ columns: audit.columns, allow: audit.allow }),
    ];
  }

  const run = (chosen: Settings, out: string): string => {
    const means = options({ backend: solver === "js" ? solver : undefined, out });
    return [
      "envcontour",
      ...words,
      ...flags({ ...chosen, methods: chosen.methods?.length === 1 ? undefined : chosen.methods }),
      ...means,
    ].join(" ");
  };
  lines.push(run(settings, "results"));
  if (secondSet) lines.push(run({ ...settings, set: secondSet }, `results-${secondSet}`));
  return lines.join("\n");
}
