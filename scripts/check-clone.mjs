// Gets the command in each way that starts from a fresh clone, with npm alone, and runs it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";
import { freshClone, run, runChecks, scratchFolder, writeFiles } from "./checking.mjs";
import { readManifest } from "./project.mjs";
import { root } from "./toolchain.mjs";

const { netcdf4File, stormyGrid } = await tsImport("../test/netcdf.ts", import.meta.url);

const EXAMPLE = "model huseby-2015 --return-period 10 --state-duration 3h".split(" ");
/** Enough samples that a second thread is started. */
const SAMPLED = [...EXAMPLE, "--estimator=plain", "--samples=5e7", "--json"];

function requireContour(output) {
  const [{ method, vertices }] = JSON.parse(output).contours;
  assert.equal(method, "minimal");
  // The model's exact requirement along the Hs axis, in metres. Sampling moves it by much less than 1 %.
  const highest = Math.max(...vertices.map(([height]) => height));
  assert.ok(Math.abs(highest / 14.553 - 1) < 0.01, `The largest Hs is ${highest}.`);
  return vertices;
}

const STEPS = 3000;

async function installsAndRuns(source) {
  const folder = writeFiles(scratchFolder(), { "package.json": { private: true } });
  await run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source], folder);
  const envcontour = (args, env) => run(join(folder, "node_modules/.bin/envcontour"), args, folder, env);
  assert.equal((await envcontour(["--version"])).trim(), readManifest(root).version);
  assert.match(await envcontour(EXAMPLE), /minimal/i);
  requireContour(await envcontour([...EXAMPLE, "--backend=js", "--directions=60", "--json"]));
  writeFileSync(join(folder, "grid.nc"), await netcdf4File(stormyGrid(STEPS)));
  const read = await envcontour(
    "record grid.nc --at 60,-1 --return-period 1 --directions 24 --json".split(" "),
  );
  assert.equal(JSON.parse(read).source.rowsUsed, STEPS);

  const NODE_OPTIONS = `--require ${JSON.stringify(join(root, "scripts/consumers/count-replies.cjs"))}`;
  const replies = () => Number(readFileSync(join(folder, "replies.txt"), "utf8"));
  const alone = requireContour(await envcontour([...SAMPLED, "--threads=1"], { NODE_OPTIONS }));
  assert.equal(replies(), 0);
  const shared = requireContour(await envcontour([...SAMPLED, "--threads=2"], { NODE_OPTIONS }));
  assert.ok(replies() > 0, "No worker thread answered.");
  assert.deepEqual(shared, alone);
}

await runChecks([
  [
    "npm install git+file://… gives a command with working threads",
    async () => installsAndRuns(`git+${pathToFileURL(await freshClone())}`),
  ],
  [
    "npm pack gives a command with working threads, and npm start prints only JSON",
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
