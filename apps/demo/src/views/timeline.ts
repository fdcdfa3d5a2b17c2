import { DAY, HOURS_PER_YEAR } from "#base";
import { byId, element, showPicture } from "../dom.js";
import { TIMELINE } from "../job.js";
import type { DatedRows, View } from "../work/messages.js";
import { type DatedState, stateAt, stateText } from "./dated-rows.js";
import { type PanelFrame, pointerIn, readFrame } from "./panel-frame.js";
import { Tip } from "./tip.js";

const YEAR = (HOURS_PER_YEAR / 24) * DAY;
/** A pointer reads the highest row within this many pixels to either side, or a suspect one as near. */
const SNAP_PIXELS = 5;

/** Where a time lies on the picture's axis, which counts years, or a short record's days from zero. */
function placing({ times, suspects }: DatedRows, { x: [low] }: PanelFrame): (time: number) => number {
  const start = suspects.reduce(
    (least, { start: own = least }) => Math.min(least, own),
    times.reduce((a, b) => Math.min(a, b)),
  );
  return low > 0 ? (time) => 1970 + time / YEAR : (time) => (time - start) / DAY;
}

/** The record over time, with the date of the storm or the suspect row under the pointer. */
export class Timeline {
  private readonly host = byId("timeline");
  private readonly picture = element("div", { class: "drawing" });
  private readonly tip = new Tip(this.host);
  private view: View | undefined;

  constructor() {
    this.host.prepend(this.picture);
    for (const type of ["pointermove", "pointerdown"] as const)
      this.picture.addEventListener(type, (event) => this.point(event));
    this.picture.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.tip.hide(),
    );
  }

  show(view: View): void {
    const file = view.files.find(({ name }) => name === TIMELINE);
    this.view = view;
    this.tip.hide();
    byId("timeline-card").hidden = !file;
    showPicture(this.picture, file?.content ?? "");
  }

  private point(event: PointerEvent): void {
    const { rows } = this.view as View;
    const svg = this.picture.querySelector("svg") as SVGSVGElement;
    const scale = svg.clientWidth / svg.viewBox.baseVal.width;
    const [px, py] = pointerIn(this.host, event).map((pixel) => pixel / scale);
    const frames = (rows?.variables ?? []).map((_, axis) => readFrame(this.picture, axis));
    const axis = frames.findIndex((frame) => frame.holds(px, py));
    this.tip.hide();
    if (!rows || axis < 0) return;
    const frame = frames[axis];
    const place = placing(rows, frame);
    const pixelOf = ({ time, values }: DatedState): number[] => frame.toPixel(place(time), values[axis]);
    const away = (state: DatedState): number => Math.hypot(pixelOf(state)[0] - px, pixelOf(state)[1] - py);
    const [suspect] = rows.suspects
      .map(({ start, values, reason }) => ({ time: start as number, values, reason }))
      .filter((state) => away(state) <= SNAP_PIXELS)
      .sort((a, b) => away(a) - away(b));
    const [from, to] = [-SNAP_PIXELS, SNAP_PIXELS].map((step) => frame.toValue(px + step, py)[0]);
    const { dimension, coordinates } = rows.points;
    let highest = -1;
    rows.times.forEach((time, row) => {
      if (place(time) < from || place(time) > to) return;
      if (highest < 0 || coordinates[row * dimension + axis] > coordinates[highest * dimension + axis])
        highest = row;
    });
    const state = suspect ?? (highest < 0 ? undefined : stateAt(rows, highest));
    if (!state) return;
    const at = pixelOf(state).map((pixel) => pixel * scale);
    this.tip.show(at, [svg.clientWidth / 2, svg.clientHeight / 2], ...stateText(state, rows.variables));
  }
}
