import type { Contour, Frame, Requirement } from "@envcontour/contours";
import { crossingWarnings, returnLevels, stormWarnings } from "@envcontour/fitting";
import { outreaches } from "@envcontour/geometry";
import type { resultReport } from "@envcontour/report";
import type { Points, Warning } from "#base";
import type { Plan, Storms } from "./sources/source.js";

/** The record's storms are counted against a contour in about this many of its directions. */
const CROSSING_DIRECTIONS = 90;
/** The pictures show the tails at this many directions around a circle, and out to this many years at least. */
const CIRCLE_STEPS = 180;
const SHOWN_YEARS = 100;

export function inUserUnits(directions: Points, { scale }: Frame): number[][] {
  return directions.map((direction) => direction.map((value, d) => value / scale[d]));
}

/** A plan's own warnings, and any doubts about its tails in a requirement's directions. */
export async function planDoubts(
  { warnings, storms, variables }: Plan,
  { directions, frame }: Requirement,
): Promise<Warning[]> {
  if (!storms) return [...warnings];
  const tails = await storms.estimator.tails(inUserUnits(directions, frame));
  return [
    ...warnings,
    ...stormWarnings(storms.series, { ...storms.options, tails, variables }),
    ...storms.estimator.warnings(),
  ];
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

export async function stormDiagnostics(
  { series, options, estimator }: Storms,
  { scale }: Frame,
): Promise<NonNullable<Parameters<typeof resultReport>[1]>["storms"]> {
  const circles = [];
  for (let other = 1; other < scale.length; other++) {
    const directions = Array.from({ length: CIRCLE_STEPS }, (_, i) => {
      const angle = (2 * Math.PI * i) / CIRCLE_STEPS;
      return scale.map((size, d) => (d === 0 ? Math.cos(angle) : d === other ? Math.sin(angle) : 0) / size);
    });
    circles.push({ directions, tails: await estimator.tails(directions) });
  }
  const { returnPeriods } = options;
  const longestReturnPeriod = Math.max(SHOWN_YEARS, ...returnPeriods);
  return {
    returnPeriods,
    circles,
    levels: (axis) =>
      returnLevels(series, {
        ...options,
        direction: scale.map((_, d) => Number(d === axis)),
        longestReturnPeriod,
      }),
  };
}
