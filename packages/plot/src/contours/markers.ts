import { isVisible } from "../drawing/clipping.js";
import { element, roundPixel, tooltip } from "../drawing/markup.js";
import { SYMBOLS, symbolPath } from "../drawing/shapes.js";
import { INK } from "../drawing/styles.js";
import { type Frame, type Pixel, toPixel } from "../figure/frame.js";
import { type LegendEntry, symbolSwatch } from "../figure/legend.js";
import type { Scene } from "./scene.js";

type Markers = NonNullable<Scene["markers"]>;

const LOOK = { fill: "#fff", stroke: INK.text, "stroke-width": 1.5 } as const;
const NUMBER = { "font-size": 11, "font-weight": "bold", "text-anchor": "middle" } as const;

/** The distance in pixels that keeps a two-digit number clear of a marker or another number. */
const CLEARANCE = 12;

function labelsOf(markers: Markers): string[] {
  return [...new Set(markers.map(({ label }) => label))];
}

/** The labels stand in the legend and only their numbers in the panel, where text would hide data. */
export function markerLegend(markers: Markers): LegendEntry[] {
  const labels = labelsOf(markers);
  return labels.map((label, index) => {
    const number = labels.length > 1 ? element("text", { x: 29, y: 4, ...NUMBER }, `${index + 1}`) : "";
    return { label, swatch: symbolSwatch(SYMBOLS.marker, LOOK) + number };
  });
}

/** The nearest free place beside a marker, if possible on the side away from the panel's middle. */
function freePlace(frame: Frame, [x, y]: Pixel, taken: readonly Pixel[]): Pixel | undefined {
  const outward = Math.atan2(y - frame.top - frame.height / 2, x - frame.left - frame.width / 2);
  const { left, top, width, height } = frame;
  const inset = { ...frame, left: left + 7, top: top + 7, width: width - 14, height: height - 14 };
  for (const distance of [CLEARANCE + 1, 2 * CLEARANCE]) {
    for (const eighths of [0, 1, -1, 2, -2, 3, -3, 4]) {
      const angle = outward + (eighths * Math.PI) / 4;
      const place: Pixel = [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
      const isFree = taken.every(
        (other) => Math.hypot(other[0] - place[0], other[1] - place[1]) >= CLEARANCE,
      );
      if (isFree && isVisible(inset, place)) return place;
    }
  }
  return undefined;
}

/** Markers at points `[x, y]`, each with its number where there is room. */
export function markerLayer(frame: Frame, markers: Markers): string {
  const labels = labelsOf(markers);
  const taken = markers.map(({ point }) => toPixel(frame, point));
  const drawn = markers.map(({ label, point }, index) => {
    const d = symbolPath(frame, [point], SYMBOLS.marker);
    if (!d) return "";
    const shape = element("path", { "data-marker": index, d, ...LOOK }, tooltip(label));
    const place = labels.length > 1 ? freePlace(frame, taken[index], taken) : undefined;
    if (!place) return shape;
    taken.push(place);
    const text = { x: roundPixel(place[0]), y: roundPixel(place[1] + 4), ...NUMBER };
    const number = `${labels.indexOf(label) + 1}`;
    const halo = element("text", { ...text, stroke: "#fff", "stroke-width": 3 }, number);
    const [[x, y], [placeX, placeY]] = [taken[index], place];
    // In a crowd, nearness does not tell whose number it is.
    const isCrowded = markers.some(
      (_, other) =>
        other !== index && Math.hypot(taken[other][0] - placeX, taken[other][1] - placeY) < 1.5 * CLEARANCE,
    );
    const isFar = Math.hypot(x - placeX, y - placeY) > 1.5 * CLEARANCE;
    const end = [0.3 * x + 0.7 * placeX, 0.3 * y + 0.7 * placeY];
    const leader = {
      d: `M${[x, y].map(roundPixel).join(" ")}L${end.map(roundPixel).join(" ")}`,
      stroke: INK.text,
    };
    return (isCrowded || isFar ? element("path", leader) : "") + shape + halo + element("text", text, number);
  });
  return drawn.join("");
}
