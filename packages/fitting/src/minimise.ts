const GOLDEN_STEP = (3 - Math.sqrt(5)) / 2;
const MOST_LINE_STEPS = 200;
const MOST_SIMPLEX_STEPS = 2000;
/** Callers scale their unknowns to about one, and a minimum cannot be placed much more closely than this. */
const SIMPLEX_TOLERANCE = 1e-7;
/** Losses this close, relative to their size, differ by rounding only. */
const LOSS_TOLERANCE = 1e-14;

/** Brent's method: a local minimum between two bounds, by parabolas where they help and golden sections else. */
export function minimiseBetween(
  loss: (x: number) => number,
  from: number,
  to: number,
  tolerance: number,
  start: number = from + GOLDEN_STEP * (to - from),
): number {
  let low = from;
  let high = to;
  let best = { x: start, loss: loss(start) };
  let second = best;
  let third = best;
  let step = 0;
  let stepBefore = 0;
  for (
    let steps = 0;
    steps < MOST_LINE_STEPS && Math.max(best.x - low, high - best.x) > 2 * tolerance;
    steps++
  ) {
    const r = (best.x - second.x) * (best.loss - third.loss);
    const q = (best.x - third.x) * (best.loss - second.loss);
    const parabolic = ((best.x - second.x) * r - (best.x - third.x) * q) / (2 * (q - r));
    const room = best.x < (low + high) / 2 ? high - best.x : low - best.x;
    const target = best.x + parabolic;
    if (Math.abs(parabolic) < Math.abs(stepBefore) / 2 && target > low && target < high) {
      stepBefore = step;
      step = Math.min(target - low, high - target) < 2 * tolerance ? Math.sign(room) * tolerance : parabolic;
    } else {
      stepBefore = room;
      step = GOLDEN_STEP * room;
    }
    const x = best.x + (Math.abs(step) >= tolerance ? step : Math.sign(step || room) * tolerance);
    const trial = { x, loss: loss(x) };
    if (trial.loss <= best.loss) {
      if (x < best.x) high = best.x;
      else low = best.x;
      third = second;
      second = best;
      best = trial;
    } else {
      if (x < best.x) low = x;
      else high = x;
      if (trial.loss <= second.loss || second === best) {
        third = second;
        second = trial;
      } else if (trial.loss <= third.loss || third === best || third === second) third = trial;
    }
  }
  return best.x;
}

/** The least of a loss that may have several dips: the best of an even grid, refined between its neighbours. */
export function minimiseOnGrid(loss: (x: number) => number, from: number, to: number, steps: number): number {
  const width = (to - from) / steps;
  let best = from;
  let least = Infinity;
  for (let step = 0; step <= steps; step++) {
    const value = loss(from + step * width);
    if (value < least) [best, least] = [from + step * width, value];
  }
  return minimiseBetween(
    loss,
    Math.max(from, best - width),
    Math.min(to, best + width),
    SIMPLEX_TOLERANCE,
    best,
  );
}

interface Vertex {
  readonly x: number[];
  readonly loss: number;
}

/** Nelder and Mead's simplex, started again from its own answer in case it collapsed. NaN counts as infinite. */
export function minimiseFrom(loss: (x: readonly number[]) => number, start: readonly number[]): number[] {
  const at = (x: number[]): Vertex => {
    const value = loss(x);
    return { x, loss: Number.isNaN(value) ? Infinity : value };
  };
  return descend(at, descend(at, at([...start]), 0.25), 0.001).x;
}

function descend(at: (x: number[]) => Vertex, start: Vertex, size: number): Vertex {
  const count = start.x.length;
  let simplex = [start, ...start.x.map((_, axis) => at(start.x.map((x, d) => (d === axis ? x + size : x))))];
  for (let steps = 0; ; steps++) {
    simplex.sort((a, b) => a.loss - b.loss || 0);
    const best = simplex[0];
    const worst = simplex[count];
    const small = simplex.every(({ x }) =>
      x.every((value, d) => Math.abs(value - best.x[d]) < SIMPLEX_TOLERANCE),
    );
    const flat = worst.loss - best.loss <= LOSS_TOLERANCE * Math.abs(best.loss);
    if (small || flat || steps === MOST_SIMPLEX_STEPS) return best;
    const center = best.x.map(
      (_, d) => simplex.slice(0, count).reduce((sum, { x }) => sum + x[d], 0) / count,
    );
    const along = (share: number): Vertex => at(center.map((x, d) => x + share * (x - worst.x[d])));
    const reflected = along(1);
    if (reflected.loss < best.loss) {
      const expanded = along(2);
      simplex[count] = expanded.loss < reflected.loss ? expanded : reflected;
    } else if (reflected.loss < simplex[count - 1].loss) simplex[count] = reflected;
    else {
      const contracted = along(reflected.loss < worst.loss ? 0.5 : -0.5);
      if (contracted.loss < Math.min(reflected.loss, worst.loss)) simplex[count] = contracted;
      else
        simplex = [
          best,
          ...simplex.slice(1).map(({ x }) => at(x.map((value, d) => (value + best.x[d]) / 2))),
        ];
    }
  }
}
