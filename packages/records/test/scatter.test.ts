import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { previewTable, readScatterTable } from "../src/index.js";
import { codes, csv, expectError, read, states } from "./series.js";

/** Hs from 0 m down the side and Tz from 4 s across, in classes of 1 m and 2 s. */
const COUNTS = [
  [1635, 486, 69, 0],
  [827, 5059, 1913, 8],
  [0, 255, 490, 16],
  [0, 3, 41, 7],
  [0, 0, 0, 1],
];
const TOTAL = 10_810;
const CELLS = COUNTS.flatMap((row, h) =>
  row.flatMap((amount, t) => (amount ? [{ lower: [h, 4 + 2 * t], upper: [h + 1, 6 + 2 * t], amount }] : [])),
);
const sum = (values) => values.reduce((a, b) => a + b);
const dash = (from, to) => `${from}-${to}`;
const grid = ({ label = dash, cell = (count) => count || "", corner = "Hs (m) \\ Tz (s)" } = {}) => [
  [corner, ...[4, 6, 8, 10].map((from) => label(from, from + 2))],
  ...COUNTS.map((row, h) => [label(h, h + 1), ...row.map(cell)]),
];
const text = (rows, separator = ",") => rows.map((row) => row.join(separator)).join("\n");
const turned = (rows) => rows[0].map((_, at) => rows.map((row) => row[at]));
const withSums = (rows) => [
  ...rows.map((row, at) => [...row, at === 0 ? "Sum" : sum(COUNTS[at - 1])]),
  ["Sum", ...turned(COUNTS).map(sum), TOTAL],
];
const scatter = (content, options?) => readScatterTable({ name: "site.csv", content }, options);
const sorted = (cells) => cells.toSorted((a, b) => a.lower[0] - b.lower[0] || a.lower[1] - b.lower[1]);
const centre = (from, to) => (from + to) / 2;

function workbook(rows) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  return zipSync({
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="All year" r:id="a"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>',
    ),
    "xl/s.xml": strToU8(
      `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`,
    ),
  });
}

