import type { Result } from "@envcontour/contours";
import { element } from "../dom.js";
import { SKETCH_DIRECTIONS, SKETCH_RANGE } from "../sketch.js";
import { missesOf } from "../work/shortfalls.js";
import { type PanelFrame, pointerIn } from "./panel-frame.js";

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: 0.02,
  ArrowRight: 0.02,
  ArrowDown: -0.02,
  ArrowLeft: -0.02,
  PageUp: 0.2,
  PageDown: -0.2,
};

function directionOf(index: number): [number, number] {
  const angle = (2 * Math.PI * index) / SKETCH_DIRECTIONS;
  return [Math.cos(angle), Math.sin(angle)];
}

/** A handle at C(u) u for each direction of the drawn requirement, with the line that a valid set must reach. */
export class SketchHandles {
  private readonly layer = element("div", { class: "handles", hidden: "" });
  private readonly parts: { handle: HTMLElement; line: HTMLElement }[];
  private readonly onChange: (values: readonly number[]) => void;
  private values: readonly number[] = [];
  private frame: PanelFrame | undefined;

  constructor(host: HTMLElement, onChange: (values: readonly number[]) => void) {
    this.onChange = onChange;
    this.parts = Array.from({ length: SKETCH_DIRECTIONS }, (_, index) => this.build(host, index));
    this.layer.append(...this.parts.map(({ line }) => line), ...this.parts.map(({ handle }) => handle));
    host.append(this.layer);
  }

  /** Shows the handles at these values, or hides them. */
  show(values: readonly number[] | undefined): void {
    this.layer.hidden = !values;
    this.values = values ?? [];
    this.place(this.frame);
  }

  /** Marks the lines that the result's naive set does not reach. */
  mark({ contours, frame }: Result): void {
    const naive = contours.find(({ method, vertices }) => method === "naive" && vertices.length > 0);
    for (const { direction, gap } of naive ? missesOf(naive, frame) : []) {
      const turns = Math.atan2(direction[1], direction[0]) / (2 * Math.PI);
      const part = this.parts.at(Math.round(turns * SKETCH_DIRECTIONS));
      for (const node of Object.values(part ?? {})) node.classList.toggle("missed", gap > 0);
    }
  }

  place(frame: PanelFrame | undefined): void {
    this.frame = frame;
    if (!frame) return;
    const [left, top, width, height] = frame.box;
    this.layer.style.clipPath = `xywh(${left}px ${top}px ${width}px ${height}px)`;
    this.values.forEach((value, index) => {
      const [x, y] = directionOf(index);
      const [px, py] = frame.toPixel(value * x, value * y);
      const { handle, line } = this.parts[index];
      for (const { style } of [handle, line]) [style.left, style.top] = [`${px}px`, `${py}px`];
      handle.setAttribute("aria-valuenow", String(value));
    });
  }

  private set(index: number, value: number): void {
    const kept = Number(Math.min(SKETCH_RANGE[1], Math.max(SKETCH_RANGE[0], value)).toFixed(2));
    if (kept === this.values[index]) return;
    this.show(this.values.with(index, kept));
    this.onChange(this.values);
  }

  private build(host: HTMLElement, index: number): { handle: HTMLElement; line: HTMLElement } {
    const degrees = (360 * index) / SKETCH_DIRECTIONS;
    const handle = element("div", {
      class: "handle",
      role: "slider",
      tabindex: "0",
      "aria-label": `Requirement at ${degrees} degrees`,
      "aria-valuemin": String(SKETCH_RANGE[0]),
      "aria-valuemax": String(SKETCH_RANGE[1]),
    });
    handle.addEventListener("pointerdown", ({ pointerId }) => handle.setPointerCapture(pointerId));
    handle.addEventListener("pointermove", (event) => {
      if (!this.frame || !handle.hasPointerCapture(event.pointerId)) return;
      const [[x, y], direction] = [this.frame.toValue(...pointerIn(host, event)), directionOf(index)];
      this.set(index, x * direction[0] + y * direction[1]);
    });
    handle.addEventListener("keydown", (event) => {
      if (!KEY_STEPS[event.key]) return;
      event.preventDefault();
      this.set(index, this.values[index] + KEY_STEPS[event.key]);
    });
    const line = element("div", { class: "handle-line" });
    line.style.rotate = `${90 - degrees}deg`;
    return { handle, line };
  }
}
