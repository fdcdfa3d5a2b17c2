import type { Contour, Frame } from "@envcontour/contours";
import { outreaches } from "@envcontour/geometry";
import { dot, userDirections, type Variable, type Warning, withSymbols } from "#base";
import { percent } from "#text";
import { namedDirections } from "../validation/directions.js";

/** Two contours for the same requirement may differ by about this share of their width, through their grids alone. */
const GRID_SHARE = 0.002;

/** Warns where a group's contour reaches beyond the whole record's, which its true one cannot. */
export function beyondWhole(
  own: Contour,
  wholeContours: readonly Contour[],
  variables: readonly Variable[],
  frame: Frame,
): Warning[] {
  const whole = wholeContours.find(
    ({ method, returnPeriod }) => method === own.method && returnPeriod === own.returnPeriod,
  );
  if (own.vertices.length === 0 || !whole?.vertices.length) return [];
  // On the group's own faces, since its corners between them are only its coarser grid's.
  const { directions } = own;
  const [reach, wholeReach] = [own, whole].map(({ vertices }) =>
    outreaches(vertices, userDirections(frame, directions)),
  );
  const sides = namedDirections(withSymbols(variables));
  const most = sides.map(() => 0);
  directions.forEach((direction, i) => {
    const nearness = sides.map((side) => dot(side.direction, direction));
    const side = nearness.indexOf(Math.max(...nearness));
    most[side] = Math.max(most[side], (reach[i] - wholeReach[i]) / whole.meanWidth);
  });
  const beyond = sides.flatMap(({ name }, side) =>
    most[side] > GRID_SHARE ? [`${percent(most[side])} on the ${name} side`] : [],
  );
  if (beyond.length === 0) return [];
  const message = `The contour reaches outside the whole record's. As a share of that one's width, it does so by ${beyond.join(", ")}. A part cannot be more severe than the whole, unless the whole's tail misses a kind of storm. Mostly fewer storms just leave more doubt; the larger contour is the safe choice.`;
  return [{ code: "beyond-whole-record", message }];
}
