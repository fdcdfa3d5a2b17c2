import type { Contour, Group, Result } from "@envcontour/contours";
import { type Points, type Variable, variableLabel } from "#base";
import { delimitedText } from "#text";
import { fittedFiles } from "../fit/beside.js";
import { contourLabels } from "../labels.js";
import type { OutputFile } from "../outcome.js";
import { readableCsv } from "../page/block-files.js";
import { limitThatCaps } from "./conditions.js";

/** From its numbers, since a stored result may hold any text as its label. */
function groupStem({ kind, from, to }: Group): string {
  if (kind === "sector")
    return `-sector-${[from, to].map((degrees) => Number(degrees.toFixed(2))).join("-")}`;
  const [first, last] = [from, to].map((month) => String(month).padStart(2, "0"));
  return from === to ? `-month-${first}` : `-months-${first}-${last}`;
}

/** A name for each contour's files, such as `minimal-20y` or `naive-p0.002`. */
function fileStems({ contours, settings }: Result): string[] {
  const stems = contours.map(({ method: own, structure, group, returnPeriod, probability }) => {
    // A stored result may hold any text as the structure, so that is no part of a file's name.
    const method = structure ? `model-${own}` : own;
    if (returnPeriod !== undefined && settings.probabilities === undefined)
      return `${method}-${Number(returnPeriod.toPrecision(6))}y${group ? groupStem(group) : ""}`;
    return probability === undefined ? method : `${method}-p${Number(probability.toPrecision(4))}`;
  });
  return stems.map((stem, i) => (stems.indexOf(stem) === i ? stem : `${stem}-${i + 1}`));
}

function pointFile(
  name: string,
  variables: readonly Variable[],
  points: Points,
  delimiter = ",",
): OutputFile {
  return { name, content: delimitedText([variables.map(variableLabel), ...points], delimiter) };
}

function objText({ vertices }: Contour, faces: Points): string {
  return `${[...vertices.map((vertex) => `v ${vertex.join(" ")}`), ...faces.map((face) => `f ${face.map((index) => index + 1).join(" ")}`)].join("\n")}\n`;
}

/** Per contour: its vertices as CSV, in the benchmark's format, and as OBJ in 3-D. Then the design conditions. */
export function tableFiles(result: Result): OutputFile[] {
  const { variables, contours } = result;
  const limit = limitThatCaps(result);
  const stems = fileStems(result);
  const labels = contourLabels(result);
  const conditions = contours.flatMap(({ designConditions = [] }, i) =>
    designConditions.map(({ label, point, uncapped }) => [
      labels[i],
      label,
      ...point,
      ...(limit ? [uncapped?.[limit.heightAxis]] : []),
    ]),
  );
  return [
    ...contours.flatMap((contour, i) => [
      pointFile(`contour-${stems[i]}.csv`, variables, contour.vertices),
      pointFile(`contour-${stems[i]}.txt`, variables, contour.vertices, ";"),
      ...(contour.faces
        ? [{ name: `contour-${stems[i]}.obj`, content: objText(contour, contour.faces) }]
        : []),
    ]),
    ...fittedFiles(result),
    {
      name: "design-conditions.csv",
      content: readableCsv([
        ["contour", "condition", ...variables.map(variableLabel), ...(limit ? ["capped from"] : [])],
        ...conditions,
      ]),
    },
  ];
}
