import type { Variable } from "@envcontour/plot";
import { type Camera, Vector3 } from "three";
import { variableLabel } from "#base";
import { element } from "../dom.js";
import { roundRange, roundStep } from "../views/extents.js";
import type { Range } from "../views/panel-frame.js";

const TICKS = 8;
/** How far tick labels and titles stand from their edge. */
const TICK_PIXELS = 15;
const TITLE_PIXELS = 30;
/** Labels on an edge that is shorter than this on the screen would overlap. */
const SHORTEST_EDGE_PIXELS = 60;

/** The cube from −1 to 1 that the variables are scaled into, with its grid and labels. The first variable is upright. */
export class AxesBox {
  readonly ranges: Range[];
  readonly labels: HTMLElement[] = [];
  /** The values of the upright axis's ticks. */
  readonly levels: number[] = [];
  private readonly axes: { title: HTMLElement; ticks: { at: number; label: HTMLElement }[] }[];

  constructor(variables: readonly Variable[], extents: readonly Range[]) {
    const steps = extents.map((extent) => roundStep(extent, TICKS));
    this.ranges = extents.map((extent, axis) => roundRange(extent, steps[axis]));
    this.axes = this.ranges.map(([low, high], axis) => {
      const ticks = Array.from({ length: Math.round((high - low) / steps[axis]) + 1 }, (_, index) => {
        const value = Number((low + index * steps[axis]).toPrecision(10));
        if (axis === 0) this.levels.push(value);
        return { at: this.scaled(axis, value), label: element("span", {}, String(value)) };
      });
      const title = element("strong", {}, variableLabel(variables[axis]));
      this.labels.push(title, ...ticks.map(({ label }) => label));
      return { title, ticks };
    });
  }

  scaled(axis: number, value: number): number {
    const [low, high] = this.ranges[axis];
    return (2 * (value - low)) / (high - low) - 1;
  }

  /** The ends of the grid lines on the three walls that lie behind the data. */
  grid({ position }: Camera): number[] {
    const ends: number[] = [];
    for (const wall of [0, 1, 2]) {
      for (const turn of [1, 2]) {
        for (const { at } of this.axes[(wall + turn) % 3].ticks) {
          for (const end of [-1, 1]) {
            const point = [end, end, end];
            point[wall] = position.getComponent(wall) > 0 ? -1 : 1;
            point[(wall + turn) % 3] = at;
            ends.push(...point);
          }
        }
      }
    }
    return ends;
  }

  /** Puts the labels along the leftmost upright edge and the two nearest edges of the floor. */
  place(camera: Camera, width: number, height: number): void {
    const pixel = (point: readonly number[]): [number, number] => {
      const { x, y } = new Vector3().fromArray(point).project(camera);
      return [((x + 1) * width) / 2, ((1 - y) * height) / 2];
    };
    const near = camera.position.toArray().map((value) => (value > 0 ? 1 : -1));
    const floor = -near[0];
    const uprights = [
      [0, near[1], -near[2]],
      [0, -near[1], near[2]],
    ].sort((a, b) => pixel(a)[0] - pixel(b)[0]);
    const middles = [uprights[0], [floor, 0, near[2]], [floor, near[1], 0]];
    this.axes.forEach(({ title, ticks }, axis) => {
      const along = (at: number): [number, number] => pixel(middles[axis].with(axis, at));
      const [from, middle, to] = [-1, 0, 1].map(along);
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const across = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
      const outward = Math.sign(across[0] * (middle[0] - width / 2) + across[1] * (middle[1] - height / 2));
      const put = (label: HTMLElement, [x, y]: readonly number[], distance: number): void => {
        label.hidden = length < SHORTEST_EDGE_PIXELS;
        label.style.left = `${x + outward * across[0] * distance}px`;
        label.style.top = `${y + outward * across[1] * distance}px`;
      };
      for (const { at, label } of ticks) put(label, along(0.96 * at), TICK_PIXELS);
      put(title, middle, TITLE_PIXELS + TICK_PIXELS / 2);
      title.style.rotate = axis === 0 ? "-90deg" : `${Math.atan((to[1] - from[1]) / (to[0] - from[0]))}rad`;
    });
  }
}
