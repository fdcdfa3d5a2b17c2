// The runs that users make, against the first release, each with its own defaults.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Result } from "@envcontour/contours";
import { type Bench, cost, dataFile, type Row, table, whyMissed, words } from "./cases.js";
import { inProject, medianRun, once, ours, timed } from "./processes.js";

const RELEASE = "9aeb9bc";
const SCOPES = ["none", "listed-directions", "dense-grid", "all-directions"];
/** Peak memory differs by this much from run to run, with the timing of garbage collection. */
const MEMORY_NOISE = 1.05;

/** The folder of the release, which is built from git the first time. */
function release(): string {
  // Under node_modules, esbuild would ignore its tsconfig.json.
  const root = join(tmpdir(), `envcontour-release-${RELEASE}`);
  if (existsSync(join(root, "apps/cli/dist/main.js"))) return root;
  mkdirSync(root, { recursive: true });
  const archive = join(root, "source.tar");
  timed("git", ["-C", inProject(""), "archive", "--output", archive, RELEASE]);
  timed("tar", ["-xf", archive, "-C", root]);
  timed(process.execPath, [join(root, "scripts/workspace.mjs"), "--build", "node", "--version"]);
  return root;
}

/** Fails if a certificate is weaker than the release's, or its gap misses the target. */
function requireCertified(label: string, json: string, former: string): void {
  const [now, then] = [json, former].map((text) => (JSON.parse(text) as Result).contours);
  now.forEach(({ certificate, warnings }, i) => {
    const isWeaker = SCOPES.indexOf(certificate.scope) < SCOPES.indexOf(then[i].certificate.scope);
    if (isWeaker || warnings.some(({ code }) => code === "tolerance-not-met"))
      throw new Error(`${label}: contour ${i + 1} has a weaker certificate than it should.`);
  });
}

/** The two take turns, so that a drift in the machine's speed meets both. */
function againstRelease(
  bench: Bench,
  label: string,
  args: readonly string[],
  runs: number,
  target: number,
): Row[] {
  const pairs = Array.from({ length: runs }, () =>
    [inProject(""), release()].map((root) => once(root, args)),
  );
  const [us, them] = [0, 1].map((side) => medianRun(pairs.map((pair) => pair[side])));
  requireCertified(label, us.json, them.json);
  const ratio = them.seconds / us.seconds;
  const ratios = pairs.map(([now, then]) => then.seconds / now.seconds);
  const range =
    runs > 1 ? ` (${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)} times)` : "";
  const memory = us.megabytes / them.megabytes;
  return [
    {
      label,
      measured: cost(us),
      against: `${RELEASE}: ${cost(them)}${range}`,
      ratio,
      target: `≥ ${target}`,
      met: ratio >= target,
    },
    {
      label: "… its peak memory",
      measured: "",
      against: "",
      ratio: memory,
      target: "≤ 1",
      met: memory <= MEMORY_NOISE,
    },
    ...(ratio >= target ? [] : whyMissed(bench, args, them.seconds / target)),
  ];
}

function record(file: string, options: string, runs: number, target: number): (bench: Bench) => Row[] {
  return (bench) => {
    const path = dataFile(file);
    if (!path || bench.quick) return [];
    return againstRelease(
      bench,
      `\`record ${file} ${options}\``,
      ["record", path, ...words(options)],
      runs,
      target,
    );
  };
}

const LONG = "long/ndbc-46026.csv.gz";
const MODEL = "model vanem-2019 --return-period 50 --state-duration 3h";

/** Quick mode leaves out those against the release, which take minutes to build and run. */
export const defaults: Readonly<Record<string, (bench: Bench) => Row[]>> = {
  buoy: record("buoy-A.txt", "--return-period 1,20,50", 7, 2),
  long: record(LONG, "--columns hs,tz --return-period 1,20,100", 5, 3),
  "long-3-d": record(LONG, "--columns hs,tz,wind --return-period 1,50", 3, 4),
  model: (bench) => (bench.quick ? [] : againstRelease(bench, `\`${MODEL}\``, words(MODEL), 5, 2.5)),
  largest: (bench) =>
    bench.quick
      ? []
      : againstRelease(bench, "`solve`, 3-D, 9,600 directions", ["solve", table(bench, 3, 9600)], 1, 4),

  rows({ quick, scratch }) {
    const path = dataFile(LONG);
    if (!path) return [];
    const lines = gunzipSync(readFileSync(path)).toString().trim().split("\n");
    const [few, many] = (quick ? [0.05, 0.1] : [0.1, 1]).map((share) => {
      const part = join(scratch, `rows-${share}.csv`);
      writeFileSync(part, lines.slice(0, 1 + share * (lines.length - 1)).join("\n"));
      return ours(["record", part, ...words("--columns hs,tz --return-period 1,10")], quick ? 1 : 5);
    });
    const ratio = many.seconds / few.seconds;
    const label = `Ten times the rows of ${LONG}`;
    return [
      {
        label,
        measured: cost(many),
        against: `a tenth: ${cost(few)}`,
        ratio,
        target: "≤ 10",
        met: ratio <= 10,
      },
    ];
  },
};
