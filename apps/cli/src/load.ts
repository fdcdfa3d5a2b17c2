import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const BUNDLE = join(__dirname, "bundle.cjs");
/** What V8 compiled of the bundle during the build. Another version of Node ignores it. */
export const CODE_CACHE: string = join(__dirname, "bundle.cache");

function cachedCode(): Buffer | undefined {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}

const requireNow = createRequire(BUNDLE);

/** Archives and workbooks are rare, so their libraries load when one of their exports is first used. */
function requireLater(name: string): unknown {
  if (name !== "fflate" && name !== "saxes") return requireNow(name);
  return new Proxy({}, { get: (_, key) => requireNow(name)[key] });
}

/** The usual solver comes by `require`, which spares most runs the start of Node's module loader. */
async function importModule(name: string): Promise<unknown> {
  return name === "highs" ? { default: requireNow(name) } : import(name);
}

/** Loads the bundle with its compiled code, which saves a tenth of a second. A script cannot import, so this module does that for it. */
export function load(): { script: Script; bundle: typeof import("./bundle.js") } {
  const script = new Script(
    `(function (module, require, importModule, bundleUrl) {${readFileSync(BUNDLE, "latin1")}\n})`,
    {
      filename: BUNDLE,
      cachedData: cachedCode(),
    },
  );
  const loaded = { exports: {} as typeof import("./bundle.js") };
  script.runInThisContext()(loaded, requireLater, importModule, pathToFileURL(BUNDLE).href);
  return { script, bundle: loaded.exports };
}
