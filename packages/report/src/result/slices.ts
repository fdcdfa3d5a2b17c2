import type { Result } from "@envcontour/contours";
import { slice } from "@envcontour/geometry";
import { type Scene, slicePicture } from "@envcontour/plot";
import { axisOf, possibleOutline, roundValues, variableLabel } from "#base";
import { delimitedText } from "#text";
import { contourLabels } from "../labels.js";
import type { OutputFile } from "../outcome.js";
import { type Picture, titledPicture } from "../page/outline.js";
import { headline } from "../support.js";

/** In pixels: the least that holds three panels to a row. */
const PAGE_WIDTH = 900;

/** A variable to hold fixed, and at which values. */
export interface Cut {
  readonly axis: number;
  readonly values: readonly number[];
}

/** Slices of contours in three or more variables: where they are chosen, else through one variable that is not Hs or its period. */
export function sliceOutputs(
  result: Result,
  scene: Scene,
  chosen: readonly Cut[],
): { pictures: Picture[]; files: OutputFile[] } {
  const { variables, contours, steepnessLimit } = result;
  const all = scene.contours.flatMap(({ vertices }) => vertices);
  if (variables.length < 3 || all.length === 0) return { pictures: [], files: [] };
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
  const [heightAxis, periodAxis] = [steepnessLimit?.heightAxis, steepnessLimit?.periodAxis].map((axis = -1) =>
    kept.indexOf(axis),
  );
  const limit =
    steepnessLimit && heightAxis >= 0 && periodAxis >= 0
      ? { ...steepnessLimit, heightAxis, periodAxis }
      : undefined;
  const labels = contourLabels(result);
  const rows = contours.flatMap(({ vertices }, i) => {
    const shadow = vertices.map((vertex) => kept.map((axis) => vertex[axis]));
    return slices.flatMap((fixed) => {
      const cut = slice(
        shadow,
        fixed.map(({ value }, j) => ({ axis: 2 + j, value })),
      );
      const ring = cut.vertices.map((point) => [...point, ...fixed.map(({ value }) => value)]);
      return (limit ? possibleOutline(ring, limit) : ring).map((point) => [labels[i], ...point]);
    });
  });
  const subtitle =
    kept.length < variables.length ? "Variables that are not shown or fixed may take any value" : undefined;
  return {
    pictures: [
      titledPicture(
        "slices",
        headline(result) ?? "Slices",
        `Slices through the contours, at fixed ${cuts.map(({ axis }) => scene.variables[axis].name).join(" and ")}.`,
        (title) =>
          slicePicture({ ...scene, title, subtitle }, { axes, slices, ...(!title && { width: PAGE_WIDTH }) }),
      ),
    ],
    files: [
      {
        name: "slices.csv",
        content: delimitedText([["contour", ...kept.map((axis) => variableLabel(variables[axis]))], ...rows]),
      },
    ],
  };
}
