import type { LpBackend } from "@envcontour/lp-backends";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { jsBackend } from "@envcontour/lp-backends/javascript-lp-solver";
import wasmUrl from "highs/runtime?url";
import type { Job } from "../job.js";

const loaded: Partial<Record<Job["solver"], LpBackend>> = {};

/** The solver, and a stopwatch of the milliseconds spent inside it. */
export async function timedSolver(name: Job["solver"]): Promise<{ backend: LpBackend; spent(): number }> {
  loaded[name] ??= await (name === "js" ? jsBackend() : highsBackend({ wasmUrl }));
  const solver = loaded[name];
  let spent = 0;
  const timed = <T>(work: () => T): T => {
    const start = performance.now();
    try {
      return work();
    } finally {
      spent += performance.now() - start;
    }
  };
  const open: LpBackend["open"] = (programme) => {
    const session = timed(() => solver.open(programme));
    return {
      addRows: (rows) => timed(() => session.addRows(rows)),
      removeRows: (positions) => timed(() => session.removeRows(positions)),
      async solve(options) {
        const start = performance.now();
        const answer = await session.solve(options);
        spent += performance.now() - start;
        return answer;
      },
      dispose: () => session.dispose(),
    };
  };
  return { backend: { name: solver.name, open }, spent: () => spent };
}
