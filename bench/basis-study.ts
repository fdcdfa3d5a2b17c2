// What the design bases do on records with a known answer, and on years that they have not seen.
// Usage: npm run bench:basis -- [--records N] [trends | pooling | polar | sectors]…   The last two need ENVCONTOUR_DATA.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Contour } from "@envcontour/contours";
import { scoreContours, stormPeaks, type TimeSeries } from "@envcontour/fitting";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { readRecord } from "@envcontour/records";
import { distribution, randomStream } from "@envcontour/sampling";
import { contourStudy, type Settings } from "@envcontour/study";
import { coordinateRange, HOURS_PER_YEAR, MILLISECONDS_PER_YEAR } from "#base";
import { type Climate, climateRecord, SEA_CLIMATES } from "../packages/fitting/test/climates.js";
import { adjusted } from "../packages/study/src/derived/adjusted.js";
import { rowsWhere } from "../packages/study/src/derived/rows-where.js";
import { groupRows, knownRows, type Timed } from "../packages/study/src/groups/rows.js";
import { planOf } from "../packages/study/src/plan.js";
import { pooledRecord } from "../packages/study/src/pooling/pooled-record.js";
import type { RecordSource } from "../packages/study/src/sources/source.js";
import { stormTrend } from "../packages/study/src/trend/storm-trend.js";
import { endSplits } from "./splits.js";
import { heading, line, mean } from "./study-tables.js";

const { values, positionals } = parseArgs({
  options: { records: { type: "string" } },
  allowPositionals: true,
});
const RECORDS = Number(values.records ?? 200);
const DIRECTED_SITES = ["angourie", "ndbc-46026", "ndbc-42040"];
const TRAINING_HOURS = 10 * HOURS_PER_YEAR;
const backend = await highsBackend();

const share = (flags: readonly boolean[]): string => `${(100 * mean(flags.map(Number))).toFixed(1)}%`;
const sourceOf = (record: Timed): RecordSource => ({ kind: "record", name: "site", record });
const seeds = (first: number): number[] => Array.from({ length: RECORDS }, (_, i) => first + i);

/** A made-up record's heights alone, perhaps changed. */
function heightsOf(
  { points, times, observedHours }: TimeSeries,
  change = (height: number, _row: number) => height,
): Timed {
  return {
    variables: [{ name: "Hs", unit: "m" }],
    points: { dimension: 1, coordinates: times.map((_, row) => change(points.coordinates[2 * row], row)) },
    times,
    observedHours,
    stateDurationHours: 3,
    report: { files: [], rowsUsed: times.length, rowsSkipped: 0, skipped: [] },
    warnings: [],
  };
}

function trends(): void {
  const lengths = [10, 20, 40];
  heading("warned of a trend", ...lengths.map((years) => `${years} years`));
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  /** Stormy years in runs: each year's heights are scaled by 10% or so, with a correlation of 0.3 to the last. */
  const runs = (seed: number): ((years: number) => number) => {
    const random = randomStream(seed, 9);
    const levels = [normal.sample(random)];
    for (let year = 0; year < 40; year++)
      levels.push(0.3 * levels[year] + Math.sqrt(0.91) * normal.sample(random));
    return (years) => Math.exp(0.1 * levels[Math.floor(years)]);
  };
  const cases: [string, Climate, typeof runs][] = [
    ["Steady", SEA_CLIMATES.moderate, () => () => 1],
    ["Steady, with cyclones", SEA_CLIMATES.cyclones, () => () => 1],
    ["Steady, with stormy years in runs", SEA_CLIMATES.moderate, runs],
    ["Rising by 7% a decade", SEA_CLIMATES.moderate, () => (years) => 1.07 ** (years / 10)],
  ];
  for (const [index, [label, climate, scaling]] of cases.entries()) {
    const warned = seeds(1e6 * (index + 1)).map((seed) => {
      const [sea, scale] = [climateRecord(climate, 40, seed), scaling(seed)];
      const age = (row: number): number => (sea.times[row] - sea.times[0]) / MILLISECONDS_PER_YEAR;
      const record = heightsOf(sea, (height, row) => height * scale(age(row)));
      return lengths.map((years) =>
        Boolean(stormTrend(rowsWhere(record, (row) => age(row) < years))?.isClear),
      );
    });
    line(label, ...lengths.map((_, i) => share(warned.map((own) => own[i]))));
  }
}

