import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { classicFile, netcdf4File, stormyGrid } from "../../../test/netcdf.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line) => spawnSync(process.execPath, [main, ...line.split(" ")], { cwd, encoding: "utf8" });
const write = (name, content) => writeFileSync(join(cwd, name), content);
const COUNTED = "--probability 0.01 --tail empirical --directions 12";

test("a grid's point and columns are named, its digest is stored, and its own contour passes", async () => {
  const content = await netcdf4File(stormyGrid(3000));
  write("grid.nc", content);
  const { stdout } = run(`record grid.nc --at 59.6,-1.4 ${COUNTED} --out out`);
  expect(stdout.replace(/\s+/g, " ")).toMatch(
    /Tp \(s\).*latitude 59.5, longitude 358.5, 12.5 km .*"swh \(m\)" is taken as Hs/,
  );
  const stored = readFileSync(join(cwd, "out/result.json"), "utf8");
  expect(JSON.parse(stored).variables.map(({ name }) => name)).toEqual(["swh", "pp1d"]);
  expect(stored).toContain(createHash("sha256").update(content).digest("hex"));
  expect(run("check out/result.json --record grid.nc --at 59.6,-1.4").status).toBe(0);
});

test("a gzip file is read whole or refused: in one member, in two, cut short and altered", () => {
  const lines = Array.from({ length: 4000 }, (_, row) => `${2 + Math.sin(row)},${7 + Math.cos(1.3 * row)}\n`);
  const parts = [`hs,tz\n${lines.slice(0, 3000).join("")}`, lines.slice(3000).join("")];
  const whole = gzipSync(parts.join(""));
  const outcome = (content) => {
    write("sea.csv.gz", content);
    return run(`record sea.csv.gz ${COUNTED} --json`);
  };
  write("sea.csv", parts.join(""));
  const { contours } = JSON.parse(run(`record sea.csv ${COUNTED} --json`).stdout);
  for (const content of [
    whole,
    Buffer.concat(parts.map((part) => gzipSync(part))),
    ...[3, 512].map((zeros) => Buffer.concat([whole, Buffer.alloc(zeros)])),
  ]) {
    const { stdout } = outcome(content);
    expect(JSON.parse(stdout).contours[0].vertices).toEqual(contours[0].vertices);
    expect(stdout).toContain(createHash("sha256").update(content).digest("hex"));
  }
  const altered = Buffer.from(whole);
  altered[altered.length - 6] ^= 1;
  // zlib takes a member with a damaged signature for padding, and would give the first alone.
  const unsigned = Buffer.concat([gzipSync(parts[0]), Buffer.of(0), whole.subarray(1)]);
  for (const content of [whole.subarray(0, whole.length - 2000), altered, unsigned])
    expect(outcome(content)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/sea\.csv\.gz.*(damaged|cut)/s),
    });
});

test("NetCDF beyond the limit on bytes stays on the disk", () => {
  write("large.nc", classicFile(stormyGrid(9)));
  truncateSync(join(cwd, "large.nc"), 5e9);
  expect(run("record large.nc --return-period 1")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/2 × 2 points.*--at /),
  });
});

test("check gives --sheet to the file that needs it", () => {
  const square = (side) =>
    strToU8(`x,y\n${side},${side}\n-${side},${side}\n-${side},-${side}\n${side},-${side}\n`);
  write("contours.zip", zipSync({ "small.csv": square(0.5), "large.csv": square(2) }));
  write("table.zip", zipSync({ "table.csv": strToU8("angle,requirement\n0,1\n90,1\n180,1\n270,1\n") }));
  const status = (sheet) => run(`check contours.zip --table table.zip --columns 1,2${sheet}`).status;
  expect(["", " --sheet small.csv", " --sheet large.csv"].map(status)).toEqual([2, 1, 0]);
});

test("a time column that cannot be read is named in the refusal", () => {
  write(
    "weeks.csv",
    `time,hs,tz\n${Array.from({ length: 200 }, (_, at) => `2020-W01-${at},${1 + (at % 7)},${9 + (at % 5)}\n`).join("")}`,
  );
  for (const line of [
    "record weeks.csv --return-period 1",
    "record weeks.csv --return-period 1 --state-duration 3h --by month",
    "validate weeks.csv",
  ]) {
    expect(run(line), line).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"2020-W01-0" in "time"'),
    });
  }
});
