import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig } from "tsup";

/** `require` spares most runs the start of Node's module loader, which takes 15 ms. */
function requiringSolver(code: string): string {
  return code.replace('import("highs")', 'Promise.resolve().then(()=>({default:require("highs")}))');
}

/** V8 reads ASCII sooner, and keeps it in half the room. The bundler escapes strings, but not regular expressions. */
function asAscii(code: string): string {
  return code.replace(
    /[\x80-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Many runs read no record or draw nothing, so these libraries are files of their own, loaded when first used. */
const DEFERRED = ["records", "plot", "response"];

/** Node's own modules that only some runs use. */
const DEFERRED_BUILTINS = ["crypto", "zlib", "worker_threads"];

/** It stands in for a module, which it loads for the first export asked for. That is then a plain property. */
const STAND_IN =
  "function standIn(path){const own=Object.create(new Proxy({},{get:(_,name)=>own[name]=require(path)[name]}));return own}";

function deferring(code: string): string {
  return [...DEFERRED.map((name) => `./${name}.js`), ...DEFERRED_BUILTINS]
    .reduce((text, path) => text.replaceAll(`require("${path}")`, `standIn("${path}")`), code)
    .concat(`\n${STAND_IN}\n`);
}

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
export default defineConfig({
  entry: Object.fromEntries([
    ...["main", "program", "site-worker", "task-worker"].map((name) => [name, `src/${name}.ts`]),
    ...DEFERRED.map((name) => [name, `../../packages/${name}/src/index.ts`]),
  ]),
  // Scripts start sooner than modules. The command keeps its name, so its folder says that `.js` is a script.
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  async onSuccess() {
    writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  },
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  esbuildPlugins: [
    {
      name: "deferred",
      setup: ({ onResolve }) =>
        onResolve({ filter: new RegExp(`^@envcontour/(${DEFERRED.join("|")})$`) }, ({ path }) => ({
          path: `./${basename(path)}.js`,
          external: true,
          sideEffects: false,
        })),
    },
  ],
  external: ["./program.js", "commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  // Names stay, so that the report of a fault can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [
    { name: "start-up", renderChunk: (code) => ({ code: asAscii(requiringSolver(deferring(code))) }) },
  ],
  shims: true,
  splitting: false,
  clean: true,
  silent: true,
});
