// How often later storms cross the contours of months and sectors, and what their coarser grid misses.
// Usage: npm run bench:groups   It needs ENVCONTOUR_DATA.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Contour, Group } from "@envcontour/contours";
import { fitStormTails, scoreContours } from "@envcontour/fitting";
import { outreaches } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { readRecord } from "@envcontour/records";
import { contourStudy, type Settings } from "@envcontour/study";
import { groupRows, knownRows, type Timed } from "../packages/study/src/groups/rows.js";
import { endSplits } from "./splits.js";
import { heading, LONG_SITES, line } from "./study-tables.js";

const PERIODS = [1, 20];
/** The golden angle spreads directions evenly, and off every grid. */
const GOLDEN = Math.PI * (3 - Math.sqrt(5));
const OFF_GRID = 500;
const backend = await highsBackend();
const folder = process.env.ENVCONTOUR_DATA;
if (!folder) throw new Error("Set ENVCONTOUR_DATA to the folder of the real records.");

/** Sums over the groups of every site and split, for one return period. */
interface Tally {
  expected: number;
  high: number;
  all: number;
  contours: number;
  beyond: number;
  /** The most by which each contour falls short off its grid, as a share of its width. */
  missed: number[];
}

function offGridShortfall(
  { vertices, returnPeriod, meanWidth }: Contour,
  rows: Timed,
  [x, y]: readonly number[],
): number {
  const directions = Array.from({ length: OFF_GRID }, (_, i) => [
    Math.cos(i * GOLDEN) / x,
    Math.sin(i * GOLDEN) / y,
  ])
    // Towards zero height, the bounds may have cut the requirement.
    .filter((direction) => direction[0] > 0);
  const tails = fitStormTails(rows, {
    tail: "predictive",
    stormVariables: [0],
    directions,
    returnPeriods: [returnPeriod as number],
  });
  return Math.max(
    0,
    ...outreaches(vertices, directions).map((reach, i) => (tails[i].returnValues[0] - reach) / meanWidth),
  );
}

async function study(label: string, sites: readonly Timed[], grouping: Settings): Promise<void> {
  const tallies = PERIODS.map(
    (): Tally => ({ expected: 0, high: 0, all: 0, contours: 0, beyond: 0, missed: [] }),
  );
  for (const { training, unseen } of sites.flatMap(endSplits)) {
    const { data } = await contourStudy(
      { kind: "record", name: label, record: training },
      { backend, settings: { ...grouping, returnPeriods: PERIODS, steepness: "none" } },
    );
    const { center, scale } = data.frame;
    const directions = Array.from({ length: 72 }, (_, i) => [
      Math.cos((i * Math.PI) / 36) / scale[0],
      Math.sin((i * Math.PI) / 36) / scale[1],
    ]);
    const own = (rows: Timed, group: Group | undefined): Timed =>
      group ? groupRows(rows, group).record : rows;
    for (const contour of data.contours.filter(({ group }) => Boolean(group) === Boolean(data.groups))) {
      const { vertices, group, returnPeriod = 0, warnings } = contour;
      const { expected, crossings, crossingRatio } = scoreContours(
        [{ vertices, unseen: own(unseen, group) }],
        { returnPeriod, center, directions },
      );
      const tally = tallies[PERIODS.indexOf(returnPeriod)];
      tally.expected += expected;
      tally.high += crossings[0];
      tally.all += crossingRatio * expected;
      tally.contours++;
      tally.beyond += Number(warnings.some(({ code }) => code === "beyond-whole-record"));
      tally.missed.push(offGridShortfall(contour, own(training, group), scale));
    }
  }
  for (const [i, { expected, high, all, contours, beyond, missed }] of tallies.entries())
    line(
      `${label}, ${PERIODS[i]}-year`,
      String(contours),
      (high / expected).toFixed(2),
      (all / expected).toFixed(2),
      `${Math.round((100 * beyond) / contours)}%`,
      `${(100 * Math.max(...missed)).toFixed(2)}%`,
    );
}

const read = async (name: string, findDirection: boolean): Promise<Timed> =>
  knownRows(
    await readRecord(
      { name, content: readFileSync(join(folder, `long/${name}.csv.gz`)) },
      { columns: ["hs", "tz"], findDirection },
    ),
    findDirection ? "sector" : "month",
  );
const sites = await Promise.all(LONG_SITES.map((name) => read(name, false)));
heading(
  "from ten years",
  "contours",
  "crossing ratio, high Hs",
  "all round",
  "beyond the whole record's",
  "worst shortfall off the grid",
);
await study("Whole record", sites, {});
await study("Seasons", sites, { by: "season" });
await study("Months", sites, { by: "month" });
// Every row of this site has a direction.
await study("Sectors of angourie", [await read("angourie", true)], { sectors: 8 });
