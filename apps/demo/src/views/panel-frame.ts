export type Range = readonly [number, number];

/** Where a drawn panel lies in its picture, and how its pixels map to values. */
export interface PanelFrame {
  readonly box: readonly [left: number, top: number, width: number, height: number];
  readonly x: Range;
  readonly y: Range;
  readonly axes: readonly number[];
  toPixel(x: number, y: number): [number, number];
  toValue(left: number, top: number): [number, number];
  holds(left: number, top: number): boolean;
}

/** Reads the frame from the attributes that @envcontour/plot leaves on a panel. */
export function readFrame(host: HTMLElement, index = 0): PanelFrame {
  const panel = host.querySelectorAll("[data-plot]")[index];
  const numbers = (name: string): number[] => String(panel.getAttribute(name)).split(" ").map(Number);
  const [left, top, width, height] = numbers("data-plot");
  const [[x0, x1], [y0, y1]] = [numbers("data-x-range"), numbers("data-y-range")];
  return {
    box: [left, top, width, height],
    x: [x0, x1],
    y: [y0, y1],
    axes: numbers("data-axes"),
    toPixel: (x, y) => [left + (width * (x - x0)) / (x1 - x0), top + (height * (y1 - y)) / (y1 - y0)],
    toValue: (px, py) => [x0 + ((x1 - x0) * (px - left)) / width, y1 - ((y1 - y0) * (py - top)) / height],
    holds: (px, py) => px >= left && px <= left + width && py >= top && py <= top + height,
  };
}

/** A pointer's position within an element. Pictures are drawn at their real size, so this is in their units. */
export function pointerIn(host: HTMLElement, { clientX, clientY }: MouseEvent): [number, number] {
  const { left, top } = host.getBoundingClientRect();
  return [clientX - left, clientY - top];
}
