import { fileName, shellWord } from "#text";
import { settingDeclarations } from "../settings/declarations.js";
import type { Declaration } from "../settings/declare.js";

/** A name that could pass for an option is given as a path. */
function pathWord(name: string): string {
  return name === "standard input" ? "-" : shellWord(name.startsWith("-") ? `./${name}` : name);
}

/** A file as it is named from its own folder. */
export function fileWord(path: string): string {
  return pathWord(fileName(path));
}

/** Files by their names, with as many of their last folders as tell them apart: `2001/waves.csv 2002/waves.csv`. */
export function fileWords(paths: readonly string[]): string[] {
  const parts = paths.map((path) => path.split(/[\\/]/).filter(Boolean));
  const ends = (count: number): string[] => parts.map((own) => own.slice(-count).join("/"));
  const deepest = Math.max(...parts.map(({ length }) => length));
  let count = 1;
  while (count < deepest && new Set(ends(count)).size < new Set(paths).size) count++;
  return ends(count).map(pathWord);
}

/** An option with its value; nothing without one. */
export function optionWords(key: string, value: string | number | undefined): string[] {
  if (value === undefined || value === "") return [];
  return [`--${key}${String(value).startsWith("-") ? "=" : " "}${shellWord(String(value))}`];
}

/** The options for those of some values that are declared settings, or options of the reader. */
export function settingWords(values: object): string[] {
  return Object.entries<Declaration>(settingDeclarations()).flatMap(
    ([name, { key, placeholder, format }]) => {
      const value = (values as Record<string, unknown>)[name];
      if (!placeholder) return value ? [`--${key}`] : [];
      return value === undefined ? [] : format(value).flatMap((text) => optionWords(key, text));
    },
  );
}

/** The option for a built-in structure, or for one in a file. */
export function structureWords(structure: string | { readonly name?: string }): string[] {
  return optionWords(
    "structure",
    typeof structure === "string" ? structure : fileName(structure.name ?? "structure.json"),
  );
}
