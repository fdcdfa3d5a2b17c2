import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { build, defineConfig, type Options } from "tsup";

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
const shared: Options = {
  format: "cjs",
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  splitting: false,
  silent: true,
};

function escaped(letter: string): string {
  return `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export default defineConfig({
  ...shared,
  // One script, since Node 20 keeps compiled code for no module. See src/load.ts.
  entry: ["src/bundle.ts"],
  clean: true,
  define: { "import.meta.url": "bundleUrl" },
  plugins: [
    { name: "imports", renderChunk: (code) => ({ code: code.replace(/\bimport\("/g, 'importModule("') }) },
    // V8 keeps ASCII source in half the room. The bundler escapes strings, but not regular expressions or comments.
    { name: "ascii", renderChunk: (code) => ({ code: code.replace(/[\x80-\uffff]/g, escaped) }) },
  ],
  async onSuccess() {
    // Scripts start sooner than modules. The command keeps its name, so its folder says that `.js` is a script.
    await build({
      ...shared,
      config: false,
      entry: ["src/main.ts", "src/*-worker.ts", "src/code-cache.ts"],
      outExtension: () => ({ js: ".js" }),
    });
    writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
    // The command works without its cache, only more slowly.
    spawnSync(process.execPath, ["dist/code-cache.js"], { stdio: "ignore" });
  },
});
