import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, "sea.csv"), seaRecord({ years: 1 }));
writeFileSync(join(cwd, "rao.csv"), "Frequency,Heave\n0.01,2\n0.1,2\n2,2\n");

const run = (line) =>
  spawnSync(
    process.execPath,
    [main, ..."response sea.csv --return-period 1 --directions 24".split(" "), ...line.split(" ")],
    { cwd, encoding: "utf8" },
  );

test("response writes a level for each response, in the order asked", () => {
  const { status } = run(
    "--rao rao.csv --rao-units Hz --resonance 9,10% --resonance 0.1,0.5 --quantity wave-height --out out",
  );
  const { responses } = JSON.parse(readFileSync(join(cwd, "out/response.json"), "utf8"));
  expect([status, ...responses.map(({ name }) => name)]).toEqual([
    0,
    "Heave",
    "Resonance 9 s, 10%",
    "Resonance 0.1 s, 50%",
    "Wave height",
  ]);
  // So stiff a spring follows the surface, and the table doubles it.
  expect(responses[0].levels[0].longTerm / responses[2].levels[0].longTerm).toBeCloseTo(2, 2);
});

test.each([
  ["--rao rao.csv", /rao\.csv: the unit of the axis .* --rao-units rad\/s/],
  ["--resonance 9,10", /share of critical damping/],
  ["--resonance 9,0.1 --by sector", /not computed by month, sector or direction \(--by\)/],
])("response %s exits 2", (line, message) => {
  const { status, stderr } = run(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
