import type { Contour, Frame, Requirement } from "@envcontour/contours";
import { crossingWarnings, stormWarnings } from "@envcontour/fitting";
import { outreaches } from "@envcontour/geometry";
import { type Points, type Warning, withSymbols } from "#base";
import type { Plan, Storms } from "./sources/source.js";

/** The record's storms are counted against a contour in about this many of its directions. */
const CROSSING_DIRECTIONS = 90;

export function inUserUnits(directions: Points, { scale }: Frame): number[][] {
  return directions.map((direction) => direction.map((value, d) => value / scale[d]));
}

/** A plan's own warnings, and any doubts about its tails in a requirement's directions. */
export async function planDoubts(plan: Plan, requirement: Requirement): Promise<Warning[]> {
  return [...plan.warnings, ...(await stormDoubts(plan, requirement))];
}

export async function stormDoubts(
  { storms, variables, group }: Plan,
  { directions, frame }: Requirement,
): Promise<Warning[]> {
  if (!storms) return [];
  const tails = await storms.estimator.tails(inUserUnits(directions, frame));
  const doubts = [
    ...stormWarnings(storms.series, { ...storms.options, tails, variables: withSymbols(variables) }),
    ...storms.estimator.warnings(),
  ];
  if (!group) return doubts;
  // A group is uneven over the seasons by its nature, and may have few storms in the longest record.
  const message = `Few storms: with ${group.storms} storm peaks, mild ones had to be taken into the tail, so the return values are rough. Look at their limits, or use wider groups.`;
  return doubts
    .filter(({ code }) => code !== "seasonal-coverage")
    .map((doubt) => (doubt.code === "few-storms" ? { ...doubt, message } : doubt));
}

/** Warns if the record's own storms cross a contour far more often than they should. */
export function crossings({ series, options }: Storms, contour: Contour, frame: Frame): Warning[] {
  const step = Math.ceil(contour.directions.length / (CROSSING_DIRECTIONS * (frame.scale.length - 1)));
  const directions = inUserUnits(
    contour.directions.filter((_, i) => i % step === 0),
    frame,
  );
  return crossingWarnings(series, {
    directions,
    outreach: outreaches(contour.vertices, directions),
    returnPeriod: contour.returnPeriod as number,
    separationHours: options.separationHours,
  });
}
