import { element, roundPixel } from "../drawing/markup.js";
import { INK } from "../drawing/styles.js";
import { FONT, textLines } from "../drawing/text.js";
import { chooseTicks } from "../figure/ticks.js";

/** Room around the outer ring for the compass points. */
export const RIM = 22;

/** The pixel at a bearing and a distance from the origin, with north up. */
export function towards(degrees: number, radius: number): [number, number] {
  const angle = (degrees * Math.PI) / 180;
  return [roundPixel(radius * Math.sin(angle)), roundPixel(-radius * Math.cos(angle))];
}

/**
 * Rings and spokes about the origin, out to the value `largest` at `radius` pixels. `points` names the spokes, clockwise
 * from north. The rings are numbered along the diagonal on which the data's `reach` is least.
 */
export function drawCompass(
  radius: number,
  largest: number,
  points: readonly string[],
  reach: (degrees: number) => number,
): string {
  const rings = chooseTicks({ label: "", range: [0, largest] }, 1.5 * radius, false).filter(
    ({ value }) => value > 0,
  );
  const radiusOf = (value: number): number => (radius * value) / largest;
  const bearingOf = (point: number): number => (360 * point) / points.length;
  const circles = rings.map(({ value }) =>
    element("circle", { r: roundPixel(radiusOf(value)), "data-tick": value }),
  );
  const spokes = element("path", {
    d: points.map((_, i) => `M0 0L${towards(bearingOf(i), radius).join(" ")}`).join(""),
  });
  const label = (text: string, [x, y]: readonly number[], more: object): string =>
    textLines([text], x, y - 0.65 * FONT.tick, FONT.tick, { "text-anchor": "middle", ...more });
  const diagonal = [315, 45, 225, 135].reduce((best, degrees) =>
    reach(degrees) < reach(best) ? degrees : best,
  );
  const halo = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
  return [
    element("g", { fill: "none", stroke: INK.muted, "stroke-opacity": 0.45 }, circles.join("") + spokes),
    element("circle", { r: radius, fill: "none", stroke: INK.muted }),
    ...points.map((point, i) =>
      point.length > 1
        ? label(point, towards(bearingOf(i), radius + 0.8 * RIM), { fill: INK.muted })
        : label(point, towards(bearingOf(i), radius + RIM / 2), { "font-weight": "bold" }),
    ),
    ...rings.map(({ value }) =>
      label(String(Number(value.toPrecision(6))), towards(diagonal, radiusOf(value)), halo),
    ),
  ].join("");
}
