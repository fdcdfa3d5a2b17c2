// Installs and runs the workspace's tools on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The built command. */
export const commandPath = join(root, "apps/cli/dist/main.js");

const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** An outer npm passes its own settings down, among them --global while it prepares a git dependency. */
const OUTER_SETTINGS = /^npm_config_(global|prefix|local_prefix|location|dry_run|omit|json|force|loglevel)$/i;

/**
 * Runs a program, and ends this process if it fails.
 * With `quiet`, its output is shown only then, and never on standard output.
 */
function runOrExit(program, args, { quiet = false, cwd = root, env = {} }) {
  const inherited = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name)),
  );
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...inherited, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1", ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    shell: process.platform === "win32" && program === "npx",
    encoding: "utf8",
  });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ""}${stderr ?? ""}${error ?? ""}`);
  process.exit(status ?? 1);
}

/** Runs the pinned pnpm in the root. What it starts, such as turbo, finds that pnpm on its PATH. */
export function pnpm(args, options = {}) {
  runOrExit("npx", ["-y", "--loglevel=warn", packageManager, ...args], options);
}

/** Runs Node in the folder that the user is in: npm moves to the root, but their paths mean that folder. */
export function nodeForUser(args) {
  runOrExit(process.execPath, args, { cwd: process.env.INIT_CWD ?? process.cwd() });
}

/** Installs the dependencies, unless pnpm has installed this very lockfile. */
export function install() {
  const modules = join(root, "node_modules");
  // A plain `npm install` lays out the root's dependencies alone, and ignores the lockfile.
  if (existsSync(join(modules, ".package-lock.json"))) rmSync(modules, { recursive: true });
  const [wanted, installed] = [join(root, "pnpm-lock.yaml"), join(modules, ".pnpm/lock.yaml")];
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;
  console.error("Installing dependencies…");
  pnpm(["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"], {
    quiet: true,
    env: { ENVCONTOUR_SETTING_UP: "1" },
  });
  // Without a lockfile of its own, a later `npm install` starts from pnpm's links, and crashes on them.
  const npmLockfile = join(root, "package-lock.json");
  if (!existsSync(npmLockfile))
    writeFileSync(npmLockfile, '{ "lockfileVersion": 3, "packages": { "": {} } }\n');
}

/** Builds one app and what it needs. Turbo skips whatever is up to date. */
export function build(app) {
  pnpm(["exec", "turbo", "run", "build", `--filter=@envcontour/${app}`], { quiet: true });
}

/** Builds the libraries with their declarations. */
export function buildLibraries() {
  pnpm(["exec", "turbo", "run", "build", "types", "--filter=./packages/*"], { quiet: true });
}

/** Bundles the command, unless it is newer than all that goes into it. It needs no built library. */
export function buildCommand() {
  const built = statSync(commandPath, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isNewer = (path) => {
    const entry = statSync(join(root, path), { throwIfNoEntry: false });
    if (entry === undefined) return false;
    if (entry.mtimeMs >= built) return true;
    return entry.isDirectory() && readdirSync(join(root, path)).some((name) => isNewer(join(path, name)));
  };
  const libraries = readdirSync(join(root, "packages")).map((name) => `packages/${name}/src`);
  const settings = ["package.json", "pnpm-lock.yaml", "tsconfig.json", "apps/cli/tsup.config.ts"];
  if (![...settings, "internal", "apps/cli/src", ...libraries].some(isNewer)) return;
  const tsup = join(root, "node_modules/tsup/dist/cli-default.js");
  runOrExit(process.execPath, [tsup], { quiet: true, cwd: join(root, "apps/cli") });
}
