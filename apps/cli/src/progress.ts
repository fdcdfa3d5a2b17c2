import type { Progress } from "@envcontour/study";

/** Work that ends sooner than this gets no progress bar. */
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_LENGTH = 30;

let barShown = false;

export function clearProgress(): void {
  if (barShown) process.stderr.write("\r\u001b[K");
  barShown = false;
}

/** A bar on standard error, if that is a terminal. */
export function progressBar(): ((progress: Progress) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  let next = performance.now() + QUIET_MILLISECONDS;
  return ({ stage, fraction }) => {
    if (performance.now() < next) return;
    next = performance.now() + REDRAW_MILLISECONDS;
    const done = Math.round(BAR_LENGTH * fraction);
    process.stderr.write(
      `\r[${"#".repeat(done)}${"-".repeat(BAR_LENGTH - done)}] ${Math.round(100 * fraction)}% ${stage}\u001b[K`,
    );
    barShown = true;
  };
}
