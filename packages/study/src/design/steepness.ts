import type { Contour, Result } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import { coordinateRange } from "#base";

/** The periods at which a limit is drawn. */
const DRAWN_STEPS = 200;

/** The limit as a line, from no height to well above all the contours and bands. */
export function storedLimit(limit: SteepnessLimit, contours: readonly Contour[]): Result["steepnessLimit"] {
  const { periodAxis, heightAxis, heightAt } = limit;
  const all = contours.flatMap(({ vertices, band }) => [...vertices, ...(band?.outer ?? [])]);
  const [top, longest] = [heightAxis, periodAxis].map((axis) => 1.25 * coordinateRange(all, axis).high);
  if (!(top > 0 && longest > 0)) return undefined;
  let end = longest;
  while (heightAt(0.9 * end) > top) end *= 0.9;
  const points = Array.from({ length: DRAWN_STEPS + 1 }, (_, i) => {
    const period = Number(((i * end) / DRAWN_STEPS).toPrecision(4));
    return [period, Number(heightAt(period).toPrecision(5))];
  });
  return { periodAxis, heightAxis, points };
}
