import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const BUNDLE = new URL("./bundle.cjs", import.meta.url);
/** What V8 compiled of the bundle during the build. Another version of Node ignores it. */
export const CODE_CACHE: URL = new URL("./bundle.cache", import.meta.url);

function cachedCode(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}

/** Loads the bundle with its compiled code, which saves a tenth of a second. A script cannot import, so this module does that for it. */
export function load(): { script: Script; bundle: typeof import("./bundle.js") } {
  const script = new Script(
    `(function (module, require, importModule, bundleUrl) {${readFileSync(BUNDLE, "latin1")}\n})`,
    {
      filename: fileURLToPath(BUNDLE),
      cachedData: cachedCode(),
    },
  );
  const loaded = { exports: {} as typeof import("./bundle.js") };
  script.runInThisContext()(loaded, createRequire(BUNDLE), (name: string) => import(name), BUNDLE.href);
  return { script, bundle: loaded.exports };
}
