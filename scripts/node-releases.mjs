// The releases of Node that the checks run on, from the npm registry.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { run } from "./checking.mjs";
import { readManifest } from "./project.mjs";
import { root } from "./toolchain.mjs";

/** The first release that `engines` admits. */
export const EARLIEST_NODE = `${/^>=(\d+)$/.exec(readManifest(root).engines.node)[1]}.0.0`;

/** The program of a release, which is kept for later checks. Off Linux it is this Node, and that is said. */
export async function nodeRelease(version) {
  if (process.platform !== "linux") {
    console.log(`note   Node ${version} is fetched only on Linux, so ${process.version} stands in for it.`);
    return process.execPath;
  }
  const name = `node-linux-${process.arch}`;
  const folder = join(root, "node_modules/.cache/node", version);
  const options = ["--prefix", folder, "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts"];
  // npm writes this last.
  if (!existsSync(join(folder, "package-lock.json")))
    await run("npm", ["install", ...options, "--package-lock", `${name}@${version}`], root);
  return join(folder, "node_modules", name, "bin/node");
}
