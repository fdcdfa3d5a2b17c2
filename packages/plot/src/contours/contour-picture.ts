import { EnvcontourError, quantityOf, refuse, type Variable, variableLabel } from "#base";
import { drawFigure, MOST_PANELS, type SizeOptions } from "../figure/figure.js";
import type { Panel } from "../figure/panel.js";
import { isDrawable, paddedRange, type Range } from "../figure/range.js";
import { asScene, type Drawable } from "./bare-contours.js";
import { checkAxes, checkScene, sceneExtents } from "./scene.js";
import { CLOUD_BUDGET, sceneLayers, sceneLegend } from "./scene-layers.js";

/**
 * Size, axes and zoom of a contour picture.
 *
 * @example
 * const options: ContourPictureOptions = { width: 360, axes: [1, 0], view: { x: [8, 14], y: [4, 10] } };
 */
export interface ContourPictureOptions extends SizeOptions {
  /** The names and units for the axes. Contours alone have none, and get x1, x2 and so on. */
  readonly variables?: readonly Variable[];
  /** Gives a unit the same length on both axes, by widening one range. */
  readonly equalAspect?: boolean;
  /** The ranges of the horizontal and the vertical axis. Above 2-D it needs `axes`. */
  readonly view?: { readonly x: Range; readonly y: Range };
  /** The indices of the horizontal and the vertical variable, for a single panel. */
  readonly axes?: readonly [number, number];
}

/** Every pair of variables as `[horizontal, vertical]`, with a wave height upright as is the custom. */
function axisPairs(variables: readonly Variable[]): [number, number][] {
  if ((variables.length * (variables.length - 1)) / 2 > MOST_PANELS) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${variables.length} variables need more than ${MOST_PANELS} panels. Choose one pair with the axes option.`,
    );
  }
  const isHeight = variables.map((variable) => quantityOf(variable) === "height");
  const pairs: [number, number][] = [];
  for (let first = 0; first < variables.length; first++) {
    for (let second = first + 1; second < variables.length; second++) {
      pairs.push(isHeight[first] && !isHeight[second] ? [second, first] : [first, second]);
    }
  }
  return pairs;
}

function checkView(view: NonNullable<ContourPictureOptions["view"]>, panelCount: number): void {
  if (panelCount > 1) {
    refuse(
      `A view belongs to one panel, but the picture has ${panelCount}. Choose one with the axes option.`,
    );
  }
  for (const name of ["x", "y"] as const) {
    const range = view[name];
    if (range?.length === 2 && range.every(Number.isFinite) && isDrawable(range)) continue;
    refuse(
      `The view's ${name} range is [${range}]. Give two finite numbers, the lower first, that differ within 12 digits.`,
    );
  }
}

/**
 * A scene, a result or contours alone, as SVG text. In 2-D the vertices are joined in the order given. Above 2-D
 * each pair of variables gets a panel with the convex hull of each contour's projection.
 *
 * @example
 * const svg = contourPicture({
 *   variables: [{ name: "Hs", unit: "m" }, { name: "Tz", unit: "s" }],
 *   contours: [{ method: "minimal", label: "20 years", vertices: [[1, 3], [9, 11], [1, 14]] }],
 * });
 */
export function contourPicture(drawn: Drawable, options: ContourPictureOptions = {}): string {
  const scene = asScene(drawn, options.variables);
  checkScene(scene);
  const { axes, view, equalAspect, width, height } = options;
  if (axes) checkAxes(axes, scene.variables.length);
  const pairs = axes ? [axes] : axisPairs(scene.variables);
  if (view) checkView(view, pairs.length);
  const extents = view ? [] : sceneExtents(scene);
  const labels = scene.variables.map(variableLabel);
  const panels = pairs.map(
    ([x, y]): Panel => ({
      x: { label: labels[x], range: view?.x ?? paddedRange(extents[x]) },
      y: { label: labels[y], range: view?.y ?? paddedRange(extents[y]) },
      equalAspect,
      note: !view && extents[x][0] > extents[x][1] ? "Nothing to draw" : undefined,
      data: { "data-axes": `${x} ${y}` },
      draw: (frame) => sceneLayers(scene, [x, y], frame, CLOUD_BUDGET / pairs.length),
    }),
  );
  const description = `${labels.length > 2 ? "Projections of contours" : "Contours"} of ${labels.join(", ")}`;
  const { title, subtitle } = scene;
  return drawFigure(
    { title, subtitle, description, panels, legend: sceneLegend(scene, pairs.flat()) },
    { width, height },
  );
}
