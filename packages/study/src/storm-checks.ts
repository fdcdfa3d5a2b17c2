import type { Contour, Frame, Requirement } from "@envcontour/contours";
import { crossingWarnings, stormWarnings } from "@envcontour/fitting";
import { outreaches } from "@envcontour/geometry";
import { axisOf, halfAxes, userDirections, type Warning, withSymbols } from "#base";
import { percent } from "#text";
import type { Plan, Storms } from "./sources/source.js";
import { trendWarnings } from "./trend/warning.js";

/** The record's storms are counted against a contour in about this many of its directions. */
const CROSSING_DIRECTIONS = 90;

/** Doubts about a record's storms: their trend, and their tails in a requirement's directions. */
export async function stormDoubts(
  plan: Plan,
  { directions, frame }: Pick<Requirement, "directions" | "frame">,
): Promise<Warning[]> {
  const { storms, variables, group, allRound } = plan;
  // A side with few storms, such as the land's, is no fault of a polar record.
  if (allRound) return stormDoubts(allRound, { directions: [[1]], frame: { center: [0], scale: [1] } });
  if (!storms) return trendWarnings(plan);
  const tails = await storms.estimator.tails(userDirections(frame, directions));
  // The seasons are among the plan's own warnings.
  const doubts = [
    ...trendWarnings(plan),
    ...stormWarnings(storms.series, { ...storms.options, tails, variables: withSymbols(variables) }),
    ...storms.estimator.warnings(),
  ].filter(({ code }) => code !== "seasonal-coverage");
  if (!group) return doubts;
  // A group may have few storms in the longest record.
  const message = `Few storms, so the return values are rough. The tails rest on about ${group.storms} peaks, mild ones among them. Use wider groups, or a longer record.`;
  return doubts.map((doubt) => (doubt.code === "few-storms" ? { ...doubt, message } : doubt));
}

/** Warns if the record's own storms cross a contour far more often than they should. */
export function crossings({ series, options }: Storms, contour: Contour, frame: Frame): Warning[] {
  const directions = someDirections(contour, frame);
  return crossingWarnings(series, {
    directions,
    outreach: outreaches(contour.vertices, directions),
    returnPeriod: contour.returnPeriod as number,
    separationHours: options.separationHours,
  });
}

/** What a record's own rows say against a minimal contour from its storm tails. */
export function contourDoubts(plan: Plan, contour: Contour, frame: Frame): Warning[] {
  if (!plan.storms) return [];
  return [
    ...crossings(plan.storms, contour, frame),
    ...(plan.settings.probabilities ? rowsBeyond(plan, contour, frame) : []),
  ];
}

/** For a probability that storm tails took as a rate: the share of the time that really lies beyond the contour. */
function rowsBeyond({ record, variables }: Plan, contour: Contour, frame: Frame): Warning[] {
  if (!record) return [];
  const { dimension, coordinates } = record.points;
  const lead = Math.max(0, axisOf(variables, "height"));
  const directions = [halfAxes(dimension)[2 * lead], ...someDirections(contour, frame)];
  const rows = coordinates.length / dimension;
  const total = record.durations ? (record.observedHours as number) : rows;
  const shares = outreaches(contour.vertices, directions).map((reach, i) => {
    let beyond = 0;
    for (let row = 0; row < rows; row++) {
      let height = 0;
      for (let d = 0; d < dimension; d++) height += coordinates[row * dimension + d] * directions[i][d];
      if (height > reach) beyond += record.durations?.[row] ?? 1;
    }
    return beyond / total;
  });
  const message = `${percent(shares[0])} of the rows lie beyond the contour's largest ${withSymbols(variables)[lead].name}, and up to ${percent(Math.max(...shares))} beyond it in one direction, where p is ${percent(contour.probability as number)}.`;
  return [{ code: "rows-beyond", message }];
}

function someDirections({ directions }: Contour, frame: Frame): number[][] {
  const step = Math.ceil(directions.length / (CROSSING_DIRECTIONS * (frame.scale.length - 1)));
  return userDirections(
    frame,
    directions.filter((_, i) => i % step === 0),
  );
}
