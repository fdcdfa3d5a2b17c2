// Usage: npm run bench -- [--quick] [CASE…]   Fails if answers disagree, never because of a time.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { dependencies } from "../package.json";
import { cases as solving } from "./cases.js";
import { inProject, timed } from "./processes.js";
import { forms, largeGrids } from "./reading.js";
import { releaseCases } from "./release.js";

const cases: typeof solving = { ...releaseCases, ...solving, grids: largeGrids, forms };

const { values, positionals } = parseArgs({
  options: { quick: { type: "boolean" } },
  allowPositionals: true,
});
const { quick = false } = values;
// `release` stands for all the cases against the release.
const names = positionals.flatMap((name) => (name === "release" ? Object.keys(releaseCases) : name));
const unknown = names.find((name) => !Object.hasOwn(cases, name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are release, ${Object.keys(cases).join(", ")}.`);
  process.exit(2);
}

// Under node_modules, where the bundle finds the solver.
mkdirSync(inProject("node_modules/.cache"), { recursive: true });
const scratch = mkdtempSync(inProject("node_modules/.cache/bench-"));
try {
  await build({
    entryPoints: {
      "in-process": inProject("bench/in-process.ts"),
      repeated: inProject("bench/repeated.ts"),
      "task-worker": inProject("apps/cli/src/task-worker.ts"),
    },
    outdir: scratch,
    bundle: true,
    platform: "node",
    format: "esm",
    external: Object.keys(dependencies),
    tsconfig: inProject("tsconfig.json"),
  });
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  const [library, repeated] = ["in-process.js", "repeated.js"].map(
    (script) =>
      (...args: (string | number)[]): Record<string, number> =>
        JSON.parse(timed(process.execPath, [join(scratch, script), ...args.map(String)]).stdout),
  );

  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  if (quick) console.log("Quick mode: every case runs small, to check the answers. The times mean nothing.");
  console.log("\n| case | ours | against | ratio | target | |\n| --- | --- | --- | --- | --- | --- |");
  for (const name of names.length > 0 ? names : Object.keys(cases)) {
    for (const { label, measured, against, ratio, target, met } of cases[name]({
      quick,
      scratch,
      library,
      repeated,
    })) {
      const verdict = quick ? "agrees" : met === undefined ? "" : met ? "met" : "**missed**";
      console.log(
        `| ${[label, measured, against, Number.isNaN(ratio) ? "" : Number(ratio.toPrecision(3)), target, verdict].join(" | ")} |`,
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
