import { writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
export default defineConfig({
  entry: ["src/main.ts", "src/*-worker.ts"],
  // Scripts start sooner than modules. The command keeps its name, so its folder says that `.js` is a script.
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  async onSuccess() {
    writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  },
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  shims: true,
  splitting: false,
  clean: true,
  silent: true,
});
