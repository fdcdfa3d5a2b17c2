import { convexHull } from "@envcontour/geometry";
import { centroid, coordinateRange, EnvcontourError, type Points, toCloud } from "#base";

/** Vertices within this share of a variable's range of its maximum lie on one face. */
const SAME_LEVEL = 1e-7;

function requireAxis(axis: number, dimension: number): void {
  if (!Number.isInteger(axis) || axis < 0 || axis >= dimension) {
    throw new EnvcontourError("invalid-argument", `An axis must be from 0 to ${dimension - 1}, not ${axis}.`);
  }
}

/**
 * For each variable, the point of the contour where it is largest, with the other variables' values there.
 * Where a whole face is at the maximum, the point is the mean of that face's vertices.
 *
 * @example
 * const [[hs, tzAtLargestHs]] = maxima(contour);
 */
export function maxima(contour: { readonly vertices: Points }): number[][] {
  const { vertices } = contour;
  toCloud(vertices, "contour's vertices");
  return vertices[0].map((_, axis) => {
    const { low: bottom, high: top } = coordinateRange(vertices, axis);
    const face = vertices.filter((vertex) => vertex[axis] >= top - SAME_LEVEL * (top - bottom));
    return centroid(face).with(axis, top);
  });
}

/**
 * The point of the contour where variable `axis` is largest while another has a given value: the upper Hs at a period.
 * Undefined if the contour does not reach that value. In 2-D the outline is taken as it is, above that its hull.
 *
 * @example
 * upperPoint(contour, { axis: 0, given: { axis: 1, value: 10 } }); // [hs, 10]
 */
export function upperPoint(
  contour: { readonly vertices: Points },
  options: { readonly axis: number; readonly given: { readonly axis: number; readonly value: number } },
): number[] | undefined {
  const { axis, given } = options;
  const { dimension } = toCloud(contour.vertices, "contour's vertices");
  requireAxis(axis, dimension);
  requireAxis(given.axis, dimension);
  if (axis === given.axis || !Number.isFinite(given.value))
    throw new EnvcontourError(
      "invalid-argument",
      "Give a finite value of another variable than the one to maximise.",
    );
  const ring = dimension === 2 ? contour.vertices : silhouette(contour.vertices, axis, given.axis);
  let best: number[] | undefined;
  ring.forEach((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const share =
      from[given.axis] === given.value
        ? 0
        : (given.value - from[given.axis]) / (to[given.axis] - from[given.axis]);
    if (!(share >= 0 && share <= 1)) return;
    const point = from.map((value, d) => (d === given.axis ? given.value : value + share * (to[d] - value)));
    if (!best || point[axis] > best[axis]) best = point;
  });
  return best;
}

/** The vertices whose shadows on two axes outline the contour's. */
function silhouette(vertices: Points, first: number, second: number): Points {
  const shadows = vertices.map((vertex) => [vertex[first], vertex[second]]);
  return convexHull(shadows).vertices.map(
    ([x, y]) => vertices[shadows.findIndex((shadow) => shadow[0] === x && shadow[1] === y)],
  );
}
