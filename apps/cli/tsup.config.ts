import { defineConfig, type Options } from "tsup";

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
const shared: Options = {
  format: "esm",
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  silent: true,
};

export default defineConfig([
  { ...shared, entry: ["src/main.ts", "src/site-worker.ts"], clean: ["!task-worker.js"] },
  // On its own it is a small part of the whole, and starts sooner.
  { ...shared, entry: ["src/task-worker.ts"], splitting: false },
]);
