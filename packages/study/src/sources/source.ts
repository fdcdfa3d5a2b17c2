import type { GroupSummary, ProbabilityOptions, Requirement, Result } from "@envcontour/contours";
import type { StormEstimator, StormOptions, steepnessLimit, TimeSeries } from "@envcontour/fitting";
import type { MetoceanRecord, RecordOptions } from "@envcontour/records";
import type { resultReport } from "@envcontour/report";
import type { Model } from "@envcontour/sampling";
import type { PointCloud, Points, Variable, Warning } from "#base";
import type { Context } from "../context.js";
import type { Input } from "../provenance/inputs.js";
import type { Settings } from "../settings/declarations.js";

/** Where a requirement comes from. `name` is for titles and messages. */
export type Source = {
  /** The files that it was read from, for the report. */
  readonly inputs?: readonly Input[];
} & (
  | {
      readonly kind: "table";
      readonly name: string;
      readonly table: {
        readonly directions: Points;
        readonly values: readonly number[];
        readonly weights?: readonly number[];
      };
      readonly warnings?: readonly Warning[];
    }
  | { readonly kind: "model"; readonly name: string; readonly model: Model }
  | {
      readonly kind: "record";
      readonly name: string;
      readonly record: MetoceanRecord & Pick<TimeSeries, "pooling" | "polar">;
      /** The options that the record was read with, to be noted in the result's settings. */
      readonly reading?: RecordOptions & { readonly pool?: boolean };
      /** @internal */
      readonly derived?: Derivation;
    }
);

export type RecordSource = Source & { readonly kind: "record" };

/** What sets a record that was made from another apart from one that was read. It is a source like any other. */
export interface Derivation {
  /** The source that a result describes in its place. */
  readonly from: RecordSource;
  /** What a result's `source` says besides. */
  readonly described?: object;
  /** The settings that the deriving chose for itself. */
  readonly settled?: Settings;
  /** Doubts that come of the deriving. */
  readonly warnings?: readonly Warning[];
  /** The rows that set the frame, if not its own. All contours of a result share one frame. */
  readonly framedBy?: PointCloud;
  readonly group?: GroupSummary;
  /** The source that its group was cut from. */
  readonly partOf?: RecordSource;
  /** Of a polar record: its heights alone, from every direction. */
  readonly allRound?: RecordSource;
  /** Why it cannot support a return period, where its own rows do not tell. */
  objection?(returnPeriod: number): string | undefined;
}

type ShownRecord = NonNullable<NonNullable<Parameters<typeof resultReport>[1]>["record"]>;
export type StormTrend = NonNullable<ReturnType<NonNullable<ShownRecord["trend"]>>>;

/** How a source and settings turn into requirements: one per target. */
export interface Plan {
  readonly variables: readonly Variable[];
  /** With the declared defaults filled in. */
  readonly settings: Settings;
  readonly targets: readonly ProbabilityOptions[];
  readonly warnings: readonly Warning[];
  /** The `source` field of a result. */
  readonly described: Result["source"];
  requirement(target: number, directions?: number): Requirement | Promise<Requirement>;
  /** The values that the source chose for itself, such as how it was read and how many samples it drew. */
  chosen(requirements: readonly Requirement[]): Result["settings"];
  /** The states that its contours are drawn over. */
  backdrop(): { readonly points?: PointCloud; readonly pointsLabel?: string };
  /** The limit on its design conditions. */
  steepness?(rule: "auto" | "dnv" | number): ReturnType<typeof steepnessLimit>;
  /** Why its data cannot support a return period, if so. */
  objection?(returnPeriod: number): string | undefined;
  readonly model?: Model;
  /** Of a polar plan: that of the heights alone, which has its return values and the doubts about its storms. */
  readonly allRound?: Plan;
  readonly record?: RecordSource["record"];
  /** The trend of a whole record's storms, where its years can show one. */
  trend?(): StormTrend | undefined;
  readonly storms?: Storms;
  /** Where it is for a part of a record, whose rows `record` then holds. */
  readonly group?: GroupSummary;
}

/** A record's storm tails, for all the return periods of a run. */
export interface Storms {
  readonly series: TimeSeries;
  readonly options: StormOptions & { readonly returnPeriods: readonly number[] };
  readonly estimator: StormEstimator;
  /** The requirement of the band's lower (0) or upper (1) edge. */
  band(target: number, side: 0 | 1): Promise<Requirement>;
}

/** What `study` needs to know of one kind of source. */
export interface SourceKind<Own extends Source> {
  /** Whether its requirement is given outright, with no names, no target and no other directions. */
  readonly isFixed: boolean;
  /** The duration of its states, if it knows it. */
  stateDuration(source: Own): number | undefined;
  plan(source: Own, settings: Settings, context: Context): Plan;
}
