import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";
import { stormySea } from "../../../test/stormy-sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const run = (line) =>
  spawnSync(process.execPath, [main, ...line.split(" "), "--threads", "1"], { cwd, encoding: "utf8" });

const seas = [1, 2].map((seed) =>
  stormySea({ years: 3, seed, storm: (_, chance) => ({ scale: 0.8, direction: Math.floor(360 * chance) }) }),
);
for (const [i, sea] of seas.entries()) writeFileSync(join(cwd, `${"ab"[i]}.csv`), sea);
const hourly = seaRecord({ years: 3 });
writeFileSync(join(cwd, "hourly.csv"), hourly);
writeFileSync(join(cwd, "daily.csv"), hourly.replace(/^\d.*T(?!00).*\n/gm, ""));
const SMALL = "--return-period 2 --directions 12";

test.each([
  ["a.csv", "--trend 20% --reference-year 2030", /climate of 2030/],
  ["a.csv", "--buffered", /buffered/],
  ["a.csv --sectors 0-90", "--sector-rule norsok", /NORSOK/],
  ["a.csv", "--polar", /The NE side/],
  ["a.csv b.csv", "--pool", /2 stations are pooled/],
])("a result of %s %s passes its check, which takes that option from it", (record, option, words) => {
  expect(run(`record ${record} ${option} ${SMALL} --out own`).status).toBe(0);
  const { status, stdout } = run(`check own/result.json --record ${record}`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/As wide as the minimal contour/)]);
  expect(stdout).toMatch(words);
});

test("a flag raises the requirement for a contour that was made without it", () => {
  expect(run(`record a.csv --sectors 0-90 ${SMALL} --out plain`).status).toBe(0);
  const check = (option) =>
    JSON.parse(run(`check plain/result.json --record a.csv ${option} --json`).stdout).valid;
  const options = ["--trend 20% --reference-year 2030", "--buffered", "--sectors 0-90 --sector-rule norsok"];
  expect(options.map(check)).toEqual([false, false, false]);
});

test("validate refuses a contour that is not meant to be crossed once a period", () => {
  expect(run("validate a.csv --buffered")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/With --buffered.*Validate without it/),
  });
});

test("a record's alarm is the first line of check, validate and --each", () => {
  writeFileSync(join(cwd, "box.csv"), "Hs,Tz\n0,0\n40,0\n40,40\n0,40\n");
  const first = (line) => run(`${line} ${SMALL} --tail pot`).stdout.split("\n")[0];
  expect(["check box.csv --record daily.csv", "validate daily.csv"].map(first)).toEqual(
    Array(2).fill("Not for design: the rows are 24 h apart"),
  );
  expect(first("record --each hourly.csv daily.csv --out sites")).toMatch(/1 of 2 sites/);
  expect(readFileSync(join(cwd, "sites/summary.csv"), "utf8")).toMatch(
    /Status,Alarm\nhourly\.csv,.*done,\ndaily\.csv,.*done,Not for design: the rows are 24 h apart\n$/,
  );
});
