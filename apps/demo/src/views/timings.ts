import { byId } from "../dom.js";
import type { Job } from "../job.js";
import type { View } from "../work/messages.js";

let timedProblem = "";

function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** Shows a solver's time. The other's stays for as long as the problem is the same. */
export function showTiming({ solver, cover: _, ...problem }: Job, timing: View["timing"]): void {
  if (JSON.stringify(problem) !== timedProblem) {
    timedProblem = JSON.stringify(problem);
    for (const name of ["highs", "js"]) byId(`timing-${name}`).textContent = "Select to time it";
  }
  byId(`timing-${solver}`).textContent = timing
    ? `${duration(timing.solver)} solving, ${duration(timing.total)} in all`
    : "No result";
}
