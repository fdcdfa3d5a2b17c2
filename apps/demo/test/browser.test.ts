import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Result } from "@envcontour/contours";
import { hausdorffDistance } from "@envcontour/geometry";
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
    expect(await visit.text('[aria-label="Certificate"]')).toMatch(/valid/);
    expect(requested("surface")).toBe(false);
    // The Weibull quantile, in closed form.
    const height = 0.701 + 2.259 * Math.log((10 * 8766) / 3) ** (1 / 1.285);
    const result = await visit.result();
    expect(Math.max(...result.contours[0].vertices.map(([hs]) => hs))).toBeCloseTo(height, 2);
    expect(await visit.text('[aria-label="Verdict"]')).toContain(`Hs ${height.toFixed(2)} m`);
    const rows = (await visit.download("CSV")).trim().split(/\r?\n/).slice(1);
    const labels = ["Minimal, 10-year", "IFORM, 10-year"];
    expect(rows).toEqual(
      result.contours.flatMap(({ vertices }, i) => vertices.map((vertex) => `"${labels[i]}",${vertex}`)),
    );
    expect(await visit.download("SVG")).toMatch(/^<svg.*data-shortfall.*data-method="minimal"/s);
    expect(await visit.download("Report")).toContain("Certificate");
    expectSame(await visit.commandResult(), result);

    const conditions = await visit.text('[aria-label="Design conditions"]');
    await visit.type("years", "50");
    expect(await visit.open("saved.json", JSON.stringify(result))).toBe("done");
    expect(await visit.text('[aria-label="Design conditions"]')).toBe(conditions);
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
    expect(await visit.settled()).toMatch(/^waiting: Tick at least two/);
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

  test("tries the made-up record in one click, with the verdict before the certificate on a phone", async () => {
    const visit = await finished("", { viewport: { width: 360, height: 740 } });
    const { page } = visit;
    await page.click("#try");
    expect(await visit.settled()).toBe("done");
    expect(await page.innerText("#picture")).toContain("This record is made up");
    const { source, warnings } = await visit.result();
    expect([source.rowsUsed, warnings]).toEqual([87_672 - 1401 - 701, []]);
    const parts = ["Verdict", "Warnings", "Certificate", "Settings"].map((name) =>
      page.locator(`[aria-label="${name}"]`),
    );
    const tops = await Promise.all(parts.map(async (part) => (await part.boundingBox()).y));
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    const names = await page.locator("#controls [name]").evaluateAll((all) => all.map(({ name }) => name));
    expect(names).toEqual(expect.arrayContaining(derivedControls().map(({ control }) => control)));
  });

  test("dates a spike and a storm, and names no flag", async () => {
    const visit = await start("#source=record&years=1,50&directions=36");
    const lines = madeUpRecord(30_000).split("\n");
    const [time] = lines
      .slice(1, -1)
      .map((line) => line.split(","))
      .reduce((a, b) => (+b[1] > +a[1] ? b : a));
    lines[1501] = "2000-03-03T12:00,25,9";
    expect(await visit.open("spiked.csv", lines.join("\n"))).toBe("done");
    const year = (text) => 1970 + Date.parse(`${text}Z`) / (8766 * 3_600_000);
    expect(await visit.pointAt("#timeline", year("2000-03-03T12:00"), 25)).toMatch(
      /2000-03-03 12:00 UTC.*Hs = 25 m.*Suspect: lone spike/s,
    );
    expect(await visit.pointAt("#timeline", year(time), 3)).toContain(time.replace("T", " "));
    expect(await visit.pointAt("#plot", 9, 25)).toContain("2000-03-03 12:00");
    const findings = await visit.text("#findings");
    expect(findings).toContain("“Suspect rows: Leave out”");
    expect(findings + (await visit.text("#sections"))).not.toMatch(/`|--[a-z]/);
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
    const [, short] = /high seas it falls short by ([\d.]+) m/.exec(await visit.text(".verdict.alarm"));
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
    expect(await visit.text(".verdict.alarm")).toMatch(/falls short/);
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
    expect(await visit.text("#title")).toMatch(/^Not for design/);
    expect(await visit.open("site.csv", madeUpRecord(30_000))).toBe("done");
    expect(await visit.page.inputValue('[name="years"]')).toBe("10");
  });

  test("shows a record's sectors beside its own contour, as its command gives them", async () => {
    const visit = await start("#source=record&years=1&directions=24&sectors=2");
    const storm = (_: number, chance: number) => ({ scale: 0.8, direction: Math.floor(360 * chance) });
    expect(await visit.open("sea.csv", stormySea({ years: 3, storm }))).toBe("done");
    const result = await visit.result();
    expect(result.contours.map(({ group }) => group?.label)).toEqual([undefined, "N", "S"]);
    expectSame(result, await visit.commandResult());
    expect([
      await visit.page.locator(MINIMAL).count(),
      await visit.page.locator("#charts [data-rose]").count(),
    ]).toEqual([1, 2]);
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
      ["record", "notes.csv", "place,height\nnorth,1\nsouth,2\n"],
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
