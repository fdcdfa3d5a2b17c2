// Packs the command once, and demands the same results of it on each line of Node that `engines` claims.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { tsImport } from "tsx/esm/api";
import { outputsOf, run, runChecks, scratchFolder, writeFiles } from "./checking.mjs";
import { EARLIEST_NODE, nodeRelease } from "./node-releases.mjs";
import { workspaces } from "./project.mjs";
import { root } from "./toolchain.mjs";

const { netcdf4File, stormyGrid } = await tsImport("../test/netcdf.ts", import.meta.url);
const { seaRecord } = await tsImport("../test/sea.ts", import.meta.url);

/** 20.18 has the V8 of the latest Node 20, and so would take anything that was compiled for that. */
const RELEASES = [EARLIEST_NODE, "20.18.0", "22.24.0", "24.24.0", "26.15.1"];
/** Releases of V8 may round a power or a logarithm differently. */
const ROUNDING = 1e-6;
const GRID_STEPS = 3000;

const project = writeFiles(scratchFolder(), { "package.json": { private: true } });
const [{ filename }] = JSON.parse(await run("npm", ["pack", "--json", "--pack-destination", project], root));
await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", `./${filename}`], project);

// Two members, each followed by zeros: no two lines of Node read that alike by themselves.
const sea = seaRecord({ years: 2 });
const members = [sea.slice(0, 300_000), sea.slice(300_000)].flatMap((part) => [
  gzipSync(part),
  Buffer.alloc(9),
]);
writeFileSync(join(project, "sea.csv.gz"), Buffer.concat(members));
writeFileSync(join(project, "grid.nc"), await netcdf4File(stormyGrid(GRID_STEPS, 1, 1)));
const real = join(process.env.ENVCONTOUR_DATA ?? project, "long/ndbc-46026.csv.gz");
if (!existsSync(real))
  console.log("note   ENVCONTOUR_DATA has no long record, so only made-up ones are run.");

/** The rows that were read, and the numbers of each contour. */
async function findings(node) {
  const cwd = scratchFolder();
  const envcontour = async (line, ...files) => {
    const counting = ["--require", join(root, "scripts/consumers/count-replies.cjs")];
    const main = join(project, "node_modules/.bin/envcontour");
    const { stdout, stderr } = await outputsOf(
      node,
      [...counting, main, ...line.split(" "), ...files, "--json"],
      cwd,
    );
    // V8 complains of a flag that it does not know, and Node of what it will drop, but both go on.
    assert.deepEqual(
      stderr.split("\n").filter((text) => /flag --|^\(node:/i.test(text)),
      [],
    );
    return JSON.parse(stdout);
  };
  const { sites } = await envcontour(
    "record --each --return-period 1 --directions 24 --threads 1 --out sites",
    ...["sea.csv.gz", "grid.nc"].map((name) => join(project, name)),
  );
  const results = sites.map(({ result }) => JSON.parse(readFileSync(join(cwd, result), "utf8")));
  assert.deepEqual(
    results.map(({ source }) => source.rowsUsed),
    [2 * 8766, GRID_STEPS],
  );
  results.push(
    await envcontour(
      "model huseby-2015 --probability 1e-4 --estimator plain --samples 3e7 --directions 24 --backend js --threads 2",
    ),
  );
  assert.ok(Number(readFileSync(join(cwd, "replies.txt"), "utf8")) > 0, "No worker thread answered.");
  if (existsSync(real)) results.push(await envcontour("record --columns hs,tz --return-period 50", real));
  return results.flatMap(({ source, contours }) => [
    source.rowsUsed ?? 0,
    ...contours.flatMap(({ meanWidth, designConditions }) => [
      meanWidth,
      ...designConditions.flatMap(({ point }) => point),
    ]),
  ]);
}

const expected = await findings(process.execPath);
await runChecks([
  [
    "the libraries claim the command's releases of Node",
    () => {
      for (const { manifest } of workspaces("packages"))
        assert.equal(manifest.engines.node, `>=${Number.parseInt(EARLIEST_NODE, 10)}`, manifest.name);
    },
  ],
  ...RELEASES.map((version) => [
    `the packed command gives the same on Node ${version}`,
    async () => {
      const found = await findings(await nodeRelease(version));
      const isSame = (value, i) => Math.abs(value - expected[i]) <= ROUNDING * Math.abs(expected[i]);
      assert.deepEqual(
        found.map((value, i) => (isSame(value, i) ? expected[i] : value)),
        expected,
      );
    },
  ]),
]);
