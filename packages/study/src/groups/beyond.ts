import type { Contour, Frame } from "@envcontour/contours";
import { outreaches } from "@envcontour/geometry";
import { dot, type Variable, type Warning } from "#base";
import { percent } from "#text";
import { inUserUnits } from "../storm-checks.js";
import { namedDirections } from "../validation/directions.js";

/** Two contours for the same requirement may differ by about this share of their width, through their grids alone. */
const GRID_SHARE = 0.002;

/** Warns where a group's contour reaches beyond the whole record's, which its true one cannot. */
export function beyondWhole(
  own: Contour,
  whole: Contour,
  variables: readonly Variable[],
  frame: Frame,
): Warning[] {
  if (own.vertices.length === 0 || whole.vertices.length === 0) return [];
  // On the group's own faces, since its corners between them are only its coarser grid's.
  const { directions } = own;
  const [reach, wholeReach] = [own, whole].map(({ vertices }) =>
    outreaches(vertices, inUserUnits(directions, frame)),
  );
  const excesses = directions.map((_, i) => (reach[i] - wholeReach[i]) / whole.meanWidth);
  const most = excesses.reduce((a, b) => Math.max(a, b));
  if (!(most > GRID_SHARE)) return [];
  const worst = directions[excesses.indexOf(most)];
  const { name } = namedDirections(variables).reduce((a, b) =>
    dot(b.direction, worst) > dot(a.direction, worst) ? b : a,
  );
  const message = `The group's contour reaches beyond the whole record's, by ${percent(most)} of its width on the ${name} side. A part cannot be more severe than the whole. Mostly the group's is too high, since few storms leave more doubt; but if its storms are of another kind, the whole record's may be too low.`;
  return [{ code: "beyond-whole-record", message }];
}
