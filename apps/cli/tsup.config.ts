import { spawnSync } from "node:child_process";
import { build, defineConfig, type Options } from "tsup";

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
const shared: Options = {
  format: "esm",
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  splitting: false,
  silent: true,
};

export default defineConfig({
  ...shared,
  // One script, since Node 20 keeps compiled code for no module. See src/load.ts.
  entry: ["src/bundle.ts"],
  format: "cjs",
  clean: true,
  define: { "import.meta.url": "bundleUrl" },
  plugins: [
    { name: "imports", renderChunk: (code) => ({ code: code.replace(/\bimport\("/g, 'importModule("') }) },
  ],
  async onSuccess() {
    await build({ ...shared, config: false, entry: ["src/main.ts", "src/*-worker.ts", "src/code-cache.ts"] });
    // The command works without its cache, only more slowly.
    spawnSync(process.execPath, ["dist/code-cache.js"], { stdio: "ignore" });
  },
});
