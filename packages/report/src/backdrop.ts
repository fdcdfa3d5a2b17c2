import type { Result } from "@envcontour/contours";
import type { ContourPictureOptions, Scene } from "@envcontour/plot";

/** The points that contours are drawn over. It is a function, since a model's are drawn only for a picture. */
export type Backdrop = () => Pick<Scene, "points" | "pointsLabel">;

/** A polar contour's variables are east and north, so they are drawn as on a map. */
export function mapLike({ polar }: Result["source"]): ContourPictureOptions {
  return polar ? { equalAspect: true, axes: [0, 1] } : {};
}
