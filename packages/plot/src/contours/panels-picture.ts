import { EnvcontourError, variableLabel } from "#base";
import { drawFigure, MOST_PANELS, type SizeOptions } from "../figure/figure.js";
import type { Panel } from "../figure/panel.js";
import { extentOf, paddedRange } from "../figure/range.js";
import { checkAxes, checkScene, type Scene, sceneExtents } from "./scene.js";
import { CLOUD_BUDGET, sceneLayers, sceneLegend } from "./scene-layers.js";

/** Small multiples are read by their shapes, so they may be narrower than other panels. */
const NARROWEST_CELL = 200;

/**
 * Small multiples, as SVG text: a panel for each scene, under its title and on axes that all share. The scenes have the
 * same variables, and their contours in the same order; the legend is that of the scene with most to show. A scene's
 * subtitle stands in its panel, to say why something is missing.
 *
 * @example
 * const svg = panelsPicture([january, july], { axes: [1, 0], title: "Contours by month" });
 */
export function panelsPicture(
  scenes: readonly Scene[],
  options: SizeOptions & {
    /** The indices of the horizontal and the vertical variable. */
    readonly axes: readonly [number, number];
    readonly title?: string;
  },
): string {
  if (!(scenes?.length > 0 && scenes.length <= MOST_PANELS))
    throw new EnvcontourError(
      scenes?.length > 0 ? "limit-exceeded" : "invalid-argument",
      `The picture has ${scenes?.length ?? 0} scenes. Give from 1 to ${MOST_PANELS}.`,
    );
  const { axes, title, width = 720, height } = options;
  for (const scene of scenes) {
    checkScene(scene);
    checkAxes(axes, scene.variables.length);
  }
  const extents = scenes.map(sceneExtents);
  const [x, y] = axes.map((axis) => ({
    label: variableLabel(scenes[0].variables[axis]),
    range: paddedRange(extentOf(extents.flatMap((own) => own[axis]).filter(Number.isFinite))),
  }));
  const panels = scenes.map(
    (scene): Panel => ({
      title: scene.title,
      note: scene.subtitle,
      x,
      y,
      data: { "data-axes": axes.join(" ") },
      draw: (frame) => sceneLayers(scene, axes, frame, CLOUD_BUDGET / scenes.length),
    }),
  );
  const drawn = ({ contours }: Scene): number =>
    contours.filter(({ vertices }) => vertices.length > 0).length;
  const fullest = scenes.reduce((best, scene) => (drawn(scene) > drawn(best) ? scene : best));
  return drawFigure(
    {
      title,
      description: `Contours of ${y.label} against ${x.label}`,
      panels,
      legend: sceneLegend(fullest, axes),
    },
    { width, height, narrowestCell: NARROWEST_CELL },
  );
}
