import type { Contour, Frame, Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";

/** A shortfall below this share of the mean width is rounding. */
const ROUNDING = 1e-8;

/** By how much a contour falls short in one direction, in the frame, and the vertex that comes nearest. */
export interface Miss {
  readonly direction: readonly number[];
  readonly vertex: number;
  /** Zero where the requirement is met. */
  readonly gap: number;
}

/** One for each listed direction of a 2-D contour with vertices, in the contour's order. */
export function missesOf(contour: Contour, { center, scale }: Frame): Miss[] {
  const points = contour.vertices.map((vertex) => vertex.map((value, d) => (value - center[d]) / scale[d]));
  return contour.directions.map((direction, i) => {
    let [reach, vertex] = [-Infinity, 0];
    points.forEach(([x, y], index) => {
      const projection = x * direction[0] + y * direction[1];
      if (projection > reach) [reach, vertex] = [projection, index];
    });
    const gap = contour.requirement[i] - reach;
    return { direction, vertex, gap: gap > ROUNDING * (contour.meanWidth || 1) ? gap : 0 };
  });
}

/** The parts of the contour that face a failing direction, and a spike out to the requirement at each worst one. */
function stretches({ vertices }: Contour, misses: readonly Miss[], { scale }: Frame): number[][][] {
  const angle = ({ direction: [x, y] }: Miss): number => Math.atan2(y, x);
  const around = misses.toSorted((a, b) => angle(a) - angle(b));
  const segments: number[][][] = [];
  around.forEach(({ direction, vertex, gap }, i) => {
    if (gap === 0) return;
    const [previous, next] = [around.at(i - 1) as Miss, around[(i + 1) % around.length]];
    const point = vertices[vertex];
    if (gap >= previous.gap && gap >= next.gap)
      segments.push([point, point.map((value, d) => value + gap * direction[d] * scale[d])]);
    if (next.gap === 0) return;
    for (let at = vertex; at !== next.vertex; at = (at + 1) % vertices.length)
      segments.push([vertices[at], vertices[(at + 1) % vertices.length]]);
  });
  return segments;
}

/** Where the comparison contours of a 2-D result do not reach their requirement. */
export function shortfallsOf(
  { contours, frame, variables }: Result,
  labels: readonly string[],
): Scene["shortfalls"] {
  if (variables.length !== 2) return [];
  return contours.flatMap((contour, i) => {
    if (
      contour.group ||
      (contour.method === "minimal" && !contour.structure) ||
      contour.vertices.length === 0
    )
      return [];
    const misses = missesOf(contour, frame);
    const failing = misses.filter(({ gap }) => gap > 0).length;
    if (failing === 0) return [];
    const label = `${labels[i]}: short in ${failing} of ${misses.length} directions`;
    return [{ label, segments: stretches(contour, misses, frame) }];
  });
}
