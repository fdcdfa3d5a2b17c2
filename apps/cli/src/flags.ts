import type { RecordOptions } from "@envcontour/records";
import type { Settings } from "@envcontour/study";
import { Option } from "commander";
import {
  chance,
  count,
  duration,
  listOf,
  missingValues,
  number,
  pair,
  positive,
  range,
  returnPeriods,
  share,
  steepness,
  wholeNumber,
} from "./values.js";

/** The options that have the name of their setting. */
const SETTING_FLAGS = [
  "directions",
  "quadrature",
  "scale",
  "tolerance",
  "set",
  "bounds",
  "confidence",
  "seed",
  "estimator",
  "samples",
  "lipschitz",
  "tail",
  "shapeRange",
  "shapePrior",
  "bootstrap",
  "steepness",
  "wavePeriods",
] as const;

/** The options of all commands, as commander names them. */
export interface Flags
  extends Pick<Settings, (typeof SETTING_FLAGS)[number]>,
    Pick<RecordOptions, "columns" | "dateOrder" | "decimal" | "sheet"> {
  readonly returnPeriod?: number[];
  readonly probability?: number[];
  readonly stateDuration?: number;
  readonly method?: Settings["methods"];
  readonly separation?: number;
  readonly threshold?: number;
  readonly rareStorms?: number;
  readonly slice?: string[];
  readonly missing?: number[];
  readonly backend: "highs" | "js";
  readonly threads?: number;
  readonly out?: string;
  readonly json?: boolean;
}

function option<T>(
  flags: string,
  description: string,
  parse: (text: string, earlier: T | undefined) => T,
): Option {
  return new Option(flags, description).argParser(parse);
}

function choice(flags: string, description: string, names: string[]): Option {
  return new Option(flags, description).choices(names);
}

/** Each group makes fresh options, since one option object belongs to one command. */
export const groups = {
  target: (): Option[] => [
    option("--return-period <years>", "one or more, such as 1,20,50", returnPeriods),
    option("--probability <p>", "the exceedance probability instead, such as 1/29200", listOf(share)),
  ],
  duration: (): Option[] => [
    option(
      "--state-duration <time>",
      "of one state, such as 3h; a record's is read from its timestamps",
      duration,
    ),
  ],
  directions: (): Option[] => [
    option("--directions <count>", "at least this many (default: 360 in 2-D, about 1000 above)", count),
  ],
  requirement: (): Option[] => [
    choice("--quadrature <name>", "the rule for directions and weights (default: centroid)", [
      "centroid",
      "cubed",
      "circle",
    ]),
    choice("--scale <how>", "the frame for mean width (default: std)", ["std", "none"]),
    option("--confidence <level>", "cover the upper confidence limit in each direction, such as 0.9", share),
    option("--seed <number>", "for sampling and resampling (default: 1)", wholeNumber),
  ],
  model: (): Option[] => [
    choice("--estimator <name>", "default: exact in 2-D, importance above, plain with --samples", [
      "exact",
      "importance",
      "plain",
    ]),
    option("--samples <count>", "how many states to draw", count),
  ],
  tail: (): Option[] => [
    choice(
      "--tail <kind>",
      "predict from storm peaks, plug in one fit to them, or count rows (default: predictive)",
      ["predictive", "pot", "empirical"],
    ),
    option("--separation <time>", "between storm peaks (default: 48h)", duration),
    option(
      "--threshold <quantile>",
      "of the peaks (default: 0.8 to 0.95 together, 0.9 for pot; lower for short records)",
      share,
    ),
    option("--shape-range <low,high>", "of the generalised Pareto shape (default: -1,0.5)", range),
    option("--shape-prior <mean,sd>", "of a predictive tail's shape (default: -0.02,0.2)", pair),
    option(
      "--rare-storms <chance>",
      "that the largest storms are a population of their own, or 0 (default: 0.1)",
      chance,
    ),
    option("--bootstrap <count>", "resamples, for a 90% band around each contour", count),
  ],
  spreadsheet: (): Option[] => [
    choice("--decimal <mark>", "where the file does not settle it", ["point", "comma"]),
    new Option("--sheet <name>", "of a workbook, by name or position"),
  ],
  reading: (): Option[] => [
    option("--columns <A,B>", "by name or by position from 1", listOf(String)),
    choice("--date-order <order>", "where day and month could be either", ["dmy", "mdy"]),
    option("--missing <values>", "fill values to skip, such as --missing=-999, or none", missingValues),
    ...groups.spreadsheet(),
  ],
  bounds: (): Option[] => [
    option(
      "--bounds <limits>",
      'such as "hs>=0.1,tz<=20", or none (default: heights, periods and speeds >= 0)',
      listOf(String),
    ),
  ],
  method: (description = "of minimal, naive, iform, isorm, highest-density (default: minimal)"): Option[] => [
    option("--method <names>", description, listOf(String)),
  ],
  contour: (): Option[] => [
    ...groups.method(),
    ...groups.bounds(),
    option(
      "--tolerance <gap>",
      "refine until this near the lower bound (default: 0.2% in 2-D, 1% in 3-D)",
      share,
    ),
    choice("--set <name>", "the certified contour (default), or the paper's outer or inner set", [
      "certified",
      "outer",
      "inner",
    ]),
    option<string[]>(
      "--slice <name=values>",
      "where to cut a 3-D or 4-D contour, such as wind=10,20; may be repeated",
      (text, earlier = []) => [...earlier, text],
    ),
  ],
  wavePeriods: (): Option[] => [
    option("--wave-periods <values>", "at which to give the upper wave height", listOf(positive)),
    option(
      "--steepness <limit>",
      "on design conditions: auto, dnv, none, or such as 0.08 (default: auto)",
      steepness,
    ),
  ],
  lipschitz: (): Option[] => [
    option("--lipschitz <L>", "a bound on the requirement's slope, to be valid between the rows too", number),
  ],
  solver: (): Option[] => [
    choice("--backend <name>", "the solver", ["highs", "js"]).default("highs"),
    option(
      "--threads <count>",
      "the result is the same for any (default: the machine's cores, up to 8)",
      count,
    ),
  ],
  output: (): Option[] => [
    new Option("--out <folder>", "write the result, tables, pictures and report.html there"),
    new Option("--json", "print the result as JSON, and nothing else"),
  ],
};

export function settingsOf(flags: Flags): Settings {
  return {
    returnPeriods: flags.returnPeriod,
    probabilities: flags.probability,
    stateDurationHours: flags.stateDuration,
    methods: flags.method,
    separationHours: flags.separation,
    thresholdQuantile: flags.threshold,
    rareStormChance: flags.rareStorms,
    slices: flags.slice,
    ...Object.fromEntries(SETTING_FLAGS.map((name) => [name, flags[name]])),
  };
}

export function readingOf({ columns, dateOrder, decimal, sheet, missing }: Flags): RecordOptions {
  return { columns, dateOrder, decimal, sheet, missingValues: missing };
}
