/** A seeded generator for tests, independent of the product's own. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const vector = (dimension) => Array.from({ length: dimension }, normal);
  const direction = (dimension) => {
    const raw = vector(dimension);
    const length = Math.hypot(...raw);
    return raw.map((value) => value / length);
  };
  return { uniform, normal, vector, direction };
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const inner = (a, b) => a.reduce((sum, value, d) => sum + value * b[d], 0);

/** The support function, by brute force. */
export function reach(points, direction) {
  let best = -Infinity;
  for (const point of points) {
    let sum = 0;
    for (let d = 0; d < direction.length; d++) sum += point[d] * direction[d];
    if (sum > best) best = sum;
  }
  return best;
}

/** The code of the error that `action` throws or rejects with. */
export async function codeOf(action) {
  try {
    await action();
  } catch (error) {
    return error.code ?? error;
  }
  return "nothing was thrown";
}
