import type { Frame, Result } from "@envcontour/contours";
import type { Variable } from "#base";

/** The content of `validation.json`. */
export interface ValidationResult {
  readonly formatVersion: 1;
  readonly variables: readonly Variable[];
  /** The whole record's means and standard deviations, in which scores are measured. */
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  /** False if storms crossed the first method's contours too often, on any side but that of calm seas. */
  readonly passed?: boolean;
  /** The years that each fit left out. */
  readonly folds: readonly {
    readonly firstYear: number;
    readonly lastYear: number;
    readonly observedYears: number;
  }[];
  /** One for each method and return period. */
  readonly scores: readonly {
    /** A tail, or the name of a structure. */
    readonly method: string;
    readonly returnPeriod: number;
    readonly score: number;
    readonly crossingRatio: number;
    /** The storms expected beyond the contours in any one direction, and their 95% Poisson range. */
    readonly expected: number;
    readonly range: readonly number[];
    readonly directions: readonly {
      readonly name: string;
      readonly direction: readonly number[];
      readonly crossings: number;
    }[];
    /** The unseen storm peaks beyond their fold's contour, in any scored direction. */
    readonly beyond: readonly { readonly time: string; readonly point: readonly number[] }[];
  }[];
  /** Each variable's return value from the whole record, with one setting changed at a time. */
  readonly sensitivity: readonly {
    readonly method: string;
    readonly returnPeriod: number;
    readonly setting: "thresholdQuantile" | "separationHours";
    readonly value: number;
    readonly returnValues: readonly number[];
  }[];
  readonly warnings: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
}
