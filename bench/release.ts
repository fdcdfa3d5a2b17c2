// The runs that users make, against the last release, each with its own defaults.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Result } from "@envcontour/contours";
import { type Bench, cost, dataFile, type Row, words } from "./cases.js";
import { inProject, medianRun, once, timed } from "./processes.js";

const RELEASE = "a3920b0";
const RUNS = 3;
const SCOPES = ["none", "listed-directions", "dense-grid", "all-directions"];
/** Peak memory differs by this much from run to run, with the timing of garbage collection. */
const MEMORY_NOISE = 1.05;
/** The share by which a mean width may differ from the release's. */
const WIDTH_CHANGE = 0.005;

/** The folder of the release: that which ENVCONTOUR_RELEASE names, or one that is built from git the first time. */
function release(): string {
  // Under node_modules, esbuild would ignore its tsconfig.json.
  const root = process.env.ENVCONTOUR_RELEASE ?? join(tmpdir(), `envcontour-release-${RELEASE}`);
  if (existsSync(join(root, "apps/cli/dist/main.js"))) return root;
  mkdirSync(root, { recursive: true });
  const archive = join(root, "source.tar");
  timed("git", ["-C", inProject(""), "archive", "--output", archive, RELEASE]);
  timed("tar", ["-xf", archive, "-C", root]);
  timed(process.execPath, [join(root, "scripts/workspace.mjs"), "--build", "node", "--version"]);
  return root;
}

/** The largest change of a mean width. Fails if a certificate is weaker than the release's, or its gap misses the target. */
function widthChange(label: string, json: string, former: string): number {
  const [now, then] = [json, former].map((text) => (JSON.parse(text) as Result).contours);
  const changes = now.map(({ certificate, warnings, meanWidth }, i) => {
    const isWeaker = SCOPES.indexOf(certificate.scope) < SCOPES.indexOf(then[i].certificate.scope);
    if (isWeaker || warnings.some(({ code }) => code === "tolerance-not-met"))
      throw new Error(`${label}: contour ${i + 1} has a weaker certificate than it should.`);
    return meanWidth / then[i].meanWidth - 1;
  });
  return changes.reduce((most, change) => (Math.abs(change) > Math.abs(most) ? change : most));
}

/** The two take turns, so that a drift in the machine's speed meets both. */
function againstRelease(label: string, args: readonly string[], target: number, runs = RUNS): Row[] {
  const pairs = Array.from({ length: runs }, () =>
    [inProject(""), release()].map((root) => once(root, args)),
  );
  const [us, them] = [0, 1].map((side) => medianRun(pairs.map((pair) => pair[side])));
  const change = widthChange(label, us.json, them.json);
  const [ratio, memory] = [them.seconds / us.seconds, us.megabytes / them.megabytes];
  const detail = { measured: "", against: "" };
  return [
    {
      label,
      measured: cost(us),
      against: `${RELEASE}: ${cost(them)}`,
      ratio,
      target: `≥ ${target}`,
      met: ratio >= target,
    },
    { ...detail, label: "… peak memory", ratio: memory, target: "≤ 1", met: memory <= MEMORY_NOISE },
    {
      ...detail,
      label: "… change of mean width, in %",
      ratio: 100 * change,
      target: `± ${100 * WIDTH_CHANGE}`,
      met: Math.abs(change) <= WIDTH_CHANGE,
    },
  ];
}

const WITH_WIND = "--columns hs,tz,wind --return-period 1,50";
/** Ten made-up years in which the wind follows Hs closely, as a hindcast's may. */
const TIGHT_WIND = inProject("bench/tight-wind.csv.gz");

function record(file: string, options: string, target: number, runs?: number): Row[] {
  const path = dataFile(file);
  return path ? againstRelease(`${file} ${options}`, ["record", path, ...words(options)], target, runs) : [];
}

function model(options: string): Row[] {
  return againstRelease(`vanem-2019 ${options}`, words(`model vanem-2019 ${options}`), 1, 5);
}

/** The slowest kind of record that is known: with a wind that is nearly a multiple of Hs, the contour is nearly flat. */
function flatRecord({ scratch }: Bench): string {
  const [header, ...lines] = gunzipSync(readFileSync(TIGHT_WIND)).toString().trim().split("\n");
  const rows = lines.map((line, row) => {
    const [time, hs, tz] = line.split(",");
    return [time, hs, tz, (2 + 3 * Number(hs) + 0.03 * Math.sin(row * row)).toFixed(2)].join();
  });
  const path = join(scratch, "flat.csv");
  writeFileSync(path, [header, ...rows].join("\n"));
  return path;
}

const jobs: Readonly<Record<string, (bench: Bench) => Row[]>> = {
  "tight-wind": () =>
    againstRelease(`tight-wind ${WITH_WIND}`, ["record", TIGHT_WIND, ...words(WITH_WIND)], 3),
  "46026": () => record("long/ndbc-46026.csv.gz", WITH_WIND, 2),
  "44005": () => record("long/ndbc-44005.csv.gz", WITH_WIND, 2),
  "4-d-model": () =>
    againstRelease(
      "A 4-D model, 50 years",
      ["model", inProject("bench/with-current.json"), ...words("--return-period 50")],
      2,
    ),
  buoy: () => record("buoy-A.txt", "--return-period 1,20,50", 1, 5),
  "plain-model": () =>
    model("--samples 1e6 --probability 1/29200 --directions 600 --quadrature cubed --scale none"),
  model: () => model("--return-period 50 --state-duration 3h"),
  flat: (bench) =>
    againstRelease("A nearly flat record", ["record", flatRecord(bench), ...words(WITH_WIND)], 2, 1),
};

/** Each job by its name. Quick mode leaves them out, since the release takes minutes to build. */
export const releaseCases: typeof jobs = Object.fromEntries(
  Object.entries(jobs).map(([name, job]) => [name, (bench: Bench) => (bench.quick ? [] : job(bench))]),
);
