import { existsSync } from "node:fs";
import { type StructureName, structureNames } from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import {
  contourStudy,
  convergenceStudy,
  fitStudy,
  presets,
  readFitSource,
  validationStudy,
} from "@envcontour/study";
import { Command, CommanderError, Option } from "commander";
import { EnvcontourError } from "#base";
import { version } from "../../../package.json";
import { check, requireOneSource, type SourceFlags } from "./check.js";
import { eachSite } from "./each.js";
import {
  type Flags,
  outputOptions,
  parseCount,
  parsedOption,
  parseNames,
  parseShare,
  readingOf,
  settingOption,
  settingOptions,
  solverOptions,
} from "./flags.js";
import { examplesText, grouped } from "./help.js";
import { readInput } from "./inputs.js";
import { respond, responseOptions } from "./response.js";
import { deliver, runStudy } from "./run.js";
import { modelSource, readInputs, recordSource, tableSource } from "./sources.js";
import { printable, printError } from "./terminal.js";

const BEFORE_CONTOUR = ["reading", "requirement"] as const;
const ALL_STAGES = [...BEFORE_CONTOUR, "contour"] as const;

/** Runs the command line. False if it was refused, which has then been said. */
export async function runProgram(args: readonly string[]): Promise<boolean> {
  try {
    await buildProgram().parseAsync(args, { from: "user" });
    return true;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0;
    if (!(error instanceof EnvcontourError)) throw error;
    printError(error.message);
    return false;
  }
}

function buildProgram(): Command {
  const program = new Command("envcontour")
    .description("The smallest convex environmental contour that meets its requirement, with a certificate.")
    .version(version)
    .addHelpText("after", `\n${examplesText()}`)
    .configureOutput({ outputError: (text, write) => write(`${printable(text.trim())}\n`) })
    .exitOverride();
  const command = (usage: string, summary: string, ...options: Option[][]): Command =>
    grouped([...options.flat(), ...outputOptions()]).reduce(
      (made, option) => made.addOption(option),
      program
        .command(usage)
        .summary(summary)
        .description(`${summary}\n\n${examplesText(usage.split(" ")[0])}`)
        .optionsGroup("Common options:")
        .helpOption("-h, --help", "show this help"),
    );
  const sources = (): Option[] => [
    new Option("--model <preset|file>", "the source: a joint model"),
    new Option("--record <files...>", "the source: measured or hindcast data"),
  ];

  command(
    "solve <table>",
    "the contour for a table with columns u1…uN or angle, requirement, and optionally weight",
    settingOptions(["table"], ALL_STAGES, "wavePeriods"),
    solverOptions(),
  ).action(async (path: string, flags: Flags) => {
    await runStudy(flags, async (options) => contourStudy(await tableSource(path, flags), options));
  });

  command(
    "model <preset|file>",
    `contours for a joint model: a JSON file, ${Object.keys(presets).join(" or ")}`,
    settingOptions(["model"], ALL_STAGES),
    solverOptions(),
  ).action(async (name: string, flags: Flags) => {
    await runStudy(flags, async (options) => contourStudy(await modelSource(name), options));
  });

  command(
    "record <files...>",
    "contours from measured or hindcast data; - reads standard input",
    settingOptions(["predictive"], ALL_STAGES),
    [new Option("--each", "treat each file as its own site; a rerun keeps finished results")],
    solverOptions(),
  ).action(async (paths: string[], flags: Flags & { each?: boolean }) => {
    if (flags.each) await eachSite(paths, flags);
    else
      await runStudy(flags, async (options) =>
        contourStudy(await recordSource(await readInputs(paths), flags, options), options),
      );
  });

  command(
    "response <files...>",
    "design responses from a record: long-term values, and the seas and fractiles that give them",
    responseOptions(),
    solverOptions(),
  ).action(respond);

  command(
    "fit <files...>",
    "fit a joint model to a record or a scatter table; --json prints a file that `model` reads",
    [
      new Option(
        "--structure <name|file>",
        `${structureNames.join(", ")}, or a JSON file`,
      ).makeOptionMandatory(),
    ],
    settingOptions(["predictive"], ["reading"]),
    [settingOption("stateDurationHours")],
  ).action(fit);

  command(
    "validate <files...>",
    "fit on some years of a record and score on the others",
    [
      settingOption("returnPeriods", { defaultText: "1,20" }),
      parsedOption("--folds <count>", "runs of whole years, each left out in turn (default: 5)", parseCount),
      parsedOption(
        "--structure <names|files>",
        `joint models to score too: ${structureNames.join(", ")}, or JSON files`,
        parseNames,
      ),
      settingOption("tail", {
        help: "Score only this one",
        defaultText: "both",
        choices: { predictive: "", pot: "" },
      }),
    ],
    settingOptions(
      ["predictive"],
      BEFORE_CONTOUR,
      "returnPeriods",
      "probabilities",
      "tail",
      "bootstrap",
      "confidence",
      "buffered",
      "sectorRule",
    ),
    // These are refused, with the reason.
    [settingOption("buffered").hideHelp(), settingOption("sectorRule").hideHelp()],
    solverOptions(),
  ).action(validate);

  command(
    "check <contour>",
    "audit a contour from any tool; exits 1 if it is not valid",
    [new Option("--table <file>", "the source: a requirement table"), ...sources()],
    settingOptions(["model", "predictive"], BEFORE_CONTOUR),
    [
      parsedOption(
        "--record-columns <A,B>",
        "the record's columns, where --columns names the contour's",
        parseNames,
      ),
      parsedOption(
        "--allow <share>",
        "a shortfall that still exits 0, such as 1% of the minimal contour's width",
        parseShare,
      ),
      settingOption("methods", { help: "Which contour of a result.json to check" }),
    ],
    solverOptions(),
  ).action(check);

  command(
    "converge",
    "mean width, bounds and Hausdorff distance as the directions are refined",
    sources(),
    [
      parsedOption<number[]>(
        "--directions <counts>",
        "such as 90,180,360; one number is the largest",
        (text, earlier = []) => [...earlier, ...parseNames(text).map(parseCount)],
      ),
    ],
    settingOptions(["model", "predictive"], BEFORE_CONTOUR, "directions"),
    solverOptions(),
  ).action(converge);
  return program;
}

