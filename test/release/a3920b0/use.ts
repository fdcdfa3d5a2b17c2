// Findings are of three kinds. `same` follow from the input alone. `near` come from a solve or a fit, and may move as
// searches improve. `among` are names, to which a later release may add.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { classicFile, stormyGrid } from "../../netcdf.ts";
import { seaRecord } from "../../sea.ts";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export const commandLines = readFileSync(here("commands.txt"), "utf8").trim().split(/\r?\n/);

/** A new folder with the files that the release stored, and six made-up years of 3-hourly seas in several forms. */
export function inputFolder() {
  const folder = mkdtempSync(join(tmpdir(), "envcontour-"));
  cpSync(here("fixtures"), folder, { recursive: true });
  const [header, ...hours] = seaRecord({ years: 6, wind: true }).trim().split("\n");
  const rows = hours
    .filter((_, hour) => hour % 3 === 0)
    .map((row, i) => `${row},${((0.7 * i + 40 * Math.sin(i / 50) + 41) % 360).toFixed(1)},${i % 97 ? 1 : 4}`);
  const sea = Buffer.from([`${header},Dir (deg),Q_FLAG`, ...rows].join("\n"));
  const files = {
    "sea.csv": sea,
    "sea.csv.gz": gzipSync(sea),
    "sea.zip": zipSync({ "sea.csv": sea }, { level: 1 }),
    "grid.nc": classicFile(stormyGrid(6000)),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** What the program finds with the built libraries of a checkout. */
export function libraryFindings(root, cwd) {
  const args = [here("program.mjs"), pathToFileURL(root).href];
  return JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: "utf8" }));
}

/** The names of all fields, such as `contours.certificate.scope`. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [path + key, ...fieldsOf(inner, `${path}${key}.`)]);
}

/** Fields that only some runs of a search give. */
const OCCASIONAL = /lastShortfallFound|^noise|\.beyond\./;
/** The files that scripts read. The report's own tables and pictures follow its layout. */
const SCRIPTED = /\.json$|^contour-|^(contours\.svg|design-conditions\.csv|report\.html)$/;

/** What a command line gives with the built command of a checkout. Later lines read the files of earlier ones. */
export function commandFindings(root, cwd, line) {
  const args = [join(root, "apps/cli/dist/main.js"), ...line.split(" "), "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const data = JSON.parse(stdout);
  const out = /--out (\w+)/.exec(line)?.[1];
  const largest = (points) => points[0].map((_, axis) => Math.max(...points.map((point) => point[axis])));
  return {
    same: {
      status,
      formatVersion: data.formatVersion,
      rows: data.source?.rowsUsed,
      groups: data.groups?.map(({ kind, from, to, rows }) => [kind, from, to, rows]),
      contours: data.contours?.map(({ method, returnPeriod, structure }) => [
        method,
        returnPeriod,
        structure,
      ]),
      folds: data.folds?.map(({ firstYear, lastYear }) => [firstYear, lastYear]),
    },
    near: {
      widths: (data.contours ?? data.steps)?.map(({ meanWidth }) => meanWidth),
      largest: data.contours?.map(({ vertices }) => largest(vertices)),
      scores: data.scores?.map(({ score }) => score),
      shortfall: status === 1 ? data.worst.shortfall : undefined,
      laws: line.startsWith("fit") ? data.variables.map(({ parameters }) => parameters) : undefined,
    },
    among: {
      fields: [...new Set(fieldsOf(data))].filter((name) => !OCCASIONAL.test(name)),
      files: out ? readdirSync(join(cwd, out)).filter((name) => SCRIPTED.test(name)) : [],
    },
  };
}
