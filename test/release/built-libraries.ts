import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The libraries' sources, laid out as a built checkout where the solvers can be found. Each release's test has its own. */
export async function builtLibraries(release) {
  const outdir = join(root, "node_modules/.cache/release", release);
  const entries = [
    ...readdirSync(join(root, "packages")).map((name) => `${name}/src/index`),
    ...["highs", "javascript-lp-solver", "conformance"].map((name) => `lp-backends/src/${name}`),
  ];
  await build({
    entryPoints: Object.fromEntries(
      entries.map((entry) => [
        `packages/${entry.replace("/src/", "/dist/")}`,
        join(root, `packages/${entry}.ts`),
      ]),
    ),
    outdir,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["highs", "javascript-lp-solver", "fflate", "h5wasm", "saxes"],
    tsconfig: join(root, "tsconfig.json"),
  });
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }');
  return outdir;
}
