// What the repository holds: its packages, their entry points, and its examples.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./toolchain.mjs";

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The files in a folder of the repository that match, as sorted paths from the root. */
export function filesIn(folder, pattern, { recursive = false } = {}) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();
}

/** The packages in `packages` or `apps`. `entries` are the subpaths that hold code. */
export function workspaces(group) {
  return filesIn(group, /^[^.]/).map((folder) => {
    const manifest = readManifest(join(root, folder));
    const entries = Object.entries(manifest.exports ?? {})
      .filter(([, target]) => typeof target === "object")
      .map(([subpath, target]) => ({
        specifier: manifest.name + subpath.slice(1),
        declarations: join(root, folder, target.import.types),
      }));
    return { name: basename(folder), folder, manifest, entries };
  });
}

export function exampleNames() {
  return filesIn("examples", /\.ts$/).map((path) => basename(path, ".ts"));
}

/** The arguments with which Node runs an example on the libraries' sources, from any folder. */
export function exampleArguments(name) {
  const tsx = join(root, "node_modules/tsx/dist/cli.mjs");
  return [tsx, "--tsconfig", join(root, "tsconfig.json"), join(root, "examples", `${name}.ts`)];
}
