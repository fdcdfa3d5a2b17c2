// What the screen misses among faults put into sound records, and what it names that is sound.
// Usage: npm run bench:screening [-- tuning]   It needs ENVCONTOUR_DATA. The limits were set on the tuning records.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readRecord } from "@envcontour/records";
import { randomStream } from "@envcontour/sampling";
import { HOURS_PER_YEAR } from "#base";
import { RowStore } from "../packages/records/src/rows/row-store.js";
import { screenSensors } from "../packages/records/src/screening/sensors/screen.js";

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) throw new Error("Set ENVCONTOUR_DATA to the folder of the real records.");
const isTuning = process.argv.includes("tuning");
const SITES = isTuning
  ? ["buoy-A.txt", "long/ndbc-42040.csv.gz", "long/ndbc-44005.csv.gz"]
  : ["buoy-B.txt", "long/ndbc-46026.csv.gz", "long/crowdy-head.csv.gz", "long/angourie.csv.gz"];
const SEEDS = isTuning ? [1, 2] : [101, 102, 103];
const INTERVALS = [1 / 6, 0.5, 1, 3];
const HOUR = 3_600_000;
const VARIABLES = [
  { name: "Hs", unit: "m" },
  { name: "Tz", unit: "s" },
];

interface Sea {
  readonly hours: number[];
  readonly hs: number[];
  readonly tz: number[];
}
type Random = { uniform(): number; normal(): number };
function seeded(seed: number): Random {
  const stream = randomStream(seed);
  const uniform = (): number => stream.next();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}
/** Damages the sea around a row. */
type Fault = (sea: Sea, row: number, random: Random, yearly: number) => void;

/** Six years of a buoy: weather with a day's memory, and the noise of each estimate. */
function madeUp(step: number, seed: number): Sea {
  const random: Random = seeded(seed);
  const sea: Sea = { hours: [], hs: [], tz: [] };
  const memory = Math.exp(-step / 30);
  const state = [0, 0];
  for (let row = 0; row * step < 6 * HOURS_PER_YEAR; row++) {
    for (const d of [0, 1]) state[d] = memory * state[d] + Math.sqrt(1 - memory ** 2) * random.normal();
    const height = Math.exp(
      0.4 + 0.45 * state[0] + 0.25 * Math.cos((2 * Math.PI * row * step) / HOURS_PER_YEAR),
    );
    const period = (2.5 + 2.5 * Math.sqrt(height)) * Math.exp(0.1 * state[1] + 0.02 * random.normal());
    sea.hours.push(row * step);
    sea.hs.push(Math.round(100 * height * Math.exp(0.04 * random.normal())) / 100);
    sea.tz.push(Math.round(10 * period) / 10);
  }
  return sea;
}

async function measured(name: string): Promise<Sea> {
  const content = readFileSync(join(folder as string, name));
  const { points, times = [] } = await readRecord(
    { name, content },
    { columns: ["hs", "tz"], screen: "off" },
  );
  const column = (d: number): number[] => Array.from(times, (_, row) => points.coordinates[2 * row + d]);
  return { hours: Array.from(times, (time) => time / HOUR), hs: column(0), tz: column(1) };
}

function thinned({ hours, hs, tz }: Sea, step: number): Sea {
  const kept = (values: number[]): number[] => values.filter((_, row) => hours[row] % step === 0);
  return { hours: kept(hours), hs: kept(hs), tz: kept(tz) };
}

