import { slice } from "@envcontour/geometry";
import { EnvcontourError, type Points, refuse, type Variable, variableLabel } from "#base";
import { COLOURS, contourStyles, type LineStyle } from "../drawing/styles.js";
import { drawFigure, MOST_PANELS, type SizeOptions } from "../figure/figure.js";
import type { Frame } from "../figure/frame.js";
import { lineSwatch } from "../figure/legend.js";
import type { Panel } from "../figure/panel.js";
import { paddedRange } from "../figure/range.js";
import { limitEntry, limitedContour, limitLine, limitOn } from "./limit.js";
import { checkAxes, checkScene, type Scene, sceneExtents } from "./scene.js";
import { contourEntry } from "./scene-layers.js";

type Fixed = readonly { readonly axis: number; readonly value: number }[];

/**
 * Which slices to draw, and on which axes.
 *
 * @example
 * const options: SlicePictureOptions = { axes: [1, 0], slices: [[{ axis: 2, value: 20 }]] };
 */
export interface SlicePictureOptions extends SizeOptions {
  /** The indices of the horizontal and the vertical variable. */
  readonly axes: readonly [number, number];
  /** For each slice, the variables held fixed. Any that is neither fixed nor an axis is projected out. */
  readonly slices: readonly Fixed[];
}

function checkSlices({ axes, slices }: SlicePictureOptions, dimension: number): void {
  if (!(slices?.length > 0 && slices.length <= MOST_PANELS)) {
    throw new EnvcontourError(
      slices?.length > 0 ? "limit-exceeded" : "invalid-argument",
      `The picture has ${slices?.length ?? 0} slices. Give from 1 to ${MOST_PANELS}.`,
    );
  }
  slices.forEach((fixed, index) => {
    const used = new Set(axes);
    const isSound = ({ axis, value }: Fixed[number]): boolean =>
      Number.isInteger(axis) &&
      axis >= 0 &&
      axis < dimension &&
      Number.isFinite(value) &&
      !used.has(axis) &&
      !!used.add(axis);
    if (fixed?.length > 0 && fixed.every(isSound)) return;
    refuse(
      `Slice ${index + 1} is ${JSON.stringify(fixed)}. Give a list of { axis, value } with finite values, ` +
        `for different variables from 0 to ${dimension - 1} other than the picture's axes [${axes}].`,
    );
  });
}

function sliceLabel(fixed: Fixed, variables: readonly Variable[]): string {
  const parts = fixed.map(({ axis, value }) => {
    const { name, unit } = variables[axis];
    // No-break spaces keep the value with its unit.
    return `${name} =\u00a0${Number(value.toPrecision(7))}\u00a0${unit}`.trim();
  });
  return parts.join(", ");
}

function sliceOutline(vertices: Points, fixed: Fixed, axes: readonly number[]): Points {
  if (vertices.length === 0) return [];
  // Leaving out the other variables first projects them away, and keeps the slice in two dimensions.
  const kept = [...axes, ...fixed.map(({ axis }) => axis)];
  const shadow = vertices.map((vertex) => kept.map((axis) => vertex[axis]));
  return slice(
    shadow,
    fixed.map(({ value }, j) => ({ axis: axes.length + j, value })),
  ).vertices;
}

/**
 * Slices through the convex hulls of contours in three or more variables, as SVG text. Two to seven
 * slices of one contour share a panel; otherwise each slice has its own. The axes span the whole
 * contours, so they stay still from slice to slice.
 *
 * @example
 * const svg = slicePicture(scene, {
 *   axes: [1, 0],
 *   slices: [10, 20, 30].map((value) => [{ axis: 2, value }]),
 * });
 */
export function slicePicture(
  scene: Pick<Scene, "title" | "subtitle" | "variables" | "contours" | "limit">,
  options: SlicePictureOptions,
): string {
  checkScene(scene);
  const { title, subtitle, variables, contours } = scene;
  checkAxes(options?.axes, variables.length);
  checkSlices(options, variables.length);
  const { axes, slices, width, height } = options;
  const extents = sceneExtents({ variables, contours });
  const [x, y] = axes.map((axis) => ({
    label: variableLabel(variables[axis]),
    range: paddedRange(extents[axis]),
  }));
  const labels = slices.map((fixed) => sliceLabel(fixed, variables));
  const outlines = slices.map((fixed) => contours.map(({ vertices }) => sliceOutline(vertices, fixed, axes)));
  const common = { x, y, data: { "data-axes": axes.join(" ") } };
  const heading = { title, subtitle, description: `Slices of contours of ${y.label} against ${x.label}` };
  const limit = limitOn(scene, axes);
  const shape = (frame: Frame, cut: number, index: number, style: LineStyle): string =>
    limitedContour(
      frame,
      outlines[cut][index],
      style,
      `${contours[index].label}, ${labels[cut]}`,
      {
        "data-method": contours[index].method,
        "data-contour": index,
        "data-slice": cut,
      },
      limit,
    );

  if (contours.length === 1 && slices.length > 1 && slices.length <= COLOURS.length) {
    const styles = contourStyles(slices.map(() => ({ method: contours[0].method })));
    const legend = labels.map((label, cut) => ({
      label: outlines[cut][0].length > 0 ? label : `${label} (outside the contour)`,
      swatch: lineSwatch(styles[cut]),
    }));
    const draw = (frame: Frame): string =>
      limitLine(frame, limit) + styles.map((style, cut) => shape(frame, cut, 0, style)).join("");
    const panels = [{ ...common, title: contours[0].label, draw }];
    return drawFigure({ ...heading, panels, legend: [...legend, ...limitEntry(limit)] }, { width, height });
  }
  const styles = contourStyles(contours);
  const panels = labels.map(
    (label, cut): Panel => ({
      ...common,
      title: label,
      note: outlines[cut].some((outline) => outline.length > 0) ? undefined : "No contour reaches this slice",
      draw: (frame) =>
        limitLine(frame, limit) + styles.map((style, index) => shape(frame, cut, index, style)).join(""),
    }),
  );
  const legend = contours.map(({ label, vertices }, index) => contourEntry(label, vertices, styles[index]));
  return drawFigure({ ...heading, panels, legend: [...legend, ...limitEntry(limit)] }, { width, height });
}