describe("one table is read", () => {
  const [head, ...body] = grid();
  it.each([
    ["with sums", text(withSums(grid()))],
    ["the other way round", text(turned(grid({ corner: "Tz (s) \\ Hs (m)" })))],
    ["the other way round under the same corner", text(turned(withSums(grid())), ";")],
    ["from the highest class down", text([head, ...body.toReversed()])],
    [
      "by centres, with decimal commas",
      text(grid({ label: (a, b) => String(centre(a, b)).replace(".", ",") }), ";"),
    ],
    [
      "with spaces and dashes",
      text(withSums(grid({ label: (a, b) => `${a} - ${b}`, cell: (count) => count || "-" })), "  "),
    ],
    [
      "with spaces and centres",
      text(grid({ label: centre, cell: (count) => count || "-", corner: "Hs(m)/Tz(s)" }), " "),
    ],
    ["as pandas writes it", text(grid({ label: (a, b) => `"(${a}.0, ${b}.0]"` }))],
    ["with inequalities", text(grid({ label: (a, b) => `${a} ≤ x < ${b}` }), "\t")],
    [
      "with gaps between the written limits",
      text(grid({ label: (a, b) => (b === 5 || b === 12 ? `${a} to ${b}` : `${a} to ${b - 0.01}`) })),
    ],
    [
      "as numpy writes it",
      text(grid({ label: (a, b) => centre(a, b).toExponential(3).replace(/e./, "$&0") })),
    ],
    ["by upper limits", text(grid({ label: (_, b) => `< ${b}` }))],
    [
      "with units in the labels",
      text([
        ["Hs/Tz", ...head.slice(1).map((label) => `${label} s`)],
        ...body.map(([label, ...row]) => [`${label} m`, ...row]),
      ]),
    ],
    ["with grouped thousands", text(grid({ cell: (count) => count.toLocaleString("de-DE") }), ";")],
    [
      "under titles that name the variables",
      `Site 7, period: 1996-2005, all directions\n,,Tz (s)\n${text(grid({ corner: "Hs (m)" }))}\nSource: a hindcast`,
    ],
    [
      "with limits in cells of their own",
      text([
        ["", "Tz (s)", 4, 6, 8, 10],
        ["Hs (m)", "", 6, 8, 10, 12],
        ...COUNTS.map((row, h) => [h, h + 1, ...row]),
      ]),
    ],
    [
      "with sums before the classes",
      text(withSums(grid()).map((row) => [row[0], row.at(-1), ...row.slice(1, -1)])),
    ],
    ["with its heading below", text([...body.toReversed().map((row) => [...row, 0]), [...head, "12-14"]])],
    ["with units in cells of their own", `Hs,Tz - (s)\n${text(grid({ corner: "(m)" }))}`],
    ["under a report's corner", text(grid({ corner: "Hs (m) by Tz (s)" }))],
    [
      "as a numbered list of limits",
      text([
        ["case", "Hs_min (m)", "Hs_max (m)", "Tz_min (s)", "Tz_max (s)", "occurrences"],
        ...CELLS.map(({ lower, upper, amount }, at) => [at, lower[0], upper[0], lower[1], upper[1], amount]),
      ]),
    ],
    [
      "as a list",
      text([
        ["Hs (m)", "Tz (s)", "count"],
        ...CELLS.map(({ lower, amount }) => [lower[0] + 0.5, lower[1] + 1, amount]),
      ]),
    ],
    [
      "from a workbook with merged titles",
      workbook([
        ["Scatter"],
        ["", "", "Tz (s)"],
        ...withSums(grid({ corner: "" })).map((row, at) => [at === 1 ? "Hs (m)" : "", ...row]),
      ]),
    ],
  ])("%s", async (_, content) => {
    const table = await scatter(content);
    expect(sorted(table.cells)).toEqual(CELLS);
    expect(table).toMatchObject({
      amounts: "counts",
      total: TOTAL,
      warnings: [],
      variables: [
        { name: "Hs", unit: "m" },
        { name: "Tz", unit: "s" },
      ],
    });
  });
});

it.each([
  [
    "percentages to two decimals",
    (count) => ((100 * count) / TOTAL).toFixed(2),
    ["rounded-storms", "not-for-design"],
  ],
  [
    "percentages with their sign",
    (count) => `${((100 * count) / TOTAL).toFixed(1)}%`,
    ["rounded-storms", "not-for-design"],
  ],
  ["parts per 1,000", (count) => Math.round((1000 * count) / TOTAL), ["rounded-storms", "not-for-design"]],
  ["parts per 100,000", (count) => Math.round((1e5 * count) / TOTAL), []],
  ["probabilities in full", (count) => count / TOTAL, []],
])("knows %s for shares, and warns where they lose the storms", async (_, cell, warned) => {
  const table = await scatter(text(grid({ cell })));
  expect([table.amounts, codes(table)]).toEqual(["shares", warned]);
  expect(table.cells[0].amount / table.total).toBeCloseTo(1635 / TOTAL, 2);
});

it.each([
  ["an open highest class", text(grid()).replace("4-5", ">4"), "open-class"],
  ["numbers that may be centres or limits", text(grid({ label: (_, b) => b })), "unclear-classes"],
  ["a row that misses its sum", text(withSums(grid())).replace("41", "4"), "scatter-sums"],
  ["a total beyond the cells", text(withSums(grid())).replace(String(TOTAL), "10815"), "scatter-sums"],
  ["classes as wide as the seas are high", text(grid()).replace("5059", "50"), "wide-classes"],
  ["variables without names", text(grid({ corner: "" })), "unclear-header"],
])("warns of %s", async (_, content, code) => {
  expect([...new Set(codes(await scatter(content)))]).toEqual([code]);
});

