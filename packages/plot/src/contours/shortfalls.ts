import { project } from "@envcontour/geometry";
import type { Points } from "#base";
import { clipToConvex } from "../drawing/clipping.js";
import { type Attributes, element, tooltip } from "../drawing/markup.js";
import { areaPath, linePath } from "../drawing/shapes.js";
import { INK, stroke } from "../drawing/styles.js";
import type { Frame } from "../figure/frame.js";
import type { LegendEntry } from "../figure/legend.js";
import type { Scene } from "./scene.js";

const SHORTFALL_COLOURS = [INK.alert, "#542788", "#8c510a", "#000000"];
/** Above two variables a projection can hide the area. Under this share of the contour's, hairlines show the segments. */
const HIDDEN_AREA = 0.01;
const HAIRLINE = { "stroke-width": 0.6, "stroke-opacity": 0.35 } as const;

function colourOf(index: number): string {
  return SHORTFALL_COLOURS[index % SHORTFALL_COLOURS.length];
}

function boldLook(index: number): Attributes {
  return {
    ...stroke({ colour: colourOf(index), width: 6 }),
    "stroke-linecap": "round",
    "stroke-opacity": 0.8,
  };
}

function areaLook(index: number): Attributes {
  return { fill: colourOf(index), "fill-opacity": 0.32, "fill-rule": "evenodd" };
}

function areaOf(ring: Points): number {
  const cross = ([x, y]: readonly number[], [u, v]: readonly number[]): number => x * v - u * y;
  return Math.abs(ring.reduce((sum, point, i) => sum + cross(point, ring[(i + 1) % ring.length]), 0)) / 2;
}

export function shortfallLegend({ shortfalls = [] }: Scene): LegendEntry[] {
  return shortfalls.flatMap(({ label, segments, contour }, index) => {
    const look =
      contour === undefined
        ? { d: "M3 0h26", ...boldLook(index) }
        : { d: "M3-5h26v10h-26z", ...areaLook(index) };
    return segments.length > 0 ? [{ label, swatch: element("path", look) }] : [];
  });
}

export function shortfallLayers(scene: Scene, axes: readonly number[], frame: Frame): string[] {
  return (scene.shortfalls ?? []).map(({ label, segments, contour, within }, index) => {
    const lines = segments
      .map((segment) =>
        linePath(
          frame,
          segment.map((point) => axes.map((axis) => point[axis])),
        ),
      )
      .join("");
    const shape = (d: string, look: Attributes): string =>
      element("path", { "data-shortfall": index, d, ...look }, tooltip(label));
    if (contour === undefined) return shape(lines, boldLook(index));
    const { vertices } = scene.contours[contour];
    const hull = (points: Points): Points => (points.length > 0 ? project(points, [...axes]).vertices : []);
    const outermost = hull(scene.contours[within ?? -1]?.vertices ?? []);
    const rings = [[...vertices, ...segments.flat()], vertices].map((points) =>
      clipToConvex(hull(points), outermost),
    );
    const isHidden = scene.variables.length > 2 && areaOf(rings[0]) <= (1 + HIDDEN_AREA) * areaOf(rings[1]);
    const hairlines = element("path", { d: lines, fill: "none", stroke: colourOf(index), ...HAIRLINE });
    return (
      shape(rings.map((ring) => areaPath(frame, ring)).join(""), areaLook(index)) +
      (isHidden ? hairlines : "")
    );
  });
}
