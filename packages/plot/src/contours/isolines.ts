import { isVisible } from "../drawing/clipping.js";
import { element, roundPixel, tooltip } from "../drawing/markup.js";
import { linePath } from "../drawing/shapes.js";
import { INK, type LineStyle, stroke } from "../drawing/styles.js";
import { textLines, textWidth } from "../drawing/text.js";
import { type Frame, type Pixel, toPixel } from "../figure/frame.js";
import { type LegendEntry, lineSwatch } from "../figure/legend.js";
import type { Scene } from "./scene.js";

const LOOK: LineStyle = { colour: INK.text, width: 0.9 };
const TEXT_SIZE = 11;
/** In pixels, between a line's text and the panel's edge, a marker or another text. */
const CLEARANCE = 5;

export function isolineEntry({ isolines }: Scene): LegendEntry[] {
  return isolines ? [{ label: isolines.label, swatch: lineSwatch(LOOK) }] : [];
}

/** Each line with its text, which stands as far to the right as there is room, clear of the data's bulk. */
export function isolineLayer(
  { isolines, markers = [] }: Scene,
  axes: readonly number[],
  frame: Frame,
): string {
  const onAxes = (point: readonly number[]): number[] => [point[axes[0]], point[axes[1]]];
  const taken = markers.map(({ point }) => toPixel(frame, onAxes(point)));
  const drawn = (isolines?.lines ?? []).map(({ text, runs }) => {
    const flat = runs.map((run) => run.map(onAxes));
    const [across, up] = [textWidth(text, TEXT_SIZE) / 2 + CLEARANCE, TEXT_SIZE / 2 + CLEARANCE];
    const inset = {
      ...frame,
      left: frame.left + across,
      top: frame.top + up,
      width: frame.width - 2 * across,
      height: frame.height - 2 * up,
    };
    const isFree = ([x, y]: Pixel): boolean =>
      isVisible(inset, [x, y]) &&
      taken.every(
        (other) => Math.abs(other[0] - x) > 2 * across - CLEARANCE || Math.abs(other[1] - y) > up + 2,
      );
    const place = flat
      .flat()
      .map((point) => toPixel(frame, point))
      .findLast(isFree);
    const d = flat.map((run) => linePath(frame, run)).join("");
    const line = element("path", { "data-layer": "isoline", d, ...stroke(LOOK) }, tooltip(text));
    if (!place) return { line, label: "" };
    taken.push(place);
    const [x, y] = place.map(roundPixel);
    const [width, height] = [Math.ceil(textWidth(text, TEXT_SIZE)) + 2, TEXT_SIZE + 1];
    const ground = element("rect", {
      x: roundPixel(x - width / 2),
      y: roundPixel(y - height / 2),
      width,
      height,
      fill: "#fff",
    });
    return {
      line,
      label:
        ground +
        textLines([text], x, roundPixel(y - 0.65 * TEXT_SIZE), TEXT_SIZE, { "text-anchor": "middle" }),
    };
  });
  return [...drawn.map(({ line }) => line), ...drawn.map(({ label }) => label)].join("");
}