it.each(["Hs (m) / wind speed (m/s)", "wind speed (m/s) / Hs (m)", "U10 (kn) \\ Hs (m)"])(
  "tells the waves from the wind by their values, under %s",
  async (corner) => {
    for (const rows of [grid({ corner }), turned(grid({ corner }))])
      expect(sorted((await scatter(text(rows))).cells)).toEqual(CELLS);
  },
);

it("assumes units only where the seas agree", async () => {
  const units = async (label) =>
    (await scatter(text(grid({ corner: "Hs/Tz", label })))).variables.map(({ assumedUnit }) => assumedUnit);
  expect(await units(dash)).toEqual(["m", "s"]);
  expect(await units((a, b) => (b - a === 1 ? dash(3 * a, 3 * b) : dash(a, b)))).toEqual([undefined, "s"]);
});

it("orders and names the variables as the user asks", async () => {
  const wind = await scatter(text(grid({ corner: "Hs (m) / wind speed (m/s)" })), {
    columns: ["wind", "hs"],
  });
  expect([wind.variables[0], wind.cells[0].lower]).toEqual([{ name: "wind speed", unit: "m/s" }, [4, 0]]);
  const unnamed = await scatter(text(turned(grid({ corner: "" }))), { columns: ["hs", "tp"] });
  expect([unnamed.variables.map(({ name }) => name), sorted(unnamed.cells), unnamed.warnings]).toEqual([
    ["hs", "tp"],
    CELLS,
    [],
  ]);
});

it.each([
  [
    "a label in the middle that cannot be read",
    text(grid()).replace("3-4", "03-Apr"),
    /line 5: "03-Apr" is no class/,
  ],
  ["a last label that cannot be read", text(grid()).replace("4-5", "4-5?"), /line 6: "4-5\?" is no class/],
  ["a first label that became a date", text(grid()).replace("4-6", "06-Apr"), /line 1: "06-Apr" is no class/],
  ["a negative count", text(grid()).replace("41", "-41"), /line 5: "-41" is no count/],
  ["empty cells between spaces", text(grid(), " "), /line 2.*Write 0/],
  ["a table by direction", text(grid({ corner: "Hs \\ direction" })), /by direction/],
  [
    "a list by three variables",
    text([
      ["Hs", "Tz", "direction", "probability"],
      ...CELLS.flatMap(({ lower }) => [0, 90].map((to) => [...lower, to, 0.01])),
    ]),
    /line 3.*listed twice/,
  ],
  ["a table by month", text(grid({ corner: "Hs \\ month" })), /time of year/],
  ["a power matrix", `Power (kW)\n${text(grid())}`, /power or energy/],
  [
    "shares of each class",
    text([grid()[0], ...COUNTS.map((row, h) => [dash(h, h + 1), ...row.map((count) => count / sum(row))])]),
    /shares of each class/,
  ],
  ["two tables", `January\n${text(grid())}\n\nFebruary\n${text(grid())}`, /several scatter tables.*3 and 11/],
])("refuses %s", async (_, content, message) => {
  await expect(scatter(content)).rejects.toThrow(message);
});

it("is refused as a record, with the way to a fit, and is previewed", async () => {
  for (const content of [text(grid()), text(grid({ label: centre, cell: (count) => count }), ";")]) {
    await expectError(read(content), "not-applicable", /scatter table.*fit/);
    expect((await previewTable({ name: "a", content })).scatter).toEqual({ amounts: "counts", total: TOTAL });
  }
});

it("takes no record for a table, even one that is sorted", async () => {
  const rising = states(30).map((_, at) => [1 + at / 10, 5 + at / 10, 9 + at / 10]);
  for (const content of [
    csv(states(30)),
    text(rising),
    text(rising, " "),
    text([["hs", "tz", "n"], ...rising]),
    text([["hs", "tz", "wind"], ...rising]),
  ]) {
    expect(await scatter(content)).toBeUndefined();
    expect((await read(content)).report.rowsUsed).toBe(30);
  }
});
