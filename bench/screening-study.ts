// What a user is told when a sound record is damaged, and what the screen names in sound records.
// Usage: npm run bench:screening [-- tuning] [PATTERN]   It needs ENVCONTOUR_DATA.
// `tuning` takes the records and seeds on which most limits were set. PATTERN picks kinds of damage, and shows each of their failures.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readRecord } from "@envcontour/records";
import { HOURS_PER_YEAR } from "#base";
import { KINDS, siteOf } from "../test/damage/kinds.js";
import { type Outcome, outcomeOf, recordOf } from "../test/damage/outcome.js";
import { madeUpSea, rowsWhere, type Sea } from "../test/damage/sea.js";

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) throw new Error("Set ENVCONTOUR_DATA to the folder of the real records.");
const isTuning = process.argv.includes("tuning");
const pattern = process.argv.slice(2).find((word) => word !== "tuning" && word !== "--");
const FILES = isTuning
  ? ["buoy-A.txt", "long/ndbc-42040.csv.gz", "long/ndbc-44005.csv.gz"]
  : ["buoy-B.txt", "long/ndbc-46026.csv.gz", "long/crowdy-head.csv.gz", "long/angourie.csv.gz"];
const SEED = isTuning ? 1 : 401;

/** Ten years from the middle of a record, without its own suspect rows. */
async function measured(name: string): Promise<Sea> {
  const content = readFileSync(join(folder as string, name));
  const { points, times } = await readRecord({ name, content }, { columns: ["hs", "tz"], screen: "drop" });
  const hours = (times as Float64Array).map((time) => time / 3_600_000);
  const [hs, tz] = [0, 1].map((d) =>
    hours.map((_, row) => Math.round(100 * points.coordinates[2 * row + d]) / 100),
  );
  const middle = hours[hours.length >> 1];
  return rowsWhere({ hours, hs, tz }, (row) => Math.abs(hours[row] - middle) < 5 * HOURS_PER_YEAR);
}

const seas = new Map([
  ["made up, 30 min", madeUpSea(4, 0.5, SEED)],
  ["made up, 3 h", madeUpSea(10, 3, SEED)],
]);
for (const [at, name] of FILES.entries()) {
  const sea = await measured(name);
  seas.set(name, sea);
  if (at < 2)
    seas.set(
      `${name}, 3 h`,
      rowsWhere(sea, (row) => sea.hours[row] % 3 === 0),
    );
}
for (const [name, sea] of seas) {
  const { warnings } = await recordOf(sea);
  console.log(`${name}, undamaged: ${warnings.map(({ code }) => code).join(", ") || "no warning"}`);
}

const share = (error?: number): string => (error === undefined ? "" : `${Math.round(100 * error)}%`);
const isOff = ({ dropped = 0 }: Outcome): boolean => Math.abs(dropped) > 0.05;
const sites = [...seas].map(([name, sea]) => ({ name, site: siteOf(sea) }));
const all: Outcome[] = [];
function report(title: string, outcomes: readonly Outcome[]): void {
  const counts = ["close", "named", "warned", "silent"].map(
    (kind) => outcomes.filter((outcome) => outcome.kind === kind).length,
  );
  const errors = outcomes.flatMap(({ kind, error = 0 }) => (/warned|silent/.test(kind) ? [error] : []));
  const worst = errors.sort((a, b) => Math.abs(b) - Math.abs(a))[0];
  const cells = [...counts, share(worst), outcomes.filter(isOff).length];
  console.log(`${title.padEnd(42)}${cells.map((cell) => String(cell).padStart(10)).join("")}`);
}
console.log(`\n${"damage".padEnd(42)} within 5%   verdict   warning    silent  at worst  off after drop`);
for (const [k, kind] of Object.keys(KINDS).entries()) {
  if (pattern && !new RegExp(pattern).test(kind)) continue;
  const outcomes: Outcome[] = [];
  for (const [s, { site }] of sites.entries())
    outcomes.push(await outcomeOf(site, kind, 1000 * SEED + 10 * k + s));
  report(kind, outcomes);
  all.push(...outcomes);
  for (const [s, outcome] of pattern ? outcomes.entries() : []) {
    const { kind: verdict, error, dropped, said } = outcome;
    if (/warned|silent/.test(verdict) || isOff(outcome))
      console.log(
        `    ${sites[s].name}: ${verdict} ${share(error)} ${share(dropped)} ${said.map((message) => message.slice(0, 60)).join(" | ")}`,
      );
  }
}
report("all", all);
