import { describe, expect, it } from "vitest";
import { contourPicture, type Points, type Scene, slicePicture } from "../src/index.js";
import {
  areaOf,
  corners,
  descendants,
  expectAt,
  having,
  numbers,
  parse,
  pixelOf,
  seeded,
  texts,
} from "./read-svg.js";

const named = (...names: string[]) => names.map((name) => ({ name, unit: "m" }));
const contour = (vertices: Points, method = "minimal", label = "A") => ({ method, label, vertices });
const square = (r: number) => [
  [-r, -r],
  [r, -r],
  [r, r],
  [-r, r],
];
const plane = (vertices: Points): Scene => ({ variables: named("x", "y"), contours: [contour(vertices)] });
const panelsOf = (svg: string) => having(parse(svg), "data-plot");
/** The set where the sum of |x_d| / (d + 1) is at most 1. */
const crossPolytope = (dimension: number): Scene => {
  const axes = [...Array(dimension).keys()];
  const vertices = axes.flatMap((axis) =>
    [-1, 1].map((sign) => axes.map((d) => (d === axis ? sign * (d + 1) : 0))),
  );
  return { variables: named(...axes.map((axis) => `v${axis}`)), contours: [contour(vertices)] };
};

describe("contours", () => {
  it("joins a looped contour in the order given, with the wave height upright", () => {
    const vertices = [
      [1, 4],
      [5, 9],
      [1, 9],
      [5, 4],
    ];
    const [panel] = panelsOf(contourPicture({ ...plane(vertices), variables: named("Hs", "Tz") }));
    expect(numbers(panel, "data-axes")).toEqual([1, 0]);
    expect(texts(panel)).toEqual(expect.arrayContaining(["Hs (m)", "Tz (m)"]));
    const [shape] = having(panel, "data-method", "minimal");
    expectAt(
      panel,
      corners(shape),
      vertices.map(([hs, tz]) => [tz, hs]),
    );
    expect(shape.attributes.d).toMatch(/Z$/);
  });

  it("shows a segment, a point and an empty set", () => {
    const contours = [
      contour([
        [0, 0],
        [2, 1],
      ]),
      contour([[1, 1]], "naive"),
      contour([], "iform", "None"),
    ];
    const root = parse(contourPicture({ variables: named("x", "y"), contours }));
    const [panel] = having(root, "data-plot");
    const shapes = having(panel, "data-method");
    for (const [index, { vertices }] of contours.entries()) expectAt(panel, corners(shapes[index]), vertices);
    expect(shapes[1].attributes.fill).not.toBe("none");
    expect(texts(root)).toContain("None (empty)");
    expect(texts(parse(contourPicture(plane([]))))).toContain("Nothing to draw");
  });

  it.each([
    [3, 3],
    [4, 6],
    [5, 10],
  ])("projects %i variables on %i panels", (dimension, count) => {
    const panels = panelsOf(contourPicture(crossPolytope(dimension)));
    expect(new Set(panels.map((panel) => panel.attributes["data-axes"])).size).toBe(count);
    for (const panel of panels) {
      const [x, y] = numbers(panel, "data-axes");
      expect(areaOf(panel, having(panel, "data-method")[0]) / (2 * (x + 1) * (y + 1))).toBeCloseTo(1, 2);
    }
  });

  it("puts the chosen axes across and up", () => {
    const [panel, ...others] = panelsOf(contourPicture(crossPolytope(3), { axes: [2, 0] }));
    expect(others).toEqual([]);
    const drawn = corners(having(panel, "data-method")[0]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expectAt(panel, drawn, [
      [-3, 0],
      [0, 1],
      [0, -1],
      [3, 0],
    ]);
  });

  it.each([
    [1, 5],
    [5, 1],
    [4, 3],
  ])("tells %i methods with %i return periods apart", (methods, periods) => {
    const contours = ["minimal", "own", "iform", "naive", "isorm"]
      .slice(0, methods)
      .flatMap((method) => Array.from({ length: periods }, (_, index) => contour(square(index + 1), method)));
    const shapes = having(parse(contourPicture({ variables: named("x", "y"), contours })), "data-method");
    const inGrey = shapes.map(
      ({ attributes }) => `${attributes["stroke-dasharray"]} ${attributes["stroke-width"]}`,
    );
    expect(new Set(inGrey).size).toBe(contours.length);
    expect(new Set(shapes.map(({ attributes }) => attributes.stroke)).size).toBe(
      methods > 1 ? methods : periods,
    );
  });

  it("shades what a contour lacks, no further than the one that has it", () => {
    const scene = {
      variables: named("x", "y"),
      contours: [
        contour(square(2), "checked"),
        contour([
          [-1, -2],
          [1, -2],
          [1, 2],
          [0, 4],
          [-1, 2],
        ]),
      ],
      shortfalls: [
        {
          label: "Short",
          segments: [
            [
              [2, 2],
              [0, 4],
            ],
          ],
          contour: 0,
          within: 1,
        },
      ],
    };
    const [panel] = having(parse(contourPicture(scene)), "data-plot");
    const rings = having(panel, "data-shortfall")[0].attributes.d.split(/(?=M)/);
    const [outer, inner] = rings.map((d) => Math.abs(areaOf(panel, { attributes: { d } })));
    // A triangle of area 2 on a rectangle of area 8.
    expect(inner).toBeCloseTo(8, 1);
    expect((outer - inner) / inner).toBeCloseTo(2 / 8, 2);
  });

  it("marks a 3-D shortfall with lines only in the projection that hides its area", () => {
    const cube = [-2, 2].flatMap((z) => square(2).map((corner) => [...corner, z]));
    const segments = [
      [
        [0, 0, 2],
        [0, 0, 3],
      ],
    ];
    const picture = contourPicture({
      variables: named("a", "b", "c"),
      contours: [contour(cube, "checked")],
      shortfalls: [{ label: "Short", segments, contour: 0 }],
    });
    const lines = having(parse(picture), "data-plot").map(
      (panel) => descendants(panel).filter(({ attributes }) => attributes["stroke-width"] === "0.6").length,
    );
    expect(lines).toEqual([1, 0, 0]);
  });

  it("places bands, shortfalls, markers and highlighted points", () => {
    const scene = {
      ...plane(square(2)),
      bands: [{ label: "Band", inner: square(1), outer: square(3), contour: 0 }],
      shortfalls: [
        {
          label: "Short",
          segments: [
            [
              [2, 0],
              [2, 1],
            ],
          ],
        },
      ],
      markers: [
        { label: "Largest x", point: [9, 0] },
        { label: "Largest y", point: [0, 8] },
      ],
      highlightedPoints: { label: "Outside", points: [[-7, 1]] },
    };
    const root = parse(contourPicture(scene));
    const [panel] = having(root, "data-plot");
    const [band] = having(panel, "data-band");
    expectAt(panel, corners(band), [...square(3), ...square(1)]);
    expect(band.attributes.fill).toBe(having(panel, "data-method")[0].attributes.stroke);
    expectAt(panel, corners(having(panel, "data-shortfall")[0]), scene.shortfalls[0].segments[0]);
    expectAt(panel, having(panel, "data-marker").flatMap(corners), [
      [9, 0],
      [0, 8],
    ]);
    expectAt(panel, corners(having(panel, "data-layer", "highlighted")[0]), [[-7, 1]]);
    expect(texts(root)).toEqual(expect.arrayContaining(["Band", "Short", "Largest y", "Outside"]));
  });
});

describe("views", () => {
  it("cuts lines and bands at the panel's edge", () => {
    const scene = {
      ...plane(square(2)),
      bands: [{ label: "Band", inner: [], outer: square(3), contour: 0 }],
    };
    const [panel] = panelsOf(contourPicture(scene, { view: { x: [1, 5], y: [0, 4] } }));
    expectAt(panel, corners(having(panel, "data-method")[0]), [
      [2, 0],
      [2, 2],
      [1, 2],
    ]);
    expect(areaOf(panel, having(panel, "data-band")[0])).toBeCloseTo(6, 1);
  });

  it("draws nothing outside any view", () => {
    const random = seeded(1);
    for (let trial = 0; trial < 40; trial++) {
      const vertices = Array.from({ length: 12 }, () => [4 * random() - 2, 4 * random() - 2]);
      const scene = {
        ...plane(vertices),
        bands: [{ label: "Band", inner: [], outer: square(2), contour: 0 }],
        markers: vertices.map((point) => ({ label: "M", point })),
      };
      const reach = 10 ** (-2 * random());
      const [panel] = panelsOf(contourPicture(scene, { view: { x: [-reach, reach], y: [0, reach] } }));
      const [left, top, width, height] = numbers(panel, "data-plot");
      for (const [x, y] of having(panel, "d").flatMap(corners)) {
        expect(x >= left && x <= left + width && y >= top && y <= top + height).toBe(true);
      }
    }
  });

  it("gives a unit one length with equalAspect", () => {
    const [panel] = panelsOf(
      contourPicture(
        plane([
          [0, 0],
          [1, 30],
        ]),
        { equalAspect: true },
      ),
    );
    const [origin, unit] = [pixelOf(panel, [0, 0]), pixelOf(panel, [1, 1])];
    expect(unit[0] - origin[0]).toBeCloseTo(origin[1] - unit[1], 9);
  });

  it("keeps the size asked for, and stacks panels on a phone", () => {
    expect(parse(contourPicture(plane(square(1)), { width: 500, height: 400 })).attributes.viewBox).toBe(
      "0 0 500 400",
    );
    const root = parse(contourPicture(crossPolytope(3), { width: 360 }));
    let bottom = 0;
    for (const panel of having(root, "data-plot")) {
      const [left, top, width, height] = numbers(panel, "data-plot");
      expect(top).toBeGreaterThan(bottom);
      expect(width).toBeGreaterThan(250);
      expect(left + width).toBeLessThan(360);
      bottom = top + height;
    }
    const legendTop = having(root, "data-layer", "legend")[0].attributes.transform.match(/ (\d+)/)?.[1];
    expect(Number(legendTop)).toBeGreaterThan(bottom);
  });
});

describe("data", () => {
  it.each([
    [2, 300],
    [2, 40_000],
    [2, 1_000_000],
    [4, 30_000],
  ])(
    "covers every point of a noisy %i-D cloud of %i in a small file",
    (dimension, count) => {
      const random = seeded(count);
      const coordinates = Float64Array.from({ length: dimension * count }, random);
      coordinates.fill(1.2, 0, dimension);
      const scene = { ...crossPolytope(dimension), contours: [], points: { dimension, coordinates } };
      const svg = contourPicture(scene, { width: 1200 });
      expect(svg.length).toBeLessThan(300_000);
      for (const panel of panelsOf(svg)) {
        const [layer] = having(panel, "data-layer", "points");
        const [left, top, size] = (layer.attributes.transform.match(/[\d.]+/g) ?? []).map(Number);
        const cells = new Set<string>();
        let [column, row] = [0, 0];
        for (const [, across, down, run] of layer.children[0].attributes.d.matchAll(
          /m(-?\d+) (\d+)h(\d+)/g,
        )) {
          [column, row] = [column + +across + +run, row + +down];
          for (let back = 0; back <= +run; back++) cells.add(`${column - back} ${row}`);
        }
        const axes = numbers(panel, "data-axes");
        const expected = new Set<string>();
        const [origin, unit] = [pixelOf(panel, [0, 0]), pixelOf(panel, [1, 1])];
        for (let at = 0; at < coordinates.length; at += dimension) {
          const x = origin[0] + (unit[0] - origin[0]) * coordinates[at + axes[0]];
          const y = origin[1] + (unit[1] - origin[1]) * coordinates[at + axes[1]];
          expected.add(`${Math.round((x - left) / size)} ${Math.round((y - top) / size)}`);
        }
        expect(cells.size).toBe(expected.size);
        expect([...expected].filter((cell) => !cells.has(cell))).toEqual([]);
      }
    },
    30_000,
  );

  it("shades only the dense cell darkly, and passes over missing values", () => {
    const coordinates = Float64Array.from([...Array(4000).fill(1), 5, 5, NaN, 2, Infinity, 3]);
    const [layer] = having(
      parse(contourPicture({ ...plane([]), points: { dimension: 2, coordinates } })),
      "data-layer",
      "points",
    );
    expect(layer.children.map(({ attributes }) => attributes.d.split("m").length - 1)).toEqual([
      2, 1, 1, 1, 1, 1,
    ]);
  });
});

describe("text", () => {
  it("stays text, and the document refers to nothing", () => {
    const text = `<b a="1">&'\u0000\ud800\uffff🌊`;
    const scene = { title: text, variables: named(text, "y"), contours: [contour(square(1), text, text)] };
    const root = parse(contourPicture(scene));
    const kept = `<b a="1">&'🌊`;
    expect(root.attributes.role).toBe("img");
    expect(root.children[0]).toMatchObject({ name: "title", text: kept });
    expect(having(root, "data-method", kept)).toHaveLength(1);
    expect(texts(root)).toContain(`${kept} (m)`);
    for (const { name, attributes } of descendants(root)) {
      expect(["title", "desc", "rect", "g", "path", "text"]).toContain(name);
      expect(Object.keys(attributes).join(" ")).not.toMatch(/\b(id|href|style|class)\b/);
    }
  });

  it("shortens long names in the middle, keeping their ends", () => {
    const long = "word ".repeat(5000);
    const scene = {
      variables: named(long, "y"),
      contours: [contour(square(1), "minimal", `${long}20 years`)],
    };
    const lines = texts(parse(contourPicture(scene, { width: 360 })));
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(55);
    expect(lines.filter((line) => /….*(\(m\)|20 years)$/.test(line))).toHaveLength(2);
  });
});

describe("slices", () => {
  const at = (...values: number[]) => values.map((value) => [{ axis: 1, value }]);

  it("draws one contour's slices in one panel, and names a miss", () => {
    const root = parse(slicePicture(crossPolytope(3), { axes: [2, 0], slices: at(0, 1, 5) }));
    const [panel] = having(root, "data-plot");
    const drawn = corners(having(panel, "data-slice", "1")[0]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expectAt(panel, drawn, [
      [-1.5, 0],
      [0, 0.5],
      [0, -0.5],
      [1.5, 0],
    ]);
    expect(texts(root)).toContain("v1 =\u00a05\u00a0m (outside the contour)");
  });

  it("gives each slice of several contours a panel, projecting a free variable out", () => {
    const { variables, contours } = crossPolytope(4);
    const scene = { variables, contours: [...contours, contour([], "naive")] };
    const panels = panelsOf(slicePicture(scene, { axes: [3, 2], slices: at(0, 1, 5) }));
    const areas = panels.map((panel) => areaOf(panel, having(panel, "data-method", "minimal")[0]));
    for (const [index, area] of [24, 6, 0].entries()) expect(areas[index]).toBeCloseTo(area, 1);
    expect(texts(panels[2])).toContain("No contour reaches this slice");
  });
});

it.each<[RegExp, () => string]>([
  [
    /Point 2 of the contour "A"/,
    () =>
      contourPicture(
        plane([
          [0, 0],
          [NaN, 1],
        ]),
      ),
  ],
  [/Give 2 finite numbers/, () => contourPicture(plane([[0, 0, 0]]))],
  [/at least two/, () => contourPicture(crossPolytope(1))],
  [/more than 66 panels/, () => contourPicture(crossPolytope(13))],
  [/501 contours/, () => contourPicture({ ...plane([]), contours: Array(501).fill(contour([])) })],
  [/too large to draw/, () => contourPicture(plane(square(1.7e308)))],
  [/axes are \[1,1\]/, () => contourPicture(plane([]), { axes: [1, 1] })],
  [/width option is NaN/, () => contourPicture(plane([]), { width: NaN })],
  [/x range is \[2,1\]/, () => contourPicture(plane([]), { view: { x: [2, 1], y: [0, 1] } })],
  [/belongs to one panel/, () => contourPicture(crossPolytope(3), { view: { x: [0, 1], y: [0, 1] } })],
  [
    /3 coordinates/,
    () => contourPicture({ ...plane([]), points: { dimension: 3, coordinates: new Float64Array(3) } }),
  ],
  [
    /belongs to contour 1/,
    () => contourPicture({ ...plane([]), bands: [{ label: "B", inner: [], outer: [], contour: 1 }] }),
  ],
  [/Slice 1 is/, () => slicePicture(crossPolytope(3), { axes: [0, 1], slices: [[{ axis: 1, value: 0 }]] })],
  [/0 slices/, () => slicePicture(crossPolytope(3), { axes: [0, 1], slices: [] })],
])("refuses with %s", (message, draw) => {
  expect(draw).toThrow(
    expect.objectContaining({ name: "EnvcontourError", message: expect.stringMatching(message) }),
  );
});
