import { type ContourPictureOptions, contourPicture, type Scene } from "@envcontour/plot";
import { element, oncePerFrame, showPicture } from "../dom.js";
import type { DatedRows } from "../work/messages.js";
import { Hover } from "./hover.js";
import { type PanelFrame, pointerIn, type Range, readFrame } from "./panel-frame.js";

const WIDTHS = [240, 4000] as const;
const TALLEST = 8000;
/** A long legend makes the picture taller, rather than the plot smaller than this share of the usual height. */
const LEAST_PLOT_SHARE = 0.68;
/** Zoom stays within these multiples of the whole picture, well inside what the axes can label. */
const ZOOM_LIMITS = [1e-5, 20] as const;
export const ZOOM_STEP = 1.5;
const KEY_PAN_PIXELS = 40;
const WHEEL_PIXELS_PER_DOUBLING = 300;

/** One panel of contours, with hover values, and zoom and pan by pointer or keyboard. */
export class Plot {
  /** Called after each drawing. */
  onDraw: (frame: PanelFrame) => void = () => undefined;
  /** The record behind the points, whose dates a hover then gives. */
  rows: DatedRows | undefined;
  private readonly host: HTMLElement;
  private readonly picture = element("div", { class: "drawing" });
  private readonly hover: Hover;
  private readonly redraw = oncePerFrame(() => this.draw());
  private scene: Scene | undefined;
  private options: ContourPictureOptions = {};
  private frame: PanelFrame | undefined;
  private extraHeight = 0;
  private zoomed: { x: Range; y: Range; size: number } | undefined;

  constructor(host: HTMLElement) {
    this.host = host;
    host.prepend(this.picture);
    this.hover = new Hover(host);
    new ResizeObserver(this.redraw).observe(host);
    this.watchPointer();
    this.watchKeys();
  }

  /** Keeps the zoom, unless `reset` is called too. */
  show(scene: Scene, options: ContourPictureOptions): void {
    [this.scene, this.options, this.extraHeight] = [scene, options, 0];
    this.hover.hide();
    this.draw();
  }

  reset(): void {
    this.zoomed = undefined;
    this.redraw();
  }

  /** What is shown, with its title, at a size for documents. */
  svg(): string | undefined {
    return (
      this.scene && contourPicture(this.scene, { ...this.options, view: this.zoomed ?? this.options.view })
    );
  }

  /** Magnifies about a pixel, by default the middle. */
  zoom(factor: number, about?: readonly [number, number]): void {
    if (!this.frame) return;
    const [left, top, width, height] = this.frame.box;
    const [px, py] = about ?? [left + width / 2, top + height / 2];
    const { x, y, size } = this.zoomed ?? { ...this.frame, size: 1 };
    const next = Math.min(ZOOM_LIMITS[1], Math.max(ZOOM_LIMITS[0], size / factor));
    const scaled = ([low, high]: Range, share: number): Range => {
      const start = low + share * (high - low) * (1 - next / size);
      return [start, start + ((high - low) * next) / size];
    };
    this.zoomed = { x: scaled(x, (px - left) / width), y: scaled(y, 1 - (py - top) / height), size: next };
    this.hover.hide();
    this.redraw();
  }

  private pan(right: number, down: number): void {
    if (!this.frame) return;
    const { x, y, size } = this.zoomed ?? { ...this.frame, size: 1 };
    const moved = ([low, high]: Range, share: number): Range => [
      low + share * (high - low),
      high + share * (high - low),
    ];
    this.zoomed = { x: moved(x, -right / this.frame.box[2]), y: moved(y, down / this.frame.box[3]), size };
    this.hover.hide();
    this.redraw();
  }

  private draw(): void {
    const { scene, host } = this;
    if (!scene || host.clientWidth === 0) return;
    const height = Number.parseFloat(getComputedStyle(host).minHeight);
    const drawAt = (extra: number): PanelFrame => {
      const view = this.zoomed ?? this.options.view;
      const width = Math.min(WIDTHS[1], Math.max(WIDTHS[0], host.clientWidth));
      const untitled = { ...scene, title: undefined, subtitle: undefined };
      const options = { ...this.options, view, width, height: Math.min(TALLEST, height + extra) };
      showPicture(this.picture, contourPicture(untitled, options));
      return readFrame(this.picture);
    };
    this.frame = drawAt(this.extraHeight);
    const lacking = Math.round(LEAST_PLOT_SHARE * height) - this.frame.box[3];
    if (lacking > 0) {
      this.extraHeight = this.picture.clientHeight - height + lacking;
      this.frame = drawAt(this.extraHeight);
    }
    // The browser's own tooltips would cover the hover values.
    const summary = this.picture.querySelector("desc")?.textContent ?? "";
    this.picture.firstElementChild?.setAttribute("aria-label", summary);
    for (const title of this.picture.querySelectorAll("title")) title.remove();
    host.classList.toggle("zoomed", this.zoomed !== undefined);
    this.onDraw(this.frame);
  }

  private watchPointer(): void {
    const { host, picture } = this;
    let grabbed: [number, number] | undefined;
    const point = (event: PointerEvent): void => {
      const at = pointerIn(host, event);
      if (this.scene && this.frame?.holds(...at)) this.hover.show(this.scene, this.frame, at, this.rows);
      else this.hover.hide();
    };
    picture.addEventListener("pointerdown", (event) => {
      point(event);
      const at = pointerIn(host, event);
      // A finger scrolls the page until the picture is zoomed.
      if (event.button !== 0 || !this.frame?.holds(...at) || (event.pointerType === "touch" && !this.zoomed))
        return;
      grabbed = at;
      picture.setPointerCapture(event.pointerId);
    });
    picture.addEventListener("pointermove", (event) => {
      if (!grabbed) return point(event);
      const at = pointerIn(host, event);
      this.pan(at[0] - grabbed[0], at[1] - grabbed[1]);
      grabbed = at;
    });
    picture.addEventListener("lostpointercapture", () => {
      grabbed = undefined;
    });
    picture.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType === "touch" || this.hover.hide(),
    );
    picture.addEventListener("dblclick", () => this.reset());
    const wheel = (event: WheelEvent): void => {
      const at = pointerIn(host, event);
      // A plain wheel scrolls the page until the picture is clicked. A pinch arrives with ctrlKey.
      if (!this.frame?.holds(...at) || !(event.ctrlKey || document.activeElement === host)) return;
      event.preventDefault();
      this.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), at);
    };
    picture.addEventListener("wheel", wheel, { passive: false });
  }

  private watchKeys(): void {
    const actions: Readonly<Record<string, () => void>> = {
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      "0": () => this.reset(),
      ArrowLeft: () => this.pan(KEY_PAN_PIXELS, 0),
      ArrowRight: () => this.pan(-KEY_PAN_PIXELS, 0),
      ArrowUp: () => this.pan(0, KEY_PAN_PIXELS),
      ArrowDown: () => this.pan(0, -KEY_PAN_PIXELS),
    };
    this.host.tabIndex = 0;
    this.host.addEventListener("keydown", (event) => {
      if (event.target !== this.host || event.ctrlKey || event.metaKey || event.altKey || !actions[event.key])
        return;
      event.preventDefault();
      actions[event.key]();
    });
  }
}
