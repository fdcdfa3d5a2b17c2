/** As a share of the first step. Far below what a contour resolves, and far above rounding. */
const TOLERANCE = 1e-8;
/** A function that has not changed sign this many doublings away never does. */
const MOST_DOUBLINGS = 200;

/**
 * The least x at which a function that never rises is at most 0, searched from `start` in steps that begin at `step`.
 * The function may jump, and may be −∞. False position (the Illinois variant) does the work where it is smooth.
 */
export function fallingRoot(value: (x: number) => number, start: number, step: number): number {
  let [low, high] = [start, start];
  let above = value(start);
  let below = above;
  for (let doublings = 0; below > 0 || above <= 0; doublings++) {
    if (doublings > MOST_DOUBLINGS) return below > 0 ? Infinity : -Infinity;
    if (below > 0) {
      [low, above] = [high, below];
      high += step * 2 ** doublings;
      below = value(high);
    } else {
      [high, below] = [low, above];
      low -= step * 2 ** doublings;
      above = value(low);
    }
  }
  const tolerance = Math.max(TOLERANCE * step, 8 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high)));
  let lastMoved = 0;
  let earlierWidth = Infinity;
  for (let steps = 1; high - low > tolerance; steps++) {
    const stalled = steps % 4 === 0 && high - low > earlierWidth / 4;
    if (steps % 4 === 0) earlierWidth = high - low;
    const share = stalled || !Number.isFinite(above - below) ? 0.5 : above / (above - below);
    const x = Math.min(Math.max(low + share * (high - low), low + tolerance / 2), high - tolerance / 2);
    const found = value(x);
    if (found > 0) {
      if (lastMoved < 0) below /= 2;
      [low, above, lastMoved] = [x, found, -1];
    } else {
      if (lastMoved > 0) above /= 2;
      [high, below, lastMoved] = [x, found, 1];
    }
  }
  return high;
}
