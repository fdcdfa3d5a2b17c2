// Run by the build. V8 compiles a function when it is first called, so this does the usual jobs before it saves the code.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CODE_CACHE, load } from "./load.js";

async function saveCode(folder: string): Promise<void> {
  const { script, bundle } = load();
  const record = join(folder, "sea.csv");
  const rows = Array.from({ length: 3000 }, (_, row) => {
    const height = 2 + Math.sin(row / 7) * Math.cos(row / 53);
    return `${new Date(Date.UTC(2001, 0, 1, 3 * row)).toISOString()},${height},${4 + height + Math.sin(row / 11)}`;
  });
  writeFileSync(record, ["time,Hs (m),Tz (s)", ...rows].join("\n"));
  const small = ["--return-period", "1", "--directions", "24", "--threads", "1"];
  await bundle.runProgram(["record", record, ...small, "--out", folder]);
  await bundle.runProgram(["model", "vanem-2019", "--state-duration", "3h", "--samples", "1e5", ...small]);
  writeFileSync(CODE_CACHE, script.createCachedData());
}

const scratch = mkdtempSync(join(tmpdir(), "envcontour-"));
saveCode(scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
