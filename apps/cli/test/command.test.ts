import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";

const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (line, input) =>
  spawnSync(process.execPath, [main, ...line.split(" ")], {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
const json = (line, input) => JSON.parse(run(`${line} --json`, input).stdout);
const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name), "utf8");

write("sea.csv", seaRecord({ years: 2 }));
write("square.csv", "angle,requirement\n0,1\n90,1\n180,1\n270,1\n");

test("messages name flags, in the terminal and in the report", () => {
  write("wide.csv", "a,b,c,d\n1,2,3,4\n2,3,4,5\n");
  expect(run("record wide.csv --return-period 1").stderr).toMatch(/Choose with --columns, by/);
  expect(run("model huseby-2015 --return-period 1").stderr).toMatch(/\(--state-duration 3h\)/);
  write("filled.csv", seaRecord({ years: 1 }).replace(/(2001-02-01T00:00:00.000Z),[\d.]+/, "$1,-999"));
  const { stdout, stderr } = run(
    "record filled.csv --return-period 1 --directions 12 --set outer --out worded",
  );
  for (const text of [stderr, read("worded/report.html")]) expect(text).toContain("--missing=-999");
  expect(stdout + stderr).not.toContain("`");
});

test("validate writes its scores and pictures, and refuses a record of one year", () => {
  const { status, stdout } = run(
    "validate sea.csv --return-period 1 --directions 24 --tail pot --out unseen",
  );
  expect([status, stdout.split("\n")[0]]).toEqual([0, expect.stringMatching(/^Passed, but weakly tested/)]);
  expect(JSON.parse(read("unseen/validation.json")).scores).toMatchObject([
    { method: "pot", expected: expect.closeTo(2, 6) },
  ]);
  expect(run("validate -", seaRecord({ years: 1 }))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/two whole years/),
  });
});

test("solve gives the square, with either solver, and a proof with a Lipschitz constant", () => {
  for (const backend of ["highs", "js"]) {
    const { contours, settings } = json(`solve square.csv --backend ${backend}`);
    expect([contours[0].objective, contours[0].meanWidth, settings.backend]).toEqual([
      expect.closeTo(1, 9),
      expect.closeTo(8 / Math.PI, 9),
      backend,
    ]);
  }
  expect(json("solve - --lipschitz 1", read("square.csv")).contours[0].certificate.scope).toBe(
    "all-directions",
  );
});

test("model prints the paper's example, and writes its files", () => {
  const { status, stdout } = run(
    "model huseby-2015 --return-period 10 --state-duration 180min --wave-periods 8 --out example",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/10-year +14\.55 +14\.55 +20\.12 +20\.12\n/);
  expect(readdirSync(join(cwd, "example")).sort()).toEqual([
    "certificate.csv",
    "contour-minimal-10y.csv",
    "contour-minimal-10y.txt",
    "contours.csv",
    "contours.svg",
    "design-conditions.csv",
    "design-grid.csv",
    "load-cases.csv",
    "maxima.csv",
    "report.html",
    "result.json",
    "return-values.csv",
    "settings.csv",
  ]);
  expect(read("example/contour-minimal-10y.txt")).toMatch(/^Hs \(m\);Tz \(s\)\n[\d.]+;[\d.]+\n/);
  expect(read("example/design-conditions.csv")).toMatch(/Upper Hs at 8 s,7\.09\d*,8\n$/);
});

test("files of an earlier run are kept, and pointed out", () => {
  run("solve square.csv --method naive --out twice");
  expect(run("solve square.csv --out twice").stderr).toMatch(
    /not from this run: contour-naive\.csv, contour-naive\.txt/,
  );
  expect(existsSync(join(cwd, "twice/contour-naive.csv"))).toBe(true);
});

test("a 3-D record gets a surface and slices where they are asked for", () => {
  write("wind.csv", seaRecord({ years: 0.5, wind: true }));
  expect(
    run("record wind.csv --probability 1% --tail empirical --directions 96 --slice wind=8,12 --out wind")
      .status,
  ).toBe(0);
  const [{ vertices, faces }] = JSON.parse(read("wind/result.json")).contours;
  expect(read("wind/contour-minimal-p0.01.obj").match(/^[vf] /gm)).toHaveLength(
    vertices.length + faces.length,
  );
  expect(
    new Set(
      read("wind/slices.csv")
        .trim()
        .split("\n")
        .map((line) => line.split(",").at(-1)),
    ),
  ).toEqual(new Set(["Wind speed (m/s)", "8", "12"]));
});

test.each([
  "model huseby-2015 --probability 1e-5 --samples 3e7 --directions 36",
  "record sea.csv --return-period 2 --bootstrap 300 --directions 72",
])("%s does not depend on the threads", (line) => {
  expect(json(`${line} --threads 2`)).toEqual(json(`${line} --threads 1`));
});

test("a fitted model goes straight into model, and converge runs on it", () => {
  write("fitted.json", run("fit sea.csv --structure omae-hs-tz --json").stdout);
  expect(
    json("model fitted.json --return-period 1 --method minimal,iform").contours.map(
      ({ method, probability }) => [method, probability],
    ),
  ).toEqual([
    ["minimal", 1 / 8766],
    ["iform", 1 / 8766],
  ]);
  expect(
    json("converge --model fitted.json --return-period 1 --directions 24,48").steps.map(
      ({ directions }) => directions,
    ),
  ).toEqual([24, 48]);
});

