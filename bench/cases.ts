import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { baseline, inProject, type Measurement, ours } from "./processes.js";

/** One line of the table. `met` is left out where there is no target. */
export interface Row {
  readonly label: string;
  readonly measured: string;
  readonly against: string;
  readonly ratio: number;
  readonly target: string;
  readonly met?: boolean;
}

export interface Bench {
  readonly quick: boolean;
  readonly scratch: string;
  /** Runs a job of `in-process.ts`. */
  library(...args: (string | number)[]): Record<string, number>;
  /** Runs a command line by `repeated.ts`. */
  repeated(...args: string[]): Record<string, number>;
}

const time = (seconds: number): string => `${Number(seconds.toPrecision(3))} s`;
export const cost = ({ seconds, megabytes }: Measurement): string =>
  `${time(seconds)}, ${Math.round(megabytes)} MB`;
export const words = (text: string): string[] => text.split(" ");

function agree(what: string, difference: number, tolerance: number): void {
  if (!(Math.abs(difference) <= tolerance))
    throw new Error(`${what}: the answers differ by ${difference}, more than ${tolerance}.`);
}

function race(label: string, us: Measurement, them: Measurement, tolerance: number, target: number): Row[] {
  agree(label, us.objective / them.objective - 1, tolerance);
  const ratio = them.seconds / us.seconds;
  return [
    {
      label,
      measured: cost(us),
      against: `baseline ${cost(them)}`,
      ratio,
      target: `≥ ${target}`,
      met: ratio >= target,
    },
  ];
}

/** Where a target is missed: how much of the time that it allows goes to starting, and how much to the work itself. */
function whyMissed(bench: Bench, args: readonly string[], allowed: number): Row[] {
  const square = join(bench.scratch, "square.csv");
  writeFileSync(square, "u1,u2,requirement\n1,0,1\n0,1,1\n-1,0,1\n0,-1,1\n");
  const parts = {
    "… starting Node and the solver, for a table of four rows": ours(["solve", square], 7).seconds,
    "… the job alone, run a third time in one process": bench.repeated(...args, "--json").seconds,
  };
  return Object.entries(parts).map(([label, seconds]) => ({
    label,
    measured: time(seconds),
    against: `the target allows ${time(allowed)}`,
    ratio: seconds / allowed,
    target: "",
  }));
}

export function dataFile(name: string): string | undefined {
  const folder = process.env.ENVCONTOUR_DATA;
  if (!folder) console.error(`Skipping a case on ${name}: ENVCONTOUR_DATA is not set.`);
  return folder && join(folder, name);
}

/** The two sides draw different samples, so their objectives agree only within the sampling error. */
function sampled(
  bench: Bench,
  label: string,
  preset: string,
  [samples, probability, directions]: number[],
  target: number,
): Row[] {
  const rule = preset === "vanem-2019" ? "cubed" : "circle";
  const args = words(
    `model ${preset} --samples ${samples} --probability ${probability} --directions ${directions} --quadrature ${rule} --scale none`,
  );
  const us = ours(args, bench.quick ? 1 : 7);
  const them = baseline(words(`model ${preset} ${samples} ${probability} ${directions}`));
  const [row] = race(label, us, them, 0.03, target);
  return [row, ...(row.met ? [] : whyMissed(bench, args, them.seconds / target))];
}

function table({ scratch, library }: Bench, dimension: number, directions: number): string {
  const path = join(scratch, `${dimension}-${directions}.csv`);
  library("table", path, dimension, directions);
  return path;
}

