import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, openSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const run = (line, { node = [], ...options } = {}) =>
  spawnSync(process.execPath, [...node, main, ...line.split(" ")], { cwd, encoding: "utf8", ...options });
const oneLine = (pattern) => expect.stringMatching(new RegExp(`^error: .*${pattern}.*\\n$`));

writeFileSync(join(cwd, "square.csv"), "angle,requirement,weight\n0,1,1\n90,1,1\n180,1,1\n270,1,1\n");
writeFileSync(join(cwd, "large.csv"), "x,y\n2,2\n-2,2\n-2,-2\n2,-2\n");
writeFileSync(join(cwd, "small.csv"), "x,y\n0.99,1\n-1,1\n-1,-1\n0.99,-1\n");

test("--allow lets a shortfall exit 0, and no larger one", () => {
  const status = (more) => run(`check small.csv --table square.csv${more}`).status;
  expect(["", " --allow 0.4%", " --allow 0.6%", " --allow 2"].map(status)).toEqual([1, 1, 0, 2]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is no verdict", () => {
  const full = openSync("/dev/full", "w");
  for (const contour of ["large.csv", "small.csv"]) {
    const { status, stderr } = run(`check ${contour} --table square.csv`, {
      stdio: ["ignore", full, "pipe"],
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("Cannot write to standard output")]);
  }
  expect(run("check large.csv --table square.csv", { stdio: ["ignore", "pipe", full] }).status).toBe(2);
});

test.each([
  ["large.csv", 0],
  ["small.csv", 1],
])("closed pipes leave the verdict on %s as it is", async (contour, status) => {
  const child = spawn(process.execPath, [main, "check", contour, "--table", "square.csv"], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  expect((await once(child, "exit"))[0]).toBe(status);
});

test("a solver that cannot start gets one line, with a remedy that works", () => {
  writeFileSync(
    join(cwd, "no-wasm.cjs"),
    'WebAssembly.instantiate = async () => { throw new RangeError("Out of memory"); };',
  );
  const node = ["--require", "./no-wasm.cjs"];
  expect(run("solve square.csv", { node })).toMatchObject({
    status: 2,
    stderr: oneLine("Out of memory.*--backend js"),
  });
  expect(run("solve square.csv --backend js", { node }).status).toBe(0);
});

test.each(["x".repeat(300), `new/${"x".repeat(300)}`, "folder/".repeat(700)])(
  "too long a folder gets one line (%#)",
  (out) => {
    expect(run(`solve square.csv --out ${out}`)).toMatchObject({ status: 2, stderr: oneLine("too long") });
    expect(existsSync(join(cwd, "new"))).toBe(false);
  },
);

test("a killed run's temporary files go with the next run, and a running one's stay", () => {
  mkdirSync(join(cwd, "killed"));
  const names = [`.result.json.${run("--version").pid}.tmp`, `.result.json.${process.pid}.tmp`, ".notes.tmp"];
  for (const name of names) writeFileSync(join(cwd, "killed", name), "{");
  run("solve square.csv --out killed");
  expect(
    readdirSync(join(cwd, "killed"))
      .filter((name) => name.endsWith(".tmp"))
      .sort(),
  ).toEqual(names.slice(1).sort());
});

test("--each does not keep a site that a single run has written over", () => {
  writeFileSync(join(cwd, "a.csv"), seaRecord({ years: 1 }));
  const quick = "--directions 12 --set outer";
  const status = () =>
    JSON.parse(run(`record --each a.csv --return-period 1 ${quick} --out sites --json`).stdout).sites[0]
      .status;
  expect([status(), status()]).toEqual(["computed", "kept"]);
  run(`record a.csv --return-period 1 --tail pot ${quick} --out sites/a`);
  expect(status()).toBe("computed");
});
