// The real coverage of bootstrap limits, on simulated records whose return values are known.
// Usage: npx tsx packages/fitting/bench/coverage.ts [records for each row] [predictive|pot]
import { bootstrapStormTails, stormPeaks } from "../src/index.js";
import { CLIMATES, mapped, simulatedSea } from "../test/simulated-sea.js";

const records = Number(process.argv[2] ?? 1000);
const tail = process.argv[3] === "pot" ? ("pot" as const) : ("predictive" as const);
const returnPeriods = [1, 50];
const TRUTH_CENTURIES = 300;

const peaks: number[] = [];
for (let century = 0; century < TRUTH_CENTURIES; century++) {
  for (const value of stormPeaks(simulatedSea(100, -1 - century), { direction: [1] }).values)
    peaks.push(value);
}
const sorted = Float64Array.from(peaks).sort().reverse();
const gaussianTruth = returnPeriods.map((period) => sorted[(100 * TRUTH_CENTURIES) / period]);

const median = (values: number[]): string => values.sort((a, b) => a - b)[values.length >> 1].toFixed(2);
const share = (hits: boolean[]): string =>
  `${Math.round((100 * hits.filter(Boolean).length) / hits.length)}%`;

console.log(
  "| record | tail | 1 year: 0.9 limit | 90% band | 50 years: 0.9 limit | 90% band | estimate / truth | 0.9 limit / truth |",
);
console.log(`|${" --- |".repeat(8)}`);
for (const years of [1, 3, 10, 30]) {
  const runs = Array.from({ length: records }, (_, record) => {
    const sea = simulatedSea(years, 1e6 * years + record);
    const options = {
      tail,
      directions: [[1]],
      returnPeriods,
      resamples: 200,
      seed: record,
      confidences: [0.05, 0.9, 0.95],
    };
    return Object.values(CLIMATES).map((map) => bootstrapStormTails(mapped(sea, map), options));
  });
  Object.entries(CLIMATES).forEach(([name, map], climate) => {
    const own = runs.map((run) => run[climate]);
    const truth = gaussianTruth.map(map);
    const coverage = truth.flatMap((value, period) => [
      share(own.map(({ limits }) => value <= limits[1][period][0])),
      share(own.map(({ limits }) => limits[0][period][0] <= value && value <= limits[2][period][0])),
    ]);
    const estimate = median(own.map(({ tails }) => tails[0].returnValues[1] / truth[1]));
    const limit = median(own.map(({ limits }) => limits[1][1][0] / truth[1]));
    console.log(`| ${[`${years} y`, name, ...coverage, estimate, limit].join(" | ")} |`);
  });
}
