import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { TimeSeries } from "../src/index.js";

const folder = process.env.ENVCONTOUR_DATA;
export const noData = !folder;
export const dataNote = noData ? " (skipped: ENVCONTOUR_DATA is unset)" : "";

/** An hourly series from rows of a time and its values. */
export function hourly(rows: number[][]): TimeSeries {
  return {
    points: {
      dimension: rows[0].length - 1,
      coordinates: Float64Array.from(rows.flatMap((row) => row.slice(1))),
    },
    times: Float64Array.from(rows, (row) => row[0]),
    observedHours: rows.length,
  };
}

/** A real record; `columns` count from the first after the time. */
export function readRecord(name: string, columns: number[]): TimeSeries {
  const path = resolve(fileURLToPath(new URL("../../..", import.meta.url)), folder ?? "", name);
  const ndbc = name.startsWith("ndbc");
  const rows: number[][] = [];
  for (const line of readFileSync(path, "utf8").split(/\r?\n/)) {
    if (!/^\d/.test(line)) continue;
    const [year, month, day, hour] = line.split(/\D/, 4).map(Number);
    const fields = ndbc ? line.split(/ +/).slice(5) : line.split(/[;,]/).slice(1);
    const values = columns.map((column) => Number(fields[column]));
    if (!values.includes(99)) rows.push([Date.UTC(year, month - 1, day, hour), ...values]);
  }
  return hourly(rows);
}

export function circle(count: number): number[][] {
  return Array.from({ length: count }, (_, i) => [
    Math.cos((2 * Math.PI * i) / count),
    Math.sin((2 * Math.PI * i) / count),
  ]);
}
