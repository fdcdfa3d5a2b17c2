// Sets up, then runs the command with the given arguments, or on the paper's 2-D example.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build, install, root } from "./toolchain.mjs";

const EXAMPLE =
  "model huseby-2015 --return-period 10 --state-duration 3h --method minimal,iform --out envcontour-example";

install();
build("cli");
const args = process.argv.length > 2 ? process.argv.slice(2) : EXAMPLE.split(" ");
// npm moves to the root, but paths in the arguments mean the folder that the user is in.
const cwd = process.env.INIT_CWD ?? process.cwd();
const { status } = spawnSync(process.execPath, [join(root, "apps/cli/dist/main.js"), ...args], {
  cwd,
  stdio: "inherit",
});
process.exit(status ?? 1);