async function pooling(): Promise<void> {
  const { height, cyclones } = SEA_CLIMATES.cyclones;
  const record = (years: number, seed: number): Timed =>
    heightsOf(climateRecord({ height, cyclones }, years, seed));
  const centuries = 60;
  const truth = Array.from({ length: centuries }, (_, century) =>
    Array.from(
      stormPeaks(record(100, century + 1), { direction: [1] })
        .values.sort()
        .slice(-200),
    ),
  ).flat();
  const trueValue = truth.toSorted((a, b) => b - a)[2 * centuries];
  const five = (station: (i: number) => Timed): Timed =>
    pooledRecord(Array.from({ length: 5 }, (_, i) => ({ name: `station ${i}`, record: station(i) })));
  const cases: Record<string, (seed: number) => Timed> = {
    "One station, 10 years": (seed) => record(10, 10 * seed),
    "One station, 50 years": (seed) => record(50, 10 * seed),
    // The decades of the record above, as if they had been observed side by side.
    "Five independent stations"(seed) {
      const long = record(50, 10 * seed);
      const rows = long.times.length / 5;
      return five((i) => ({
        ...rowsWhere(long, (row) => Math.floor(row / rows) === i),
        times: long.times.slice(0, rows),
      }));
    },
    "Five that share all but their cyclones"(seed) {
      const weather = climateRecord({ height }, 10, 10 * seed + 9).points.coordinates;
      return five((i) =>
        heightsOf(climateRecord({ height: () => 0, cyclones }, 10, 10 * seed + i), (own, row) =>
          Math.max(own, weather[2 * row]),
        ),
      );
    },
    "Five that share every storm"(seed) {
      const [sea, random] = [climateRecord({ height, cyclones }, 10, 10 * seed), randomStream(seed, 7)];
      return five(() => heightsOf(sea, (own) => own * (0.95 + 0.1 * random.next())));
    },
  };
  heading(
    "50-year Hs",
    "stations to a storm",
    "crossing ratio",
    "score (m)",
    "limits hold the truth",
    "said to differ",
  );
  for (const [label, make] of Object.entries(cases)) {
    const trials: { sharing: number; crossed: number; score: number; holds: boolean; differs: boolean }[] =
      [];
    for (const seed of seeds(1e5)) {
      const own = make(seed);
      const [[{ value, lower = 0, upper = 0 }]] = await planOf(
        sourceOf(own),
        { returnPeriods: [50] },
        {},
      ).returnValues([]);
      const beyond = truth.filter((peak) => peak > value);
      trials.push({
        sharing: own.pooling?.sharing ?? 1,
        crossed: beyond.length / (2 * centuries),
        score: value + beyond.reduce((sum, peak) => sum + peak - value, 0) / (2 * centuries),
        holds: lower <= trueValue && trueValue <= upper,
        differs: own.warnings.length > 0,
      });
    }
    const [sharing, crossed, score] = (["sharing", "crossed", "score"] as const).map((field) =>
      mean(trials.map((trial) => trial[field])).toFixed(2),
    );
    line(
      label,
      sharing,
      crossed,
      score,
      share(trials.map(({ holds }) => holds)),
      share(trials.map(({ differs }) => differs)),
    );
  }
}

async function read(name: string, columns: string[]): Promise<Timed> {
  const content = readFileSync(join(process.env.ENVCONTOUR_DATA as string, `long/${name}.csv.gz`));
  return knownRows(await readRecord({ name, content }, { columns, findDirection: true }), "sector");
}

/** Odd calendar years against even ones, and the other way round, so that a trend plays no part. */
function alternate(site: Timed): { training: Timed; unseen: Timed }[] {
  const isOdd = site.times.map((time) => new Date(time).getUTCFullYear() % 2);
  const halves = [0, 1].map((parity) => rowsWhere(site, (row) => isOdd[row] === parity));
  return halves.map((training, i) => ({ training, unseen: halves[1 - i] }));
}

