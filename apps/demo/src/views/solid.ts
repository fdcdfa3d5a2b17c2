import { slice } from "@envcontour/geometry";
import type { Scene } from "@envcontour/plot";
import { variableLabel } from "#base";
import { byId, element, oncePerFrame } from "../dom.js";
import type { Surface } from "../surface/surface.js";
import { extentOf, roundRange, roundStep, sceneRanges } from "./extents.js";
import type { Range } from "./panel-frame.js";
import { Plot } from "./plot.js";

const SLIDER_STEPS = 200;
const MARGIN = 0.04;

/** A contour of three variables: a surface to rotate, and the slice that a slider takes through it. */
export class Solid {
  private readonly plot = new Plot(byId("slice-plot"));
  private readonly axis = byId<HTMLSelectElement>("slice-axis");
  private readonly slider = byId<HTMLInputElement>("slice");
  private loading: Promise<Surface | undefined> | undefined;
  private surface: Surface | undefined;
  private scene: Scene | undefined;
  private ranges: Range[] = [];

  constructor() {
    const cut = oncePerFrame(() => this.cut());
    this.slider.addEventListener("input", cut);
    this.axis.addEventListener("change", () => {
      this.fitSlider(true);
      this.cut();
    });
  }

  async show(scene: Scene): Promise<void> {
    if (scene === this.scene) return;
    const labels = scene.variables.map(variableLabel);
    const isNew = String(labels) !== String(this.scene?.variables.map(variableLabel));
    this.scene = scene;
    this.ranges = sceneRanges(scene);
    if (isNew) {
      this.axis.replaceChildren(...labels.map((label) => element("option", {}, label)));
      this.axis.selectedIndex = 2;
    }
    this.fitSlider(isNew);
    this.cut();
    this.loading ??= this.loadSurface();
    this.surface = await this.loading;
    if (scene !== this.scene) return;
    this.surface?.show(scene, this.colours(), this.ranges);
    this.cut();
  }

  private async loadSurface(): Promise<Surface | undefined> {
    try {
      const { Surface } = await import("../surface/surface.js");
      return new Surface(byId("surface"));
    } catch {
      byId("surface").hidden = true;
      byId("no-surface").hidden = false;
      return undefined;
    }
  }

  /** Each contour's colour in the slice, whose legend so serves the surface too. */
  private colours(): string[] {
    return (this.scene?.contours ?? []).map((_, index) => {
      const shape = byId("slice-plot").querySelector(`[data-contour="${index}"]`);
      const fill = shape?.getAttribute("fill") ?? "none";
      return (fill === "none" ? shape?.getAttribute("stroke") : fill) ?? "#0072b2";
    });
  }

  private fitSlider(centred: boolean): void {
    const vertices = this.scene?.contours.flatMap((contour) => contour.vertices) ?? [];
    const extent = extentOf(vertices, this.axis.selectedIndex);
    const step = roundStep(extent, SLIDER_STEPS);
    const [min, max] = roundRange(extent, step);
    const value = centred ? (min + max) / 2 : this.slider.valueAsNumber;
    for (const [name, number] of Object.entries({ min, max, step }))
      this.slider.setAttribute(name, `${number}`);
    this.slider.valueAsNumber = value;
    if (centred) this.plot.reset();
  }

  private cut(): void {
    if (!this.scene) return;
    const { variables, contours, limit } = this.scene;
    const [axis, value] = [this.axis.selectedIndex, this.slider.valueAsNumber];
    const text = `${value} ${variables[axis].unit}`.trim();
    byId("slice-value").textContent = text;
    this.slider.setAttribute("aria-valuetext", text);
    const scene: Scene = {
      variables: variables.filter((_, other) => other !== axis),
      contours: contours.map((contour) => ({
        ...contour,
        vertices: slice(contour.vertices, [{ axis, value }]).vertices,
      })),
      // The limit is on two of the three variables, so it shows where the third is held fixed.
      limit:
        limit?.axes.includes(axis) === false
          ? { ...limit, axes: limit.axes[0] < limit.axes[1] ? [0, 1] : [1, 0] }
          : undefined,
    };
    const [y, x] = this.ranges
      .filter((_, other) => other !== axis)
      .map(([low, high]): Range => [low - MARGIN * (high - low), high + MARGIN * (high - low)]);
    this.plot.show(scene, { axes: [1, 0], view: { x, y } });
    this.surface?.cut(
      axis,
      value,
      scene.contours.map(({ vertices }) => vertices),
    );
  }
}
