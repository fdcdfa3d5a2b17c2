import { expect } from "vitest";
import { type MetoceanRecord, type RecordOptions, readRecord } from "../src/index.js";

export const HOUR = 3_600_000;
export const START = Date.UTC(2020, 0, 1);

export interface State {
  time: number;
  hs: number;
  tz: number;
}

/** Park and Miller's generator. */
export function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Made-up sea states at the given hours after the start of 2020, or hourly. */
export function states(hours: number | number[], seed = 1): State[] {
  const random = seeded(seed);
  const list = typeof hours === "number" ? Array.from({ length: hours }, (_, hour) => hour) : hours;
  return list.map((hour) => ({
    time: START + Math.round(hour * HOUR),
    hs: Math.round(30 + 400 * random()) / 100,
    tz: Math.round(400 + 500 * random()) / 100,
  }));
}

export const iso = (time: number): string => new Date(time).toISOString().replace(".000", "");

export function csv(rows: State[], header = "time,Hs (m),Tz (s)"): string {
  return `${header}\n${rows.map(({ time, hs, tz }) => `${iso(time)},${hs},${tz}\n`).join("")}`;
}

export function read(content: string | Uint8Array, options?: RecordOptions): Promise<MetoceanRecord> {
  return readRecord({ name: "site.csv", content }, options);
}

export function expectStates(record: MetoceanRecord, rows: State[]): void {
  expect([...record.points.coordinates]).toEqual(rows.flatMap(({ hs, tz }) => [hs, tz]));
  expect([...(record.times ?? [])]).toEqual(rows.map(({ time }) => time));
}

export const codes = ({ warnings }: Pick<MetoceanRecord, "warnings">): string[] =>
  warnings.map(({ code }) => code);

export const skipped = ({ report }: MetoceanRecord): Record<string, number> =>
  Object.fromEntries(report.skipped.map(({ reason, rows }) => [reason, rows]));

export async function expectError(work: Promise<unknown>, code: string, message: RegExp): Promise<void> {
  await expect(work).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
}
