// Times the reading of each form at a number of rows and at ten times as many. It runs as its own process, and prints JSON.
import { type MetoceanRecord, readRecord, readScatterTable, recordFromArrays } from "../src/index.js";

const RUNS = 3;
const HOUR = 3_600_000;
const FREQUENCIES = Array.from({ length: 38 }, (_, band) => (3 + band) / 100);
/** A scatter table has this many times fewer rows than a record. */
const SEAS_TO_A_CLASS = 200;

const indices = (count: number): number[] => Array.from({ length: count }, (_, row) => row);
const time = (row: number): number => Date.UTC(1990, 0) + row * HOUR;
const stamp = (row: number, minutes = 0): string => new Date(time(row) + minutes * 60_000).toISOString();
const height = (row: number): number =>
  Math.round(200 + 90 * Math.sin(row / 17) + 70 * Math.sin(row / 41)) / 100;
const period = (row: number): number =>
  Math.round(400 * Math.sqrt(height(row)) + 150 + 30 * Math.sin(row / 7)) / 100;
const used = ({ report }: MetoceanRecord): number => report.rowsUsed;

function file(
  name: string,
  header: string,
  rows: number,
  line: (row: number) => string,
): { name: string; content: Uint8Array } {
  return { name, content: new TextEncoder().encode([header, ...indices(rows).map(line)].join("\n")) };
}

/** Each makes its input, and gives what reads it and counts the rows that were used. */
const FORMS: Record<string, (rows: number) => () => Promise<number>> = {
  "joined files"(rows) {
    const waves = file(
      "waves",
      "time,Hs (m),Tz (s)",
      rows,
      (row) => `${stamp(row)},${height(row)},${period(row)}`,
    );
    const wind = file("wind", "time,wind speed (m/s)", rows, (row) => `${stamp(row, 10)},${period(row + 3)}`);
    return () => readRecord([waves, wind]).then(used);
  },
  "the long layout"(rows) {
    const line = (row: number): string => `${stamp(row)},Hs,${height(row)}\n${stamp(row)},Tz,${period(row)}`;
    const long = file("long", "time,quantity,value", rows, line);
    return () => readRecord(long).then(used);
  },
  spectra(rows) {
    const shapes = indices(1000).map((row) => {
      const density = (f: number): number =>
        (f * period(row)) ** -5 * Math.exp(-((f * period(row)) ** -4) / Math.PI);
      return FREQUENCIES.map((f) =>
        ((density(f) * height(row) ** 2 * period(row)) / (4 * Math.PI)).toFixed(2),
      ).join();
    });
    const spectra = file(
      "spectra",
      `time,${FREQUENCIES}`,
      rows,
      (row) => `${stamp(row)},${shapes[row % 1000]}`,
    );
    return () => readRecord(spectra).then(used);
  },
  arrays(rows) {
    const [times, hs, tz] = [time, height, period].map((of) => Float64Array.from(indices(rows), of));
    return () => recordFromArrays({ times, columns: { "Hs (m)": hs, "Tz (s)": tz } }).then(used);
  },
  "a scatter table"(rows) {
    const periods = indices(20).map((at) => `${at + 10}-${at + 11}`);
    const line = (row: number): string =>
      `${row}-${row + 1},${periods.map((_, at) => 1 + ((row + at) % 7) * 13)}`;
    const table = file("table", `Hs (cm) \\ Tz (s),${periods}`, rows, line);
    return async () => ((await readScatterTable(table))?.cells.length ?? 0) / periods.length;
  },
};

const measured = [];
for (const [form, prepare] of Object.entries(FORMS)) {
  const fewer = Math.max(10, Number(process.argv[2]) / (form.includes("scatter") ? SEAS_TO_A_CLASS : 1));
  const seconds = [Infinity, Infinity];
  const reads = [fewer, 10 * fewer].map((rows) => ({ rows, read: prepare(rows) }));
  for (let run = 0; run < RUNS; run++)
    for (const [at, { rows, read }] of reads.entries()) {
      const start = performance.now();
      const count = await read();
      seconds[at] = Math.min(seconds[at], (performance.now() - start) / 1000);
      if (count !== rows) throw new Error(`Of ${rows} rows of ${form}, ${count} were read.`);
    }
  measured.push({ form, rows: 10 * fewer, seconds });
}
console.log(JSON.stringify(measured));
