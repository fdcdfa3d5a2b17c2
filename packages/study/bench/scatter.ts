// The 20-year Hs of `omae-hs-tz` from scatter tables of real records, over that from their rows.
// ENVCONTOUR_DATA=… npx tsx packages/study/bench/scatter.ts
import { readdirSync, readFileSync } from "node:fs";
import { readRecord } from "@envcontour/records";
import { distribution, fromStandardNormal } from "@envcontour/sampling";
import { HOURS_PER_YEAR } from "#base";
import { fitStudy, readFitSource } from "../src/index.js";

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) throw new Error("Set ENVCONTOUR_DATA to the folder of real records.");
const YEARS = 20;
const TABLES = [
  { title: "counts, 0.5 m", width: 0.5, cell: (count: number) => count },
  { title: "counts, 1 m", width: 1, cell: (count: number) => count },
  {
    title: "0.001%, 0.5 m",
    width: 0.5,
    cell: (count: number, all: number) => ((100 * count) / all).toFixed(3),
  },
  {
    title: "0.01%, 0.5 m",
    width: 0.5,
    cell: (count: number, all: number) => ((100 * count) / all).toFixed(2),
  },
];

function height(source: Parameters<typeof fitStudy>[0], hours: number): number {
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const radius = normal.upperQuantile(hours / (YEARS * HOURS_PER_YEAR));
  return fromStandardNormal(fitStudy(source, { structure: "omae-hs-tz" }).data, [[radius, 0]])[0][0];
}

console.log(["record", "rows (m)", ...TABLES.map(({ title }) => title)].join(" | "));
for (const name of [
  "buoy-A.txt",
  "buoy-B.txt",
  ...readdirSync(`${folder}/long`).map((own) => `long/${own}`),
]) {
  const file = { name, content: readFileSync(`${folder}/${name}`) };
  const record = await readRecord(file, { columns: ["hs", "tz"], screen: "drop" });
  const { points, report, stateDurationHours: hours = 1 } = record;
  const own = height({ kind: "record", name, record }, hours);
  const ratios = [];
  for (const { width, cell } of TABLES) {
    const counts = Array.from({ length: 20 / width }, () => Array<number>(30).fill(0));
    for (let at = 0; at < points.coordinates.length; at += 2)
      counts[Math.floor(points.coordinates[at] / width)][Math.floor(points.coordinates[at + 1])]++;
    const content = [
      ["Hs (m) \\ Tz (s)", ...counts[0].map((_, at) => at + 0.5)],
      ...counts.map((row, at) => [(at + 0.5) * width, ...row.map((count) => cell(count, report.rowsUsed))]),
    ].join("\n");
    ratios.push((height(await readFitSource({ name, content }), hours) / own).toFixed(3));
  }
  console.log([name, own.toFixed(2), ...ratios].join(" | "));
}
