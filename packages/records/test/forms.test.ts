import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decodeText, previewTable, readRecord } from "../src/index.js";
import { codes, csv, expectError, expectStates, iso, read, seeded, skipped, states } from "./series.js";

const rows = states(100);
const clean = csv(rows);
const body = clean.slice(clean.indexOf("\n") + 1);
const commas = (text: string): string => text.replaceAll(".", ",");
const spaced = body.replaceAll(",", "  ");
const eachLine = (text: string, change: (line: string, at: number) => string): string =>
  text.trimEnd().split("\n").map(change).join("\n");

const forms: Record<string, string | Uint8Array> = {
  clean,
  semicolons: clean.replaceAll(",", "; "),
  tabs: clean.replaceAll(",", "\t"),
  bars: clean.replaceAll(",", "|"),
  spaces: clean.replaceAll(",", " "),
  "tabs among spaces": eachLine(clean, (line) => line.replace(",", "\t").replace(",", " ")),
  "spaces, one name for date and time": `time Hs (m) Tz (s)\n${spaced.replaceAll("T", " ")}`,
  "spaces, a name each for date and time": `date time Hs[m] Tz[s]\n${spaced.replaceAll("T", " ")}`,
  "decimal commas": commas(clean.replaceAll(",", ";")),
  "decimal commas and tabs": commas(clean.replaceAll(",", "\t")),
  "decimal commas and spaces": commas(clean.replaceAll(",", " ")),
  "quoted decimal commas": eachLine(clean, (line) => `"${line.split(",").map(commas).join('","')}"`),
  "byte-order mark": `\uFEFF${clean}`,
  "UTF-16": Buffer.from(`\uFEFF${clean}`, "utf16le"),
  "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
  "UTF-16, big-endian": Buffer.from(`\uFEFF${clean}`, "utf16le").swap16(),
  "carriage returns": clean.replaceAll("\n", "\r"),
  "mixed line ends": eachLine(clean, (line, at) => line + ["\r", "", "\r\r"][at % 3]),
  "Ctrl-Z at the end": `${clean}\x1a`,
  gzip: gzipSync(clean),
  "gzip of UTF-16": gzipSync(Buffer.from(`\uFEFF${clean}`, "utf16le")),
  titles: `Buoy 7, North Sea\nExported,2024-03-01\nDepth,30\n\n# checked\n${clean}`,
  "a table of details": `latitude,longitude,depth\n54.1,6.5,30\n\n${clean}`,
  "a long preamble": `${Array.from({ length: 300 }, (_, at) => `# note ${at}, unchecked\n`).join("")}${clean}`,
  "a units row": `time,Hs,Tz\n,m,s\n${body}`,
  "a bracketed units row": `time,Hs,Tz\n[UTC],[m],[s]\n${body}`,
  "group names": `,Waves,\n${clean}`,
  "a commented header": `# made by a script\n# time,Hs (m),Tz (s)\n${body}`,
  "a rule below the header": `time  Hs (m)  Tz (s)\n----  ------  ------\n${spaced}`,
  "full-width brackets": csv(rows, "time,Hs（m）,Tz（s）"),
  "empty rows": eachLine(clean, (line, at) => (at % 7 ? line : `${line}\n\n,,\n  `)),
  "trailing separators": eachLine(clean, (line) => `${line},,`),
  "row numbers from pandas": eachLine(clean, (line, at) => `${at ? at - 1 : ""},${line}`),
  "row names from R": eachLine(clean, (line, at) => (at ? `"${at}",${line}` : line)),
  remarks: eachLine(clean, (line, at) => `${line},${at ? '"calm; 6"" of\nice, maybe"' : "remark"}`),
  "a stray quote": eachLine(clean, (line, at) => `${line},${at === 0 ? "remark" : at % 9 ? "ok" : '"odd'}`),
};

