// A dry run of versioning, in scratch clones.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { freshClone, run, runChecks, writeFiles } from "./checking.mjs";
import { readManifest, workspaces } from "./project.mjs";
import { root } from "./toolchain.mjs";

const packages = [...workspaces("packages"), ...workspaces("apps")];

/** Versions a clone that has these changesets only, or else the pending ones. */
async function versioned(changesets) {
  const clone = await freshClone();
  symlinkSync(join(root, "node_modules"), join(clone, "node_modules"), "junction");
  if (changesets) {
    const folder = join(clone, ".changeset");
    for (const name of readdirSync(folder)) if (name.endsWith(".md")) rmSync(join(folder, name));
    writeFiles(folder, changesets);
  }
  await run(process.execPath, ["scripts/release-version.mjs"], clone);
  assert.equal(readManifest(clone).version, readManifest(join(clone, "apps/cli")).version);
  return clone;
}

async function reachesDependents(bump) {
  const clone = await versioned({ "trial.md": `---\n"@envcontour/quadrature": ${bump}\n---\n\nA trial.\n` });
  const changed = packages.filter(
    ({ folder, manifest }) => readManifest(join(clone, folder)).version !== manifest.version,
  );
  assert.deepEqual(changed.map(({ name }) => name).sort(), [
    "cli",
    "contours",
    "demo",
    "quadrature",
    "report",
    "study",
  ]);
  assert.notEqual(readManifest(clone).version, readManifest(root).version);
  assert.match(readFileSync(join(clone, "packages/quadrature/CHANGELOG.md"), "utf8"), /A trial\./);
}

await runChecks([
  [
    "the root package has the version of apps/cli",
    () => assert.equal(readManifest(root).version, readManifest(join(root, "apps/cli")).version),
  ],
  ["the pending changesets apply", () => versioned()],
  ...["patch", "minor"].map((bump) => [
    `a ${bump} change versions a package, its dependents and the command, and no others`,
    () => reachesDependents(bump),
  ]),
]);
