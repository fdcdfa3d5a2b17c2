// Usage: npm run check:nodes [-- NODE…]
// Packs the command once, and demands the same results of it on each line of Node, or on the programs given.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { tsImport } from "tsx/esm/api";
import { outputsOf, run, runChecks, scratchFolder, writeFiles } from "./checking.mjs";
import { nodeRelease, RELEASES } from "./node-releases.mjs";
import { readManifest, workspaces } from "./project.mjs";
import { root } from "./toolchain.mjs";

const { netcdf4File, stormyGrid } = await tsImport("../test/netcdf.ts", import.meta.url);
const { seaRecord } = await tsImport("../test/sea.ts", import.meta.url);

/** Releases of V8 may round a power or a logarithm differently. */
const ROUNDING = 1e-6;
const GRID_STEPS = 3000;
const GZIP_FILES = ["sea.csv.gz", "sound.csv.gz", "whole.csv.gz"];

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
// The second member has lost its first byte, and with it would go half the record.
writeFileSync(
  join(project, "damaged.csv.gz"),
  Buffer.concat([members[0], Buffer.of(0), members[2].subarray(1)]),
);
writeFileSync(join(project, "sound.csv.gz"), Buffer.concat([members[0], members[2]]));
writeFileSync(join(project, "whole.csv.gz"), Buffer.concat([gzipSync(sea), members[1]]));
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
    ...[...GZIP_FILES, "grid.nc"].map((name) => join(project, name)),
  );
  const results = sites.map(({ result }) => JSON.parse(readFileSync(join(cwd, result), "utf8")));
  assert.deepEqual(
    results.map(({ source }) => source.rowsUsed),
    [...GZIP_FILES.map(() => 2 * 8766), GRID_STEPS],
  );
  await assert.rejects(
    envcontour("record --return-period 1", join(project, "damaged.csv.gz")),
    /damaged or incomplete gzip file/,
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

const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
const expected = findings(process.execPath);
// Each check reports it, if this Node itself fails.
expected.catch(() => undefined);
const nodes = [...given];
if (given.length === 0) for (const version of RELEASES) nodes.push(await nodeRelease(version));

await runChecks([
  [
    "every package claims the lines of Node that are run",
    () => {
      for (const manifest of [readManifest(root), ...workspaces("packages").map((one) => one.manifest)])
        assert.equal(manifest.engines.node, `>=${Number.parseInt(RELEASES[0], 10)}`, manifest.name);
    },
  ],
  [`the packed command runs on this Node, ${process.version}`, () => expected],
  ...(await Promise.all(
    nodes.filter(Boolean).map(async (node) => [
      `it gives the same on Node ${(await run(node, ["--version"], project)).trim()}`,
      async () => {
        const [found, wanted] = [await findings(node), await expected];
        const isSame = (value, i) => Math.abs(value - wanted[i]) <= ROUNDING * Math.abs(wanted[i]);
        assert.deepEqual(
          found.map((value, i) => (isSame(value, i) ? wanted[i] : value)),
          wanted,
        );
      },
    ]),
  )),
]);
