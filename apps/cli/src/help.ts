import { settingDeclarations } from "@envcontour/study";
import type { Option } from "commander";

/** The headings of a command's help, in order, with the options that belong there by name. */
const TOPICS = {
  "Common options:": "return-period columns out state-duration",
  "The report:": "title site project author json",
  "Reading the files:": "each record-columns",
  "Load cases and design conditions:":
    "spectrum steepness wave-periods slice hub-height wind-speeds wind-height shear",
  "Sectors, months and the climate:":
    "by sectors months direction-column sector-rule polar trend reference-year pool",
  "Storm tails and their uncertainty:":
    "tail separation thresholds threshold shape-range shape-prior rare-storms bootstrap confidence",
  "The contour and its solver:": "backend threads",
};
const HEADINGS = Object.keys(TOPICS);
const TOPIC_OF = new Map(
  Object.values(TOPICS).flatMap((names, topic) => names.split(" ").map((name) => [name, topic] as const)),
);
const STAGE_OF = new Map(Object.values(settingDeclarations()).map(({ key, stage }) => [key, stage]));

const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  record: [
    "record buoy.csv --return-period 1,50 --out results",
    "record buoy.csv --columns hs --return-period 10,50,100",
    "record waves.csv wind.csv --return-period 50 --hub-height 150",
    "record hindcast.nc --at 56.5,2.5 --return-period 50 --sectors 8",
  ],
  response: [
    "response buoy.csv --rao barge.csv --return-period 1,50 --out results",
    "response buoy.csv --quantity crest --depth 30 --return-period 50",
  ],
  model: ["model huseby-2015 --return-period 10 --state-duration 3h"],
  check: ["check theirs.csv --record buoy.csv --return-period 20"],
  fit: ["fit scatter.csv --structure omae-hs-tz --out fitted"],
  validate: ["validate buoy.csv --out validation"],
  solve: ["solve requirement.csv --out results"],
  converge: ["converge --record buoy.csv --return-period 20"],
};

/** A setting that no heading names goes by what it acts on. An option of one command alone is common there. */
function headingOf(option: Option): number {
  const named = TOPIC_OF.get(option.name());
  const stage = option.mandatory ? undefined : STAGE_OF.get(option.name());
  if (named !== undefined || !stage) return named ?? 0;
  return stage === "reading" ? HEADINGS.indexOf("Reading the files:") : HEADINGS.length - 1;
}

/** A command's options under their headings, the common ones first. */
export function grouped(options: readonly Option[]): Option[] {
  return options
    .map((option) => ({ option, heading: headingOf(option) }))
    .sort((a, b) => a.heading - b.heading)
    .map(({ option, heading }) => option.helpGroup(HEADINGS[heading]));
}

/** A command's examples; or for the program, the first of each of the main commands. */
export function examplesText(command?: string): string {
  const lines = command
    ? EXAMPLES[command]
    : Object.values(EXAMPLES)
        .slice(0, 4)
        .map(([first]) => first);
  return `Example${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  envcontour ${line}`).join("\n")}`;
}
