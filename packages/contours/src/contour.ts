import type { Warning } from "#base";

// The stored format's JSON Schema is written from these types and their tags, and `parseResult` checks against that.

/** @exclusiveMinimum 0 */
export type Positive = number;

/**
 * A place in a list, counted from 0.
 * @asType integer
 * @minimum 0
 */
export type Position = number;

/**
 * @minItems 3
 * @maxItems 3
 */
type Triangle = Position[];

/** How a contour was made. Only `minimal` is built to meet the requirement. */
export type Method = "minimal" | "naive" | "iform" | "isorm" | "highest-density";

/**
 * Where a contour is known to meet its requirement: proven in `all-directions`, checked on a `dense-grid` or on the
 * `listed-directions` only, or `none` for the comparison methods, which promise nothing.
 */
export type Scope = "all-directions" | "dense-grid" | "listed-directions" | "none";

/** What is known about a contour. Lengths are in the frame. */
export interface Certificate {
  readonly scope: Scope;
  /** The most by which the vertices fall short of the requirement on the directions checked; 0 up to rounding. */
  readonly worstShortfall?: number;
  /** No valid set (inside the bounds, if any) has a smaller mean width. */
  readonly lowerBound?: number;
  /**
   * What an `all-directions` proof is about: the sample itself, any requirement with the given Lipschitz constant, or a
   * buffered requirement, which is convex.
   */
  readonly proof?: "sample" | "lipschitz" | "convexity";
  /** For `dense-grid`: the number of directions checked. */
  readonly checkedDirections?: Positive;
  /**
   * For a rough requirement on a `dense-grid`: the worst shortfall that the last search between the grid's directions
   * found. It was mended, but about as much may remain elsewhere.
   */
  readonly lastShortfallFound?: number;
  /** One standard error of the sample's quantiles, taking its points as independent: median and largest over the directions. */
  readonly samplingError?: { readonly median: number; readonly largest: number };
}

/** A part of a record: a sector of directions, a month, or a run of months. */
export interface Group {
  readonly kind: "sector" | "month" | "season";
  readonly label: string;
  /**
   * A sector runs clockwise from `from` degrees to just before `to`. Months count January as 1, and include both ends.
   * Either may pass north, or the end of the year.
   */
  readonly from: number;
  readonly to: number;
}

/** What a record holds of one group. */
export interface GroupSummary extends Group {
  readonly rows: number;
  /** The share of all time that the group takes. */
  readonly share: number;
  /** For a sector, the years observed with a direction. For months, how many times they were observed. */
  readonly observedYears: number;
  /** The storm peaks of its wave height, or else of its first variable. Absent where rows are counted. */
  readonly storms?: number;
  /** Why some or all of its contours are missing, as a clause. */
  readonly lack?: string;
  /** Under NORSOK's rule: its return periods are this many times the stated ones, and capped at the whole record's. */
  readonly periodFactor?: Positive;
}

/** A contour, as it stands in `result.json`. */
export interface Contour {
  readonly method: Method;
  /**
   * Only on the contours of a model that was fitted to the result's record: its structure. The model is `source.model`.
   * The requirement is still the record's own, and the scope is `none`.
   */
  readonly structure?: string;
  /** Whose storms cross it once in the return period. Absent on the whole record's contour. */
  readonly group?: Group;
  /** In years. */
  readonly returnPeriod?: Positive;
  readonly probability?: Positive;
  /** In the user's units and column order; counter-clockwise in 2-D. Empty if a naive set is. */
  readonly vertices: number[][];
  /** In 3-D: triangles, counter-clockwise seen from outside. */
  readonly faces?: Triangle[];
  /** The requirement, in the frame. */
  readonly directions: number[][];
  readonly weights: number[];
  readonly requirement: number[];
  /** The optimum of programme (4.4) on those directions, before anything is added between them. */
  readonly objective?: number;
  /** Of the vertices' convex hull, in the frame. */
  readonly meanWidth: number;
  readonly certificate: Certificate;
  /** Minimal contours for the lower and upper confidence limits of the requirement. */
  readonly band?: { readonly level: Positive; readonly inner: number[][]; readonly outer: number[][] };
  /** For storm tails: two-sided confidence limits of each variable's own return value. */
  readonly limits?: { readonly level: Positive; readonly low: number[]; readonly high: number[] };
  /** Points of the contour to design for, in the user's units. */
  readonly designConditions?: {
    readonly label: string;
    readonly point: number[];
    /** The sea as simulators take it, in metres and seconds, wherever a height and a period are recognised. */
    readonly sea?: {
      readonly hs: number;
      readonly tz: number;
      readonly tp: number;
      readonly te: number;
      readonly gamma: number;
    };
    /** The contour's own point, where that is too steep and `point` was capped. */
    readonly uncapped?: number[];
    /**
     * For a variable's maximum: each variable's range in the record's `count` largest storms of that variable, and the
     * positions of those in which `point` lies far outside it.
     */
    readonly storms?: {
      readonly count: Positive;
      readonly low: number[];
      readonly high: number[];
      readonly unusual: Position[];
    };
  }[];
  /**
   * The severe sea states: the highest possible Hs in metres at each wind speed that the contour reaches, which is at hub
   * height in m/s. The periods, in seconds, are there if the contour has one.
   */
  readonly seasByWind?: {
    readonly wind: number;
    readonly hs: number;
    readonly tp?: number;
    readonly tz?: number;
    readonly gamma?: number;
  }[];
  /**
   * Of a polar contour, whose variables are the east and north parts of a height: that height at bearings in degrees
   * clockwise from north, in the user's units. With a band, the heights on its edges too.
   */
  readonly heightsByBearing?: {
    readonly bearing: number;
    readonly height: number;
    readonly lower?: number;
    readonly upper?: number;
  }[];
  readonly warnings: Warning[];
}
