// The ways in which sensors, databases and spreadsheets damage a record.
import { HOURS_PER_YEAR } from "#base";
import { largestStorms, type Random, rowsNear, type Sea } from "./sea.js";

/** A sound record, and where damage may fall in it. */
export interface Site {
  readonly sound: Sea;
  /** The peaks of its 40 largest storms. */
  readonly storms: readonly number[];
  /** About its 1-year Hs. */
  readonly yearly: number;
}

interface Kind {
  /** What a verdict or refusal must say to name the cause. */
  readonly cause: RegExp;
  readonly damage: (sea: Sea, site: Site, random: Random) => void;
}
type Damage = Kind["damage"];
type Change = (sea: Sea, row: number, site: Site, random: Random) => void;

export function siteOf(sound: Sea): Site {
  const storms = largestStorms(sound, 40);
  const years = ((sound.hours.at(-1) as number) - sound.hours[0]) / HOURS_PER_YEAR;
  return { sound, storms, yearly: sound.hs[storms[Math.min(storms.length - 1, Math.round(years))]] };
}

const FOOT = 0.3048;
const between = (random: Random, low: number, high: number): number => low * (high / low) ** random.uniform();
const anyRow = ({ hs }: Sea, random: Random): number => Math.floor(random.uniform() * hs.length);
const oneOf = <T>(items: readonly T[], random: Random): T =>
  items[Math.floor(random.uniform() * items.length)];
const rounded = (value: number): number => Math.round(100 * value) / 100;

const everywhere =
  (change: Change): Damage =>
  (sea, site, random) => {
    for (let row = 0; row < sea.hs.length; row++) change(sea, row, site, random);
  };
const inRows =
  (count: number, change: Change): Damage =>
  (sea, site, random) => {
    for (let at = 0; at < count; at++) change(sea, anyRow(sea, random), site, random);
  };
/** In `count` spells of between so many days. */
const inSpells =
  (count: number, [low, high]: readonly number[], change: Change): Damage =>
  (sea, site, random) => {
    const spells = Array.from({ length: count }, () =>
      rowsNear(sea, anyRow(sea, random), 12 * between(random, low, high)),
    );
    for (const row of new Set(spells.flat())) change(sea, row, site, random);
  };
/** In a share of the record, at its start or its end. */
const inPart =
  ([low, high]: readonly number[], change: Change): Damage =>
  (sea, site, random) => {
    const rows = Math.floor(between(random, low, high) * sea.hs.length);
    const first = random.uniform() < 0.5 ? 0 : sea.hs.length - rows;
    for (let row = first; row < first + rows; row++) change(sea, row, site, random);
  };
const someStorms = ({ storms }: Site, count: number, random: Random): Set<number> =>
  new Set(Array.from({ length: count }, () => oneOf(storms, random)));

/** Up to six rows within hours of each other, in ten storms. Periods go with this power of the factor. */
const stormSpikes =
  (heightPower: number, periodPower: number): Damage =>
  (sea, site, random) => {
    for (const peak of someStorms(site, 10, random)) {
      const near = rowsNear(sea, peak, 6);
      const count = 1 + Math.floor(random.uniform() * Math.min(6, near.length / 2));
      for (const row of new Set(Array.from({ length: count }, () => oneOf(near, random)))) {
        const factor = between(random, 1.4, 3.5);
        sea.hs[row] *= factor ** heightPower;
        sea.tz[row] *= factor ** (periodPower * between(random, 0.8, 1.4));
      }
    }
  };

/** Gaps that take `share` of the record, each filled by `fill` from its ends and the way along it. */
const filledGaps =
  (
    share: number,
    [low, high]: readonly number[],
    fill: (from: number, to: number, way: number) => number,
  ): Damage =>
  (sea, _, random) => {
    const { hours } = sea;
    for (let row = 0; row < hours.length; ) {
      const length = 24 * between(random, low, high);
      const until = (from: number, span: number): number => rowsNear(sea, from, span).at(-1) as number;
      const first = until(row, length * (1 / share - 1) * (0.5 + random.uniform()));
      const last = until(first, length);
      for (const values of [sea.hs, sea.tz])
        for (let at = first + 1; at < last; at++) {
          const way = (hours[at] - hours[first]) / (hours[last] - hours[first]);
          values[at] = rounded(fill(values[first], values[last], way));
        }
      row = last + 1;
    }
  };
const linear = (from: number, to: number, way: number): number => from + (to - from) * way;

/** Each row takes `value` of the rows of its day. */
const byDay =
  (value: (day: Float64Array) => number, keepsAll: boolean): Damage =>
  ({ hours, hs, tz }) => {
    for (let first = 0, end = 0; first < hours.length; first = end) {
      while (Math.floor(hours[end] / 24) === Math.floor(hours[first] / 24)) end++;
      for (const values of [hs, tz]) values.fill(rounded(value(values.subarray(first, end))), first, end);
      if (!keepsAll) hs.fill(Number.NaN, first + 1, end);
    }
  };
const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;

const scaled =
  (height: number, period = 1): Change =>
  ({ hs, tz }, row) => {
    [hs[row], tz[row]] = [rounded(hs[row] * height), rounded(tz[row] * period)];
  };
