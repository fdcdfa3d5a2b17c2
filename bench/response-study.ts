// How often later and earlier storms pass the design responses from ten years of a record, and what the command costs.
// Usage: npm run bench:responses -- [sites | other-sites | time]…   It needs ENVCONTOUR_DATA.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { highsBackend } from "@envcontour/lp-backends/highs";
import type { MetoceanRecord } from "@envcontour/records";
import type { ResponseResult } from "@envcontour/report";
import { linearResponse, oscillator, type SeaState, seaState } from "@envcontour/response";
import { readRecordSource, responseStudy } from "@envcontour/study";
import { HOURS_PER_YEAR } from "#base";
import { rowsWhere } from "../packages/study/src/derived/rows-where.js";
import { inProject, timed } from "./processes.js";
import { heading, LONG_SITES, line, mean, median } from "./study-tables.js";

type Level = ResponseResult["responses"][number]["levels"][number];

const RESONANCES = [5, 7, 9, 12, 15, 20].flatMap((period) =>
  [0.05, 0.2].map((damping) => [period, damping] as const),
);
const TARGETS = [
  { years: 1, low: 0.7, high: 1.3 },
  { years: 20, low: 0.5, high: 1.3 },
];
const SEPARATION = 48 * 3_600_000;
const SEA_SECONDS = 3 * 3600;
const RULES: Readonly<Record<string, (level: Level) => number>> = {
  "The long-term value": ({ longTerm }) => longTerm,
  "The worst sea's most probable maximum": ({ governing }) => governing.mostProbable,
  "The worst sea's 90% fractile": ({ governing: { sigma = 0, nu } }) =>
    sigma * Math.sqrt(2 * Math.log((nu * SEA_SECONDS) / -Math.log(0.9))),
};

/** One response of one fit: by rule and return period, how many unseen storms pass it, and how many were promised. */
interface Trial {
  readonly site: string;
  readonly period: number;
  readonly passed: readonly (readonly number[])[];
  readonly promised: readonly number[];
  readonly fractiles: readonly number[];
}

/** Counts the storms of a record that are expected to pass a level, from every row's own chance. Nothing is fitted. */
function stormCounter(
  record: MetoceanRecord,
  states: readonly SeaState[],
  [period, damping]: readonly number[],
): (level: number) => number {
  const { durations, observedHours = 0 } = record;
  const times = record.times as Float64Array;
  const model = linearResponse(oscillator({ period, damping }));
  const seas = states.map(model);
  const isPeak = (row: number): boolean =>
    [-1, 1].every((step) => {
      for (let other = row + step; Math.abs(times[other] - times[row]) <= SEPARATION; other += step)
        if (step < 0 ? seas[other].sigma >= seas[row].sigma : seas[other].sigma > seas[row].sigma)
          return false;
      return true;
    });
  const peaks = times.filter((_, row) => isPeak(row));
  return (level) => {
    const waves = new Float64Array(peaks.length);
    for (let row = 0, storm = 0; row < times.length; row++) {
      while (times[row] > (peaks[storm] + peaks[storm + 1]) / 2) storm++;
      const { sigma, nu } = seas[row];
      const hours = durations?.[row] ?? observedHours / times.length;
      if (level < 9 * sigma) waves[storm] += nu * 3600 * hours * Math.exp(-0.5 * (level / sigma) ** 2);
    }
    return waves.reduce((sum, expected) => sum - Math.expm1(-expected), 0);
  };
}

/** Fits each run of so many observed years, and judges it on all the others. */
async function trials(folder: string, name: string, fittedYears: number): Promise<Trial[]> {
  const source = await readRecordSource(
    { name, content: readFileSync(join(folder, name)) },
    { columns: ["hs", "tz"], screen: "drop" },
  );
  const { record } = source;
  const [rows, years] = [record.report.rowsUsed, (record.observedHours as number) / HOURS_PER_YEAR];
  const [fits, length] = [Math.max(2, Math.round(years / fittedYears)), (rows * fittedYears) / years];
  const found: Trial[] = [];
  for (let fit = 0; fit < fits; fit++) {
    const from = (fit * (rows - length)) / (fits - 1);
    const [training, unseen] = [true, false].map((wanted) =>
      rowsWhere(record, (row) => (row >= from && row < from + length) === wanted),
    );
    const settings = { returnPeriods: TARGETS.map((own) => own.years) };
    const { data } = await responseStudy(
      { ...source, record: training },
      { backend: highsBackend(), settings, resonances: RESONANCES },
    );
    const { coordinates } = unseen.points;
    const states = Array.from(unseen.times ?? [], (_, row) =>
      seaState({ hs: coordinates[2 * row], tz: coordinates[2 * row + 1] }),
    );
    data.responses.forEach(({ levels }, i) => {
      const count = stormCounter(unseen, states, RESONANCES[i]);
      found.push({
        site: name.replace(/^long\/|\..*/g, ""),
        period: RESONANCES[i][0],
        passed: Object.values(RULES).map((rule) => levels.map((level) => count(rule(level)))),
        promised: TARGETS.map((own) => (unseen.observedHours as number) / HOURS_PER_YEAR / own.years),
        fractiles: levels.map(({ fractile }) => fractile),
      });
    });
  }
  return found;
}

