import { setting } from "#base";
import { counted, percent } from "#text";
import { gapOf } from "./bounds.js";
import type { ConvergenceResult } from "./result.js";

type Steps = ConvergenceResult["steps"];

/** A contour has settled when a step changes it by less than this share of its mean width. */
const SETTLED = 0.01;
/** Nobody tells smaller shares apart. */
const LEAST_SHARE = 1e-4;

/** For a sentence or heading that says "at most". */
export function mostText(share: number | undefined): string {
  return share === undefined ? "-" : percent(Math.max(share, LEAST_SHARE));
}

/** The farthest that any part of the outline has moved since the step before, as a share of the mean width. */
export function moveOf({ hausdorffDistance, upperBound }: Steps[number]): number | undefined {
  return hausdorffDistance && hausdorffDistance / upperBound;
}

/** The first step after which the outline no longer moves. The last one shows nothing. */
function settledStep(steps: Steps): Steps[number] | undefined {
  const first = steps.findLastIndex((step) => (moveOf(step) ?? Infinity) > SETTLED);
  return first < steps.length - 1 ? steps[Math.max(0, first)] : undefined;
}

function hasSettledSize(steps: Steps): boolean {
  const [before, last] = steps.slice(-2);
  return last !== undefined && Math.abs(before.upperBound - last.upperBound) <= SETTLED * last.upperBound;
}

/** The verdict in a few words, for a title. */
export function standing(steps: Steps): string {
  if (settledStep(steps)) return "settled";
  return hasSettledSize(steps) ? "settled in size, but not in shape" : "not settled";
}

export function verdictSentences(steps: Steps): string[] {
  const [last, settled] = [steps[steps.length - 1], settledStep(steps)];
  const [gap, move] = [gapOf(last), moveOf(last)];
  const more = `Try larger counts with ${setting("directions")}.`;
  const why = settled
    ? `After ${counted(settled.directions)} directions, no step moved its outline by over ${percent(SETTLED)} of its width.`
    : move === undefined
      ? `One step cannot show that. ${more}`
      : `The last step still moved part of its outline by ${percent(move)} of its width. ${hasSettledSize(steps) ? "Several shapes can be almost equally small, so that need not stop." : more}`;
  return [
    `The contour has ${standing(steps)}. ${why}`,
    ...(gap === undefined
      ? []
      : [
          `With ${counted(last.directions)} directions, it is at most ${mostText(gap)} wider than the smallest possible contour.`,
        ]),
  ];
}
