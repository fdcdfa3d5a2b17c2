// How often later storms cross contours from a record: on real sites, and on made-up climates with a known answer.
// Usage: npm run bench:storms -- [--records N] [--climate NAME]… [sites | other-sites | climates]…   The sites need ENVCONTOUR_DATA.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { extrapolatedRequirement, minimalContour } from "@envcontour/contours";
import {
  fitStormTails,
  type StormOptions,
  scoreContours,
  stormPeaks,
  type TimedRecord,
  yearFolds,
} from "@envcontour/fitting";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { readRecord } from "@envcontour/records";
import { contourStudy, type Settings } from "@envcontour/study";
import { dot, HOURS_PER_YEAR, type Points, type Variable } from "#base";
import { cloudMoments } from "../packages/contours/src/frame.js";
import { rowsOf } from "../packages/fitting/src/validation/folds.js";
import { climateRecord, SEA_CLIMATES } from "../packages/fitting/test/climates.js";
import { heading, LONG_SITES, line, mean, median } from "./study-tables.js";

const { values, positionals } = parseArgs({
  options: { records: { type: "string" }, climate: { type: "string", multiple: true } },
  allowPositionals: true,
});
const RECORDS = Number(values.records ?? 200);
const TRUTH_CENTURIES = Math.ceil(RECORDS / 2);
const METHODS: Readonly<Record<string, Settings>> = {
  pot: { tail: "pot" },
  "one law": { shapePrior: [0, 0.15], rareStormChance: 0 },
  default: {},
};
const SEA: Variable[] = [
  { name: "Hs", unit: "m" },
  { name: "Tz", unit: "s" },
];
const backend = await highsBackend();

type Site = TimedRecord & { readonly variables: Variable[] };

/** 72 even directions in a record's standard deviations, from the first variable's axis. */
function frameOf({ points, variables }: Site): { center: number[]; directions: Points } {
  const {
    mean: center,
    standardDeviation: [x, y],
  } = cloudMoments(points, variables);
  return {
    center,
    directions: Array.from({ length: 72 }, (_, i) => [
      Math.cos((i * Math.PI) / 36) / x,
      Math.sin((i * Math.PI) / 36) / y,
    ]),
  };
}

async function contour(site: Site, returnPeriod: number, settings: Settings): Promise<Points> {
  const report = { files: [], rowsUsed: site.times.length, rowsSkipped: 0, skipped: [] };
  const record = {
    ...site,
    stateDurationHours: site.observedHours / site.times.length,
    report,
    warnings: [],
  };
  const options = {
    backend,
    settings: { ...settings, returnPeriods: [returnPeriod], steepness: "none" as const },
  };
  return (await contourStudy({ kind: "record", name: "site", record }, options)).data.contours[0].vertices;
}

/** The 50-year outer set on 180 directions, without the search between them, which thousands of records cannot afford. */
async function plainContour(site: Site, settings: Settings): Promise<Points> {
  const options = {
    tail: "predictive",
    stormVariables: [0],
    ...settings,
    returnPeriods: [50],
  } as StormOptions & { returnPeriods: number[] };
  const levels = (directions: Points): number[] =>
    fitStormTails(site, { ...options, directions }).map(({ returnValues }) => returnValues[0]);
  const requirement = await extrapolatedRequirement(site.points, {
    estimate: { levels },
    returnPeriod: 50,
    stateDurationHours: 3,
    directions: 180,
  });
  return (
    await minimalContour(requirement, {
      backend,
      set: "outer",
      bounds: [0, 1].map((axis) => ({ axis, min: 0 })),
    })
  ).vertices;
}

async function read(name: string, columns: string[]): Promise<Site> {
  const content = readFileSync(join(process.env.ENVCONTOUR_DATA as string, name));
  return (await readRecord([{ name, content }], { columns })) as Site;
}

type Split = { readonly training: TimedRecord; readonly unseen: TimedRecord };

/** The first ten observed years against the rest, then the last ten. */
function endSplits(site: Site): Split[] {
  const rows = site.times.length;
  const tenYears = (from: number, step: number): number => {
    let count = 0;
    for (let hours = 0; hours < 10 * HOURS_PER_YEAR; count++)
      hours += site.durations?.[from + step * count] ?? site.observedHours / rows;
    return count;
  };
  const [first, last] = [tenYears(0, 1), rows - tenYears(rows - 1, -1)];
  return [
    { training: rowsOf(site, [[0, first]]), unseen: rowsOf(site, [[first, rows]]) },
    { training: rowsOf(site, [[last, rows]]), unseen: rowsOf(site, [[0, last]]) },
  ];
}

