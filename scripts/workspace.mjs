// Usage: node scripts/workspace.mjs [--build | --libraries] TOOL ARGS…
// Sets up and runs a tool. --build bundles the command first; --libraries also builds the libraries.
import { buildCommand, buildLibraries, install, pnpm } from "./toolchain.mjs";

const args = process.argv.slice(2);
const option = args[0].startsWith("--") ? args.shift() : undefined;
install();
if (option !== undefined) buildCommand();
if (option === "--libraries") buildLibraries();
pnpm(["exec", ...args]);
