import type { Points } from "#base";

/** A corner that turns against the others by less than this sine is the rounding of a printed file. */
const STRAIGHT = 1e-3;

/** How a 2-D outline, in its given order, differs from a convex polygon. `resolution` is the shortest edge that counts. */
export function outlineDefects(points: Points, resolution: number): { loops: number; convex: boolean } {
  const ring: (readonly number[])[] = [];
  const apart = (a: readonly number[], b: readonly number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  for (const point of points)
    if (ring.length === 0 || apart(point, ring[ring.length - 1]) > resolution) ring.push(point);
  if (ring.length > 1 && apart(ring[0], ring[ring.length - 1]) <= resolution) ring.pop();
  const count = ring.length;
  /** How far c lies to the left of the line from a to b, in resolutions; zero within one. */
  const side = (a: readonly number[], b: readonly number[], c: readonly number[]): number =>
    Math.trunc(((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / apart(a, b) / resolution);

  const edges = ring
    .map((from, i) => ({ from, to: ring[(i + 1) % count] }))
    .map((edge) => ({
      ...edge,
      low: Math.min(edge.from[0], edge.to[0]),
      high: Math.max(edge.from[0], edge.to[0]),
    }));
  edges.sort((a, b) => a.low - b.low);
  let loops = 0;
  edges.forEach((one, i) => {
    for (let j = i + 1; j < count && edges[j].low <= one.high; j++) {
      const other = edges[j];
      const straddles = side(one.from, one.to, other.from) * side(one.from, one.to, other.to) < 0;
      if (straddles && side(other.from, other.to, one.from) * side(other.from, other.to, one.to) < 0) loops++;
    }
  });
  // Small turns the wrong way add up to a hollow, so they are summed.
  let [left, right] = [0, 0];
  ring.forEach((point, i) => {
    const [next, after] = [ring[(i + 1) % count], ring[(i + 2) % count]];
    const sine = count < 3 ? 0 : (side(point, next, after) * resolution) / apart(next, after);
    if (sine > 0) left += sine;
    else right -= sine;
  });
  return { loops, convex: loops === 0 && Math.min(left, right) < STRAIGHT };
}
