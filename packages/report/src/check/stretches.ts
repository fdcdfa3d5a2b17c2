import type { Frame } from "@envcontour/contours";
import { dot, type Points } from "#base";

/** The picture marks at most this many failing directions in a plane, and above it. */
const MARKED = { flat: 1440, solid: 120 };

/** Segments to draw. In 2-D each failure leads to the minimal contour, so that together they span what is lacking. */
export function failingStretches(failures: readonly Points[], minimal: Points, { scale }: Frame): Points[] {
  const isFlat = scale.length === 2;
  const step = Math.ceil(failures.length / (isFlat ? MARKED.flat : MARKED.solid));
  const ways = failures.filter((_, i) => i % step === 0);
  if (!isFlat) return ways;
  return ways.map(([from, to]) => {
    const direction = to.map((value, d) => (value - from[d]) / scale[d] ** 2);
    return [
      from,
      minimal.reduce(
        (best, vertex) => (dot(vertex, direction) > dot(best, direction) ? vertex : best),
        minimal[0] ?? to,
      ),
    ];
  });
}
