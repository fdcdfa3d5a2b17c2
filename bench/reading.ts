// Reading: one point of a large NetCDF grid against its series alone, and each form of record against a tenth of it.
import { closeSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { classicFile, classicHeader, stormyGrid } from "../test/netcdf.js";
import type { Bench, Row } from "./cases.js";
import { inProject, ours, timed } from "./processes.js";

/** Ten years of three-hourly steps. With two variables of single floats, 96 × 96 points take 2.15 GB. */
const STEPS = 29_220;
const MOST_MEGABYTES = 500;
const MOST_GROWTH = 12;
const SERIES = ["swh", "pp1d"];

/** Every point has the first one's series. Each step is one record, as in ERA5's classic files. */
function writeClassic(path: string, side: number): void {
  const grid = stormyGrid(STEPS, side, side);
  const { latitude, longitude, time, ...series } = grid.variables;
  const descriptor = openSync(path, "w");
  writeSync(descriptor, classicHeader(grid, 2, "time"));
  const doubles = (values: number[]): Buffer => Buffer.from(Float64Array.from(values).buffer).swap64();
  for (const { value } of [latitude, longitude])
    writeSync(descriptor, doubles(Array.from({ length: side }, (_, at) => value(at))));
  const field = Buffer.alloc(4 * side * side);
  for (let step = 0; step < STEPS; step++) {
    writeSync(descriptor, doubles([time.value(step)]));
    for (const name of SERIES)
      writeSync(
        descriptor,
        field.fill(Buffer.from(Float32Array.of(series[name].value(step, 0, 0)).buffer).swap32()),
      );
  }
  closeSync(descriptor);
}

/** Each step is one chunk, as in most models' output. h5wasm loads asynchronously, hence a process of its own. */
function writeNetcdf4(path: string, side: number): void {
  const program = `
    import h5wasm from "h5wasm/node";
    import { stormyGrid } from ${JSON.stringify(inProject("test/netcdf.ts"))};
    await h5wasm.ready;
    const { dimensions, variables } = stormyGrid(${STEPS}, ${side}, ${side});
    const file = new h5wasm.File(${JSON.stringify(path)}, "w");
    for (const [name, { along, value, attributes = {} }] of Object.entries(variables)) {
      const field = new Float32Array(${side * side});
      const chunks = [1, ${side}, ${side}];
      const dataset = file.create_dataset(
        along.length === 1
          ? { name, data: Float64Array.from({ length: dimensions[name] }, (_, at) => value(at)) }
          : { name, data: field, shape: chunks, chunks, maxshape: [null, ${side}, ${side}] },
      );
      for (const [key, text] of Object.entries(attributes)) dataset.create_attribute(key, text);
      if (along.length === 1) dataset.make_scale(name);
      else {
        dataset.resize([${STEPS}, ${side}, ${side}]);
        along.forEach((dimension, axis) => dataset.attach_scale(axis, "/" + dimension));
        for (let step = 0; step < ${STEPS}; step++) dataset.write_slice([[step, step + 1]], field.fill(value(step, 0, 0)));
      }
    }
    file.close();`;
  writeFileSync(`${path}.mts`, program);
  timed(process.execPath, ["--import", "tsx", `${path}.mts`]);
}

/** Rows of the benchmarks' table. Each grid is deleted as soon as it has been read. */
export function largeGrids({ quick, scratch }: Bench): Row[] {
  const path = join(scratch, "grid.nc");
  const side = quick ? 3 : 96;
  const run = (...at: string[]): ReturnType<typeof ours> =>
    ours(["record", path, ...at, "--return-period", "1", "--directions", "36"], 1);
  writeFileSync(path, classicFile(stormyGrid(STEPS, 1, 1)));
  const alone = run();
  return Object.entries({ classic: writeClassic, "NetCDF-4": writeNetcdf4 }).map(([format, write]) => {
    write(path, side);
    const gigabytes = (statSync(path).size / 1e9).toFixed(2);
    const { objective, seconds, megabytes } = run(`--at=${60 - side / 4},${-1 - side / 4}`);
    rmSync(path);
    if (objective !== alone.objective)
      throw new Error(`A point of the ${format} grid gives another contour than its series alone.`);
    return {
      label: `Peak memory on a ${format} grid of ${gigabytes} GB`,
      measured: `${seconds.toPrecision(3)} s, ${Math.round(megabytes)} MB`,
      against: `the series alone ${alone.seconds.toPrecision(3)} s, ${Math.round(alone.megabytes)} MB`,
      ratio: megabytes / alone.megabytes,
      target: `< ${MOST_MEGABYTES} MB`,
      met: megabytes < MOST_MEGABYTES,
    };
  });
}

/** Rows of the benchmarks' table: the time for each form of data over that for a tenth of its rows. */
export function forms({ quick }: Bench): Row[] {
  const program = ["--import", "tsx", inProject("packages/records/bench/forms.ts"), quick ? "200" : "20000"];
  const measured: { form: string; rows: number; seconds: number[] }[] = JSON.parse(
    timed(process.execPath, program).stdout,
  );
  return measured.map(({ form, rows, seconds: [small, large] }) => ({
    label: `Reading ${form}, ${rows.toLocaleString("en-US")} rows`,
    measured: `${large.toPrecision(3)} s`,
    against: `a tenth of them ${small.toPrecision(3)} s`,
    ratio: large / small,
    target: `≤ ${MOST_GROWTH}`,
    met: large / small <= MOST_GROWTH,
  }));
}
