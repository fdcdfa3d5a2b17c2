import type { Result } from "@envcontour/contours";
import type { Provenance } from "@envcontour/report";
import { fileName, withoutFolders } from "#text";
import { version } from "../../package.json";
import { settingDeclarations } from "../settings/declarations.js";
import type { Declaration } from "../settings/declare.js";
import type { Source } from "../sources/source.js";
import { fileWords, optionWords, settingWords } from "./command.js";
import type { Input } from "./inputs.js";

/** What every command stores of its run. */
interface Stored {
  readonly source: Result["source"];
  readonly settings?: Result["settings"];
  readonly version?: string;
  readonly variables?: readonly unknown[];
}

/** How a study was asked for. */
interface Request {
  /** The command's words up to its settings, given those that name the source. */
  readonly words: (source: readonly string[]) => readonly string[];
  /** The settings as they were given. With the version, they are enough. */
  readonly given?: object;
  /** The files that it read beside its source. */
  readonly others?: readonly Input[];
  /** The option for a record's columns, where another file has the usual one. */
  readonly columnsKey?: string;
}

/** The labels of stored values that no declaration has. */
const UNDECLARED: Readonly<Record<string, string>> = {
  backend: "Solver",
  folds: "Runs of years left out",
  structures: "Joint models",
  directionCounts: "Directions, by step",
};
/** The settings that play no part where there is one variable. */
const OF_CONTOURS = ["methods", "steepness", "spectrum", "quadrature", "scale", "set", "backend"];
const ABSOLUTE_PATH = /^([a-z]:)?[\\/]/i;

function inputsOf({ name, inputs }: Source | Result["source"]): Input[] {
  const listed = Array.isArray(inputs) ? inputs.filter((input) => typeof input?.name === "string") : [];
  return listed.length > 0 ? listed : [{ name: String(name ?? "") }];
}

function settingRows(settings: Result["settings"]): Provenance["settings"] {
  const declarations = new Map<string, Declaration>(Object.entries(settingDeclarations()));
  const order = [...declarations.keys(), ...Object.keys(settings)];
  return [...new Set(order)].flatMap((name) => {
    const { label = Object.hasOwn(UNDECLARED, name) ? UNDECLARED[name] : name, choices } =
      declarations.get(name) ?? {};
    // A list of bounds begins by dropping the defaults.
    const parts = [settings[name] ?? []]
      .flat()
      .filter((part, i, all) => i > 0 || part !== "none" || all.length === 1);
    const texts = parts.map((part) =>
      choices && Object.hasOwn(choices, String(part))
        ? choices[String(part)]
        : name === "structures"
          ? fileName(String(part))
          : typeof part === "boolean" || name === "trend"
            ? (declarations.get(name)?.format(part).join() ?? String(part))
            : String(part),
    );
    const unit = name.endsWith("Hours") ? " h" : name === "returnPeriods" ? " years" : "";
    return settings[name] === undefined
      ? []
      : [{ label, value: parts.length > 0 ? texts.join(", ") + unit : "none" }];
  });
}

/** Of a stored result, whose settings as they were given are not known. */
export function storedProvenance({ source, settings = {}, version: stored, variables }: Stored): Provenance {
  const used = Object.entries(settings).filter(
    ([name]) => variables?.length !== 1 || !OF_CONTOURS.includes(name),
  );
  const isPreset = source.kind === "model" && !source.inputs;
  return {
    version: stored,
    inputs: isPreset ? [] : inputsOf(source),
    settings: settingRows(Object.fromEntries(used)),
  };
}

/** The value with these paths cut to their file names in every text of it. */
function cutPaths<Value>(value: Value, paths: readonly string[]): Value {
  if (typeof value === "string") return withoutFolders(value, paths) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => cutPaths(item, paths)) as Value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, cutPaths(item, paths)]),
  ) as Value;
}

/**
 * A run's data with its version and its inputs' digests, and the provenance for its report. An absolute path is stored
 * as the file's name alone, so that the same inputs give the same bytes wherever they lie.
 */
export function traced<Data extends Stored>(
  found: Data,
  source: Source,
  { words, given = {}, others = [], columnsKey = "columns" }: Request,
): { data: Data; provenance: Provenance } {
  const own = inputsOf(source);
  const absolute = [...own, ...others].map(({ name }) => name).filter((name) => ABSOLUTE_PATH.test(name));
  const stamped = {
    ...found,
    version,
    source: { ...found.source, ...(source.inputs && { inputs: source.inputs }) },
  };
  const data = absolute.length > 0 ? cutPaths(stamped, absolute) : stamped;
  const { columns, ...reading } = ("reading" in source && source.reading) || {};
  const command = [
    "envcontour",
    ...words(fileWords(own.map(({ name }) => name))),
    ...optionWords(columnsKey, columns?.join()),
    ...settingWords({ ...given, ...reading }),
    ...optionWords("backend", data.settings?.backend === "js" ? "js" : undefined),
    "--out results",
  ];
  // With their paths, which the report cuts wherever it meets them.
  const stored = storedProvenance(stamped);
  const inputs = [...stored.inputs, ...others];
  return {
    data,
    provenance: {
      ...stored,
      screened: source.kind === "record" ? source.record : undefined,
      inputs,
      command: command.join(" "),
    },
  };
}