describe("check", () => {
  const against = "--record sea.csv --probability 0.002 --tail empirical";
  const [{ vertices }] = json("record sea.csv --probability 0.002 --tail empirical --out own").contours;

  test("passes our own files", () => {
    expect(run("check own/result.json --record sea.csv").status).toBe(0);
    expect(json(`check own/contour-minimal-p0.002.txt ${against}`)).toMatchObject({
      valid: true,
      scope: "all-directions",
    });
  });

  test("matches columns by name, and exits 1 for a contour lowered by a centimetre", () => {
    write(
      "theirs.txt",
      `zero-up-crossing period (s);significant wave height (m)\n${vertices.map(([hs, tz]) => `${tz};${hs - 0.01}`).join("\n")}`,
    );
    const { status, stdout } = run(`check theirs.txt ${against} --json`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).worst.userShortfall).toBeGreaterThan(0.005);
    expect(JSON.parse(stdout).worst.userShortfall).toBeLessThan(0.0101);
  });

  test("asks for the columns when names do not tell", () => {
    write("bare.txt", vertices.map(([hs, tz]) => `${tz} ${hs}`).join("\n"));
    expect(run(`check bare.txt ${against}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--columns"),
    });
    expect(run(`check bare.txt ${against} --columns 2,1`).status).toBe(0);
  });
});

test("a column's name stays text in the terminal, the tables, the pictures and the report", () => {
  write(
    "hostile.csv",
    seaRecord({ years: 0.2, header: "time,=1+<img src=x onerror=alert`1`>,\u202ec\u009b31m" }),
  );
  const { status, stdout, stderr } = run(
    "record hostile.csv --probability 0.01 --tail empirical --out hostile",
  );
  expect(status).toBe(0);
  expect(stdout + stderr).not.toMatch(/[\u009b\u202e]/);
  expect(read("hostile/contour-minimal-p0.01.csv")).toMatch(/^'=1\+<img/);
  for (const name of ["report.html", "contours.svg"]) {
    expect(read(`hostile/${name}`)).toContain("img src=x");
    expect(read(`hostile/${name}`)).not.toContain("<img");
  }
});

describe("bad input", () => {
  write("nan.csv", "angle,requirement\n0,1\n120,NaN\n240,1\n");
  write("half.csv", "angle,requirement\n0,1\n90,1\n180,1\n");
  write("broken.json", '{\n"formatVersion": 1,\n}');
  write("later.json", '{"formatVersion": 3}');
  write("flat.csv", `a,b\n${Array.from({ length: 200 }, (_, i) => `${i},3`).join("\n")}`);

  test.each([
    ["solve nan.csv", /nan\.csv.*line 3/],
    ["solve half.csv", /half\.csv.*do not surround the origin/],
    ["solve absent.csv", /absent\.csv.*no such file/],
    ["model husby --probability 0.01", /presets are huseby-2015/],
    ["model broken.json --probability 0.01", /broken\.json, line 3/],
    ["model later.json --probability 0.01", /later\.json.*version/i],
    ["model huseby-2015 --return-period 10", /--state-duration/],
    ["model huseby-2015 --return-period 10,000 --state-duration 3h", /10000/],
    ["model huseby-2015 --probability 0.01 --state-duration 3", /such as 3h/],
    ["model huseby-2015 --probability 1e-6 --samples 1000", /at least 1000000 points/],
    ["model huseby-2015 --probability 0.01 --directions 1e7", /limited to 20000/],
    ["record flat.csv --probability 0.1 --tail empirical", /flat\.csv.*"b" is constant/],
    ["record sea.csv", /--return-period/],
    ["record sea.csv --return-period 1 --method iform", /envcontour fit/],
    ["check square.csv", /exactly one source/],
  ])("%s exits 2 with one message, and writes nothing", (line, message) => {
    const { status, stdout, stderr } = run(`${line} --out unwritten`);
    expect([status, stdout, stderr.trim().split("\n").length]).toEqual([2, "", 1]);
    expect(stderr).toMatch(message);
    expect(existsSync(join(cwd, "unwritten"))).toBe(false);
  });

  test("an output never replaces an input", () => {
    mkdirSync(join(cwd, "same"));
    write("same/design-conditions.csv", read("square.csv"));
    expect(run("solve same/design-conditions.csv --out same").status).toBe(2);
    expect([readdirSync(join(cwd, "same")), read("same/design-conditions.csv")]).toEqual([
      ["design-conditions.csv"],
      read("square.csv"),
    ]);
  });
});

test("--each goes on past a bad file, and after a kill keeps what was finished and still applies", async () => {
  const names = ["a", "b", "c", "d"];
  for (const [seed, name] of names.entries()) write(`${name}.csv`, seaRecord({ years: 1, seed }));
  write("bad.csv", "nothing to see");
  const line = "record --each a.csv bad.csv b.csv c.csv d.csv --return-period 1 --out sites";
  const first = spawn(process.execPath, [main, ...line.split(" "), "--threads", "1"], { cwd });
  const ended = once(first, "exit");
  while (!existsSync(join(cwd, "sites/a/inputs.sha256")) && first.exitCode === null) await setTimeout(5);
  first.kill("SIGKILL");
  await ended;

  write("d.csv", seaRecord({ years: 1, seed: 9 }));
  const { status, stdout } = run(`${line} --json`);
  expect(status).toBe(2);
  expect(JSON.parse(stdout).sites).toMatchObject([
    { status: "kept" },
    { status: "failed" },
    {},
    {},
    { status: "computed" },
  ]);
  expect(JSON.parse(read("sites/d/result.json"))).toEqual(json("record d.csv --return-period 1"));
  expect(read("sites/summary.csv").match(/,(done|failed)$/gm)).toEqual([
    ",done",
    ",failed",
    ",done",
    ",done",
    ",done",
  ]);
  expect(json("record --each a.csv --return-period 2 --out sites").sites[0].status).toBe("computed");
});
