// Builds the command for `npm pack`, `npm install` in a clone, and installing from a git URL.
// Standard output stays empty, since it is also that of `npm pack --json`.
import { buildCommand, install } from "./toolchain.mjs";

// pnpm runs this at the end of its own install, which must not start another.
if (!process.env.ENVCONTOUR_SETTING_UP) {
  if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) install();
  buildCommand();
}