function tables(all: readonly Trial[], isJudged: boolean): void {
  const ratio = (some: readonly Trial[], target: number, rule = 0): number =>
    mean(some.map(({ passed, promised }) => passed[rule][target] / promised[target]));
  const row = (label: string, some: readonly Trial[], rule = 0): void =>
    line(label, ...TARGETS.map((_, target) => ratio(some, target, rule).toFixed(2)));
  heading("passed, over promised", ...TARGETS.map(({ years }) => `${years}-year`));
  for (const [rule, name] of Object.keys(RULES).entries()) row(name, all, rule);
  for (const key of ["site", "period"] as const)
    for (const value of new Set(all.map((trial) => trial[key])))
      row(
        `The long-term value, ${value}${key === "period" ? " s" : ""}`,
        all.filter((trial) => trial[key] === value),
      );
  const fractiles = all.map((trial) => trial.fractiles[1]);
  const [least, middle, most] = [Math.min(...fractiles), median(fractiles), Math.max(...fractiles)].map(
    (own) => own.toFixed(2),
  );
  console.log(
    `\n${all.length / RESONANCES.length} fits. The 20-year fractile runs from ${least} to ${most}, with a median of ${middle}.`,
  );
  if (isJudged)
    for (const [target, { years, low, high }] of TARGETS.entries())
      judge(`Passings of the ${years}-year value`, ratio(all, target), low, high);
}

function judge(what: string, ratio: number, low: number, high: number): void {
  const isMet = ratio >= low && ratio <= high;
  console.log(
    `${what}: ${ratio.toFixed(2)}, where ${low} to ${high} is wanted: ${isMet ? "met" : "MISSED"}.`,
  );
  if (!isMet) process.exitCode = 1;
}

function time(folder: string, ...more: string[]): void {
  const args = [join(folder, "buoy-A.txt"), "--return-period", "1,20,50", ...more];
  const six = [5, 7, 9, 12, 15, 20].flatMap((period) => ["--resonance", `${period},0.1`]);
  const seconds = (...words: string[]): number =>
    timed(process.execPath, [inProject("apps/cli/dist/main.js"), ...words, ...args]).seconds;
  const runs = Array.from({ length: 7 }, () => [seconds("record"), seconds("response", ...six)]);
  const [record, response] = [0, 1].map((command) => median(runs.map((run) => run[command])));
  judge(
    `\nSix responses on buoy A${more.length > 0 ? ", with the report" : ""} (${response.toFixed(2)} s) over its contours (${record.toFixed(2)} s)`,
    response / record,
    0,
    1.5,
  );
}

const folder = process.env.ENVCONTOUR_DATA;
const isWanted = (part: string): boolean => process.argv.length === 2 || process.argv.includes(part);
if (folder) {
  const studies = {
    sites: { files: LONG_SITES.map((site) => `long/${site}.csv.gz`), years: 10 },
    "other-sites": { files: ["buoy-A.txt", "buoy-B.txt"], years: 4.7 },
  };
  for (const [part, { files, years }] of Object.entries(studies).filter(([own]) => isWanted(own))) {
    const all: Trial[] = [];
    for (const name of files) all.push(...(await trials(folder, name, years)));
    tables(all, part === "sites");
  }
  if (isWanted("time")) {
    const out = mkdtempSync(join(tmpdir(), "envcontour-"));
    time(folder);
    time(folder, "--out", out);
    rmSync(out, { recursive: true });
  }
} else console.log("Skipped: ENVCONTOUR_DATA is unset.");