function growth(
  bench: Bench,
  label: string,
  small: [number, number],
  large: [number, number],
  target: number,
): Row[] {
  const paths = [small, large].map(([dimension, directions]) =>
    table(bench, dimension, bench.quick ? Math.ceil(directions / 10) : directions),
  );
  const [one, other] = paths.map((path) => ours(["solve", path], bench.quick ? 1 : 3));
  const ratio = other.seconds / one.seconds;
  const whole = {
    label,
    measured: cost(other),
    against: `${small[1]} in ${small[0]}-D: ${cost(one)}`,
    ratio,
    target: `≤ ${target}`,
    met: ratio <= target,
  };
  if (bench.quick) return [whole];
  const [first, second] = paths.map((path) => bench.library("warm", path).seconds);
  return [
    whole,
    {
      label: "… the same without start-up",
      measured: time(second),
      against: time(first),
      ratio: second / first,
      target: "",
    },
  ];
}

function threads(label: string, args: string[], quick: boolean): Row[] {
  const [one, two] = ["1", "2"].map((count) => ours([...args, "--threads", count], quick ? 1 : 3));
  if (one.json !== two.json) throw new Error(`${label}: the output depends on the number of threads.`);
  const ratio = one.seconds / two.seconds;
  return [
    {
      label,
      measured: cost(two),
      against: `one thread ${cost(one)}`,
      ratio,
      target: "≥ 1.7",
      met: ratio >= 1.7,
    },
  ];
}

