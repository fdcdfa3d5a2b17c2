import { type Attributes, element, roundPixel } from "../drawing/markup.js";
import { INK } from "../drawing/styles.js";
import { FONT, lineHeight, textLines, wrapText } from "../drawing/text.js";
import { type Frame, toPixel } from "./frame.js";
import { widenedRange } from "./range.js";
import { type Axis, chooseTicks, type Tick, tickWidth } from "./ticks.js";

/** One pair of axes and what is drawn on it. */
export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly equalAspect?: boolean;
  /** Stands in the middle, to say why there is nothing to see. */
  readonly note?: string;
  readonly data?: Attributes;
  readonly draw: (frame: Frame) => string;
}

/** Room around the plot rectangle, in pixels. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const TICK_LENGTH = 4;
const TICK_LABEL_OFFSET = 7;
const TICK_ROW_HEIGHT = 23;

/** The panel's axes over a plot rectangle. Equal aspect widens one range, so nothing is cut off. */
export function frameOf(panel: Panel, left: number, top: number, width: number, height: number): Frame {
  let { x, y } = panel;
  if (panel.equalAspect) {
    const unitsPerPixel = Math.max((x.range[1] - x.range[0]) / width, (y.range[1] - y.range[0]) / height);
    x = { ...x, range: widenedRange(x.range, unitsPerPixel * width) };
    y = { ...y, range: widenedRange(y.range, unitsPerPixel * height) };
  }
  return { left, top, width, height, x, y };
}

function lettering(panel: Panel, frame: Frame) {
  const xTicks = chooseTicks(frame.x, frame.width, true);
  const yTicks = chooseTicks(frame.y, frame.height, false);
  return {
    xTicks,
    yTicks,
    // Two digits of room at least keep the rectangle still while a view pans from 9 to 10.
    yTicksWidth: Math.ceil(Math.max(18, ...yTicks.map(tickWidth))) + TICK_LABEL_OFFSET + 6,
    title: wrapText(panel.title ?? "", FONT.label, frame.width / 1.08, 2),
    xLabel: wrapText(frame.x.label, FONT.label, frame.width, 2),
    yLabel: wrapText(frame.y.label, FONT.label, frame.height, 2),
  };
}

/** The room that the panel's titles and ticks need around a frame. */
export function marginsOf(panel: Panel, frame: Frame): Margins {
  const { xTicks, yTicksWidth, title, xLabel, yLabel } = lettering(panel, frame);
  const line = lineHeight(FONT.label);
  const overhang = Math.ceil(Math.max(0, ...xTicks.map(tickWidth)) / 2);
  return {
    left: Math.max(yLabel.length * line + yTicksWidth, overhang),
    right: Math.max(8, overhang - 6),
    top: title.length * line + 6,
    bottom: TICK_ROW_HEIGHT + xLabel.length * line,
  };
}

function tickLabel({ value, text, exponent }: Tick, x: number, y: number): string {
  const raised = exponent ? element("tspan", { dy: -5, "font-size": 0.75 * FONT.tick }, exponent) : "";
  return element("text", { x, y: roundPixel(y), "data-tick": value }, text + raised);
}

/** Grid, content, axes and titles, in a group whose attributes give the mapping from pixels to data. */
export function drawPanel(panel: Panel, frame: Frame): string {
  const { left, top, width, height, x, y } = frame;
  const { xTicks, yTicks, yTicksWidth, title, xLabel, yLabel } = lettering(panel, frame);
  const yLabelLeft = left - yTicksWidth - yLabel.length * lineHeight(FONT.label);
  const bottom = top + height;
  const middle = left + width / 2;
  const xs = xTicks.map(({ value }) => roundPixel(toPixel(frame, [value, y.range[0]])[0]));
  const ys = yTicks.map(({ value }) => roundPixel(toPixel(frame, [x.range[0], value])[1]));
  const rules = (down: number, across: number): string =>
    xs.map((at) => `M${at} ${bottom}v${down}`).join("") + ys.map((at) => `M${left} ${at}h${across}`).join("");
  const centred = { "text-anchor": "middle" };
  const note = wrapText(panel.note ?? "", FONT.note, width - 16, 3);
  const content = [
    element("path", { d: rules(-height, width), fill: "none", stroke: INK.grid }),
    element("path", {
      d: `M${left} ${top}h${width}v${height}h${-width}z${rules(TICK_LENGTH, -TICK_LENGTH)}`,
      fill: "none",
      stroke: INK.muted,
    }),
    panel.draw(frame),
    element(
      "g",
      { "data-layer": "x-ticks", "font-size": FONT.tick, ...centred },
      xTicks.map((tick, index) => tickLabel(tick, xs[index], bottom + 18)).join(""),
    ),
    element(
      "g",
      { "data-layer": "y-ticks", "font-size": FONT.tick, "text-anchor": "end" },
      yTicks.map((tick, index) => tickLabel(tick, left - TICK_LABEL_OFFSET, ys[index] + 4)).join(""),
    ),
    textLines(xLabel, middle, bottom + TICK_ROW_HEIGHT, FONT.label, centred),
    element(
      "g",
      { transform: `translate(${yLabelLeft} ${top + height / 2}) rotate(-90)` },
      textLines(yLabel, 0, 0, FONT.label, centred),
    ),
    textLines(title, left, top - title.length * lineHeight(FONT.label) - 4, FONT.label, {
      "font-weight": "bold",
    }),
    textLines(note, middle, top + height / 2 - 8 * note.length, FONT.note, { ...centred, fill: INK.muted }),
  ];
  const mapping = {
    "data-plot": `${left} ${top} ${width} ${height}`,
    "data-x-range": x.range.join(" "),
    "data-y-range": y.range.join(" "),
    "data-x-scale": x.logarithmic ? "log" : "linear",
    "data-y-scale": y.logarithmic ? "log" : "linear",
  };
  return element("g", { ...mapping, ...panel.data }, content.join(""));
}
