import type { ContourCheck, Frame, Result } from "@envcontour/contours";
import type { Variable } from "#base";

/** The content of `check.json`. */
export interface CheckResult extends Omit<ContourCheck, "warnings" | "failures" | "minimalVertices"> {
  readonly formatVersion: 1;
  readonly contour: string;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  /** What was required. */
  readonly returnPeriod?: number;
  readonly probability?: number;
  /** The record's rows outside the contour's hull. Above 3-D there may be more. */
  readonly pointsOutside?: number;
  readonly warnings: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
}
