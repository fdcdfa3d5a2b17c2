import type { ContourCheck, Frame, Result } from "@envcontour/contours";
import type { Variable } from "#base";

/** The content of `check.json`. */
export interface CheckResult
  extends Omit<ContourCheck, "warnings" | "failures" | "minimalVertices" | "sides"> {
  readonly formatVersion: 1;
  readonly contour: string;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  /** What was required. */
  readonly returnPeriod?: number;
  readonly probability?: number;
  /** The findings by side, such as `steep seas`. Designs are seldom decided on a `mild` one. */
  readonly sides?: readonly {
    readonly name: string;
    readonly mild: boolean;
    readonly ahead: ContourCheck["worst"];
    readonly tightest: ContourCheck["worst"];
  }[];
  /** The `relativeShortfall` that was allowed, and whether the contour is valid or within that. */
  readonly allow?: number;
  readonly accepted?: boolean;
  /** The steps to which the contour's file rounds each variable, if that explains every shortfall. */
  readonly rounding?: readonly number[];
  /** The record's rows outside the contour's hull. Above 3-D there may be more. */
  readonly pointsOutside?: number;
  readonly warnings: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
}
