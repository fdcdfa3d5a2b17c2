import type { InputFile } from "@envcontour/records";
import {
  type ResponseChoices,
  responseDeclarations,
  responseSettings,
  responseStudy,
} from "@envcontour/study";
import { Option } from "commander";
import { declaredOption, type Flags, settingOptions } from "./flags.js";
import { readInput } from "./inputs.js";
import { runStudy } from "./run.js";
import { readInputs, recordSource } from "./sources.js";

/** The options of `envcontour response`. Those of `record` that it refuses are hidden, so that it can say why. */
export function responseOptions(): Option[] {
  const taken = responseSettings();
  return [
    new Option("--rao <table>", "response amplitudes against period, Hz or rad/s; may be repeated").argParser(
      (path: string, earlier: string[] = []) => [...earlier, path],
    ),
    ...Object.entries(responseDeclarations()).map(([name, declaration]) => declaredOption(name, declaration)),
    ...settingOptions(["predictive"], ["reading", "requirement", "contour"]).map((option) =>
      option.hideHelp(!taken.includes(option.attributeName())),
    ),
  ];
}

export async function respond(
  paths: string[],
  flags: Flags & ResponseChoices & { rao?: string[] },
): Promise<void> {
  const { rao = [], resonances, quantities, depth, raoUnits, raoSheets } = flags;
  const raos: InputFile[] = [];
  for (const path of new Set(rao)) raos.push(await readInput(path));
  await runStudy(flags, async (options) => {
    // Groups are refused by the study, before a missing direction could be.
    const reading = { ...flags, by: undefined, sectors: undefined };
    const source = await recordSource(await readInputs(paths), reading, options);
    return responseStudy(source, { ...options, raos, resonances, quantities, depth, raoUnits, raoSheets });
  });
}
