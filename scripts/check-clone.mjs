// Gets the command in each way that starts from a fresh clone, with npm alone, and runs it. Threads are left to check-nodes.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";
import { freshClone, run, runChecks, scratchFolder, writeFiles } from "./checking.mjs";
import { readManifest } from "./project.mjs";
import { root } from "./toolchain.mjs";

const { netcdf4File, stormyGrid } = await tsImport("../test/netcdf.ts", import.meta.url);

const EXAMPLE = "model huseby-2015 --return-period 10 --state-duration 3h".split(" ");

function requireContour(output) {
  const [{ method, vertices }] = JSON.parse(output).contours;
  assert.equal(method, "minimal");
  // The model's exact requirement along the Hs axis, in metres.
  const highest = Math.max(...vertices.map(([height]) => height));
  assert.ok(Math.abs(highest / 14.553 - 1) < 0.01, `The largest Hs is ${highest}.`);
}

const STEPS = 3000;

async function installsAndRuns(source) {
  const folder = writeFiles(scratchFolder(), { "package.json": { private: true } });
  await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source], folder);
  const envcontour = (args) => run(join(folder, "node_modules/.bin/envcontour"), args, folder);
  assert.equal((await envcontour(["--version"])).trim(), readManifest(root).version);
  assert.match(await envcontour(EXAMPLE), /^The 10-year Hs is 14\.55 m/);
  requireContour(await envcontour([...EXAMPLE, "--backend=js", "--directions=60", "--json"]));
  writeFileSync(join(folder, "grid.nc"), await netcdf4File(stormyGrid(STEPS)));
  const read = await envcontour(
    "record grid.nc --at 60,-1 --return-period 1 --directions 24 --json".split(" "),
  );
  assert.equal(JSON.parse(read).source.rowsUsed, STEPS);
}

await runChecks([
  [
    "npm install git+file://… gives a working command",
    async () => installsAndRuns(`git+${pathToFileURL(await freshClone())}`),
  ],
  [
    "npm pack gives a working command, and npm start prints only JSON",
    async () => {
      const clone = await freshClone();
      const [{ filename, files }] = JSON.parse(await run("npm", ["pack", "--json"], clone));
      for (const name of ["README.md", "LICENSE"])
        assert.ok(
          files.some(({ path }) => path === name),
          `${name} is not in the package.`,
        );
      await installsAndRuns(join(clone, filename));
      requireContour(await run("npm", ["start", "--", ...EXAMPLE, "--json"], clone));
    },
  ],
]);
