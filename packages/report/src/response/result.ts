import type { Result } from "@envcontour/contours";
import type { Variable } from "#base";

/**
 * The content of `response.json`.
 *
 * @example
 * const [{ longTerm, governing, fractile }] = result.responses[0].levels;
 */
export interface ResponseResult {
  readonly formatVersion: 1;
  /** Of the record and its contours. */
  readonly variables: readonly Variable[];
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  /** How long a governing sea lasts, for its most probable maximum and its fractile. */
  readonly seaDurationHours: number;
  readonly responses: readonly {
    /** With its heading, if it has one. No two are alike. */
    readonly name: string;
    /** Of its values; empty where its table gives none. */
    readonly unit: string;
    readonly kind: "rao" | "resonance" | "wave-height" | "crest" | "function";
    /** In degrees, as its table counts them. */
    readonly heading?: number;
    /** Where it comes from, in words. */
    readonly origin: string;
    /** How many storms it has in the record. */
    readonly storms: number;
    /** ln N, where a large storm acts like N cycles of its worst sea. */
    readonly logCycles: number;
    /** In the order of the return periods. */
    readonly levels: readonly {
      readonly returnPeriodYears: number;
      /** The design value, which is passed in one storm of the return period. With a `confidence`, its upper limit. */
      readonly longTerm: number;
      /** The true long-term value lies between these with the confidence `level`. */
      readonly limits?: { readonly level: number; readonly low: number; readonly high: number };
      /** The possible sea of the contour that has the largest most probable maximum. */
      readonly governing: {
        /** In the order and the units of `variables`. */
        readonly point: readonly number[];
        /** In metres and seconds. */
        readonly sea: {
          readonly hs: number;
          readonly tz: number;
          readonly tp: number;
          readonly te: number;
          readonly gamma: number;
        };
        readonly mostProbable: number;
        /** The response's standard deviation in that sea. Single waves have none. */
        readonly sigma?: number;
        /** Its upward crossings of the mean, in Hz. */
        readonly nu: number;
      };
      /** The chance that the largest response in the governing sea stays under `longTerm`. */
      readonly fractile: number;
      /** Where its table is too short: the share of the seas' or the response's variance that lies beyond it. */
      readonly uncovered?: number;
      /** Present where the record cannot support this return period. */
      readonly notForDesign?: boolean;
    }[];
  }[];
  readonly warnings: readonly string[];
  /** One for each warning. */
  readonly warningCodes: readonly string[];
  /** The version of envcontour that computed it. */
  readonly version?: string;
}

export type Response = ResponseResult["responses"][number];
export type Level = Response["levels"][number];
