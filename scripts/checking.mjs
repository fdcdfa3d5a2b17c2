// How the checks run programs, in folders outside the checkout, and report what fails.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { root } from "./toolchain.mjs";

/** A program that takes this long is stuck. */
const TIME_LIMIT_MILLISECONDS = 300_000;

/** The environment of a user's shell: without what npm and pnpm add for the scripts of this checkout. */
function userEnvironment() {
  const added =
    /^(npm_(package_|lifecycle_|command|config_(loglevel|local_prefix|user_agent))|INIT_CWD|NODE_PATH)/;
  const path = process.env.PATH.split(delimiter).filter((folder) => !/node_modules[\\/]\.bin$/.test(folder));
  const kept = Object.entries(process.env).filter(([name]) => !added.test(name));
  return { ...Object.fromEntries(kept), PATH: path.join(delimiter) };
}

/** Resolves to a program's standard output and error, or rejects with all that it printed. */
export function outputsOf(program, args, cwd, env = {}) {
  const options = {
    cwd,
    env: { ...userEnvironment(), ...env },
    maxBuffer: 2 ** 28,
    timeout: TIME_LIMIT_MILLISECONDS,
  };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}${stdout.slice(-20_000)}`));
      else resolve({ stdout, stderr });
    }).stdin.end();
  });
}

/** Likewise, for the standard output alone. */
export async function run(program, args, cwd, env) {
  return (await outputsOf(program, args, cwd, env)).stdout;
}

/** Runs one of the workspace's tools, or its pnpm. */
export function tool(name, args, cwd) {
  const PATH = [join(root, "node_modules/.bin"), process.env.PATH].join(delimiter);
  return run(name, args, cwd, { PATH });
}

let scratch;

/** An empty folder outside the checkout, removed when this process ends. */
export function scratchFolder() {
  if (scratch === undefined) {
    scratch = realpathSync(mkdtempSync(join(tmpdir(), "envcontour-")));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratch, "part-"));
}

/** Writes files, given by path, into a folder. Content that is not text is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

/** A new repository whose one commit is the working tree, so that uncommitted work is checked too. */
export async function freshClone() {
  const folder = scratchFolder();
  const listed = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], root);
  for (const path of listed.split("\0"))
    if (path !== "" && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path));
  const settings = ["user.name=check", "user.email=check@example.invalid", "commit.gpgsign=false"];
  const git = (...args) => run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], folder);
  await git("init", "--initial-branch=main");
  await git("add", ".");
  await git("commit", "--quiet", "--message=Working tree");
  return folder;
}

/** Reports a fault. The script goes on, and exits with 1 in the end. */
export function fail(message) {
  console.error(`FAILED ${message}`);
  process.exitCode = 1;
}

/** Runs checks, given as [name, function], one per core at a time. */
export async function runChecks(checks) {
  const waiting = [...checks];
  const lane = async () => {
    while (waiting.length > 0) {
      const [name, check] = waiting.shift();
      try {
        await check();
        console.log(`ok     ${name}`);
      } catch (error) {
        fail(`${name}\n${error.message}`);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));
}
