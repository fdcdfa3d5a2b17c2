import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { delimitedText, plainText } from "#text";
import { seeded, times } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const run = (line) => spawnSync(process.execPath, [main, ...line.split(" ")], { cwd, encoding: "utf8" });
const read = (name) => readFileSync(join(cwd, name), "utf8");
const ACTED_ON = /(?!\n)[\p{Cc}\u202e]/u;

test.skipIf(process.platform === "win32")(
  "an interrupted --each leaves no earlier run's results to be taken for its own",
  async () => {
    for (const name of ["a", "b"]) writeFileSync(join(cwd, `${name}.csv`), seaRecord({ years: 1 }));
    const line = (years) =>
      `record --each a.csv b.csv --return-period ${years} --directions 12 --threads 1 --out sites`;
    expect(run(line(1)).status).toBe(0);
    // A pipe that nobody writes to holds the second site until the signal comes.
    rmSync(join(cwd, "b.csv"));
    spawnSync("mkfifo", ["b.csv"], { cwd });
    const interrupted = async (signal, isTime) => {
      const child = spawn(process.execPath, [main, ...line(2).split(" ")], { cwd });
      let stderr = "";
      child.stderr.on("data", (text) => {
        stderr += text;
      });
      const closed = once(child, "close");
      while (!isTime() && child.exitCode === null) await setTimeout(10);
      child.kill(signal);
      expect(await closed).toEqual([null, signal]);
      return stderr.replaceAll("\n  ", " ");
    };

    await interrupted("SIGKILL", () => existsSync(join(cwd, "sites/a/contour-minimal-2y.csv")));
    expect(read("sites/summary.csv")).not.toMatch(/1-year/);
    expect(read("sites/summary.csv")).toMatch(/Files of an earlier run.*^b\.csv,+[1-9]\d*,,unfinished$/ms);

    // The killed run may have got as far as to list the first site.
    rmSync(join(cwd, "sites/summary.csv"));
    const stderr = await interrupted(
      "SIGINT",
      () => existsSync(join(cwd, "sites/summary.csv")) && /2-year/.test(read("sites/summary.csv")),
    );
    expect(stderr).toMatch(/warning: a\.csv: .*not from this run: contour-minimal-1y\.csv/);
    expect(stderr).toMatch(/warning: b\.csv: .*not from this run: .*result\.json/);
    expect(stderr).toMatch(/Interrupted with 1 of 2 sites unfinished/);
    expect(read("sites/summary.csv")).toMatch(/^a\.csv,.*2-year.*,2,\d+,done$/m);
  },
);

test.each([
  "time,\x1b[1;31mHs (m)\x1b[0m,\x1b]0;title\x07Tz\x9b2J \u202e(s)",
  "time,north\x1b[1mern\x01a (m),south\x7fern\x1bb (s)",
])("a header's escape codes reach no file, and our contour passes its own check: %j", (header) => {
  rmSync(join(cwd, "out"), { recursive: true, force: true });
  writeFileSync(join(cwd, "sea\x1b[2J.csv"), seaRecord({ years: 1, header }));
  const target = "--probability 0.01 --tail empirical --directions 12";
  expect(run(`record sea\x1b[2J.csv ${target} --out out`).status).toBe(0);
  expect(readdirSync(join(cwd, "out")).filter((name) => ACTED_ON.test(read(`out/${name}`)))).toEqual([]);
  expect(read("out/contour-minimal-p0.01.csv")).toMatch(/^(Hs|northerna) \(m\),(Tz|southernb) \(s\)\n/);
  expect(run(`check out/contour-minimal-p0.01.csv --record sea\x1b[2J.csv ${target}`).status).toBe(0);
});

test("plain text stays as it is, and no control hides a formula from its guard", () => {
  const { uniform } = seeded(48);
  const letters = [..."\x1b\x1b[]0;m\x07\x9b\\\n\u202e=é波🌊 ", "\ud800"];
  for (let trial = 0; trial < 2000; trial++) {
    const text = times(8, () => letters[Math.floor(letters.length * uniform())]).join("");
    expect(plainText(text)).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
    expect(plainText(plainText(text))).toBe(plainText(text));
    expect(delimitedText([[text]])).not.toMatch(/^"?\s*=/);
  }
  expect(plainText("Hₛ [m], 波高 🌊")).toBe("Hₛ [m], 波高 🌊");
});
