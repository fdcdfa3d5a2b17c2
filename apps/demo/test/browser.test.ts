import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Result } from "@envcontour/contours";
import { hausdorffDistance } from "@envcontour/geometry";
import { settingDeclarations } from "@envcontour/study";
import { strFromU8, unzipSync } from "fflate";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { classicFile, netcdf4File, stormyGrid } from "../../../test/netcdf.ts";
import { stormySea } from "../../../test/stormy-sea.ts";
import { derivedControls } from "../src/declared.js";
import { madeUpRecord } from "./made-up-record.js";
import { buildApp, chromiumPath, type Host, listen, serve } from "./site.js";
import { Visit } from "./visit.js";

/** Node and Chromium round exp, log and pow differently in the last bit, and fits amplify that. */
const ENGINE_ROUNDING = 1e-5;
const MINIMAL = '#plot [data-method="minimal"]';
const ENDLESS = "#samples=2000000000";

if (!chromiumPath) {
  const missing = "The browser tests need `chromium` on PATH.";
  if (process.env.CI) throw new Error(missing);
  process.stderr.write(`${missing} They are skipped.\n`);
}

function expectSame(actual: Result, expected: Result): void {
  const described = ({ variables, source, settings, contours }: Result): unknown => [
    [variables, source.kind, source.rowsUsed, source.stateDurationHours, settings],
    contours.map(({ method, probability, certificate }) => [method, probability, certificate.scope]),
  ];
  expect(described(actual)).toEqual(described(expected));
  actual.contours.forEach(({ vertices, meanWidth, requirement }, i) => {
    const differences = requirement.map((value, j) => Math.abs(value - expected.contours[i].requirement[j]));
    expect(Math.max(...differences)).toBeLessThan(ENGINE_ROUNDING);
    expect(Math.abs(meanWidth - expected.contours[i].meanWidth)).toBeLessThan(ENGINE_ROUNDING);
    expect(hausdorffDistance(vertices, expected.contours[i].vertices)).toBeLessThan(ENGINE_ROUNDING);
  });
}

