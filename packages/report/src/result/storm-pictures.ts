import type { Frame } from "@envcontour/contours";
import type { ReturnLevels, StormTail } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { dot, type Points, type Variable, variableLabel } from "#base";
import { percent, rounded } from "#text";
import { type Picture, titledPicture } from "../page/outline.js";
import type { UnseenCheck } from "../record/unseen-years.js";

/** What the pictures of a record's tails show. */
export interface StormDiagnostics {
  readonly returnPeriods: readonly number[];
  /** For each variable after the first, the tails around the circle in their plane, evenly from the first one's axis. */
  circles(): readonly { readonly directions: Points; readonly tails: readonly StormTail[] }[];
  /** For each variable, on its axis. */
  levels(axis: number): ReturnLevels;
  /** The confidence limits of that variable's return values, by ascending return period. */
  limits?(axis: number): {
    readonly level: number;
    readonly returnPeriods: number[];
    readonly low: number[];
    readonly high: number[];
  };
  /** Undefined where the record is too short. */
  unseen?(): UnseenCheck | undefined;
}

export function stormPictures(
  { returnPeriods, circles, levels, limits }: StormDiagnostics,
  variables: readonly Variable[],
  frame: Frame,
): Picture[] {
  const byDirection = circles().flatMap(({ directions, tails }, plane): ChartPanel[] => {
    const x = { label: "Angle round the contour (degrees)", ticks: [0, 90, 180, 270, 360] };
    const title = `0°: high ${variables[0].name}; 90°: high ${variables[plane + 1].name}`;
    const curve = (value: (tail: StormTail, i: number) => number): Points =>
      tails.map((tail, i) => [(360 * i) / tails.length, value(tail, i)]);
    const values = returnPeriods.map((years, k) => ({
      label: `${rounded(years)}-year`,
      style: k % 2 ? ("dashed" as const) : ("line" as const),
      points: curve((tail, i) => tail.returnValues[k] - dot(frame.center, directions[i])),
    }));
    return [
      {
        title,
        x,
        y: { label: "Shape of the tail" },
        series: [{ label: "Shape", style: "points", points: curve(({ shape }) => shape) }],
      },
      { title, x, y: { label: "Standard deviations from the mean" }, series: values },
    ];
  });
  const onAxes = variables.map((variable, axis): ChartPanel => {
    const { observed, fitted } = levels(axis);
    const [storms, law] = [observed, fitted].map((series) =>
      series.map(({ returnPeriod, value }) => [returnPeriod, value]),
    );
    const band = limits?.(axis);
    return {
      bands: band && [
        { label: `${percent(band.level)} limits`, x: band.returnPeriods, lower: band.low, upper: band.high },
      ],
      x: { label: "Return period (years)", scale: "log" },
      y: { label: variableLabel(variable) },
      series: [
        { label: "Fitted tail", style: "line", points: law },
        { label: "Storm peaks", style: "points", points: storms },
      ],
    };
  });
  const onPage = (rows: number): { columns: number; height: number } => ({
    columns: 2,
    height: 50 + 240 * rows,
  });
  return [
    titledPicture(
      "return-levels",
      "Return levels of each variable",
      "Each variable's storm peaks against their return period. They should follow the fitted tail; the few largest scatter widely by chance.",
      (title) =>
        chartPicture(
          { title, panels: onAxes },
          title
            ? {}
            : onAxes.length === 3
              ? { width: 900, height: 300 }
              : onPage(Math.ceil(onAxes.length / 2)),
        ),
    ),
    titledPicture(
      "tails-by-direction",
      "Storm tails round the contour",
      "The tail's shape and the return values, all round the contour. A negative shape means an upper bound, and a positive one a heavy tail. A sharp spike in the return values points to a few storms, or to faulty rows.",
      (title) =>
        chartPicture(
          { title, panels: byDirection },
          title ? { columns: 2, width: 1020 } : onPage(variables.length - 1),
        ),
    ),
  ];
}