function rowsNear({ hours }: Sea, row: number, reach: number): number[] {
  let [first, last] = [row, row];
  while (hours[row] - hours[first - 1] <= reach) first--;
  while (hours[last + 1] - hours[row] <= reach) last++;
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

function stormPeaks(sea: Sea, count: number): number[] {
  const least = Float64Array.from(sea.hs).sort()[Math.floor(0.97 * sea.hs.length)];
  const peaks: number[] = [];
  for (const row of [...sea.hs.keys()]
    .filter((one) => sea.hs[one] > least)
    .sort((a, b) => sea.hs[b] - sea.hs[a]))
    if (peaks.length < count && peaks.every((peak) => Math.abs(sea.hours[peak] - sea.hours[row]) > 96))
      peaks.push(row);
  return peaks;
}

const spikes =
  (periodPower: number): Fault =>
  (sea, peak, random) => {
    const near = rowsNear(sea, peak, 6);
    const count = 1 + Math.floor(random.uniform() * Math.min(6, near.length / 2));
    for (const row of new Set(
      Array.from({ length: count }, () => near[Math.floor(random.uniform() * near.length)]),
    )) {
      const factor = 1.4 * 2.5 ** random.uniform();
      sea.hs[row] *= factor;
      sea.tz[row] *= factor ** (periodPower * (0.8 + 0.6 * random.uniform()));
    }
  };

const FAULTS: Record<string, { readonly inStorms: boolean; readonly damage: Fault }> = {
  "spikes in Hs and Tz": { inStorms: true, damage: spikes(0.5) },
  "spikes in Hs alone": { inStorms: true, damage: spikes(0) },
  "noise in place of the sea": {
    inStorms: false,
    damage(sea, middle, random, yearly) {
      for (const row of rowsNear(sea, middle, 12 + 36 * random.uniform())) {
        sea.hs[row] = yearly * (0.7 + 1.5 * random.uniform());
        sea.tz[row] = Math.sqrt(yearly) * (3.5 + 2.5 * random.uniform());
      }
    },
  },
  "noise on a storm": {
    inStorms: true,
    damage(sea, peak, random) {
      for (const row of rowsNear(sea, peak, 12 + 36 * random.uniform())) {
        const factor = Math.exp(0.4 * random.normal());
        sea.hs[row] *= factor;
        sea.tz[row] *= Math.sqrt(factor) * Math.exp(0.1 * random.normal());
      }
    },
  },
  "feet for 2 to 40 days": {
    inStorms: false,
    damage(sea, middle, random) {
      for (const row of rowsNear(sea, middle, 24 * 20 ** random.uniform())) sea.hs[row] /= 0.3048;
    },
  },
};

function namedRows({ hours, hs, tz }: Sea): Uint8Array {
  const store = new RowStore(2, hours.length);
  store.beginFile("sea", 0);
  for (; store.count < hours.length; store.count++) {
    const row = store.count;
    [store.values[2 * row], store.values[2 * row + 1]] = [hs[row], tz[row]];
    [store.times[row], store.lines[row]] = [Math.round(hours[row] * HOUR), row + 1];
  }
  const { suspects = [] } = screenSensors({ store, variables: VARIABLES, dated: true }, "warn", []);
  const isNamed = new Uint8Array(hours.length);
  for (const { line, rows } of suspects) isNamed.fill(1, line - 1, line - 1 + rows);
  return isNamed;
}

const real = await Promise.all(SITES.map(measured));
console.log(
  "A miss is a faulty row above the 1-year Hs, and a tenth above its true value, that is not named.",
);
console.log(
  "A false alarm is one of the 40 largest storms whose sound peak is named, though it was not before.\n",
);
for (const step of INTERVALS) {
  const seas = [
    ...SEEDS.map((seed) => madeUp(step, seed)),
    ...real
      .filter(({ hours }) => hours.some((hour, row) => hour - hours[row - 1] <= step))
      .map((sea) => thinned(sea, step)),
  ].map((sea) => ({ sea, peaks: stormPeaks(sea, 40), known: namedRows(sea) }));
  const alarms = seas.flatMap(({ sea, peaks, known }) =>
    peaks.filter((row) => known[row]).map((row) => sea.hs[row]),
  );
  console.log(
    `Rows ${Math.round(60 * step)} min apart. Undamaged: ${alarms.length} of ${40 * seas.length} peaks named ${alarms}`,
  );
  for (const [name, { inStorms, damage }] of Object.entries(FAULTS)) {
    let [faulty, missed, sound, alarmed, worst] = [0, 0, 0, 0, 1];
    for (const [at, { sea, peaks, known }] of seas.entries()) {
      const random: Random = seeded(SEEDS[0] + at);
      const years = (sea.hours.length * step) / HOURS_PER_YEAR;
      const yearly = sea.hs[peaks[Math.min(39, Math.round(years))]];
      const damaged = { hours: sea.hours, hs: [...sea.hs], tz: [...sea.tz] };
      for (let fault = 0; fault < 10; fault++) {
        const row = inStorms
          ? peaks[4 * fault + (at % 4)]
          : Math.floor(((fault + 0.2 + 0.6 * random.uniform()) / 10) * sea.hs.length);
        damage(damaged, row, random, yearly);
      }
      const isNamed = namedRows(damaged);
      for (const [row, height] of damaged.hs.entries()) {
        if (height <= yearly || height <= 1.1 * sea.hs[row]) continue;
        faulty++;
        if (isNamed[row]) continue;
        missed++;
        worst = Math.max(worst, height / sea.hs[row]);
      }
      const untouched = peaks.filter((row) => damaged.hs[row] === sea.hs[row] && !known[row]);
      sound += untouched.length;
      alarmed += untouched.filter((row) => isNamed[row]).length;
    }
    console.log(
      `  ${name.padEnd(27)} missed ${missed} of ${faulty} (${Math.round((100 * missed) / faulty)}%), up to ${worst.toFixed(1)} times the truth; false alarms ${alarmed} of ${sound}`,
    );
  }
}