describe.skipIf(!chromiumPath)("the app in Chromium", () => {
  let scratch: string;
  let host: Host;
  let browser: Browser;
  const faults: string[] = [];

  async function start(hash = "", options: BrowserContextOptions = {}, script = ""): Promise<Visit> {
    const context = await browser.newContext({ viewport: { width: 1366, height: 800 }, ...options });
    context.setDefaultTimeout(60_000);
    context.on("request", (request) => {
      if (!request.url().startsWith(host.url) && !/^(blob|data):/.test(request.url()))
        faults.push(request.url());
    });
    context.on("response", (response) => response.status() >= 400 && faults.push(response.url()));
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
    if (script) await page.addInitScript(script);
    host.requests.length = 0;
    await page.goto(host.url + hash);
    return new Visit(page, mkdtempSync(join(scratch, "user-")));
  }

  async function finished(...given: Parameters<typeof start>): Promise<Visit> {
    const visit = await start(...given);
    expect(await visit.settled()).toBe("done");
    return visit;
  }

  const requested = (name: string): boolean => host.requests.some((path) => path.includes(name));

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), "envcontour-demo-"));
    buildApp(join(scratch, "dist"));
    host = await serve(join(scratch, "dist"));
    // Without a graphics card, WebGL runs in software.
    browser = await chromium.launch({ executablePath: chromiumPath, args: ["--enable-unsafe-swiftshader"] });
  });

  // No test may see a request outside the subfolder, a missing file, a breach of the policy or an uncaught error.
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    host?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  test("opens on a finished contour, without the 3-D code, and saves its files", async () => {
    const visit = await finished();
    expect(await visit.page.locator(MINIMAL).count()).toBe(1);
    expect(await visit.text('[data-role="certificate"]')).toMatch(/valid/);
    expect(requested("surface")).toBe(false);
    // The Weibull quantile, in closed form.
    const height = 0.701 + 2.259 * Math.log((10 * 8766) / 3) ** (1 / 1.285);
    const result = await visit.result();
    expect(Math.max(...result.contours[0].vertices.map(([hs]) => hs))).toBeCloseTo(height, 2);
    expect(await visit.text("#verdict")).toContain(`Hs ${height.toFixed(2)} m`);
    const rows = (await visit.download("contours.csv")).trim().split(/\r?\n/).slice(1);
    const labels = ["Minimal, 10-year", "IFORM, 10-year"];
    expect(rows).toEqual(
      result.contours.flatMap(({ vertices }, i) => vertices.map((vertex) => `"${labels[i]}",${vertex}`)),
    );
    expect(await visit.download("Picture")).toMatch(/^<svg.*data-shortfall.*data-method="minimal"/s);
    expect(await visit.download("Report")).toContain("Certificate");
    expectSame(await visit.commandResult(), result);
    const zipped = unzipSync(await visit.bytes("All files (zip)"));
    expect(Object.keys(zipped).sort()).toEqual(readdirSync(join(visit.folder, "results")).sort());
    expect(JSON.parse(strFromU8(zipped["result.json"]))).toEqual(result);
    expect(await visit.page.locator("#downloads button").allTextContents()).toEqual([
      "Report",
      "load-cases.csv",
      "Picture",
      "All files (zip)",
    ]);

    const conditions = await visit.text('[data-role="design-grid"]');
    await visit.type("years", "50");
    expect(await visit.open("saved.json", JSON.stringify(result))).toBe("done");
    expect(await visit.text('[data-role="design-grid"]')).toBe(conditions);
  });

  test("shows values on hover, and zooms by keyboard", async () => {
    const { page } = await finished();
    const numbers = async (name: string): Promise<number[]> =>
      String(await page.getAttribute("#plot [data-plot]", name))
        .split(" ")
        .map(Number);
    const [[left, top, width, height], [x0, x1], [y0, y1]] = await Promise.all(
      ["data-plot", "data-x-range", "data-y-range"].map(numbers),
    );
    await page.hover("#plot", { position: { x: left + width / 2, y: top + 0.75 * height } });
    const shown = (await page.locator("#plot .hover-tip").innerText()).match(/[\d.]+/g)?.map(Number) ?? [];
    expect(shown[0]).toBeCloseTo(y0 + (y1 - y0) / 4, 1);
    expect(shown[1]).toBeCloseTo((x0 + x1) / 2, 1);
    await page.press("#plot", "+");
    await expect.poll(async () => (await numbers("data-x-range"))[0]).toBeCloseTo(x0 + (x1 - x0) / 6, 6);
  });

  test("gives the command's numbers for an upload, whatever its name, and for its fit", async () => {
    const visit = await start("#source=record&years=1,20&methods=naive&bootstrap=50&directions=90");
    expect(await visit.settled()).toMatch(/^waiting/);
    const name = `-it's "a" $(touch made) \`touch made\`; site.csv`;
    const content = madeUpRecord(30_000, ["Hs (m)", "Tz (s)", "Wind speed (m/s)", "Temperature"]);
    expect(await visit.open(name, content)).toBe("done");
    expect(await visit.text("#reader-report")).toContain('"Tz (s)" as Tz');
    expect(await visit.text("#preview")).toContain("2000-01-01T00:00");
    await visit.page.uncheck("#column-3");
    expect(await visit.settled()).toMatch(/^failed: One variable.*“Directions”/);
    await visit.page.check("#column-3");
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#reader-report")).toContain("29,970 rows used, 30 skipped");
    expect(await visit.page.locator("#plot [data-band]").count()).toBe(2);
    for (const source of ["record", "fit"]) {
      await visit.page.selectOption('[name="source"]', source);
      expect(await visit.settled()).toBe("done");
      const result = await visit.result();
      expect(result.source.stateDurationHours).toBe(1);
      expectSame(await visit.commandResult(), result);
      expectSame(await visit.typescriptResult(), result);
    }
    expect(readdirSync(visit.folder)).not.toContain("made");
  });

  test("on a phone, takes a file at the top, answers on the first screen, and helps by touch", async () => {
    const visit = await finished("", { viewport: { width: 360, height: 740 }, hasTouch: true });
    const { page } = visit;
    expect(await visit.sees(".drop:has(#file)")).toBe(true);
    await page.tap("#try");
    expect(await visit.settled()).toBe("done");
    expect(await visit.sees("#verdict")).toBe(true);
    expect(await page.innerText("#picture")).toContain("This record is made up");
    const { source, warnings } = await visit.result();
    expect([source.rowsUsed, warnings]).toEqual([87_672 - 1401 - 701, []]);
    await page.tap("#settings > summary");
    await page.getByRole("button", { name: "Help on Groups" }).tap();
    expect(await visit.text(":popover-open")).toContain(settingDeclarations().by.help);
    expect(await visit.sees(":popover-open")).toBe(true);
    expect(await visit.barriers()).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await page.keyboard.press("Escape");
    await visit.type("at", "north");
    expect(await visit.settled()).toMatch(/^failed: Position/);
    expect(await visit.sees("#notice")).toBe(true);
    expect(await visit.barriers()).toEqual([]);
    const names = await page.locator("#controls [name]").evaluateAll((all) => all.map(({ name }) => name));
    expect(names).toEqual(expect.arrayContaining(derivedControls().map(({ control }) => control)));
  });

  test("helps by keyboard, and leads to a manual whose links all hold", async () => {
    const visit = await start("#source=record");
    const { page } = visit;
    await page.focus('[name="screen"]');
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    expect(await visit.text(":popover-open")).toContain(settingDeclarations().screen.help);
    expect(await page.locator("main [title]").count()).toBe(0);
    const linksOf = (html: string, base: string): URL[] =>
      [...html.matchAll(/ (?:href|src)="(?!https:|data:)(.*?)"/g)].map(([, link]) => new URL(link, base));
    const queue = linksOf(await page.innerHTML("body"), host.url).filter(({ href }) =>
      href.includes("/manual/"),
    );
    const dead: string[] = [];
    const pages = new Map<string, string>();
    for (const { origin, pathname, hash } of queue) {
      if (!pages.has(pathname)) {
        const answer = await fetch(origin + pathname);
        expect(answer.status, pathname).toBe(200);
        pages.set(pathname, await answer.text());
        if (/manual.*html$/.test(pathname)) queue.push(...linksOf(pages.get(pathname), origin + pathname));
      }
      if (hash && !pages.get(pathname).includes(`id="${decodeURI(hash.slice(1))}"`))
        dead.push(pathname + hash);
    }
    expect(pages.size).toBeGreaterThan(20);
    await page.keyboard.press("Tab");
    const [manual] = await Promise.all([page.waitForEvent("popup"), page.keyboard.press("Enter")]);
    await manual.waitForSelector("h1");
    expect(manual.url()).toMatch(/docs\/screening.html$/);
    expect(await new Visit(manual, visit.folder).barriers()).toEqual([]);
    expect(dead).toEqual([]);
  });

  test("leads with the alarm, keeps the design conditions on the screen, and dates a spike", async () => {
    const visit = await start("#source=record&years=1,50&directions=36");
    const lines = madeUpRecord(30_000).split("\n");
    const [time] = lines
      .slice(1, -1)
      .map((line) => line.split(","))
      .reduce((a, b) => (+b[1] > +a[1] ? b : a));
    lines[1501] = "2000-03-03T12:00,25,9";
    expect(await visit.open("spiked.csv", lines.join("\n"))).toBe("done");
    expect(await visit.text("#verdict.alarm p")).toMatch(/^Not for design.*Suspect rows decide/);
    expect(await visit.page.locator("#warning-list li").count()).toBeGreaterThan(1);
    expect(await visit.sees('[data-role="design-grid"] table')).toBe(true);
    await visit.page.click("#to-warnings");
    expect(await visit.sees("#warnings")).toBe(true);
    expect(await visit.barriers()).toEqual([]);
    const year = (text) => 1970 + Date.parse(`${text}Z`) / (8766 * 3_600_000);
    expect(await visit.pointAt("#timeline", year("2000-03-03T12:00"), 25)).toMatch(
      /2000-03-03 12:00 UTC.*Hs = 25 m.*Suspect: lone spike/s,
    );
    expect(await visit.pointAt("#timeline", year(time), 3)).toContain(time.replace("T", " "));
    expect(await visit.pointAt("#plot", 9, 25)).toContain("2000-03-03 12:00");
    const findings = await visit.text("#warnings");
    expect(findings).toContain("“Suspect rows: Leave out”");
    expect(findings + (await visit.text("#verdict")) + (await visit.text("#sections"))).not.toMatch(
      /`|--[a-z]/,
    );
    await visit.page.selectOption('[name="screen"]', "drop");
    expect(await visit.settled()).toBe("done");
    expect((await visit.result()).source.rowsUsed).toBe(29_969);
  });

  test("audits a dropped contour against the record, and validates that", async () => {
    const visit = await start("#source=record&years=1&directions=36&folds=3");
    const { page } = visit;
    expect(await visit.open("site.csv", madeUpRecord(30_000))).toBe("done");
    const top = Math.max(...(await visit.result()).contours[0].vertices.map(([hs]) => hs));
    writeFileSync(join(visit.folder, "box.txt"), "tz;hs\n0;0\n40;0\n40;4\n0;4\n");
    await page.setInputFiles("#file", join(visit.folder, "box.txt"));
    await page.waitForSelector('#contour-name:text("box.txt")');
    expect(await visit.settled()).toMatch(/^waiting: box.txt is a contour. Give its “Return period”/);
    await visit.type("contourYears", "1");
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#file-name")).toBe("site.csv");
    const [, short] = /high seas it falls short by ([\d.]+) m/.exec(await visit.text("#verdict.alarm"));
    expect(Number(short)).toBeCloseTo(top - 4, 1);
    expect(await page.locator("#plot [data-shortfall]").count()).toBe(1);
    expect(await page.isVisible("#timeline svg")).toBe(true);
    const audit = JSON.parse(await visit.download("check.json"));
    for (const other of [await visit.commandResult("check.json", 1), await visit.typescriptResult()])
      expect(other.worst.shortfall).toBeCloseTo(audit.worst.shortfall, 4);

    await page.selectOption("#task", "validate");
    expect(await visit.settled()).toBe("done");
    expect(await page.isVisible("#timeline svg")).toBe(true);
    const scores = ({ scores }) => scores.map(({ score }) => score);
    const near = scores(JSON.parse(await visit.download("validation.json"))).map((score) =>
      expect.closeTo(score, 4),
    );
    expect(near).toHaveLength(2);
    expect(scores(await visit.commandResult("validation.json"))).toEqual(near);
    expect(scores(await visit.typescriptResult())).toEqual(near);
    expect(await page.locator("#verdict.alarm").count()).toBe(0);
    // The seas of the last year are twice as high as any that its fit has seen.
    const risen = madeUpRecord(26_000).replace(/^(2002.*?,)([\d.]+)/gm, (_, time, hs) => time + 2 * hs);
    expect(await visit.open("risen.csv", risen)).toBe("done");
    expect(await visit.text("#verdict.alarm")).toMatch(/too often/);
  });

  test("keeps a record of three variables when a contour of two is dropped on it", async () => {
    const visit = await start("#source=record&years=1&directions=54&contourYears=1");
    const { page } = visit;
    expect(await visit.open("site.csv", madeUpRecord(9000, ["Hs (m)", "Tz (s)", "wind (m/s)"]))).toBe("done");
    writeFileSync(join(visit.folder, "box.txt"), "tz;hs\n0;0\n40;0\n40;4\n0;4\n");
    await page.setInputFiles("#file", join(visit.folder, "box.txt"));
    await page.waitForSelector('#contour-name:text("box.txt")');
    expect(await visit.settled()).toMatch(/^waiting: box.txt is a contour of 2 variables.*Untick/);
    await page.locator("#columns").getByLabel(/wind/).uncheck();
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#verdict.alarm")).toMatch(/falls short/);
  });

  test("opens a month of NDBC rows at a return period it can show, without its empty columns", async () => {
    const visit = await finished("#directions=36");
    const rows = madeUpRecord(744)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => {
        const [time, height, period] = line.split(",");
        return `${time.replace(/[-T:]/g, " ")} 5.0 ${height} ${period} 99.00 9999.0`;
      });
    const head = ["#YY MM DD hh mm WSPD WVHT DPD APD PRES", "#yr mo dy hr mn m/s m sec sec hPa"];
    expect(await visit.open("41001.txt", [...head, ...rows].join("\n"))).toBe("done");
    expect(await visit.page.locator("#columns label").allInnerTexts()).toEqual(
      [/^WSPD/, /^WVHT.*1$/s, /^DPD.*2$/s].map((text) => expect.stringMatching(text)),
    );
    expect(await visit.page.inputValue('[name="years"]')).toBe("0.08");
    expect(await visit.text("#verdict.alarm p")).toMatch(/^Not for design/);
    expect(await visit.open("site.csv", madeUpRecord(30_000))).toBe("done");
    expect(await visit.page.inputValue('[name="years"]')).toBe("10");
  });

  test("draws the sector that is chosen, as the command gives it", async () => {
    const visit = await start("#source=record&years=1&directions=24&sectors=2");
    const storm = (_: number, chance: number) => ({ scale: 0.8, direction: Math.floor(360 * chance) });
    expect(await visit.open("sea.csv", stormySea({ years: 3, storm }))).toBe("done");
    const result = await visit.result();
    expect(result.contours.map(({ group }) => group?.label)).toEqual([undefined, "N", "S"]);
    expectSame(result, await visit.commandResult());
    expect(await visit.page.locator("#charts [data-rose]").count()).toBe(2);
    expect(await visit.text("#plot")).toMatch(/N, 1-year.*S, 1-year.*Whole record, 1-year/s);
    for (const index of [1, 2]) {
      await visit.page.selectOption("#group", { index });
      const { group, designConditions } = result.contours[index];
      const [height, period] = designConditions[0].point;
      expect(await visit.text("#verdict")).toMatch(
        new RegExp(`${group.label} \\(.*: The 1-year .*Hs ${height.toFixed(2)} m`),
      );
      expect(await visit.text('[data-role="design-grid"]')).toContain(`Peak${height.toFixed(2)}`);
      expect(await visit.pointAt("#plot", period, height)).toMatch(/^Minimal, 1-year/);
      expect(await visit.text("#plot")).toContain(
        `${result.groups[index - 1].rows.toLocaleString("en")} recorded`,
      );
    }
    await visit.type("sectors", "45-135");
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#title")).toMatch(/45°-135°/);
  });

  test("joins a wind file to gzipped waves, and gives severe seas, responses and a cover", async () => {
    const visit = await start("#source=record&years=1&directions=54");
    const rows = madeUpRecord(9000, ["Hs (m)", "Tz (s)", "Wind speed (m/s)"]).trim().split("\n");
    const part = (...columns: number[]): string[] =>
      rows.map((row) => `${columns.map((at) => row.split(",")[at])}\n`);
    const waves = part(0, 1, 2);
    const [first, second] = [waves.slice(0, 4000), waves.slice(4000)].map((half) => gzipSync(half.join("")));
    const padded = Buffer.concat([first, Buffer.alloc(9), second, Buffer.alloc(9)]);
    const damaged = Buffer.from(padded).fill(0, first.length + 9, first.length + 10);
    expect(await visit.open("damaged.csv.gz", damaged)).toMatch(/^failed: .*damaged or incomplete gzip/);
    expect(await visit.open("waves.csv.gz", padded)).toBe("done");
    expect(await visit.text("#reader-report")).toContain("8,991 rows used");

    const rao = "Period (s),Heave (m/m)\n1,0\n4,0.2\n8,1.5\n12,1\n40,1\n";
    expect(await visit.open("barge-rao.csv", rao)).toBe("done");
    const longTerm = ({ responses }) => responses[0].levels[0].longTerm;
    const heave = longTerm(JSON.parse(await visit.download("response.json")));
    expect(await visit.text('[data-role="values"]')).toContain(heave.toFixed(2));
    expect(longTerm(await visit.commandResult("response.json"))).toBeCloseTo(heave, 4);
    expect(longTerm(await visit.typescriptResult())).toBeCloseTo(heave, 4);

    // Under this task, a table of numbers is an RAO whatever its name.
    expect(
      await visit.open(
        "twice.csv",
        rao.replace(/,([\d.]+)$/gm, (_, size) => `,${2 * size}`),
      ),
    ).toBe("done");
    expect(longTerm(JSON.parse(await visit.download("response.json"))) / heave).toBeCloseTo(2, 3);

    await visit.page.selectOption("#task", "contours");
    await visit.type("hubHeight", "150");
    const buffer = Buffer.from(part(0, 3).join(""));
    await visit.page.setInputFiles("#more-files", { name: "wind.csv", mimeType: "text/csv", buffer });
    // The reader takes the joined wind as a third variable. Without the period, the run is quick.
    await visit.page.waitForSelector('#columns label:has(:checked):has-text("Wind")');
    await visit.page.uncheck("#column-3");
    await visit.type("site", "Dogger <Bank>");
    expect(await visit.settled()).toBe("done");
    const [{ wind, hs }] = (await visit.result()).contours[0].seasByWind;
    expect(await visit.text('[data-role="severe-seas"]')).toMatch(new RegExp(`${wind}.*${hs.toFixed(2)}`));
    expect(await visit.download("Report")).toMatch(/Dogger &\S+;Bank/);
  });

  test("gives one variable's return values, and its polar contour, each with its own picture", async () => {
    const visit = await start("#source=record&years=1&columns=2");
    const storm = (_: number, chance: number) => ({ scale: 0.8, direction: Math.floor(360 * chance) });
    expect(await visit.open("sea.csv", stormySea({ years: 3, storm }))).toBe("done");
    const [{ value }] = (await visit.result()).returnValues;
    expect(await visit.text("#verdict")).toContain(`The 1-year Hs is ${value.toFixed(2)} m`);
    expect(await visit.page.innerText("#picture")).toContain("Return period (years)");
    await visit.page.getByText("Sectors, seasons and trend").click();
    await visit.page.check('[name="polar"]');
    expect(await visit.settled()).toBe("done");
    expect((await visit.result()).settings.polar).toBe(true);
    expect(await visit.page.innerText("#picture")).not.toContain("Return period (years)");
    expect(await visit.page.isVisible("#still svg")).toBe(true);
    expect(await visit.text("#command")).toContain(" --polar ");
  });

  test("pools stations when asked to, and dates the second one's storms truly", async () => {
    const visit = await start("#source=record&years=1&directions=24");
    const [head, ...rows] = madeUpRecord(18_000).trim().split("\n");
    const [inner, outer] = [rows.slice(0, 9000), rows.slice(9000)];
    const lines = [...inner.map((row) => `${row},inner`), ...outer.map((row) => `${row},outer`)];
    expect(await visit.open("two.csv", [`${head},station`, ...lines].join("\n"))).toMatch(
      /^waiting.*“Pool stations”/,
    );
    await visit.page.check('[name="pool"]');
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#verdict")).toContain("2 stations are pooled");
    const [time, height, period] = outer
      .map((row) => row.split(","))
      .reduce((a, b) => (+b[1] > +a[1] ? b : a));
    expect(await visit.pointAt("#plot", +period, +height)).toContain(time.replace("T", " "));
  });

  test("fits a scatter table, once it is told how long a state lasts", async () => {
    const visit = await finished("#directions=36");
    const states = madeUpRecord(9000)
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").slice(1).map(Number));
    const periods = Array.from({ length: 14 }, (_, i) => i + 2);
    const rows = Array.from({ length: 20 }, (_, i) => [
      `${i / 2}-${(i + 1) / 2}`,
      ...periods.map(
        (low) => states.filter(([hs, tz]) => Math.floor(2 * hs) === i && Math.floor(tz) === low).length,
      ),
    ]);
    const table = [["Hs (m) \\ Tz (s)", ...periods.map((low) => `${low}-${low + 1}`)], ...rows].join("\n");
    expect(await visit.open("scatter.csv", table)).toMatch(/^waiting: .*scatter table.*“State duration/);
    await visit.type("fileDuration", "1");
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#title")).toContain("model fitted to scatter.csv");
    expectSame(await visit.commandResult(), await visit.result());
  });

  test.each([
    ["classic", classicFile],
    ["NetCDF-4", netcdf4File],
  ])("asks where to read a %s grid, and gives the command's numbers", async (_, write) => {
    const visit = await start("#source=record&years=1&directions=36");
    expect(await visit.open("grid.nc", await write(stormyGrid(6000)))).toMatch(
      /^waiting: .*2 × 2 points.*“Position/,
    );
    await visit.type("at", "59.9, -1.1");
    expect(await visit.settled()).toBe("done");
    expect(await visit.text("#reader-report")).toContain("latitude 60, longitude 359, 12.4 km");
    expect(await visit.text("#preview")).toContain("2000-01-01T03:00");
    expectSame(await visit.commandResult(), await visit.result());
  });

  test("keeps an edited preset in the address, and reproduces it", async () => {
    const visit = await finished("#directions=60&confidence=90%25&samples=400000");
    const before = await visit.result();
    await visit.page.getByText("Parameters", { exact: false }).first().click();
    await visit.page.getByLabel("Hs scale").fill("2,5");
    await visit.page.keyboard.press("Enter");
    expect(await visit.settled()).toMatch(/^failed: Hs scale: "2,5"/);
    await visit.page.getByLabel("Hs scale").fill("2.5");
    await visit.page.keyboard.press("Enter");
    expect(await visit.settled()).toBe("done");
    const result = await visit.result();
    expect(result.frame.center[0]).toBeGreaterThan(before.frame.center[0] + 0.1);
    expectSame(await visit.commandResult(), result);
    expectSame(await visit.typescriptResult(), result);
    await visit.page.reload();
    await visit.settled();
    expect(await visit.result()).toEqual(result);
  });

  test("switches solvers, with one optimum and both timings", async () => {
    const visit = await finished("#directions=120");
    const highs = await visit.result();
    await visit.page.check('[name="solver"][value="js"]');
    expect(await visit.settled()).toBe("done");
    const js = await visit.result();
    expect(js.settings.backend).not.toBe(highs.settings.backend);
    expect(js.contours[0].objective).toBeCloseTo(Number(highs.contours[0].objective), 6);
    for (const name of ["highs", "js"]) expect(await visit.text(`#timing-${name}`)).toMatch(/\d m?s solving/);
    expectSame(await visit.commandResult(), js);
  });

  test("gives the same numbers with nested workers as without", async () => {
    const hash = "#samples=60000000&directions=60&threads=";
    const alone = await (await finished(`${hash}1`)).result();
    expect(requested("task-worker")).toBe(false);
    expect(await (await finished(`${hash}3`)).result()).toEqual(alone);
    expect(requested("task-worker")).toBe(true);
  });

  test("shows the paper's flat examples", async () => {
    const visit = await finished("#source=example&example=5.1");
    expect(await visit.page.locator(MINIMAL).count()).toBe(2);
    const outer = await visit.result();
    expect(outer.contours[0].meanWidth).toBeCloseTo((18 * Math.tan(Math.PI / 9)) / Math.PI, 9);
    expectSame(await visit.commandResult(), outer);
    await visit.page.selectOption('[name="example"]', "5.2");
    await visit.settled();
    const [minimal, naive] = (await visit.result()).contours;
    expect(minimal.meanWidth).toBeCloseTo((4 * Math.SQRT2) / Math.PI, 2);
    expect(naive.meanWidth).toBeCloseTo(0, 9);
    await visit.page.selectOption('[name="example"]', "5.3");
    await visit.settled();
    expect(await visit.page.locator("#plot [data-shortfall]").count()).toBe(1);
    expectSame(await visit.commandResult(), await visit.result());
  });

  test("follows a dragged requirement, which the naive set misses and the minimal one meets", async () => {
    const visit = await finished(`#source=sketch&sketch=${Array(24).fill(1)}`);
    const { page } = visit;
    expect(await page.locator("[data-shortfall], .missed").count()).toBe(0);
    const handle = page.getByRole("slider", { name: "at 0 degrees" });
    await handle.hover();
    const box = await handle.boundingBox();
    await page.mouse.down();
    await page.mouse.move(Number(box?.x) + 70, Number(box?.y), { steps: 8 });
    await page.mouse.up();
    await handle.press("ArrowUp");
    expect(await visit.settled()).toBe("done");
    const value = Number(await handle.getAttribute("aria-valuenow"));
    expect(value).toBeGreaterThan(1.3);
    expect(await page.locator(".handle.missed").count()).toBe(1);
    const [minimal, naive] = (await visit.result()).contours;
    expect(Math.max(...minimal.vertices.map(([x]) => x))).toBeCloseTo(value, 7);
    expect(naive.certificate.worstShortfall).toBeCloseTo(value - 1 / Math.cos(Math.PI / 12), 7);
  });

  test("draws, rotates and slices a surface", async () => {
    const visit = await finished("#source=example&example=5.4");
    const { page } = visit;
    await page.waitForSelector("#surface .axis-labels strong[style]");
    expect(await page.locator("#surface strong").allTextContents()).toEqual([
      "Hs (m)",
      "Tz (s)",
      "Wind speed (m/s)",
    ]);
    const ticks = await page.locator("#surface .axis-labels span").allTextContents();
    expect(Math.min(...ticks.map(Number))).toBe(0);
    await page.focus("#surface");
    const canvas = (): Promise<Buffer> => page.locator("#surface canvas").screenshot();
    const before = await canvas();
    await page.keyboard.press("ArrowLeft");
    await expect.poll(async () => (await canvas()).equals(before), { timeout: 20_000 }).toBe(false);
    const outline = (): Promise<string | null> =>
      page.getAttribute('#slice-plot [data-method="minimal"]', "d");
    const middle = await outline();
    await page.fill("#slice", "3");
    await expect.poll(outline).not.toBe(middle);
    expect(await visit.text("#slice-value")).toBe("3 m/s");
    await page.selectOption("#mode", { label: "Hs against Wind speed" });
    expect(await page.getAttribute("#plot [data-axes]", "data-axes")).toBe("2 0");
  });

  test("keeps the slice without WebGL, and fits a phone", async () => {
    const noWebGl = "HTMLCanvasElement.prototype.getContext = () => null";
    const hash = "#preset=vanem-2019&directions=96&samples=500000&methods=";
    const { page } = await finished(hash, { viewport: { width: 360, height: 740 } }, noWebGl);
    await page.waitForSelector("#no-surface");
    expect(await page.locator('#slice-plot [data-method="minimal"]').count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  test("cancels a long run, keeps the view, and lets a newer run overtake one", async () => {
    const visit = await finished();
    const { page } = visit;
    const before = await page.getAttribute(MINIMAL, "d");
    await page.goto(host.url + ENDLESS);
    await page.waitForFunction(() => (document.querySelector("progress")?.position as number) > 0);
    await page.click("#cancel");
    expect(await visit.settled()).toMatch(/^cancelled/);
    await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(0);
    expect(await page.getAttribute(MINIMAL, "d")).toBe(before);

    await page.click("#run-again");
    await page.goto(`${host.url}#years=2`);
    for (const years of ["3", "4", "5"]) await visit.type("years", years);
    expect(await visit.settled()).toBe("done");
    expect((await visit.result()).settings.returnPeriods).toEqual([5]);
  });

  test("refuses a bad file in the command's words, and keeps the view", async () => {
    const visit = await finished();
    const before = await visit.page.getAttribute(MINIMAL, "d");
    for (const [command, name, content] of [
      ["record", "notes.csv", "place,remark\nnorth,high\nsouth,low\n"],
      ["record", "empty.csv", ""],
      ["model", "model.json", '{ "formatVersion": 1, "variables": [] }'],
    ]) {
      expect(await visit.open(name, content)).toMatch(new RegExp(`^failed: ${name}`));
      const { status, stderr } = visit.shell(
        `envcontour ${command} ${name} --return-period 10 --state-duration 3h`,
      );
      expect(status).toBe(2);
      expect(stderr).toContain(await visit.text("#message"));
      expect(await visit.page.getAttribute(MINIMAL, "d")).toBe(before);
      expect(await visit.page.isVisible("#old")).toBe(true);
    }
    await visit.page.selectOption('[name="source"]', "preset");
    await visit.settled();
    expect(await visit.page.isVisible("#old")).toBe(false);
  });

  test("takes a dropped file, whose column names stay text", async () => {
    const visit = await finished("#directions=60");
    const name = "<img src=x onerror=document.title=1>";
    const dataTransfer = await visit.page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], "<img src=y>.csv"));
        return transfer;
      },
      madeUpRecord(30_000, [name, "Tz (s)"]),
    );
    await visit.page.dispatchEvent("#plot", "drop", { dataTransfer });
    await visit.page.waitForSelector("#column-2");
    expect(await visit.settled()).toBe("done");
    await visit.page.hover("#plot");
    for (const part of ["#columns", "#preview", "#plot svg", "#plot .hover-tip", "#findings"])
      expect(await visit.text(part)).toContain(name);
    expect(await visit.page.locator("main img").count()).toBe(0);
    expect(await visit.page.title()).toBe("envcontour");
    expect(await visit.download("Report")).not.toContain("<img");
  });

  test("forbids the page and its worker to reach another origin", async () => {
    const other = await listen((_, response) =>
      response.writeHead(200, { "access-control-allow-origin": "*" }).end(),
    );
    const { page } = await finished();
    const reaches = (url: string): Promise<boolean> =>
      fetch(url).then(
        () => true,
        () => false,
      );
    expect(faults).toEqual([]);
    const [worker] = page.workers();
    const outcomes = [
      await worker.evaluate(reaches, host.url),
      await worker.evaluate(reaches, other.url),
      await page.evaluate(reaches, other.url),
    ];
    await page.close();
    other.close();
    expect(outcomes).toEqual([true, false, false]);
    expect(other.requests).toEqual([]);
    expect(faults.splice(0).filter((fault) => !fault.includes(other.url))).toEqual([]);
  });
});
