// Usage: node scripts/workspace.mjs [--build] TOOL ARGS…   Sets up, builds the command if asked, and runs a tool.
import { build, install, pnpm } from "./toolchain.mjs";

const args = process.argv.slice(2);
install();
if (args[0] === "--build") build("cli");
pnpm(["exec", ...args.slice(args[0] === "--build" ? 1 : 0)]);