/** Quick mode runs each case small, to check the answers; its times mean nothing. */
export const cases: Readonly<Record<string, (bench: Bench) => Row[]>> = {
  "example-5.4": (bench) =>
    sampled(
      bench,
      "Example 5.4: 10⁶ samples, 600 directions",
      "vanem-2019",
      bench.quick ? [1e5, 1e-3, 54] : [1e6, 1 / 29200, 600],
      200,
    ),

  "20-years": (bench) =>
    sampled(
      bench,
      "2-D, 17.5 million samples, 360 directions",
      "huseby-2015",
      bench.quick ? [2e5, 1e-3, 72] : [17.5e6, 1 / (20 * 8766), 360],
      100,
    ),

  table(bench) {
    const path = bench.quick
      ? table(bench, 3, 54)
      : inProject("packages/contours/test/fixtures/tables/sea-3d-600.csv");
    return race(
      "`solve sea-3d-600.csv`",
      ours(["solve", path], bench.quick ? 1 : 7),
      baseline(["table", path]),
      1e-7,
      200,
    );
  },

  storms({ quick }) {
    const path = dataFile("buoy-A.txt");
    if (!path) return [];
    const directions = quick ? "24" : "360";
    const args = [
      "record",
      path,
      ...words(`--return-period 20 --tail pot --quadrature circle --directions ${directions}`),
    ];
    const [certified, listed] = [args, [...args, "--set", "outer"]].map((line) => ours(line, quick ? 1 : 7));
    const them = baseline(["storms", path, "20", directions]);
    return [
      ...race("Storm tails (`pot`) on buoy A, 360 directions", certified, them, 0.002, 10),
      ...race("… on those directions alone, as the baseline", listed, them, 0.002, 10),
    ];
  },

  groups({ quick }) {
    const path = dataFile("buoy-A.txt");
    if (!path) return [];
    const args = [
      "record",
      path,
      ...words(quick ? "--return-period 20 --directions 24 --set outer" : "--return-period 1,20,50"),
    ];
    const [whole, monthly] = [args, [...args, "--by", "month"]].map((line) => ours(line, quick ? 1 : 5));
    agree("The whole record's contour, with and without groups", monthly.objective - whole.objective, 0);
    const ratio = monthly.seconds / whole.seconds;
    return [
      {
        label: "Buoy A by month",
        measured: cost(monthly),
        against: `without groups ${cost(whole)}`,
        ratio,
        target: "≤ 3",
        met: ratio <= 3,
      },
    ];
  },

  rows({ quick, scratch }) {
    const path = dataFile("long/ndbc-46026.csv.gz");
    if (!path) return [];
    const lines = gunzipSync(readFileSync(path)).toString().trim().split("\n");
    const [few, many] = (quick ? [0.05, 0.1] : [0.1, 1]).map((share) => {
      const part = join(scratch, `rows-${share}.csv`);
      writeFileSync(part, lines.slice(0, 1 + share * (lines.length - 1)).join("\n"));
      return ours(["record", part, ...words("--columns hs,tz --return-period 1,10")], quick ? 1 : 5);
    });
    const ratio = many.seconds / few.seconds;
    const label = "Ten times the rows of ndbc-46026";
    return [
      {
        label,
        measured: cost(many),
        against: `a tenth: ${cost(few)}`,
        ratio,
        target: "≤ 10",
        met: ratio <= 10,
      },
    ];
  },

  quantiles({ quick, library }) {
    const { seconds, passSeconds, error } = library("quantiles", quick ? 2e5 : 1e7);
    agree("Quantiles against a full sort", error, 0);
    const ratio = seconds / passSeconds;
    return [
      {
        label: "Quantiles of 10⁷ points, 600 directions",
        measured: time(seconds),
        against: `a summing pass ${time(passSeconds)}`,
        ratio,
        target: "≤ 5",
        met: ratio <= 5,
      },
    ];
  },

  "3-d": (bench) => growth(bench, "`solve`, 3-D, 2,400 directions", [3, 600], [3, 2400], 10),
  "2-d": (bench) => growth(bench, "`solve`, 2-D, 3,600 directions", [2, 360], [2, 3600], 12),
  "4-d": (bench) => growth(bench, "`solve`, 4-D, 1,728 directions", [3, 600], [4, 1728], 30),

  linear({ quick }) {
    const draw = (preset: string, samples: number): Measurement =>
      ours(
        words(`model ${preset} --return-period 20 --state-duration 1h --samples ${samples}`),
        quick ? 1 : 3,
      );
    return (quick ? ["huseby-2015"] : ["huseby-2015", "vanem-2019"]).map((preset) => {
      const [small, large] = [1e7, 1e8].map((samples) => draw(preset, quick ? samples / 10 : samples));
      agree(preset, large.objective / small.objective - 1, quick ? 0.1 : 0.03);
      const ratio = large.seconds / small.seconds;
      return {
        label: `10⁸ samples of ${preset}`,
        measured: cost(large),
        against: `10⁷: ${cost(small)}`,
        ratio,
        target: "≤ 10, < 300 MB",
        met: ratio <= 10 && large.megabytes < 300,
      };
    });
  },

  threads({ quick }) {
    const path = dataFile("buoy-A.txt");
    return [
      ...threads(
        "Two threads, 10⁹ samples",
        words(`model huseby-2015 --probability 1e-6 --samples ${quick ? 4e7 : 1e9}`),
        quick,
      ),
      ...(path
        ? threads(
            "Two threads, 2,000 resamples (`pot`)",
            ["record", path, ...words(`--return-period 20 --tail pot --bootstrap ${quick ? 50 : 2000}`)],
            quick,
          )
        : []),
    ];
  },

  importance({ quick, library }) {
    const [probability, few, many, seeds] = quick ? [1e-5, 1e4, 2e6, 2] : [1e-6, 1e5, 1e8, 8];
    const [weighted, plain] = [
      library("error", "importance", probability, few, seeds).error,
      library("error", "plain", probability, many, seeds).error,
    ];
    agree("Importance sampling against integration", weighted, 0.15);
    // Errors fall with the square root of the number of samples.
    const ratio = (many / few) * (plain / weighted) ** 2;
    const [measured, against] = [
      `error ${weighted.toPrecision(2)} from 10⁵`,
      `plain: ${plain.toPrecision(2)} from 10⁸`,
    ];
    const long = quick
      ? undefined
      : ours(words("model vanem-2019 --return-period 10000 --state-duration 3h"), 3);
    return [
      {
        label: "Samples saved by importance sampling, p = 10⁻⁶",
        measured,
        against,
        ratio,
        target: "≥ 100",
        met: ratio >= 100,
      },
      ...(long
        ? [
            {
              label: "A 10,000-year contour in 3-D",
              measured: cost(long),
              against: "",
              ratio: Number.NaN,
              target: "",
            },
          ]
        : []),
    ];
  },
};
