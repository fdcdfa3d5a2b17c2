import { writeFileSync } from "node:fs";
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

// The workspace's packages are bundled from source: that starts faster, and the root package cannot depend on them.
export default defineConfig({
  entry: ["src/main.ts", "src/program.ts", "src/*-worker.ts"],
  // Scripts start sooner than modules. The command keeps its name, so its folder says that `.js` is a script.
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  async onSuccess() {
    writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  },
  target: "node20",
  tsconfig: "../../tsconfig.json",
  noExternal: [/^@envcontour\//],
  external: ["./program.js", "commander", "fflate", "h5wasm", "highs", "javascript-lp-solver", "saxes"],
  // Names stay, so that the report of a fault can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [{ name: "start-up", renderChunk: (code) => ({ code: asAscii(requiringSolver(code)) }) }],
  shims: true,
  splitting: false,
  clean: true,
  silent: true,
});
