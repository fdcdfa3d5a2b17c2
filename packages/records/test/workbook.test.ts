import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { expectError, expectStates, read, skipped, states } from "./series.js";

const rows = states(60);
const serial = (time: number): number => time / 86_400_000 + 25_569;
const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;

function workbook(sheets: Record<string, string>, properties = ""): Uint8Array {
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${names
      .map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at}"/>`)
      .join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names
      .map((_, at) => `<Relationship Id="rId${at}" Target="worksheets/s${at}.xml"/>`)
      .join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.00&quot; days&quot;"/><numFmt numFmtId="166" formatCode="[h]:mm"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"><alignment/></xf><xf numFmtId="165"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="166"/></cellXfs></styleSheet>',
    "xl/sharedStrings.xml":
      "<sst><si><t>time</t></si><si><r><t>H</t></r><r><t>s&#10;(m)</t></r></si><si><t>Tz (s)</t></si></sst>",
  };
  for (const [at, name] of names.entries()) {
    parts[`xl/worksheets/s${at}.xml`] = `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

function sheet(list = rows, shift = 0): string {
  const header = ["B", "C", "D"].map((column, at) => `<c r="${column}3" t="s"><v>${at}</v></c>`).join("");
  const body = list.map(
    ({ time, hs, tz }, at) =>
      `<row r="${at + 4}"><c r="B${at + 4}" s="1"><v>${serial(time) - shift}</v></c>` +
      `<c s="2"><f>X1</f><v>${hs}</v></c>${Number.isNaN(tz) ? '<c s="2"/>' : `<c><v>${tz}</v></c>`}</row>`,
  );
  return `<row r="1">${text("Buoy 7")}</row><row r="2"/><row r="3">${header}</row>${body.join("")}`;
}

it("reads the one sheet of numbers, with dates, formulas and formatted names", async () => {
  const record = await read(workbook({ Notes: `<row>${text("Checked")}</row>`, Data: sheet() }));
  expectStates(record, rows);
  expect(record.variables[0]).toEqual({ name: "Hs", unit: "m" });
});

it("counts days from 1904 where the workbook does, and ignores the decimal mark for true numbers", async () => {
  expectStates(await read(workbook({ Data: sheet(rows, 1462) }, 'date1904="1"'), { decimal: "comma" }), rows);
});

it("joins a date cell and a time cell", async () => {
  const body = rows.map(
    ({ time, hs, tz }) =>
      `<row><c s="3"><v>${Math.floor(serial(time))}</v></c><c s="4"><v>${serial(time) % 1}</v></c><c><v>${hs}</v></c><c><v>${tz}</v></c></row>`,
  );
  expectStates(
    await read(
      workbook({ Data: `<row>${["date", "time", "hs", "tz"].map(text).join("")}</row>${body.join("")}` }),
    ),
    rows,
  );
});

it("reads a sheet of many pieces, and reports the sheet's own row numbers", async () => {
  const many = states(45_000);
  many[10].tz = Number.NaN;
  const record = await read(workbook({ Data: sheet(many) }));
  expect(skipped(record)).toEqual({ "missing value": 1 });
  expect(record.report).toMatchObject({ rowsUsed: 44_999, skipped: [{ firstLine: 14 }] });
});

it("asks which of several sheets to read", async () => {
  const content = workbook({ North: sheet(states(60, 2)), "South &amp; East": sheet() });
  await expectError(read(content), "ambiguous-input", /`sheet` among "North", "South & East"/);
  await expectError(read(content, { sheet: "West" }), "invalid-argument", /no sheet "West"/);
  expectStates(await read(content, { sheet: "south & east" }), rows);
  expectStates(await read(content, { sheet: "2" }), rows);
});

it("refuses a damaged workbook and another kind of document", async () => {
  await expectError(read(workbook({ Data: sheet() }).subarray(0, 400)), "invalid-data", /damaged/);
  await expectError(
    read(workbook({ Data: `${sheet()}<row r="70"><c><v>1</v></c>` })),
    "invalid-data",
    /damaged/,
  );
  await expectError(read(zipSync({ mimetype: strToU8("ods") })), "invalid-data", /no .xlsx workbook/);
});

it("never gives other numbers after a flipped bit", async () => {
  const content = workbook({ Data: sheet() });
  let refused = 0;
  for (let at = 4; at < content.length; at += 11) {
    const flipped = content.slice();
    flipped[at] ^= 4;
    const record = await read(flipped).catch((error) => void expect(error.name).toBe("EnvcontourError"));
    if (record) expect([...record.points.coordinates]).toEqual(rows.flatMap(({ hs, tz }) => [hs, tz]));
    else refused++;
  }
  expect(refused).toBeGreaterThan(100);
});

const table = (names: string[], cells: (row: (typeof rows)[number], at: number) => string): string =>
  `<row>${names.map(text).join("")}</row>${rows.map((row, at) => `<row>${cells(row, at)}</row>`).join("")}`;
const number = (value: number, style = 0): string => `<c s="${style}"><v>${value}</v></c>`;

it("reads elapsed hours as times of day, and unformatted days from 1904", async () => {
  const elapsed = table(
    ["date", "time", "hs", "tz"],
    ({ time, hs, tz }) =>
      number(Math.floor(serial(time)), 3) + number(serial(time) % 1, 5) + number(hs) + number(tz),
  );
  expectStates(await read(workbook({ Data: elapsed })), rows);
  const general = table(["time", "hs", "tz"], ({ time, hs, tz }) =>
    [serial(time) - 1462, hs, tz].map((value) => number(value)).join(""),
  );
  expectStates(await read(workbook({ Data: general }, 'date1904="1"')), rows);
});

it.each([
  ["<c><f>X1</f></c>", ""],
  ["<c><f>X1</f><v/></c>", ""],
  ["<c><f>X1</f><v>0</v></c>", '/><calcPr fullCalcOnLoad="1"'],
])(
  "refuses a formula with no stored value, %s, but only in a column that is used",
  async (formula, properties) => {
    const data = table(
      ["time", "hs", "tz", "load"],
      ({ time, hs, tz }, at) =>
        number(serial(time), 1) + number(hs) + number(tz) + (at === 8 ? formula : number(1)),
    );
    const content = workbook({ Data: data }, properties);
    await expectError(read(content), "invalid-data", /row 10: .*"load" is a formula .* recalculate/);
    expectStates(await read(content, { columns: ["hs", "tz"] }), rows);
  },
);
