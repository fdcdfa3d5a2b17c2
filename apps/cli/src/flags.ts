import type { RecordOptions } from "@envcontour/records";
import {
  type Declaration,
  EnvcontourError,
  type Outcome,
  responseDeclarations,
  type SettingNamer,
  type Settings,
  settingDeclarations,
} from "@envcontour/study";
import { InvalidArgumentError, Option } from "commander";
import { shellWord } from "#text";

const declarations = settingDeclarations();
type Name = keyof typeof declarations;

/** The options of all commands. The declared ones have their settings' names. */
export interface Flags extends Settings, Pick<RecordOptions, Name & keyof RecordOptions> {
  readonly backend: "highs" | "js";
  readonly threads?: number;
  readonly pool?: boolean;
  readonly out?: string;
  readonly json?: boolean;
  readonly title?: string;
  readonly site?: string;
  readonly project?: string;
  readonly author?: string;
}

/** An option whose text is parsed as a setting's is. Commander puts the option and the value before the remedy. */
export function parsedOption<Value>(
  flags: string,
  description: string,
  parse: (text: string, earlier?: Value) => Value,
): Option {
  return new Option(flags, description).argParser((text: string, earlier?: Value) => {
    try {
      return parse(text, earlier);
    } catch (error) {
      throw error instanceof EnvcontourError ? new InvalidArgumentError(error.message) : error;
    }
  });
}

export const parseCount = (text: string): number => declarations.directions.parse(text) as number;
export const parseShare = (text: string): number => declarations.rareStormChance.parse(text) as number;
export const parseNames = (text: string, earlier?: string[]): string[] =>
  declarations.columns.parse(text, earlier) as string[];

/** A setting's option, perhaps described otherwise. It is made afresh, since one option object belongs to one command. */
export function settingOption(name: Name, changed: Partial<Declaration> = {}): Option {
  return declaredOption(name, { ...declarations[name], ...changed });
}

/** The option for a declaration, whose value goes by that name among the flags. */
export function declaredOption(name: string, declaration: Declaration): Option {
  const { key, placeholder, help, defaultText, choices, parse } = declaration;
  const flags = placeholder ? `--${key} <${placeholder}>` : `--${key}`;
  const description = `${help[0].toLowerCase()}${help.slice(1)}${defaultText ? ` (default: ${defaultText})` : ""}`;
  const option =
    placeholder && !choices ? parsedOption(flags, description, parse) : new Option(flags, description);
  if (placeholder && choices) option.choices(Object.keys(choices));
  option.attributeName = () => name;
  return option;
}

/** The options of the settings that apply to some uses, at some stages. */
export function settingOptions(
  uses: Declaration["appliesTo"],
  stages: readonly Declaration["stage"][],
  ...except: Name[]
): Option[] {
  return (Object.keys(declarations) as Name[])
    .filter(
      (name) =>
        stages.includes(declarations[name].stage) &&
        declarations[name].appliesTo.some((use) => uses.includes(use)) &&
        !except.includes(name),
    )
    .map((name) => settingOption(name));
}

export function solverOptions(): Option[] {
  return [
    new Option("--backend <name>", "the solver").choices(["highs", "js"]).default("highs"),
    parsedOption(
      "--threads <count>",
      "the result is the same for any (default: the machine's cores, up to 8)",
      parseCount,
    ),
  ];
}

export function outputOptions(): Option[] {
  return [
    new Option("--out <folder>", "write the result, tables, pictures and report.html there"),
    new Option("--json", "print the result as JSON, and nothing else"),
    new Option("--title <text>", "the report's title"),
    new Option("--site <text>", "the site, for the report's first page"),
    new Option("--project <text>", "the project, likewise"),
    new Option("--author <text>", "the author, likewise"),
  ];
}

function valuesOf(flags: Flags, reading: boolean): object {
  const names = (Object.keys(declarations) as Name[]).filter(
    (name) => (declarations[name].stage === "reading") === reading,
  );
  return Object.fromEntries(names.map((name) => [name, flags[name]]));
}

/** How the command asks an outcome for its files. */
export function fileOptions({
  title,
  site,
  project,
  author,
}: Flags): Parameters<Outcome<unknown>["files"]>[0] {
  return { nameSetting: asFlag, all: true, cover: { title, site, project, author } };
}

export function settingsOf(flags: Flags): Settings {
  return valuesOf(flags, false);
}

export function readingOf(flags: Flags): RecordOptions {
  return valuesOf(flags, true);
}

/** The flag of each setting that a message may name. */
const KEYS = new Map([
  ...Object.entries({ ...declarations, ...responseDeclarations() }).map(
    ([name, { key }]) => [name, key] as const,
  ),
  ...Object.entries({ backend: "backend", allow: "allow", raos: "rao" }),
]);

/** A setting that a message names, as a flag. */
export const asFlag: SettingNamer = (name, value) => {
  const key = KEYS.get(name);
  if (!key) return undefined;
  if (value === undefined) return `--${key}`;
  // Double quotes serve in every shell, where they leave nothing to expand.
  if (/[^\w.,/:+=%-]/.test(value))
    return `--${key} ${/["$`!\\]/.test(value) ? shellWord(value) : `"${value}"`}`;
  return `--${key}${value.startsWith("-") ? "=" : " "}${value}${name.endsWith("Hours") ? "h" : ""}`;
};
