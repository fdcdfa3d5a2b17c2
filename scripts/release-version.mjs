// Applies the changesets. The root package ships the command, so it takes the version of apps/cli.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tool } from "./checking.mjs";
import { readManifest } from "./project.mjs";
import { root } from "./toolchain.mjs";

process.stdout.write(await tool("changeset", ["version"], root));
const { version } = readManifest(join(root, "apps/cli"));
writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...readManifest(root), version }, null, 2)}\n`);
console.log(`envcontour is at ${version}.`);
