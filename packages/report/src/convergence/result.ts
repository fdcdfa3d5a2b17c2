import type { Frame, Result, Scope } from "@envcontour/contours";
import type { Variable } from "#base";

/** The content of `convergence.json`. Lengths are in the frame. */
export interface ConvergenceResult {
  readonly formatVersion: 1;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  readonly steps: readonly {
    readonly directions: number;
    /** Of the programme's outer set, which is valid on the listed directions. */
    readonly meanWidth: number;
    /** The least mean width lies between these. The upper one is the certified contour's, within its scope. */
    readonly lowerBound?: number;
    readonly upperBound: number;
    readonly scope: Scope;
    /** From the step before's certified contour. */
    readonly hausdorffDistance?: number;
  }[];
  readonly warnings: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
}
