import { presets } from "@envcontour/study";
import { listOf } from "./choices.js";
import { refuse } from "./declared.js";
import { number, oneOf } from "./values.js";

export type PresetName = keyof typeof presets;

export function presetName(text: string): PresetName {
  return oneOf("Preset", text, Object.keys(presets) as PresetName[]);
}

/** The texts of the changed parameters, by path: the variable's index, the parameter, and any coefficient. */
export function editsOf(text: string): Map<string, string> {
  return new Map(
    listOf(text).map((edit) => {
      const [path, value = ""] = edit.split(":");
      return [path, value.replaceAll(";", ",")];
    }),
  );
}

/** A decimal comma must not split the list: it is kept, to be refused as a number. */
export function editsText(edits: ReadonlyMap<string, string>): string {
  return [...edits].map(([path, value]) => `${path}:${value.replace(/[,:]/g, ";")}`).join(",");
}

/** The text of a model file: the preset with some parameters changed. */
export function editedModel(name: PresetName, text: string): string {
  const edits = editsOf(text);
  const edited = (path: string, label: string, value: unknown): unknown => {
    if (typeof value === "object" && value !== null) {
      const entries = Object.entries(value);
      return Object.fromEntries(
        entries.map(([key, part]) => [key, edited(`${path}.${key}`, `${label} ${key}`, part)]),
      );
    }
    const typed = edits.get(path);
    if (typeof value !== "number" || typed === undefined) return value;
    edits.delete(path);
    return number(label, typed);
  };
  const variables = presets[name].variables.map((variable, index) => ({
    ...variable,
    parameters: edited(String(index), variable.name, variable.parameters),
  }));
  for (const path of edits.keys()) refuse("Parameters", path, `${name} has no such parameter. Reset them.`);
  const description = `${name} with changed parameters`;
  return JSON.stringify({ ...presets[name], name: `${name}-edited`, description, variables }, null, 2);
}
