// The releases of Node that the checks run on: conda-forge's builds, which micromamba fetches.
import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./checking.mjs";
import { root } from "./toolchain.mjs";

/**
 * The earliest Node 20 that conda-forge has comes first. 20.18 has the V8 of the latest Node 20, and so would take
 * anything that was compiled for that.
 */
export const RELEASES = ["20.1.0", "20.18.0", "22.22.3", "24.16.0", "26.10.0"];

/** The program of a release, which is kept for later checks. Without micromamba there is none, and CI fails. */
export async function nodeRelease(version) {
  const folder = join(root, "node_modules/.cache/node", version);
  const program = join(folder, process.platform === "win32" ? "node.exe" : "bin/node");
  const complete = join(folder, "complete");
  if (existsSync(complete)) return program;
  if (spawnSync("micromamba", ["--version"]).error) {
    const missing = `Node ${version} cannot be fetched without \`micromamba\` on the PATH.`;
    if (process.env.CI) throw new Error(missing);
    console.log(`skip   ${missing}`);
    return undefined;
  }
  rmSync(folder, { recursive: true, force: true });
  const options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
  await run("micromamba", ["create", ...options, "--prefix", folder, `nodejs=${version}`], root);
  writeFileSync(complete, "");
  return program;
}
