import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "@envcontour/contours";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { appFolder } from "./site.js";

const root = join(appFolder, "../..");

/** What a user does with the open app, and with a folder of their own files. */
export class Visit {
  readonly page: Page;
  readonly folder: string;

  constructor(page: Page, folder: string) {
    this.page = page;
    this.folder = folder;
  }

  /** Waits for the work to end, and gives the state that it ended in, with any message. */
  async settled(): Promise<string> {
    await this.page.waitForSelector('body:not([data-state="working"])');
    const state = String(await this.page.getAttribute("body", "data-state"));
    return state === "done" ? state : `${state}: ${await this.text("#message")}`;
  }

  async text(selector: string): Promise<string> {
    return (await this.page.textContent(selector)) ?? "";
  }

  /** Types in a control, after opening the folds that hide it. */
  async type(name: string, text: string): Promise<void> {
    for (const fold of await this.page.locator(`details:has([name="${name}"])`).all())
      if ((await fold.getAttribute("open")) === null) await fold.locator("> summary").click();
    await this.page.fill(`[name="${name}"]`, text);
    await this.page.press(`[name="${name}"]`, "Enter");
  }

  /** Saves a file in the user's folder, and opens it in the app. */
  async open(name: string, content: string | Uint8Array): Promise<string> {
    writeFileSync(join(this.folder, name), content);
    await this.page.setInputFiles("#file", join(this.folder, name));
    await this.page.waitForFunction(
      (shown) =>
        [...document.querySelectorAll(".drop strong")].some((own) => own.textContent.endsWith(shown)),
      name,
    );
    return this.settled();
  }

  /** Whether all of an element is on the screen. */
  async sees(selector: string): Promise<boolean> {
    const box = await this.page.locator(selector).first().boundingBox();
    const { width, height } = this.page.viewportSize();
    return (
      box !== null && box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height
    );
  }

  /** The rules of axe-core that the page breaks, each with the first place. */
  async barriers(): Promise<string[]> {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].target}`);
  }

  /** Moves the pointer to a pair of values in the first panel of a picture, at whatever size that is shown. */
  async pointAt(picture: string, x: number, y: number): Promise<string> {
    const position = await this.page.locator(`${picture} svg`).evaluate(
      (svg, [x, y]) => {
        const [[left, top, width, height], [x0, x1], [y0, y1]] = ["plot", "x-range", "y-range"].map((name) =>
          svg.querySelector("[data-plot]").getAttribute(`data-${name}`).split(" ").map(Number),
        );
        const scale = svg.clientWidth / svg.viewBox.baseVal.width;
        return {
          x: scale * (left + (width * (x - x0)) / (x1 - x0)),
          y: scale * (top + (height * (y1 - y)) / (y1 - y0)),
        };
      },
      [x, y],
    );
    await this.page.hover(picture, { position });
    return this.page.locator(`${picture} .hover-tip`).innerText();
  }

  /** What a button of the page's head saves, or else the file of that name in the menu. */
  async bytes(name: string): Promise<Buffer> {
    const isFile = name.includes(".");
    if (isFile) await this.page.selectOption("#one-file", name);
    const button = isFile
      ? this.page.locator("#save-one")
      : this.page.locator("#downloads").getByRole("button", { name });
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return readFileSync(await download.path());
  }

  async download(name: string): Promise<string> {
    return String(await this.bytes(name));
  }

  async result(): Promise<Result> {
    return JSON.parse(await this.download("result.json"));
  }

  shell(script: string): { status: number | null; stderr: string } {
    const env = { ...process.env, NODE: process.execPath, MAIN: join(root, "apps/cli/dist/main.js") };
    const prelude = 'set -e; envcontour() { "$NODE" "$MAIN" "$@"; }';
    return spawnSync("sh", ["-c", `${prelude}\n${script}`], { cwd: this.folder, env, encoding: "utf8" });
  }

  /** The result of running the command that the app shows. */
  async commandResult(file = "result.json", expected = 0): Promise<Result> {
    const { status, stderr } = this.shell(await this.text("#command"));
    if (status !== expected) throw new Error(stderr);
    return JSON.parse(readFileSync(join(this.folder, "results", file), "utf8"));
  }

  /** The result of running the TypeScript that the app shows. */
  async typescriptResult(): Promise<Result> {
    writeFileSync(join(this.folder, "view.mts"), await this.text("#typescript"));
    const { status, stdout, stderr } = spawnSync(
      join(root, "node_modules/.bin/tsx"),
      ["--tsconfig", join(root, "tsconfig.json"), "view.mts"],
      { cwd: this.folder, encoding: "utf8", maxBuffer: 1 << 26 },
    );
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout.split("\n")[0]);
  }
}
