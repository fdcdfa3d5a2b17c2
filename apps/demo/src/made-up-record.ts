import { GRAVITY, HOUR, HOURS_PER_YEAR } from "#base";
import type { UserFile } from "./job.js";

const NAME = "made-up-record.csv";
const START = Date.UTC(2011, 0, 1);
const HOURS = 87_672;
/** As a buoy has: the first and last hour of each time without data. */
const GAPS = [
  [21_500, 22_900],
  [58_000, 58_700],
];
/** 2π Hs / (g Tz²) of a young wind sea. */
const WIND_SEA_STEEPNESS = 0.058;

/** Standard normal numbers, the same at every visit. */
function normals(): () => number {
  let state = 20_230_811;
  const uniform = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** A standard normal series that keeps its value for about so many hours. */
function drifting(normal: () => number, hours: number): () => number {
  const kept = Math.exp(-1 / hours);
  let value = 0;
  return () => {
    value = kept * value + Math.sqrt(1 - kept ** 2) * normal();
    return value;
  };
}

/** Ten hourly years of a temperate sea that does not exist: a wind sea over a swell, both higher in winter. */
export function madeUpRecord(): UserFile {
  const normal = normals();
  const [east, north, gust, swell, length] = [30, 30, 8, 60, 50].map((hours) => drifting(normal, hours));
  const lines = ["time,Hs (m),Tz (s),Wind speed (m/s),Wave direction (deg)"];
  let sea = 1;
  for (let hour = 0; hour < HOURS; hour++) {
    const winter = Math.cos((2 * Math.PI * (hour - 360)) / HOURS_PER_YEAR);
    const [x, y] = [east() - 0.7, north() - 0.2];
    const wind = Math.hypot(x, y) * (4.7 + 0.9 * winter);
    sea += (0.1 + 0.04 * wind + 0.012 * wind ** 2 - sea) / 5;
    const seaPeriod =
      Math.sqrt((2 * Math.PI * sea) / (GRAVITY * WIND_SEA_STEEPNESS)) * Math.exp(0.05 * gust());
    const swellHeight = Math.exp(-0.15 + 0.3 * winter + 0.4 * swell());
    const swellPeriod = (7 + 1.5 * swellHeight ** 0.5) * Math.exp(0.14 * length());
    const height = Math.hypot(sea, swellHeight);
    const period = height / Math.hypot(sea / seaPeriod, swellHeight / swellPeriod);
    const cells = [
      (height * Math.exp(0.025 * normal())).toFixed(2),
      (period * Math.exp(0.015 * normal())).toFixed(2),
      (wind * Math.exp(0.04 * normal())).toFixed(1),
      Math.round((Math.atan2(x, y) * 180) / Math.PI + 360) % 360,
    ];
    if (!GAPS.some(([first, last]) => hour >= first && hour <= last))
      lines.push(`${new Date(START + HOUR * hour).toISOString().slice(0, 16)}Z,${cells}`);
  }
  return { name: NAME, id: -1, blob: new Blob([`${lines.join("\n")}\n`], { type: "text/csv" }) };
}
