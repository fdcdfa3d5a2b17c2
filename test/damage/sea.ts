import { randomStream } from "@envcontour/sampling";
import { HOURS_PER_YEAR } from "#base";

/** A record that can be damaged in place. A height of NaN is a missing row. */
export interface Sea {
  /** Since 1970. */
  readonly hours: Float64Array;
  readonly hs: Float64Array;
  readonly tz: Float64Array;
}

export interface Random {
  uniform(): number;
  normal(): number;
}

export function randomOf(seed: number): Random {
  const stream = randomStream(seed);
  const uniform = (): number => stream.next();
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

const START_HOUR = Date.UTC(2001, 0, 1) / 3_600_000;

/** A buoy's record with rows `step` hours apart: weather with a day's memory, and the noise of each estimate. */
export function madeUpSea(years: number, step: number, seed: number): Sea {
  const random = randomOf(seed);
  const [hours, hs, tz] = [0, 1, 2].map(() => new Float64Array(Math.floor((years * HOURS_PER_YEAR) / step)));
  const memory = Math.exp(-step / 40);
  const state = [0, 0];
  for (let row = 0; row < hours.length; row++) {
    for (const d of [0, 1]) state[d] = memory * state[d] + Math.sqrt(1 - memory ** 2) * random.normal();
    const season = Math.cos((2 * Math.PI * row * step) / HOURS_PER_YEAR);
    const height = Math.exp(0.4 + 0.42 * state[0] + 0.22 * season);
    const period = (2.5 + 2.5 * Math.sqrt(height)) * Math.exp(0.08 * state[1] + 0.02 * random.normal());
    hours[row] = START_HOUR + row * step;
    hs[row] = Math.round(100 * height * Math.exp(0.04 * random.normal())) / 100;
    tz[row] = Math.round(10 * period) / 10;
  }
  return { hours, hs, tz };
}

export function copyOf({ hours, hs, tz }: Sea): Sea {
  return { hours: hours.slice(), hs: hs.slice(), tz: tz.slice() };
}

export function rowsWhere(sea: Sea, keeps: (row: number) => boolean): Sea {
  const kept = (values: Float64Array): Float64Array => values.filter((_, row) => keeps(row));
  return { hours: kept(sea.hours), hs: kept(sea.hs), tz: kept(sea.tz) };
}

/** The rows within `reach` hours of one. */
export function rowsNear({ hours }: Sea, row: number, reach: number): number[] {
  let [first, last] = [row, row];
  while (hours[row] - hours[first - 1] <= reach) first--;
  while (hours[last + 1] - hours[row] <= reach) last++;
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

/** The highest rows of the largest storms, in order of size. */
export function largestStorms({ hours, hs }: Sea, count: number): number[] {
  const least = hs.toSorted()[Math.floor(0.95 * hs.length)];
  const high: number[] = [];
  for (let row = 0; row < hs.length; row++) if (hs[row] > least) high.push(row);
  const peaks: number[] = [];
  for (const row of high.sort((a, b) => hs[b] - hs[a]))
    if (peaks.length < count && peaks.every((peak) => Math.abs(hours[peak] - hours[row]) > 96))
      peaks.push(row);
  return peaks;
}
