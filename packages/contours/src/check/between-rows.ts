import { faceNormals, outreaches } from "@envcontour/geometry";
import type { Warning } from "#base";
import { rounded } from "#text";
import { largestAt } from "../shortfall.js";
import type { Examined } from "./finding.js";

/** In radii: more than the corners that the minimal contour has between the rows of a usual table. */
const NOTABLE_DEPTH = 0.05;

/** A table cannot judge a face that lies between its rows, so one that cuts deep into the minimal contour is named. */
export function betweenRows({ points, requirement, certified }: Examined): Warning[] {
  if (requirement.origin?.evaluate) return [];
  const normals = faceNormals(points) ?? [];
  const [theirs, ours] = [points, certified.polytope.vertices].map((set) => outreaches(set, normals));
  const depths = ours.map((reach, i) => reach - theirs[i]);
  const at = largestAt(depths);
  if (!(depths[at] > NOTABLE_DEPTH * certified.radius + certified.tolerance)) return [];
  const direction = normals[at].map((value) => Number(value.toFixed(3))).join(", ");
  const message = `The face towards (${direction}) lies ${rounded(depths[at], 3)} inside the minimal contour, and the table has no row there to judge it by. Add that direction to the table.`;
  return [{ code: "face-between-rows", message }];
}
