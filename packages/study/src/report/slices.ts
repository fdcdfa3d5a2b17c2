import type { Result } from "@envcontour/contours";
import { slice } from "@envcontour/geometry";
import { type Scene, slicePicture } from "@envcontour/plot";
import { axisOf, variableLabel } from "#base";
import { delimitedText } from "#text";
import { roundValues, slicesOf } from "../conditions.js";
import type { OutputFile } from "../outcome.js";
import type { Picture } from "./html.js";
import { labelsOf } from "./summary.js";
import { headline } from "./support.js";

/** Slices of contours in three or more variables: where the settings say, else through one variable that is not Hs or its period. */
export function sliceOutputs(result: Result, scene: Scene): { pictures: Picture[]; files: OutputFile[] } {
  const { variables, contours, settings } = result;
  const all = contours.flatMap(({ vertices }) => vertices);
  if (variables.length < 3 || all.length === 0) return { pictures: [], files: [] };
  const chosen = slicesOf(variables, Array.isArray(settings.slices) ? settings.slices.map(String) : []);
  const [height, period] = [axisOf(variables, "height"), axisOf(variables, "period")];
  const free = [...new Set([height, period, ...variables.keys()])].filter(
    (axis) => axis >= 0 && !chosen.some((cut) => cut.axis === axis),
  );
  const axes: [number, number] = free[0] === height ? [free[1], free[0]] : [free[0], free[1]];
  const cuts = chosen.length > 0 ? chosen : [{ axis: free[2], values: roundValues(all, free[2], 6) }];
  const slices = cuts.reduce<{ axis: number; value: number }[][]>(
    (rows, { axis, values }) => rows.flatMap((row) => values.map((value) => [...row, { axis, value }])),
    [[]],
  );
  if (slices.length === 0) return { pictures: [], files: [] };

  const kept = [...axes, ...cuts.map(({ axis }) => axis)];
  const labels = labelsOf(result);
  const rows = contours.flatMap(({ vertices }, i) => {
    const shadow = vertices.map((vertex) => kept.map((axis) => vertex[axis]));
    return slices.flatMap((fixed) =>
      slice(
        shadow,
        fixed.map(({ value }, j) => ({ axis: 2 + j, value })),
      ).vertices.map((point) => [labels[i], ...point, ...fixed.map(({ value }) => value)]),
    );
  });
  const subtitle =
    kept.length < variables.length ? "Variables that are not shown or fixed may take any value" : undefined;
  return {
    pictures: [
      {
        name: "slices",
        svg: slicePicture({ ...scene, title: headline(result) ?? "Slices", subtitle }, { axes, slices }),
      },
    ],
    files: [
      {
        name: "slices.csv",
        content: delimitedText([["contour", ...kept.map((axis) => variableLabel(variables[axis]))], ...rows]),
      },
    ],
  };
}
