import { expect, test } from "vitest";
import { chartPicture, panelsPicture, rosePicture } from "../src/index.ts";

test("a rose has north up and east to the right, and radii in proportion", () => {
  const sectors = [
    { from: 315, to: 45 },
    { from: 45, to: 135 },
    { from: 135, to: 225 },
  ];
  const svg = rosePicture([{ title: "<b>", sectors, layers: [{ label: "a", values: [2, 4, Number.NaN] }] }]);
  // Each wedge's first arc ends at its middle.
  const middles = [...svg.matchAll(/data-sector="\d" d="[^A]*A\S+ \S+ 0 0 1 (\S+) ([^A]+)A/g)].map(
    ([, x, y]) => [Number(x), Number(y)],
  );
  const ring = Number(/<circle r="([\d.]+)" data-tick="2"/.exec(svg)[1]);
  expect(middles).toEqual([
    [0, -ring],
    [expect.closeTo(2 * ring, 0), 0],
  ]);
  expect(svg).not.toContain("<b>");
  expect(() => rosePicture([{ title: "", sectors, layers: [{ label: "a", values: [1] }] }])).toThrow(
    /one value for each sector/,
  );
});

test("small multiples share axes that hold them all", () => {
  const variables = [
    { name: "Hs", unit: "m" },
    { name: "Tz", unit: "s" },
  ];
  const scene = (size) => ({
    variables,
    contours: [
      {
        method: "minimal",
        label: "1-year",
        vertices: size
          ? [
              [0, 0],
              [size, 1],
              [1, 2 * size],
            ]
          : [],
      },
    ],
  });
  const svg = panelsPicture([scene(2), scene(0), scene(9)], { axes: [1, 0] });
  const ranges = [...svg.matchAll(/data-x-range="\S+ (\S+)" data-y-range="\S+ (\S+)"/g)].map(([, x, y]) => [
    Number(x),
    Number(y),
  ]);
  expect(ranges).toEqual([ranges[0], ranges[0], ranges[0]]);
  expect([ranges[0][0] > 18, ranges[0][1] > 9, ranges[0][1] < 11]).toEqual([true, true, true]);
  expect(svg).not.toContain("(empty)");
});

test("a chart's ticks may have names, which stay text", () => {
  const x = { label: "Month", ticks: [1, 2], tickName: (month) => ["Jan", "<Feb>"][month - 1] };
  const svg = chartPicture({
    panels: [
      {
        x,
        y: { label: "Hs" },
        series: [
          {
            style: "line",
            points: [
              [1, 1],
              [2, 3],
            ],
          },
        ],
      },
    ],
  });
  expect(svg).toMatch(/data-tick="1">Jan<.*data-tick="2">&#60;Feb/);
});
