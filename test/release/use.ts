import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { seaRecord } from "../sea.ts";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** What the program finds with the built libraries of a checkout. */
export function libraryFindings(root) {
  return JSON.parse(
    execFileSync(process.execPath, [here("program.mjs"), pathToFileURL(root).href], { encoding: "utf8" }),
  );
}

/** The exit code and the main numbers of each line of `commands.txt`, with the built command of a checkout. */
export function commandFindings(root) {
  const cwd = mkdtempSync(join(tmpdir(), "envcontour-"));
  const files = {
    "sea.csv": seaRecord({ years: 2, wind: true }),
    "table.csv": "angle,requirement\n0,1\n90,1\n180,1\n270,1\n",
    "cube.csv": "u1,u2,u3,requirement\n1,0,0,1\n0,1,0,1\n0,0,1,1\n-1,0,0,1\n0,-1,0,1\n0,0,-1,1\n",
    "box.csv": "Hs,Tz\n0,0\n9,0\n9,14\n0,14\n",
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  try {
    return readFileSync(here("commands.txt"), "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => {
        const args = [join(root, "apps/cli/dist/main.js"), ...line.split(" "), "--json"];
        const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
        if (status > 1) throw new Error(`${line}\n${stderr}`);
        const { contours, worst, steps, sites, variables } = JSON.parse(stdout);
        return [
          status,
          contours?.map(({ meanWidth }) => meanWidth) ??
            worst?.shortfall ??
            steps ??
            sites?.[0].status ??
            variables,
        ];
      });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
