import type { Scene } from "@envcontour/plot";

/** The points that contours are drawn over. It is a function, since a model's are drawn only for a picture. */
export type Backdrop = () => Pick<Scene, "points" | "pointsLabel">;
