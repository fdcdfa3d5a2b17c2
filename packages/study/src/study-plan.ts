import type { Bound, Requirement, Result } from "@envcontour/contours";
import type { Warning } from "#base";
import type { Plan } from "./sources/source.js";

/** A source's plan, with what follows from it in the same way for every kind. */
export interface StudyPlan extends Plan {
  readonly bounds: readonly Bound[];
  /** The verdict on a return period that the data cannot support. */
  unsupported(returnPeriod: number | undefined): Warning[];
  /** Whether a contour's warning tells the user anything. */
  isNews(warning: Warning): boolean;
  /** Each variable's own, by target. Storm tails have no need of the plan's requirements. */
  returnValues(requirements: readonly Requirement[]): Promise<NonNullable<Result["returnValues"]>[]>;
  /** Every value used, so that a later release with other defaults repeats the run. */
  settled(requirements: readonly Requirement[]): Result["settings"];
}