async function structureOf(name: string): Promise<StructureName | InputFile> {
  const named = structureNames.find((known) => known === name);
  if (!named && !existsSync(name))
    throw new EnvcontourError(
      "file-access",
      `${name} is neither a structure file nor one of ${structureNames.join(", ")}.`,
    );
  return named ?? readInput(name);
}

async function validate(
  paths: string[],
  { structure: names, ...flags }: Omit<Flags, "structure"> & { structure?: string[]; folds?: number },
): Promise<void> {
  const structures = await Promise.all([...new Set(names)].map(structureOf));
  await runStudy(flags, async (options) =>
    validationStudy(await recordSource(await readInputs(paths), flags, options), {
      ...options,
      structures,
      folds: flags.folds,
    }),
  );
}

async function fit(
  paths: string[],
  { structure: name, ...flags }: Omit<Flags, "structure"> & { structure: string },
): Promise<void> {
  const structure = await structureOf(name);
  await deliver(flags, async (onProgress) =>
    fitStudy(
      await readFitSource(await readInputs(paths), {
        ...readingOf(flags),
        stateDurationHours: flags.stateDurationHours,
        onProgress,
      }),
      { structure, onProgress },
    ),
  );
}

async function converge({
  directions: counts,
  ...flags
}: Omit<SourceFlags, "directions"> & { directions?: number[] }): Promise<void> {
  requireOneSource(flags, "--model or --record");
  await runStudy(flags, async (options) => {
    const source = flags.record
      ? await recordSource(await readInputs(flags.record), flags, options)
      : await modelSource(flags.model as string);
    return convergenceStudy(source, { ...options, directionCounts: counts });
  });
}
