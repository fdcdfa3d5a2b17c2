import { createHash } from "node:crypto";
import { fitStormTails, unseenCrossings } from "@envcontour/fitting";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { expect, test } from "vitest";
import { reach } from "../../../test/random.ts";
import { stormySea } from "../../../test/stormy-sea.ts";
import { contourStudy, fitStudy, readRecordSource, readResult, validationStudy } from "../src/index.ts";

const backend = await highsBackend();
const storm = (_, chance) => ({ scale: 0.8, direction: Math.floor(360 * chance) });
// February 1971 is missing, and the first half of April 1972.
const keep = (date) => !/^(1971-02|1972-04-(0|1[0-5]))/.test(date.toISOString());
const text = stormySea({ years: 8, storm, keep });
const rows = text
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(","));
const read = (name, content = text) =>
  readRecordSource({ name, content }, { columns: ["hs", "tz"], findDirection: true });
const settings = {
  returnPeriods: [1, 50],
  directions: 24,
  set: "outer",
  sectors: 4,
  wavePeriods: [6, 8, 40],
};
const source = await read("sea.csv");
const outcome = await contourStudy(source, { backend, settings });
const files = outcome.files({ all: true });
const file = (name) => files.find((entry) => entry.name === name).content;
const csv = (name) =>
  file(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const asWritten = (value) => Number(value.toPrecision(6));
const page = file("report.html");
const prose = (html) => html.replace(/<style>.*?<\/style>/gs, "").replace(/<[^>]*>/g, " ");

test("the report has the order of a design basis", () => {
  expect([...page.matchAll(/<h2>(.*?)</g)].map(([, title]) => title)).toEqual([
    "Verdict",
    "Warnings",
    "1. Design conditions",
    "2. Load cases",
    "3. By sector",
    "4. The data",
    "5. The evidence",
    "6. Provenance",
    "Appendix A. Certificate",
    "Appendix B. Suspect rows",
    "Appendix C. All warnings in full",
  ]);
  const [first] = page.split("1. Design conditions");
  const { low, high } = outcome.data.contours[1].limits;
  expect(first).toContain(`${low[0].toFixed(2)} to ${high[0].toFixed(2)}`);
  expect([
    first.includes("times the"),
    first.includes("no possible sea at the period 40"),
    page.includes("no possible sea at the period 40"),
  ]).toEqual([true, false, true]);
  expect(prose(page).match(/Each contour is valid/g)).toHaveLength(1);
});

test("every table is a file, and no two files share a name", () => {
  const tables = files.filter(({ name }) =>
    /^(?!contour-|contours\.csv|design-conditions).*\.csv$/.test(name),
  );
  expect(tables).toHaveLength(page.match(/<table/g).length);
  expect(new Set(files.map(({ name }) => name)).size).toBe(files.length);
});

test("neither the report nor the summary speaks the programme's language", () => {
  for (const words of [prose(page), JSON.stringify(outcome.summary)])
    expect(words).not.toMatch(
      /in the frame|above bound|\bmended|\de-\d|returnPeriods|separationHours|undefined|\bNaN\b/i,
    );
});

test("the design grid holds the contours' own heights", () => {
  const [, ...grid] = csv("design-grid.csv");
  const { vertices } = outcome.data.contours[0];
  // The periods that were asked for, then each contour's peak.
  expect([grid.length, grid[0][0], grid[1][0]]).toEqual([4, "6", "8"]);
  expect(Number(grid[2][1])).toBe(asWritten(reach(vertices, [1, 0])));
  // Where the outline passes 8 s.
  const heights = vertices.flatMap(([hs, tz], i) => {
    const [nextHs, nextTz] = vertices[(i + 1) % vertices.length];
    return tz < 8 !== nextTz < 8 ? [hs + ((nextHs - hs) * (8 - tz)) / (nextTz - tz)] : [];
  });
  expect(Number(grid[1][1])).toBe(asWritten(Math.max(...heights)));
});

test("the limits of a return value are where its band meets the axis", async () => {
  const { data } = await contourStudy(source, {
    backend,
    settings: { returnPeriods: [50], directions: 24, set: "outer", bootstrap: 200 },
  });
  const [{ band, limits }] = data.contours;
  expect(limits).toEqual(outcome.data.contours[1].limits);
  expect(limits.high[0]).toBeLessThanOrEqual(reach(band.outer, [1, 0]) + 1e-9);
  expect(limits.high[0]).toBeGreaterThan(0.95 * reach(band.outer, [1, 0]));
});

test("the data's tables agree with its rows", () => {
  const coverage = Object.fromEntries(
    csv("coverage.csv").map(([year, ...months]) => [year, months.map(Number)]),
  );
  expect([coverage[1971][1], coverage[1972][3], coverage[1972][1], coverage[1973][12]]).toEqual([
    0, 50, 100, 100,
  ]);

  const [[, ...columns], ...classes] = csv("scatter.csv");
  const within = (value, label) =>
    /^all$/i.test(label) ||
    (value >= Number(label.split(" to ")[0]) && value < Number(label.split(" to ")[1]));
  for (const [label, ...shares] of classes)
    for (const [i, share] of shares.entries())
      expect(Number(share)).toBe(
        asWritten(
          (100 *
            rows.filter(([, hs, tz]) => within(Number(hs), label) && within(Number(tz), columns[i])).length) /
            rows.length,
        ),
      );

  const largest = rows.toSorted((a, b) => b[1] - a[1]).slice(0, 10);
  expect(
    csv("largest-storms.csv")
      .slice(1)
      .map(([, time, hs, , direction]) => [time, Number(hs), direction]),
  ).toEqual(largest.map(([time, hs, , direction]) => [time, Number(hs), direction]));
});

test("the check on unseen years counts what separate fits leave out, and needs five years", async () => {
  const options = { tail: "predictive", directions: [[1, 0]], returnPeriods: [0.25] };
  const { folds, periods } = unseenCrossings(source.record, options);
  let crossings = 0;
  for (const { firstYear, lastYear } of folds) {
    const isUnseen = ([time]) => time >= `${firstYear}` && time < `${lastYear + 1}`;
    const seen = await read(
      "seen",
      [text.split("\n")[0], ...rows.filter((row) => !isUnseen(row))].join("\n"),
    );
    const [level] = fitStormTails(seen.record, options)[0].returnValues;
    crossings += rows.filter((row) => isUnseen(row) && row[1] > level).length;
  }
  expect(periods[0].crossings).toEqual([crossings]);
  expect(
    csv("unseen-years.csv")
      .map(([years]) => years)
      .slice(1),
  ).toEqual(["1", "50"]);
  const short = await contourStudy(await read("short.csv", stormySea({ years: 3, storm })), {
    backend,
    settings: { ...settings, sectors: undefined },
  });
  expect(short.files().at(-2).content).toContain("too short for a check on unseen years");
});

test("a changed climate shows in the verdict", async () => {
  const changed = stormySea({
    years: 20,
    storm: (_, __, date) => ({ scale: date.getUTCFullYear() < 1986 ? 0.4 : 1.2, direction: 0 }),
  });
  const found = await contourStudy(await read("changed.csv", changed), {
    backend,
    settings: { returnPeriods: [1], directions: 24, set: "outer" },
  });
  expect(found.files().at(-2).content.split("1. Design conditions")[0]).toMatch(/too often \(1-year: high/);
});

test("the same inputs give the same bytes wherever they lie, with their digest", async () => {
  // The fill value draws a warning that names the file.
  const filled = text.replace(/(1970-03-01T00:00:00.000Z),[\d.]+/, "$1,-999");
  const outputs = async (folder) => {
    const own = await read(`${folder}sea.csv`, filled);
    return [
      await contourStudy(own, { backend, settings }),
      await validationStudy(own, {
        backend,
        folds: 2,
        settings: { returnPeriods: [1], directions: 12, tail: "pot" },
      }),
      fitStudy(own, { structure: "dnv-hs-tz" }),
    ].flatMap((made) => made.files({ all: true }));
  };
  const here = await outputs("");
  expect(await outputs("/home/some one/a,b/")).toEqual(here);
  expect(await outputs("C:\\data\\")).toEqual(here);
  for (const { content } of here.filter(({ name }) => name === "report.html"))
    expect(content).toContain(createHash("sha256").update(filled).digest("hex"));
});

test("a stored result keeps its provenance and its groups, and its text stays text", () => {
  const hostile = "</style><script>";
  const json = file("result.json")
    .replaceAll('"label": "N"', `"label": "${hostile}"`)
    .replaceAll("sea.csv", '<script>\\"}');
  const opened = readResult({ name: "result.json", content: json }).files({ all: true });
  expect(opened.at(-2).content).toContain(createHash("sha256").update(text).digest("hex"));
  expect(opened.map(({ name }) => name)).toContain("rose.svg");
  for (const { name, content } of opened) {
    expect(name).toMatch(/^[\w.-]+$/);
    if (/html|svg/.test(name)) expect(content).not.toContain("<script");
  }
});

test("many warnings leave the first page its picture and table, and none is lost", () => {
  const warnings = Array.from({ length: 30 }, (_, i) => `Doubt ${i + 1}. ${"Look at this, ".repeat(12)}`);
  const content = JSON.stringify({ ...outcome.data, warnings, warningCodes: undefined });
  const [first, rest] = readResult({ name: "result.json", content })
    .files()
    .at(-2)
    .content.split(/Warnings, continued|All warnings in full/);
  const counts = [first, rest].map((html) => html.match(/Doubt \d+/g).length);
  expect([counts[0] < 12, counts[0] + counts[1], first.includes("Table 1.")]).toEqual([true, 30, true]);
  expect(first).toContain(`${counts[1]} more on the next page`);
});

test("the command tells apart files of one name, by no more of their paths than it must", async () => {
  const [head] = text.split("\n");
  const halves = [rows.slice(0, 3000), rows.slice(3000)].map((own, i) => ({
    name: `/home/me/site/part ${i + 1}/waves.csv`,
    content: [head, ...own].join("\n"),
  }));
  const both = await readRecordSource(halves, { columns: ["hs", "tz"] });
  const { content } = fitStudy(both, { structure: "dnv-hs-tz" }).files().at(-2);
  expect(content).toContain("fit &#39;part 1/waves.csv&#39; &#39;part 2/waves.csv&#39; ");
  expect(content).not.toContain("/home");
});
