import { project } from "@envcontour/geometry";
import type { Points } from "#base";
import { element } from "../drawing/markup.js";
import { SYMBOLS, symbolPath } from "../drawing/shapes.js";
import { contourStyles, type LineStyle } from "../drawing/styles.js";
import type { Frame } from "../figure/frame.js";
import { bandSwatch, type LegendEntry, lineSwatch, symbolSwatch } from "../figure/legend.js";
import { DENSITY_SHADES, densityLayer, FEW_POINTS } from "./density.js";
import { isolineEntry, isolineLayer } from "./isolines.js";
import { limitEntry, limitedBand, limitedContour, limitLine, limitOn } from "./limit.js";
import { markerLayer, markerLegend } from "./markers.js";
import type { Scene } from "./scene.js";
import { shortfallLayers, shortfallLegend } from "./shortfalls.js";

/** The bytes that the cloud may take over all panels, which leaves room for contours in 300 kB. */
export const CLOUD_BUDGET = 200_000;

const HIGHLIGHT = { fill: "#d55e00", stroke: "#fff", "stroke-width": 0.5 } as const;

/** A contour's outline on two axes: its vertices as given in 2-D, the hull of their projection above. */
function outlineOn(vertices: Points, axes: readonly number[]): Points {
  if (vertices.length > 0 && vertices[0].length > 2) return project(vertices, [...axes]).vertices;
  return vertices.map((vertex) => [vertex[axes[0]], vertex[axes[1]]]);
}

/** A contour's line of the legend. An empty contour says so, as its line would be sought in vain. */
export function contourEntry(label: string, vertices: Points, style: LineStyle): LegendEntry {
  if (vertices.length === 0) return { label: `${label} (empty)`, swatch: lineSwatch(style) };
  const isPoint = vertices.every((vertex) => vertex.every((value, axis) => value === vertices[0][axis]));
  return { label, swatch: isPoint ? symbolSwatch(SYMBOLS.dot, { fill: style.colour }) : lineSwatch(style) };
}

/** The legend of everything in the scene. */
export function sceneLegend(scene: Scene, shownAxes: readonly number[]): LegendEntry[] {
  const styles = contourStyles(scene.contours);
  const entries = scene.contours.map(({ label, vertices }, index) =>
    contourEntry(label, vertices, styles[index]),
  );
  for (const { label, contour } of scene.bands ?? []) {
    entries.push({ label, swatch: bandSwatch(styles[contour].colour) });
  }
  entries.push(...limitEntry(limitOn(scene, shownAxes)));
  entries.push(...shortfallLegend(scene), ...isolineEntry(scene));
  if (scene.points?.coordinates.length) {
    const isDense = scene.points.coordinates.length / scene.points.dimension > FEW_POINTS;
    const dots = [0, 2, 5].map((level, index) =>
      element("circle", { cx: 8 + 8 * index, r: 2.5, fill: DENSITY_SHADES[isDense ? level : 2] }),
    );
    const label = `${scene.pointsLabel ?? "Data"}${isDense ? ", darker where denser" : ""}`;
    entries.push({ label, swatch: dots.join("") });
  }
  if (scene.highlightedPoints?.points.length) {
    entries.push({ label: scene.highlightedPoints.label, swatch: symbolSwatch(SYMBOLS.diamond, HIGHLIGHT) });
  }
  return [...entries, ...markerLegend(scene.markers ?? [])];
}

/** The scene seen along two axes, from the back layer to the front. The cloud may take `budget` bytes. */
export function sceneLayers(scene: Scene, axes: readonly number[], frame: Frame, budget: number): string {
  const styles = contourStyles(scene.contours);
  const onAxes = (point: readonly number[]): number[] => [point[axes[0]], point[axes[1]]];
  const limit = limitOn(scene, axes);
  const bands = (scene.bands ?? []).map(({ label, inner, outer, contour }, index) =>
    limitedBand(
      frame,
      [outlineOn(outer, axes), outlineOn(inner, axes)],
      styles[contour].colour,
      label,
      { "data-band": index },
      limit,
    ),
  );
  const contours = scene.contours.map(({ method, label, vertices }, index) =>
    limitedContour(
      frame,
      outlineOn(vertices, axes),
      styles[index],
      label,
      {
        "data-method": method,
        "data-contour": index,
      },
      limit,
    ),
  );
  const highlighted = symbolPath(frame, scene.highlightedPoints?.points.map(onAxes) ?? [], SYMBOLS.diamond);
  const markers = (scene.markers ?? []).map(({ label, point }) => ({ label, point: onAxes(point) }));
  return [
    scene.points ? densityLayer(frame, scene.points, axes, budget) : "",
    ...bands,
    limitLine(frame, limit),
    ...shortfallLayers(scene, axes, frame),
    ...contours,
    isolineLayer(scene, axes, frame),
    highlighted && element("path", { "data-layer": "highlighted", d: highlighted, ...HIGHLIGHT }),
    markerLayer(frame, markers),
  ].join("");
}
