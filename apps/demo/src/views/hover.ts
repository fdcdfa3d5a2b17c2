import { project } from "@envcontour/geometry";
import type { Points, Scene } from "@envcontour/plot";
import { element } from "../dom.js";
import { valueLabel } from "./labels.js";
import type { PanelFrame } from "./panel-frame.js";

/** A pointer this near to a contour reads the contour. */
const SNAP_PIXELS = 10;

/** The values under the pointer, or those of a contour near it. */
export class Hover {
  private readonly dot = element("div", { class: "hover-dot", hidden: "" });
  private readonly tip = element("div", { class: "hover-tip", hidden: "" });
  private outlines: { scene: Scene; axes: string; all: Points[] } | undefined;

  constructor(host: HTMLElement) {
    host.append(this.dot, this.tip);
  }

  hide(): void {
    this.dot.hidden = true;
    this.tip.hidden = true;
  }

  show(scene: Scene, frame: PanelFrame, pointer: readonly [number, number]): void {
    let nearest = { distance: SNAP_PIXELS, at: pointer, label: "" };
    this.outlinesOf(scene, frame.axes).forEach((outline, index) => {
      const pixels = outline.map(([x, y]) => frame.toPixel(x, y));
      pixels.forEach(([x0, y0], i) => {
        const [x1, y1] = pixels[(i + 1) % pixels.length];
        const [dx, dy] = [x1 - x0, y1 - y0];
        const along = ((pointer[0] - x0) * dx + (pointer[1] - y0) * dy) / (dx * dx + dy * dy || 1);
        const share = Math.min(1, Math.max(0, along));
        const at = [x0 + share * dx, y0 + share * dy] as const;
        const distance = Math.hypot(at[0] - pointer[0], at[1] - pointer[1]);
        if (distance < nearest.distance) nearest = { distance, at, label: scene.contours[index].label };
      });
    });
    const { at, label } = nearest;
    const values = frame.toValue(...at);
    const lines = [frame.x, frame.y].map(([low, high], side) =>
      element("div", {}, valueLabel(scene.variables[frame.axes[side]], values[side], high - low)),
    );
    this.tip.replaceChildren(label && element("strong", {}, label), ...lines.reverse());
    const [left, top, width, height] = frame.box;
    const shift = (isPastMiddle: boolean): string => (isPastMiddle ? "calc(-100% - 12px)" : "12px");
    this.tip.style.translate = `${shift(at[0] > left + width / 2)} ${shift(at[1] > top + height / 2)}`;
    for (const { style } of [this.dot, this.tip]) [style.left, style.top] = [`${at[0]}px`, `${at[1]}px`];
    this.tip.hidden = false;
    this.dot.hidden = label === "";
  }

  private outlinesOf(scene: Scene, axes: readonly number[]): Points[] {
    if (this.outlines?.scene !== scene || this.outlines.axes !== String(axes)) {
      const all = scene.contours.map(({ vertices }) =>
        scene.variables.length > 2
          ? project(vertices, axes).vertices
          : vertices.map((vertex) => axes.map((axis) => vertex[axis])),
      );
      this.outlines = { scene, axes: String(axes), all };
    }
    return this.outlines.all;
  }
}
