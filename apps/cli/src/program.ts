import { existsSync } from "node:fs";
import { type StructureName, structureNames } from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import { contourStudy, convergenceStudy, fitStudy, presets, validationStudy } from "@envcontour/study";
import { Command, Option } from "commander";
import { EnvcontourError } from "#base";
import { version } from "../../../package.json";
import { check, requireOneSource, type SourceFlags } from "./check.js";
import { eachSite } from "./each.js";
import { readInput } from "./files.js";
import { type Flags, groups } from "./flags.js";
import { deliver, runStudy } from "./run.js";
import { modelSource, readInputs, recordSource, tableSource } from "./sources.js";
import { printable } from "./terminal.js";
import { count, listOf } from "./values.js";

const EXAMPLES = `
Examples:
  envcontour model huseby-2015 --return-period 10 --state-duration 3h
  envcontour record buoy.csv --return-period 1,20,50 --out results
  envcontour check theirs.csv --record buoy.csv --return-period 20`;

export function buildProgram(): Command {
  const program = new Command("envcontour")
    .description("The smallest convex environmental contour that meets its requirement, with a certificate.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(`${printable(text.trim())}\n`) })
    .exitOverride();
  const command = (usage: string, description: string, ...options: Option[][]): Command =>
    [...options.flat(), ...groups.output()].reduce(
      (made, option) => made.addOption(option),
      program.command(usage).description(description),
    );
  const statistics = (): Option[] => [...groups.target(), ...groups.duration(), ...groups.requirement()];
  const sources = (): Option[] => [
    new Option("--model <preset|file>", "the source: a joint model"),
    new Option("--record <files...>", "the source: measured or hindcast data"),
  ];

  command(
    "solve <table>",
    "the contour for a table with columns u1…uN or angle, requirement, and optionally weight",
    groups.lipschitz(),
    groups.contour(),
    groups.spreadsheet(),
    groups.solver(),
  ).action(async (path: string, flags: Flags) => {
    await runStudy(flags, async (options) => contourStudy(await tableSource(path, flags), options));
  });

  command(
    "model <preset|file>",
    `contours for a joint model: a JSON file, ${Object.keys(presets).join(" or ")}`,
    statistics(),
    groups.model(),
    groups.directions(),
    groups.contour(),
    groups.wavePeriods(),
    groups.solver(),
  ).action(async (name: string, flags: Flags) => {
    await runStudy(flags, async (options) => contourStudy(await modelSource(name), options));
  });

  const each = new Option("--each", "treat each file as its own site; a rerun keeps finished results");
  command(
    "record <files...>",
    "contours from measured or hindcast data; - reads standard input",
    statistics(),
    groups.reading(),
    groups.tail(),
    groups.directions(),
    groups.contour(),
    groups.wavePeriods(),
    [each],
    groups.solver(),
  ).action(async (paths: string[], flags: Flags & { each?: boolean }) => {
    if (flags.each) await eachSite(paths, flags);
    else
      await runStudy(flags, async (options) =>
        contourStudy(await recordSource(await readInputs(paths), flags, options), options),
      );
  });

  const structure = new Option(
    "--structure <name|file>",
    `${structureNames.join(", ")}, or a JSON file`,
  ).makeOptionMandatory();
  command(
    "fit <files...>",
    "fit a joint model to a record; --json prints a file that `model` reads",
    [structure],
    groups.reading(),
    groups.duration(),
  ).action(fit);

  const without = (options: Option[], ...names: string[]): Option[] =>
    options.filter((option) => !names.includes(option.name()));
  command(
    "validate <files...>",
    "fit on some years of a record and score on the others, by default at 1 and 20 years",
    without(groups.target(), "probability"),
    groups.duration(),
    [
      new Option("--folds <count>", "runs of whole years, each left out in turn (default: 5)").argParser(
        count,
      ),
      new Option(
        "--structure <names|files>",
        `joint models to score too: ${structureNames.join(", ")}, or JSON files`,
      ).argParser(listOf(String)),
      new Option("--tail <kind>", "score only this one (default: both)").choices(["predictive", "pot"]),
    ],
    groups.reading(),
    without(groups.tail(), "tail", "bootstrap"),
    groups.directions(),
    groups.bounds(),
    groups.solver(),
  ).action(validate);

  const table = new Option("--table <file>", "the source: a requirement table");
  const recordColumns = new Option(
    "--record-columns <A,B>",
    "the record's columns, where --columns names the contour's",
  ).argParser(listOf(String));
  const method = groups.method("which contour of a result.json to check (default: minimal)");
  command(
    "check <contour>",
    "audit a contour from any tool; exits 1 if it is not valid",
    [table],
    sources(),
    statistics(),
    groups.reading(),
    [recordColumns],
    method,
    groups.model(),
    groups.tail(),
    groups.directions(),
    groups.bounds(),
    groups.solver(),
  ).action(check);

  const counts = new Option(
    "--directions <counts>",
    "such as 90,180,360; one number is the largest",
  ).argParser(listOf(count));
  command(
    "converge",
    "mean width, bounds and Hausdorff distance as the directions are refined",
    sources(),
    statistics(),
    [counts],
    groups.reading(),
    groups.model(),
    groups.tail(),
    groups.bounds(),
    groups.solver(),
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
  flags: Flags & { structure?: string[]; folds?: number },
): Promise<void> {
  const structures = await Promise.all([...new Set(flags.structure)].map(structureOf));
  await runStudy(flags, async (options) =>
    validationStudy(await recordSource(await readInputs(paths), flags, options), {
      ...options,
      structures,
      folds: flags.folds,
    }),
  );
}

async function fit(paths: string[], flags: Flags & { structure: string }): Promise<void> {
  const structure = await structureOf(flags.structure);
  await deliver(flags, async (onProgress) =>
    fitStudy(await recordSource(await readInputs(paths), flags, { onProgress }), { structure, onProgress }),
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