describe("files as they are saved", () => {
  it.each(Object.keys(forms))("%s", async (form) => {
    const record = await read(forms[form]);
    expectStates(record, rows);
    expect(record.variables).toEqual([
      { name: "Hs", unit: "m" },
      { name: "Tz", unit: "s" },
    ]);
    expect(record).toMatchObject({ stateDurationHours: 1, observedHours: 100, warnings: [] });
    expect(record.report).toEqual({ files: ["site.csv"], rowsUsed: 100, rowsSkipped: 0, skipped: [] });
  });

  it.each([body, spaced, `Buoy 7\n${body}`])(
    "keeps the first row of a file without a header",
    async (text) => {
      const record = await read(text);
      expectStates(record, rows);
      expect(record.variables.map(({ name }) => name)).toEqual(["column 2", "column 3"]);
    },
  );

  it("reads names in Windows-1252", async () => {
    const record = await read(Buffer.from(csv(rows, "time,H\xf8yde \x96 sj\xf8 (m),T (\xb0C)"), "latin1"));
    expect(record.variables).toEqual([
      { name: "Høyde – sjø", unit: "m" },
      { name: "T", unit: "°C" },
    ]);
  });

  it("says when it cannot part a header into names", async () => {
    const record = await read(`time significant wave height mean period\n${spaced}`);
    expect(codes(record)).toEqual(["unclear-header"]);
  });

  it("decodes text alone", () => {
    for (const encoding of ["utf8", "utf16le"] as const) {
      expect(decodeText({ name: "m", content: Buffer.from('\uFEFF{"å":1}', encoding) })).toBe('{"å":1}');
    }
    expect(decodeText({ name: "m", content: Uint8Array.of(0x80, 0xe5) })).toBe("€å");
  });

  it("previews columns and rows", async () => {
    const content = "site,year,month,day,Hs (m),<img src=x>\nA,2020,1,1,1.5,2\nA,2020,1,2,NaN,3\n";
    const preview = await previewTable({ name: "p", content });
    expect(preview.columns.map(({ kind }) => kind).join()).toBe("text,time,time,time,number,number");
    expect(preview.columns[5].name).toBe("<img src=x>");
    expect(preview.rows[1]).toEqual(["A", "2020", "1", "2", "NaN", "3"]);
  });
});

describe("faulty rows", () => {
  it("counts each by its reason, and names the first line", async () => {
    const lines = clean.trimEnd().split("\n");
    const time = iso(rows[0].time - 1000);
    lines.splice(1, 0, `${time},about 2,5`, `${time},NaN,5`, `${time},,`, "2020-02-30,1,5", `${time},1,5,5`);
    lines.push(lines[0], `${time},1.2`, "Total,230,650");
    const record = await read(lines.join("\n"));
    expectStates(record, rows);
    expect(Object.fromEntries(record.report.skipped.map((s) => [s.reason, [s.rows, s.firstLine]]))).toEqual({
      "unreadable number": [1, 2],
      "missing value": [2, 3],
      "unreadable timestamp": [1, 5],
      "wrong number of cells": [2, 6],
      "repeated header": [1, 107],
      "summary row": [1, 109],
    });
    expect(codes(record)).toEqual(["unreadable-number", "unreadable-timestamp", "wrong-number-of-cells"]);
  });

  it("gives the same by the fast way for plain rows as by the general one", async () => {
    const random = seeded(6);
    const signs = ",; \n#.-:e90";
    const outcome = (text: string): Promise<unknown> =>
      read(text, { columns: [3, 2], missingValues: [rows[4].hs] }).catch((error) => error.message);
    for (let trial = 0; trial < 200; trial++) {
      const letters = [...csv(rows.slice(0, 20))];
      for (let hit = 0; hit < 4; hit++) {
        letters[20 + Math.floor(random() * (letters.length - 20))] =
          signs[Math.floor(random() * signs.length)];
      }
      // No row is plain that ends in a carriage return alone.
      const text = letters.join("");
      expect(await outcome(text)).toEqual(await outcome(text.replaceAll("\n", "\r")));
    }
  });

  it("leaves out a total where there are no timestamps", async () => {
    expect(skipped(await read("site,hs,tz\nA,1,5\nA,2,6\nTotal,3,11\n"))).toEqual({ "summary row": 1 });
  });

  it("accounts for every row, or gives a typed error, after random damage", async () => {
    const random = seeded(5);
    const signs = ',;\t "\n#.-:e9x';
    let readable = 0;
    for (let trial = 0; trial < 200; trial++) {
      const letters = [...csv(rows.slice(0, 20))];
      for (let hit = 0; hit < 3; hit++) {
        letters[Math.floor(random() * letters.length)] = signs[Math.floor(random() * signs.length)];
      }
      const record = await read(letters.join("")).catch(
        (error) => void expect(error.name).toBe("EnvcontourError"),
      );
      if (!record) continue;
      readable++;
      expect(record.points.coordinates.every(Number.isFinite)).toBe(true);
      expect(record.report.rowsUsed).toBeGreaterThanOrEqual(14);
      expect(record.report.rowsUsed + record.report.rowsSkipped).toBeGreaterThanOrEqual(17);
    }
    expect(readable).toBeGreaterThan(150);
  });
});

