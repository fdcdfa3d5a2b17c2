import { type PeriodKind, type SeaState, type Spectrum, seaState } from "@envcontour/response";
import { seaAxes, siFactor, type Variable } from "#base";

const KINDS: readonly PeriodKind[] = ["tz", "tp", "te", "tm01"];

/**
 * Reads a point of some variables as a whole sea state in metres and seconds. Undefined unless they hold a significant
 * height and a period of a known kind, in known units. A point without a period is no sea.
 */
export function seaReader(
  variables: readonly Variable[],
  spectrum: Spectrum | undefined,
): ((point: readonly number[]) => SeaState | undefined) | undefined {
  const axes = seaAxes(variables);
  const kind = axes && KINDS.find((known) => known === axes.periodMeaning);
  if (!axes?.unitHeight || !kind) return undefined;
  const { heightAxis, periodAxis } = axes;
  const metres = siFactor(variables[heightAxis]) as number;
  return (point) =>
    point[periodAxis] > 0
      ? seaState({ hs: Math.max(0, metres * point[heightAxis]), [kind]: point[periodAxis] }, spectrum)
      : undefined;
}
