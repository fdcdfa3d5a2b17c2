import type { Contour, Frame, Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import { dot, farthest, intoFrame, toCloud } from "#base";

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
export function missesOf(contour: Contour, frame: Frame): Miss[] {
  const points = intoFrame(frame, contour.vertices);
  const cloud = toCloud(points, "vertices");
  return contour.directions.map((direction, i) => {
    const vertex = farthest(cloud, direction);
    const gap = contour.requirement[i] - dot(points[vertex], direction);
    return { direction, vertex, gap: gap > ROUNDING * (contour.meanWidth || 1) ? gap : 0 };
  });
}

/** Where the comparison contours of a 2-D result do not reach their requirement, and the minimal contour does. */
export function shortfallsOf(
  { contours: all, frame, variables }: Result,
  labels: readonly string[],
): Scene["shortfalls"] {
  if (variables.length !== 2) return [];
  const contours = all.filter(({ group }) => !group);
  const isOwn = ({ method, structure }: Contour): boolean => method === "minimal" && !structure;
  return contours.flatMap((contour, i) => {
    if (isOwn(contour) || contour.vertices.length === 0) return [];
    const misses = missesOf(contour, frame);
    const minimal = contours.find(
      (other) =>
        isOwn(other) &&
        other.returnPeriod === contour.returnPeriod &&
        other.probability === contour.probability,
    );
    const reached = minimal?.vertices.length
      ? missesOf({ ...contour, vertices: minimal.vertices }, frame)
      : [];
    const segments = misses.flatMap(({ direction, vertex, gap }, at) => {
      const from = contour.vertices[vertex];
      const to =
        minimal?.vertices[reached[at]?.vertex] ??
        from.map((value, d) => value + gap * direction[d] * frame.scale[d]);
      return gap > 0 ? [[from, to]] : [];
    });
    const label = `${labels[i]}: short in ${segments.length} of ${misses.length} directions`;
    return segments.length > 0
      ? [{ label, segments, contour: i, within: minimal && contours.indexOf(minimal) }]
      : [];
  });
}