const set =
  (height: number, period?: number): Change =>
  ({ hs, tz }, row) => {
    [hs[row], tz[row]] = [height, period ?? tz[row]];
  };
const lostIf =
  (isLost: (sea: Sea, row: number, site: Site) => boolean): Damage =>
  (sea, site) => {
    for (let row = 0; row < sea.hs.length; row++) if (isLost(sea, row, site)) sea.hs[row] = Number.NaN;
  };

const ODD_ROWS = /spike|noise|steep|far above|recurs|calm seas|not a possible/i;
const ODD_SCALE = /far above|on average|noise|steep|not a possible/i;
const FILLED = /straight|frozen|zero|filled|interpolat/i;
const COARSE = /apart|means/;
const TOPS_LOST = /cut off|peaks of the largest/;

export const KINDS: Readonly<Record<string, Kind>> = {
  "spikes in storms, in Hs and Tz": { cause: ODD_ROWS, damage: stormSpikes(1, 0.5) },
  "spikes in storms, in Hs alone": { cause: ODD_ROWS, damage: stormSpikes(1, 0) },
  "spikes in storms, in Tz alone": { cause: ODD_ROWS, damage: stormSpikes(0, 1) },
  "bursts of noise in place of the sea": {
    cause: ODD_ROWS,
    damage: inSpells(6, [1, 5], ({ hs, tz }, row, { yearly }, random) => {
      hs[row] = rounded(yearly * between(random, 0.6, 2.2));
      tz[row] = rounded(Math.sqrt(yearly) * between(random, 3.5, 6));
    }),
  },
  "bursts of mild noise on a high level": {
    cause: ODD_ROWS,
    damage: inSpells(4, [0.5, 4], ({ hs, tz }, row, { yearly }, random) => {
      hs[row] = rounded(1.6 * yearly * Math.exp(0.08 * random.normal()));
      tz[row] = rounded(5 * Math.sqrt(yearly) * Math.exp(0.05 * random.normal()));
    }),
  },
  "bursts of noise added to the sea": {
    cause: ODD_ROWS,
    damage: inSpells(6, [1, 5], ({ hs }, row, { yearly }, random) => {
      hs[row] = rounded(hs[row] + 0.6 * yearly * Math.abs(random.normal()));
    }),
  },
  "noise on storms": {
    cause: ODD_ROWS,
    damage(sea, site, random) {
      for (const peak of someStorms(site, 6, random))
        for (const row of rowsNear(sea, peak, between(random, 12, 48))) {
          const factor = Math.exp(0.35 * random.normal());
          scaled(factor, Math.sqrt(factor) * Math.exp(0.1 * random.normal()))(sea, row, site, random);
        }
    },
  },
  "a lost decimal point": { cause: /spike|not a possible/i, damage: inRows(8, scaled(10)) },
  "an unusual fill value": { cause: /spike|recurs|fill value/i, damage: inRows(40, set(20.47)) },
  "spells of an unusual fill value": {
    cause: /spike|recurs|fill value|frozen|far above/i,
    damage: inSpells(12, [0.2, 6], set(25.5, 25.5)),
  },
  "feet for days or weeks": { cause: ODD_SCALE, damage: inSpells(2, [3, 60], scaled(1 / FOOT)) },
  "feet in a part": { cause: ODD_SCALE, damage: inPart([0.05, 0.7], scaled(1 / FOOT)) },
  "metres taken for feet in a part": { cause: ODD_SCALE, damage: inPart([0.1, 0.5], scaled(FOOT)) },
  "Hmax in place of Hs for a year": { cause: ODD_SCALE, damage: inSpells(1, [300, 500], scaled(1.7)) },
  "Tp in place of Tz in a part": { cause: ODD_SCALE, damage: inPart([0.2, 0.5], scaled(1, 1.35)) },
  "Hs and Tz swapped for a month": {
    cause: ODD_SCALE,
    damage: inSpells(1, [20, 60], ({ hs, tz }, row) => {
      [hs[row], tz[row]] = [tz[row], hs[row]];
    }),
  },
  "a new sensor that reads 30% higher": { cause: ODD_SCALE, damage: inPart([0.3, 0.5], scaled(1.3)) },
  "a sensor's limit": {
    cause: TOPS_LOST,
    damage({ hs }, { yearly }, random) {
      const limit = Math.round(10 * yearly * between(random, 0.75, 1.05)) / 10;
      hs.set(hs.map((height) => Math.min(limit, height)));
    },
  },
  "high values filtered out": {
    cause: TOPS_LOST,
    damage: lostIf(({ hs }, row, { yearly }) => hs[row] > 0.8 * yearly),
  },
  "a buoy that fails in storms": {
    cause: TOPS_LOST,
    damage(sea, { storms, yearly }, random) {
      for (const peak of storms.filter(() => random.uniform() < 0.8)) {
        const rows = rowsNear(sea, peak, 48);
        const limit = yearly * between(random, 0.7, 0.9);
        const first = rows.findIndex((row) => sea.hs[row] > limit);
        if (first >= 0) sea.hs.fill(Number.NaN, rows[first], rows.at(-1));
      }
    },
  },
  "storms cut out and bridged by lines": {
    cause: TOPS_LOST,
    damage({ hs }, { yearly }) {
      for (let from = 0, to = 1; to < hs.length; to++) {
        if (hs[to] > 0.7 * yearly) continue;
        for (let row = from + 1; row < to; row++)
          hs[row] = rounded(linear(hs[from], hs[to], (row - from) / (to - from)));
        from = to;
      }
    },
  },
  "long gaps filled with lines": { cause: FILLED, damage: filledGaps(0.4, [10, 200], linear) },
  "short gaps filled with lines": { cause: FILLED, damage: filledGaps(0.4, [0.5, 3], linear) },
  "gaps filled with curves": {
    cause: FILLED,
    damage: filledGaps(0.4, [3, 60], (from, to, way) => linear(from, to, way * way * (3 - 2 * way))),
  },
  "gaps filled with the last value": { cause: FILLED, damage: filledGaps(0.4, [0.5, 30], (from) => from) },
  "gaps filled with the nearest value": {
    cause: FILLED,
    damage: filledGaps(0.4, [1, 30], (from, to, way) => (way < 0.5 ? from : to)),
  },
  "gaps filled with zeros": { cause: FILLED, damage: filledGaps(0.4, [0.5, 30], () => 0) },
  "scattered rows filled with the mean": {
    cause: FILLED,
    damage: inSpells(5000, [0.05, 1], set(1.4321, 5.6789)),
  },
  "a year copied over others": {
    cause: /copies/,
    damage({ hs, tz }, { storms }) {
      const rows = Math.floor(hs.length / 10);
      const own = Math.floor((storms.find((peak) => peak < 3 * rows) ?? 0) / rows);
      for (const values of [hs, tz])
        for (const part of [3, 5, 7]) values.copyWithin(part * rows, own * rows, (own + 1) * rows);
    },
  },
  "one row a day": { cause: COARSE, damage: lostIf(({ hours }, row) => hours[row] % 24 !== 12) },
  "daily means": { cause: COARSE, damage: byDay(mean, false) },
  "daily means in every row": { cause: COARSE, damage: byDay(mean, true) },
  "running means over a day": {
    cause: COARSE,
    damage({ hours, hs, tz }, { sound }) {
      for (let row = 0, first = 0; row < hours.length; row++) {
        while (hours[row] - hours[first] >= 24) first++;
        hs[row] = rounded(mean(sound.hs.subarray(first, row + 1)));
        tz[row] = rounded(mean(sound.tz.subarray(first, row + 1)));
      }
    },
  },
  "dates with no time of day": {
    cause: /timestamp|apart/,
    damage: ({ hours }) => hours.set(hours.map((hour) => hour - (hour % 24))),
  },
  "a 12-hour clock with no a.m. or p.m.": {
    cause: /timestamp|gaps of under a day/,
    damage: ({ hours }) => hours.set(hours.map((hour) => (hour % 24 >= 12 ? hour - 12 : hour))),
  },
  "day and month swapped where they can be": {
    cause: /day and month/i,
    damage: everywhere(({ hours }, row) => {
      const date = new Date(hours[row] * 3_600_000);
      if (date.getUTCDate() <= 12)
        hours[row] = date.setUTCMonth(date.getUTCDate() - 1, date.getUTCMonth() + 1) / 3_600_000;
    }),
  },
  "daylight hours alone": {
    cause: /gaps of under a day/,
    damage: lostIf(({ hours }, row) => hours[row] % 24 < 8 || hours[row] % 24 > 16),
  },
  "values sorted without their times": {
    cause: /sorted/,
    damage({ hs, tz }, { sound }) {
      for (const [row, from] of [...hs.keys()].sort((a, b) => sound.hs[b] - sound.hs[a]).entries())
        [hs[row], tz[row]] = [sound.hs[from], sound.tz[from]];
    },
  },
  "decimals cut off": {
    cause: /whole|rounded/,
    damage: ({ hs }) => hs.set(hs.map(Math.floor)),
  },
  "two sites in turn, with no names": {
    cause: /two series|several series/,
    damage({ hours, hs, tz }, { sound }) {
      for (let row = 1; row < hours.length; row += 2) {
        const from = (row + (hours.length >> 1)) % hours.length;
        [hs[row], tz[row]] = [rounded(0.6 * sound.hs[from]), rounded(0.8 * sound.tz[from])];
      }
    },
  },
  "periods missing in the worst storms": {
    cause: /highest seas are left out|peaks of the largest/,
    damage(sea, { storms }) {
      for (const row of storms.slice(0, 3).flatMap((peak) => rowsNear(sea, peak, 24)))
        sea.tz[row] = Number.NaN;
    },
  },
  "summers alone": {
    cause: /season/,
    damage: lostIf(({ hours }, row) => Math.cos((2 * Math.PI * hours[row]) / HOURS_PER_YEAR) > 0),
  },
  "storms alone": {
    cause: /storms alone/,
    damage: lostIf(({ hs }, row, { yearly }) => hs[row] < yearly / 2),
  },
};
