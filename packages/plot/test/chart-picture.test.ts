import { expect, it } from "vitest";
import { type ChartPanel, chartPicture, type Points } from "../src/index.js";
import { corners, expectAt, having, type Node, numbers, parse, pixelOf, seeded, texts } from "./read-svg.js";

const panelOf = (points: Points, scale?: "linear" | "log"): ChartPanel => ({
  x: { label: "x", scale },
  y: { label: "y", scale },
  series: [{ label: "Fit", style: "line", points }],
});
const drawn = (panel: ChartPanel, width?: number) =>
  having(parse(chartPicture({ panels: [panel] }, { width })), "data-plot")[0];

/** The number that a reader sees. */
function readTick({ text, children }: Node): number {
  const written = children.length > 0 ? `${text.replace(/×?10$/, "") || 1}e${children[0].text}` : text;
  return Number(written.replaceAll("−", "-"));
}

function expectTrueTicks(panel: Node): void {
  for (const [index, axis] of ["x", "y"].entries()) {
    const ticks = having(panel, "data-layer", `${axis}-ticks`)[0].children;
    expect(ticks.length).toBeGreaterThan(1);
    expect(new Set(ticks.map(readTick)).size).toBe(ticks.length);
    for (const tick of ticks) {
      const value = readTick(tick);
      const baselineOffset = axis === "y" ? 4 : 0;
      expect(
        Math.abs(+tick.attributes[axis] - baselineOffset - pixelOf(panel, [value, value])[index]),
      ).toBeLessThan(0.1);
    }
  }
}

it.each([
  [99_999, 100_001],
  [1e-9, 4e-9],
  [-3e12, 5e12],
  [7, 7],
  [0, 0],
  [1e9, 1e9 + 1],
  [0.1, 0.7],
])("labels the range from %d to %d truly", (low, high) => {
  for (const width of [360, 720])
    expectTrueTicks(
      drawn(
        panelOf([
          [low, low],
          [high, high],
        ]),
        width,
      ),
    );
});

it("labels random linear and logarithmic ranges truly", () => {
  const random = seeded(7);
  for (let trial = 0; trial < 200; trial++) {
    const low = 10 ** (40 * random() - 20);
    const high = low * (1 + 10 ** (18 * random() - 6));
    expectTrueTicks(
      drawn(
        panelOf(
          [
            [low, low],
            [high, high],
          ],
          trial % 2 ? "log" : "linear",
        ),
      ),
    );
  }
});

it("draws the smallest and largest doubles on a log axis", () => {
  for (const points of [
    [[5e-324, 5e-324]],
    [
      [1e-300, 1],
      [1e308, 2],
    ],
  ]) {
    const panel = drawn(panelOf(points, "log"));
    expectAt(panel, having(having(panel, "data-series")[0], "d").slice(0, 1).flatMap(corners), points);
  }
});

it("uses the ticks given", () => {
  const ticks = [0, 90, 180, 270, 360];
  const panel = drawn({
    ...panelOf([
      [10, 1],
      [350, 2],
    ]),
    x: { label: "Direction", ticks },
  });
  expect(having(panel, "data-layer", "x-ticks")[0].children.map(readTick)).toEqual(ticks);
});

it("breaks lines and bands at values that cannot be shown", () => {
  const points = [
    [1, 1],
    [2, 10],
    [3, 0],
    [4, 5],
    [5, NaN],
    [6, 2],
    [7, 3],
  ];
  const bands = [{ x: [1, 2, 3], lower: [1, 2, -1], upper: [20, 30, 40] }];
  const panel = drawn({ ...panelOf(points, "log"), bands });
  const [line, lone] = having(having(panel, "data-series")[0], "d");
  expectAt(
    panel,
    corners(line),
    [0, 1, 3, 5, 6].map((index) => points[index]),
  );
  expect(line.attributes.d.match(/M/g)).toHaveLength(3);
  expectAt(panel, corners(lone), [[4, 5]]);
  expectAt(panel, corners(having(panel, "data-band")[0]), [
    [1, 1],
    [2, 2],
    [2, 30],
    [1, 20],
  ]);
});

it("thins a long series of points but keeps the lone one", () => {
  const random = seeded(3);
  const points = [...Array.from({ length: 50_000 }, () => [random(), random()]), [1.5, 1.5]];
  const panel = drawn({ ...panelOf([]), series: [{ style: "points", points }] });
  const [path] = having(having(panel, "data-series")[0], "d");
  expect(path.attributes.d.length).toBeLessThan(150_000);
  expectAt(panel, corners(path).slice(-1), [[1.5, 1.5]]);
});

it("lays panels out in columns under one legend", () => {
  const root = parse(chartPicture({ panels: Array(4).fill(panelOf([])) }, { columns: 3 }));
  const lefts = having(root, "data-plot").map((panel) => numbers(panel, "data-plot")[0]);
  expect(lefts.map((left) => lefts.indexOf(left))).toEqual([0, 1, 2, 0]);
  expect(texts(having(root, "data-layer", "legend")[0])).toEqual(["Fit"]);
  expect(texts(root)).toContain("No values to draw");
});

it.each<[RegExp, ChartPanel[]]>([
  [/0 panels/, []],
  [/67 panels/, Array(67).fill(panelOf([]))],
  [/Panel 1 .* not pairs/, [panelOf([[1]])]],
  [/scale "ln"/, [panelOf([], "ln" as "log")]],
  [/different lengths in band 1/, [{ ...panelOf([]), bands: [{ x: [1], lower: [], upper: [1] }] }]],
])("refuses with %s", (message, panels) => {
  expect(() => chartPicture({ panels })).toThrow(message);
});