async function polar(): Promise<void> {
  const returnPeriods = [1, 5, 20];
  heading(
    "polar contour",
    "50-year Hs from the land, over the largest within 45°",
    ...returnPeriods.map((years) => `seaward crossing ratio, ${years}-year`),
  );
  for (const name of DIRECTED_SITES) {
    const site = await read(name, ["hs"]);
    const [heights, degrees] = [site.points.coordinates, site.direction?.degrees as Float64Array];
    const contours = async (record: Timed, settings: Settings) =>
      (await contourStudy(sourceOf(record), { backend, settings: { ...settings, polar: true } })).data
        .contours;
    const largestNear = (bearing: number): number =>
      heights.reduce(
        (most, own, row) =>
          Math.abs(((degrees[row] - bearing + 540) % 360) - 180) <= 45 ? Math.max(most, own) : most,
        0,
      );
    const [{ heightsByBearing = [] }] = await contours(site, { returnPeriods: [50] });
    // The land is where no sea of half the record's largest has come from.
    const largest = heightsByBearing.map(({ bearing }) => largestNear(bearing));
    const isLand = (i: number): boolean => largest[i] < Math.max(...largest) / 2;
    const ratios = heightsByBearing.flatMap(({ height }, i) => (isLand(i) ? [height / largest[i]] : []));
    const directions = heightsByBearing.flatMap(({ bearing }, i) =>
      isLand(i) ? [] : [[Math.sin((bearing * Math.PI) / 180), Math.cos((bearing * Math.PI) / 180)]],
    );
    const isLong = site.observedHours > 2 * TRAINING_HOURS;
    const ways = {
      "alternate years": alternate(site),
      ...(isLong && { "first or last ten years": endSplits(site) }),
    };
    for (const [way, splits] of Object.entries(ways)) {
      const trials: { found: readonly Contour[]; unseen: Timed }[] = [];
      for (const { training, unseen } of splits)
        trials.push({
          found: await contours(training, { returnPeriods }),
          unseen: adjusted(sourceOf(unseen), { polar: true }).record as Timed,
        });
      line(
        `${name}, from ${way}`,
        ratios.length > 0 ? Math.max(...ratios).toFixed(2) : "",
        ...returnPeriods.map((returnPeriod, target) =>
          scoreContours(
            trials.map(({ found, unseen }) => ({ vertices: found[target].vertices, unseen })),
            { returnPeriod, directions, center: [0, 0] },
          ).crossingRatio.toFixed(2),
        ),
      );
    }
  }
}

async function sectors(): Promise<void> {
  const returnPeriods = [1, 5];
  heading(
    "eight sectors together",
    ...returnPeriods.flatMap((years) => [`${years}-year: crossings promised`, "seen"]),
  );
  const sites = await Promise.all(DIRECTED_SITES.map((name) => read(name, ["hs", "tz"])));
  for (const sectorRule of ["own", "norsok"] as const) {
    const tallies = returnPeriods.map(() => [0, 0]);
    for (const { training, unseen } of sites.flatMap(alternate)) {
      const settings = { returnPeriods, sectors: 8, sectorRule, set: "outer" } as const;
      const { contours, combinedReturnPeriods = [] } = (
        await contourStudy(sourceOf(training), { backend, settings })
      ).data;
      for (const [i, { combinedYears }] of combinedReturnPeriods.entries())
        tallies[i][0] += unseen.observedHours / HOURS_PER_YEAR / combinedYears;
      for (const { group, vertices, returnPeriod = 0 } of contours) {
        if (!group) continue;
        const peaks = stormPeaks(groupRows(unseen, group).record, { direction: [1, 0] }).values;
        const { high } = coordinateRange(vertices, 0);
        tallies[returnPeriods.indexOf(returnPeriod)][1] += peaks.filter((peak) => peak > high).length;
      }
    }
    line(sectorRule, ...tallies.flat().map((count) => count.toFixed(0)));
  }
}

const PARTS: Readonly<Record<string, () => void | Promise<void>>> = { trends, pooling, polar, sectors };

for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name))
    throw new Error(`There is no part "${name}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  if (["polar", "sectors"].includes(name) && !process.env.ENVCONTOUR_DATA)
    console.log(`Skipped ${name}: ENVCONTOUR_DATA is unset.`);
  else await PARTS[name]();
}
