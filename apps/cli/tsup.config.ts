import { defineConfig } from "tsup";

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
export default defineConfig({
  entry: ["src/main.ts", "src/task-worker.ts", "src/site-worker.ts"],
  format: "esm",
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  clean: true,
  silent: true,
});
