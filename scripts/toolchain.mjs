// Installs and runs the workspace's tools on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * Runs the pinned pnpm in the root, and ends this process if it fails.
 * With `quiet`, its output is shown only then, and never on standard output.
 */
export function pnpm(args, { quiet = false } = {}) {
  // An outer npm passes its own settings down, among them --global while it prepares a git dependency.
  const outer = /^npm_config_(global|prefix|local_prefix|location|dry_run|omit)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
  const { status, stdout, stderr, error } = spawnSync("npx", ["-y", packageManager, ...args], {
    cwd: root,
    env: { ...env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1", ENVCONTOUR_SETTING_UP: "1" },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    shell: process.platform === "win32",
    encoding: "utf8",
  });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ""}${stderr ?? ""}${error ?? ""}`);
  process.exit(status ?? 1);
}

/** Installs the dependencies, unless pnpm has installed this very lockfile. */
export function install() {
  const [wanted, installed] = ["pnpm-lock.yaml", "node_modules/.pnpm/lock.yaml"].map((name) =>
    join(root, name),
  );
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;
  console.error("Installing dependencies…");
  pnpm(["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"], {
    quiet: true,
  });
}

/** Builds one app and what it needs. Turbo skips whatever is up to date. */
export function build(app) {
  pnpm(["exec", "turbo", "run", "build", `--filter=@envcontour/${app}`], { quiet: true });
}
