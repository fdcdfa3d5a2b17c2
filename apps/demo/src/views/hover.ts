import { project } from "@envcontour/geometry";
import type { Points, Scene } from "@envcontour/plot";
import type { DatedRows } from "../work/messages.js";
import { stateAt, stateText } from "./dated-rows.js";
import { valueLabel } from "./labels.js";
import type { PanelFrame } from "./panel-frame.js";
import { Tip } from "./tip.js";

/** A pointer this near to a contour reads the contour. */
const SNAP_PIXELS = 10;
const ROW_PIXELS = 6;

/** The row that is drawn nearest to the pointer, within so many pixels; or −1. */
function nearestRow(
  { points }: DatedRows,
  frame: PanelFrame,
  pointer: readonly [number, number],
  pixels: number,
): number {
  const { dimension, coordinates } = points;
  const [[x, y], [across, up]] = [frame.toValue(...pointer), frame.axes];
  const [perX, perY] = [frame.x, frame.y].map(([low, high], side) => frame.box[2 + side] / (high - low));
  let [best, least] = [-1, pixels ** 2];
  for (let at = 0; at < coordinates.length; at += dimension) {
    const squared = ((coordinates[at + across] - x) * perX) ** 2 + ((coordinates[at + up] - y) * perY) ** 2;
    if (squared < least) [best, least] = [at / dimension, squared];
  }
  return best;
}

/** The values under the pointer, or those of a contour or a dated row near it. */
export class Hover {
  private readonly tip: Tip;
  private outlines: { scene: Scene; axes: string; all: Points[] } | undefined;

  constructor(host: HTMLElement) {
    this.tip = new Tip(host);
  }

  hide(): void {
    this.tip.hide();
  }

  show(scene: Scene, frame: PanelFrame, pointer: readonly [number, number], rows?: DatedRows): void {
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
    const { at, label, distance } = nearest;
    const [left, top, width, height] = frame.box;
    const middle = [left + width / 2, top + height / 2];
    const row = rows ? nearestRow(rows, frame, pointer, Math.min(distance, ROW_PIXELS)) : -1;
    if (rows && row >= 0) {
      const state = stateAt(rows, row);
      const [x, y] = frame.axes.map((axis) => state.values[axis]);
      this.tip.show(frame.toPixel(x, y), middle, ...stateText(state, scene.variables));
      return;
    }
    const values = frame.toValue(...at);
    const lines = [frame.x, frame.y].map(([low, high], side) =>
      valueLabel(scene.variables[frame.axes[side]], values[side], high - low),
    );
    this.tip.show(at, middle, label, lines.reverse());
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
