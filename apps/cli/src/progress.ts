import type { Progress } from "@envcontour/study";

/** A run that ends sooner than this shows no progress. */
const QUIET_MILLISECONDS = { terminal: 500, log: 2000 };
const REDRAW_MILLISECONDS = 100;
const BAR_LENGTH = 30;
/** A log gets its next line when the run is twice as old, or after this long. */
const LONGEST_SILENCE_MILLISECONDS = 60_000;

let barShown = false;

export function clearProgress(): void {
  if (barShown) process.stderr.write("\r\u001b[K");
  barShown = false;
}

function drawBar({ stage, fraction }: Progress): void {
  const done = Math.round(BAR_LENGTH * fraction);
  const line = `[${"#".repeat(done)}${"-".repeat(BAR_LENGTH - done)}] ${Math.round(100 * fraction)}% ${stage}`;
  // A line that wraps cannot be drawn over.
  process.stderr.write(`\r${line.slice(0, (process.stderr.columns || Infinity) - 1)}\u001b[K`);
  barShown = true;
}

/** A stage that has only begun, or cannot tell how far it is, reports 0, and that is no news. */
function logLine({ stage, fraction }: Progress, milliseconds: number): string {
  const done = Math.floor(100 * fraction);
  return `progress: ${Math.round(milliseconds / 1000)} s: ${stage}${done > 0 && done < 100 ? `, ${done}%` : ""}\n`;
}

/** Shows progress on standard error: as a bar on a terminal, and elsewhere as a few plain lines. */
export function progressBar(): (progress: Progress) => void {
  const { isTTY } = process.stderr;
  const quiet = isTTY ? QUIET_MILLISECONDS.terminal : QUIET_MILLISECONDS.log;
  const stages = new Set<string>();
  let next = 0;
  return ({ stage, fraction }) => {
    const now = performance.now();
    // A new stage is shown at once, since it may not report again.
    if (now < quiet || (now < next && stages.has(stage))) return;
    // A short run that a busy machine holds up logs no more than it otherwise would.
    if (!isTTY && process.cpuUsage().user / 1000 < quiet) return;
    stages.add(stage);
    next = now + (isTTY ? REDRAW_MILLISECONDS : Math.min(now, LONGEST_SILENCE_MILLISECONDS));
    if (isTTY) drawBar({ stage, fraction });
    else process.stderr.write(logLine({ stage, fraction }, now));
  };
}
