import type { Frame } from "@envcontour/contours";
import { convexHull } from "@envcontour/geometry";
import { dot, normalize, type Points } from "#base";

/** The picture marks at most this many failing directions. */
const MARKED = 720;
/** An edge fails if a failing direction is this near its normal: a little over the dense grid's quarter of a degree. */
const SAME_DIRECTION = Math.cos((0.3 * Math.PI) / 180);

/** Segments to draw: each failure's way out, and in 2-D the hull's edges that are themselves too far in. */
export function failingStretches(failures: readonly Points[], vertices: Points, { scale }: Frame): Points[] {
  const step = Math.ceil(failures.length / MARKED);
  const ways = failures.filter((_, i) => i % step === 0);
  if (scale.length > 2) return ways;
  const along = ([from, to]: Points): number[] =>
    normalize(to.map((value, d) => (value - from[d]) / scale[d]));
  const failing = failures.map(along);
  const edges = convexHull(vertices).vertices.map((from, i, ring) => [from, ring[(i + 1) % ring.length]]);
  const short = edges.filter((edge) => {
    const [x, y] = along(edge);
    return failing.some((direction) => dot(direction, [y, -x]) > SAME_DIRECTION);
  });
  return [...short, ...ways];
}
