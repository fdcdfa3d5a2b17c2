import type { Contour } from "@envcontour/contours";
import { type Variable, variableLabel } from "#base";
import { percent } from "#text";
import type { Table } from "../page/outline.js";
import type { RecordRows } from "../record/rows.js";
import type { View } from "../result/view.js";

/** In degrees: the recorded states this near a bearing stand beside the contour's height there. */
const NEAR = 15;
const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

/** The height and the bearing of a polar contour's highest sea. */
export function peakOf({ vertices }: Contour): { height: number; bearing: number } {
  const [east, north] = vertices.reduce(
    (a, b) => (Math.hypot(b[0], b[1]) > Math.hypot(a[0], a[1]) ? b : a),
    [0, 0],
  );
  return {
    height: Math.hypot(east, north),
    bearing: Math.round((Math.atan2(east, north) * 180) / Math.PI + 360) % 360,
  };
}

/** A row for each contour, with the eight points of the compass across, and its peak. */
export function compassTable(
  { contours, shortLabels, digits }: View,
  variable: Variable,
  sense: string,
): Table {
  return {
    name: "heights-by-compass-point",
    caption: `${variableLabel(variable)} on each contour, by direction (${sense}).`,
    over: "Direction",
    head: ["Contour", ...COMPASS, "Peak", "at (°)"],
    rows: contours.map((contour, i) => {
      const { height, bearing } = peakOf(contour);
      const heights = COMPASS.map(
        (_, point) => contour.heightsByBearing?.find((own) => own.bearing === 45 * point)?.height,
      );
      return [shortLabels[i], ...[...heights, height].map((value) => digits(value, 0)), String(bearing)];
    }),
  };
}

/** A row for each bearing. With the record's rows, the largest of those from near it too. */
export function bearingTable(
  { contours, shortLabels, digits }: View,
  variable: Variable,
  sense: string,
  record?: RecordRows,
): Table {
  const bearings = contours[0]?.heightsByBearing?.map(({ bearing }) => bearing) ?? [];
  const recorded =
    record?.direction && largestNear(record.points.coordinates, record.direction.degrees, bearings);
  const cells = bearings.map((_, row) => [
    ...contours.flatMap(({ heightsByBearing, band }) => {
      const { height, lower, upper } = heightsByBearing?.[row] ?? {};
      return band ? [height, lower, upper] : [height];
    }),
    ...(recorded ? [recorded[row]] : []),
  ]);
  const head = [
    "Bearing (°)",
    ...contours.flatMap(({ band }, i) => [
      shortLabels[i],
      ...(band ? [`${percent(band.level)} band from`, "to"] : []),
    ]),
    ...(recorded ? [`Largest recorded within ${NEAR}°`] : []),
  ];
  return {
    name: "heights-by-bearing",
    caption: `${variableLabel(variable)} on each contour, by bearing clockwise from north (${sense}).`,
    over: variableLabel(variable),
    head,
    rows: cells.map((row, i) => [String(bearings[i]), ...row.map((value) => digits(value, 0))]),
    notes: [
      "A contour is convex, so it also spans bearings between storms, from which little was recorded. Each height is a sea on the contour, and not the return value of a sector.",
    ],
    csv: [
      head.map((name, i) => (i > 0 ? `${name}, ${variableLabel(variable)}` : "bearing (degrees)")),
      ...cells.map((row, i) => [bearings[i], ...row]),
    ],
  };
}

function largestNear(
  heights: Float64Array,
  degrees: Float64Array,
  bearings: readonly number[],
): (number | undefined)[] {
  const byDegree = new Float64Array(360).fill(-Infinity);
  for (let row = 0; row < heights.length; row++) {
    const degree = Math.round(degrees[row]) % 360;
    if (heights[row] > byDegree[degree]) byDegree[degree] = heights[row];
  }
  return bearings.map((bearing) => {
    const near = byDegree.filter((_, degree) => Math.abs(((degree - bearing + 540) % 360) - 180) <= NEAR);
    return near.some(Number.isFinite) ? Math.max(...near) : undefined;
  });
}