describe("refusals", () => {
  it.each<[string, string | Uint8Array, string, RegExp]>([
    ["an empty file", " \n", "invalid-data", /site.csv is empty/],
    ["a header alone", "time,hs,tz\n", "invalid-data", /no rows of numbers/],
    ["four variables", "a,b,c,d\n1,2,3,4\n", "ambiguous-input", /`columns`.*1 "a", 2 "b", 3 "c", 4 "d"/],
    ["commas for both jobs", "hs,tz\n1,5,6,2\n1,7,6,4\n", "invalid-data", /both separator and decimal/],
    [
      "thousands or decimals",
      "a;b\n1,013;5\n998;6\n",
      "ambiguous-input",
      /line 2: "1,013".*`decimal: comma`/,
    ],
    ["units in cells", "hs,tz,wind\n1,5,7 m/s\n2,6,8 m/s\n", "invalid-data", /line 2: "7 m\/s"/],
    [
      "a second, different header",
      `${clean}time,Tz (s),Hs (m)\n${body}`,
      "invalid-data",
      /line 102: a second/,
    ],
    ["a second header in feet", `${clean}time,Hs (ft),Tz (s)\n${body}`, "invalid-data", /line 102: a second/],
    ["cut-off gzip", gzipSync(clean).subarray(0, 300), "invalid-data", /incomplete gzip/],
    ["NetCDF", Buffer.from("CDF\x01\0\0\0\0"), "invalid-data", /NetCDF/],
    [
      "binary content",
      Uint8Array.from({ length: 999 }, (_, at) => (at * 37) % 256),
      "invalid-data",
      /not text/,
    ],
    ["too many columns", "1,".repeat(2500), "limit-exceeded", /2,000 columns/],
  ])("%s", (_, content, code, message) => expectError(read(content), code, message));

  it("takes the decimal mark that is given", async () => {
    const record = await read("a;b\n1,013;5\n998;6\n", { decimal: "comma" });
    expect([...record.points.coordinates]).toEqual([1.013, 5, 998, 6]);
  });

  it("refuses too many rows and bytes before reading them", async () => {
    await expectError(read(Buffer.alloc(4 * 30_000_100, "1,2\n")), "limit-exceeded", /30,000,000 rows/);
    await expectError(read(new Uint8Array(2_000_000_001)), "limit-exceeded", /2,000,000,000 bytes/);
  });

  it("refuses gzip by the size that it states", async () => {
    const content = gzipSync(Buffer.alloc(3_000_000, "1,2\n"), { level: 0 });
    content.writeUInt32LE(2_500_000_000, content.length - 4);
    await expectError(read(content), "limit-exceeded", /decompressed.*2,000,000,000 bytes/);
  });

  it("checks its arguments", async () => {
    await expectError(readRecord([]), "invalid-argument", /at least one file/);
    await expectError(readRecord("site.csv" as never), "invalid-argument", /name, content/);
    await expectError(read(clean, { stateDurationHours: 0 }), "invalid-argument", /`stateDurationHours`/);
    await expectError(read(clean, { columns: [1, 2] }), "invalid-argument", /part of the timestamp/);
  });

  it("reports progress, and stops when cancelled", async () => {
    const controller = new AbortController();
    const onProgress = ({ fraction }: { fraction: number }): void => {
      if (fraction > 0 && fraction < 1) controller.abort();
    };
    const work = read("1,2\n".repeat(300_000), { signal: controller.signal, onProgress });
    await expectError(work, "cancelled", /cancelled/);
  });
});
