import type { Frame } from "@envcontour/contours";
import { farthest, type Points, toCloud } from "#base";

/** The picture marks at most this many failing directions in a plane, and above it. */
const MARKED = { flat: 1440, solid: 120 };

/** Segments to draw. In 2-D each failure leads to the minimal contour, so that together they span what is lacking. */
export function failingStretches(failures: readonly Points[], minimal: Points, { scale }: Frame): Points[] {
  const isFlat = scale.length === 2;
  const step = Math.ceil(failures.length / (isFlat ? MARKED.flat : MARKED.solid));
  const ways = failures.filter((_, i) => i % step === 0);
  if (!isFlat || minimal.length === 0) return ways;
  const cloud = toCloud(minimal, "minimal contour's vertices");
  return ways.map(([from, to]) => {
    const direction = to.map((value, d) => (value - from[d]) / scale[d] ** 2);
    return [from, minimal[farthest(cloud, direction)]];
  });
}
