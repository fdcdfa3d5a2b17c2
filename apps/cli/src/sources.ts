import { existsSync } from "node:fs";
import type { RecordFile } from "@envcontour/records";
import { presets, readModelSource, readRecordSource, readTableSource, type Source } from "@envcontour/study";
import { EnvcontourError, type RunOptions } from "#base";
import { type Flags, readingOf, settingsOf } from "./flags.js";
import { readInput, readRecordInput } from "./inputs.js";

export async function tableSource(path: string, { decimal, sheet }: Flags): Promise<Source> {
  return readTableSource(await readInput(path), { decimal, sheet });
}

export async function modelSource(name: string): Promise<Source> {
  if (Object.hasOwn(presets, name))
    return { kind: "model", name, model: presets[name as keyof typeof presets] };
  if (name !== "-" && !existsSync(name)) {
    throw new EnvcontourError(
      "file-access",
      `${name} is neither a model file nor a preset. The presets are ${Object.keys(presets).join(" and ")}.`,
    );
  }
  return readModelSource(await readInput(name));
}

export async function readInputs(paths: readonly string[]): Promise<RecordFile[]> {
  const files: RecordFile[] = [];
  for (const path of paths) files.push(await readRecordInput(path));
  return files;
}

export async function recordSource(
  files: readonly RecordFile[],
  flags: Flags,
  run: RunOptions = {},
): Promise<Source & { kind: "record" }> {
  return readRecordSource(files, {
    ...readingOf(flags),
    settings: settingsOf(flags),
    onProgress: run.onProgress,
  });
}
