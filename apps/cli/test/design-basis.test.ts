import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { stormySea } from "../../../test/stormy-sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (args) => spawnSync(process.execPath, [main, ...args], { cwd, encoding: "utf8" });
const folder = (name) =>
  Object.fromEntries(
    readdirSync(join(cwd, name)).map((file) => [file, readFileSync(join(cwd, name, file), "utf8")]),
  );
const sea = join(cwd, "it's a sea.csv");
writeFileSync(
  sea,
  stormySea({ years: 6, storm: (_, chance) => ({ scale: 0.8, direction: Math.floor(360 * chance) }) }),
);
writeFileSync(join(cwd, "box.csv"), "Hs,Tz\n0,0\n12,0\n12,16\n0,16\n");

test("a default run's summary fits on one screen", () => {
  const lines = run(["record", sea, "--columns", "hs,tz", "--return-period", "1,10,20"])
    .stdout.trimEnd()
    .split("\n");
  expect(lines.join("\n")).toMatch(/90% limits.*Design conditions/s);
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
});

test.skipIf(process.platform === "win32").each([
  ["record", [sea, "--columns", "hs,tz", "--sectors", "4", "--shape-range=-0.5,0.2", "--set", "outer"]],
  ["check", [join(cwd, "box.csv"), "--record", sea, "--months", "11-2"]],
  ["validate", [sea, "--columns", "hs,tz", "--sectors", "0-180", "--folds", "2"]],
])("the command in the report of %s repeats it, byte for byte", (command, args) => {
  expect(run([command, ...args, "--return-period", "5", "--directions", "24", "--out", command]).status).toBe(
    0,
  );
  const first = folder(command);
  expect(JSON.stringify(first)).not.toContain(cwd);
  const line = /<pre>(.*?)<\/pre>/
    .exec(first["report.html"])[1]
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  rmSync(join(cwd, "results"), { recursive: true, force: true });
  spawnSync("sh", ["-c", line.replace("envcontour", '"$0" "$1"'), process.execPath, main], { cwd });
  expect(folder("results")).toEqual(first);
});