/** Odd calendar years against even ones, and the other way round. */
function alternateSplits(site: Site): Split[] {
  const stretches: [number, number][][] = [[], []];
  const parity = (row: number): number => new Date(site.times[row]).getUTCFullYear() % 2;
  for (let from = 0, row = 1; row <= site.times.length; row++) {
    if (row < site.times.length && parity(row) === parity(from)) continue;
    stretches[parity(from)].push([from, row]);
    from = row;
  }
  const [even, odd] = stretches.map((own) => rowsOf(site, own));
  return [
    { training: odd, unseen: even },
    { training: even, unseen: odd },
  ];
}

async function siteTable(
  rows: readonly (readonly [label: string, site: Site, splits: readonly Split[]])[],
): Promise<void> {
  heading("20-year score", ...Object.keys(METHODS));
  const all = Object.keys(METHODS).map((): ReturnType<typeof scoreContours>[] => []);
  for (const [label, site, splits] of rows) {
    const cells: string[] = [];
    for (const [method, settings] of Object.values(METHODS).entries()) {
      for (const { training, unseen } of splits) {
        const vertices = await contour({ ...training, variables: site.variables }, 20, settings);
        all[method].push(scoreContours([{ vertices, unseen }], { returnPeriod: 20, ...frameOf(site) }));
      }
      cells.push(
        all[method]
          .slice(-splits.length)
          .map(({ score }) => score.toFixed(2))
          .join(", "),
      );
    }
    line(label, ...cells);
  }
  line("mean score", ...all.map((own) => mean(own.map(({ score }) => score)).toFixed(2)));
  line(
    "median crossing ratio",
    ...all.map((own) => median(own.map(({ crossingRatio }) => crossingRatio)).toFixed(2)),
  );
  line(
    "mean crossing ratio towards high Hs",
    ...all.map((own) => mean(own.map(({ crossings, expected }) => crossings[0] / expected)).toFixed(2)),
  );
}

async function longSites(
  names: readonly string[],
  columns: string[],
  split: (site: Site) => Split[],
): Promise<[string, Site, Split[]][]> {
  const sites = await Promise.all(names.map((name) => read(`long/${name}.csv.gz`, columns)));
  return sites.map((site, i) => [`${names[i]}, ${columns.join(" and ")}`, site, split(site)]);
}

async function climates(): Promise<void> {
  heading(
    "climate",
    "years",
    ...Object.keys(METHODS).map((name) => `${name}: score, crossed, towards high Hs`),
  );
  for (const [name, climate] of Object.entries(SEA_CLIMATES)) {
    if (values.climate && !values.climate.includes(name)) continue;
    const { center, directions } = frameOf({ ...climateRecord(climate, 200, 0), variables: SEA });
    // The 200 largest of each century reach far below any contour.
    const truth = directions.map((): number[] => []);
    for (let century = 1; century <= TRUTH_CENTURIES; century++) {
      const record = climateRecord(climate, 100, century);
      directions.forEach(
        (direction, i) => void truth[i].push(...stormPeaks(record, { direction }).values.sort().slice(-200)),
      );
    }
    const weight = 50 / (100 * TRUTH_CENTURIES);
    for (const years of [10, 30]) {
      const cells: string[] = [];
      for (const settings of Object.values(METHODS)) {
        const trials: { score: number; crossed: number }[][] = [];
        for (let seed = 0; seed < RECORDS; seed++) {
          const record = { ...climateRecord(climate, years, 7e6 + 1e4 * years + seed), variables: SEA };
          const vertices = await plainContour(record, settings);
          trials.push(
            directions.map((direction, i) => {
              const reach = Math.max(...vertices.map((vertex) => dot(vertex, direction)));
              const beyond = truth[i].filter((peak) => peak > reach);
              const excess = beyond.reduce((sum, peak) => sum + peak - reach, 0);
              return {
                score: reach - dot(center, direction) + weight * excess,
                crossed: weight * beyond.length,
              };
            }),
          );
        }
        const [scores, crossed] = (["score", "crossed"] as const).map((field) =>
          mean(trials.flat().map((trial) => trial[field])),
        );
        cells.push(
          [scores, crossed, mean(trials.map(([high]) => high.crossed))]
            .map((value) => value.toFixed(2))
            .join(", "),
        );
      }
      line(name, String(years), ...cells);
    }
  }
}

const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  sites: async () => siteTable(await longSites(LONG_SITES, ["hs", "tz"], endSplits)),
  async "other-sites"() {
    const buoys = await Promise.all(["A", "B"].map((letter) => read(`buoy-${letter}.txt`, ["hs", "tz"])));
    await siteTable(await longSites(LONG_SITES, ["hs", "tz"], alternateSplits));
    await siteTable([
      ...buoys.map((site, i) => [`buoy ${"AB"[i]}, in halves`, site, yearFolds(site, { folds: 2 })] as const),
      ...(await longSites(LONG_SITES.slice(0, 3), ["hs", "wind"], endSplits)),
    ]);
  },
  climates,
};

for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name))
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  if (name !== "climates" && !process.env.ENVCONTOUR_DATA)
    console.log(`Skipped ${name}: ENVCONTOUR_DATA is unset.`);
  else await PARTS[name]();
}
