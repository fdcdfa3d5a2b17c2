import type { Frame } from "@envcontour/contours";
import type { ReturnLevels, StormTail } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { dot, HOURS_PER_YEAR, type Points, type Variable, variableLabel } from "#base";
import { percent, rounded } from "#text";
import { type Picture, titledPicture } from "../page/outline.js";
import type { RecordRows } from "../record/rows.js";
import type { UnseenCheck } from "../record/unseen-years.js";
import type { View } from "./view.js";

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

/** Of counted rows, this many of the largest are drawn, evenly on the axis of periods. */
const SHOWN_ROWS = 120;

function onPage(rows: number): { columns: number; height: number } {
  return { columns: 2, height: 50 + 240 * rows };
}

function levelPicture(
  panels: readonly ChartPanel[],
  caption: string,
  heading = "Return levels of each variable",
): Picture {
  const size =
    { 1: { width: 720, height: 440 }, 3: { width: 900, height: 300 } }[panels.length] ??
    onPage(Math.ceil(panels.length / 2));
  return titledPicture("return-levels", heading, caption, (title) =>
    chartPicture({ title, panels }, title ? {} : size),
  );
}

/** Each variable's level against its return period, with the observed storms. */
export function returnLevelPicture(
  { levels, limits }: StormDiagnostics,
  variables: readonly Variable[],
  heading?: string,
): Picture {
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
  const whose = variables.length > 1 ? "Each variable's" : "The";
  return levelPicture(
    onAxes,
    `${whose} storm peaks against their return period. They should follow the fitted tail; the few largest scatter widely by chance.`,
    heading,
  );
}

/** The same where rows are counted, and no tail is fitted. It takes a record that knows how long it was observed. */
export function countedLevelPictures({ variables }: View, record: RecordRows | undefined): Picture[] {
  if (!record?.observedHours) return [];
  const { dimension, coordinates } = record.points;
  const [rows, years] = [coordinates.length / dimension, record.observedHours / HOURS_PER_YEAR];
  const ranks = new Set(
    Array.from({ length: SHOWN_ROWS }, (_, i) => Math.round(Math.ceil(rows / 10) ** (i / SHOWN_ROWS))),
  );
  const panels = variables.map((variable, axis): ChartPanel => {
    const sorted = Float64Array.from(
      { length: rows },
      (_, row) => coordinates[row * dimension + axis],
    ).sort();
    const points = [...ranks].map((rank) => [years / rank, sorted[rows - rank]]);
    return {
      x: { label: "Return period (years)", scale: "log" },
      y: { label: variableLabel(variable) },
      series: [{ label: "Recorded states", style: "points", points }],
    };
  });
  return [
    levelPicture(
      panels,
      "Each variable's largest rows against their return period. One storm gives several of them.",
    ),
  ];
}

export function tailsPicture(
  { returnPeriods, circles }: StormDiagnostics,
  variables: readonly Variable[],
  frame: Frame,
): Picture {
  const byDirection = circles().flatMap(({ directions, tails }, plane): ChartPanel[] => {
    const x = { label: "Angle round the contour (degrees)", ticks: [0, 90, 180, 270, 360] };
    const title = `0°: high ${variables[0].name}; 90°: high ${variables[plane + 1].name}`;
    const curve = (value: (tail: StormTail, i: number) => number): Points =>
      tails.map((tail, i) => [(360 * i) / tails.length, value(tail, i)]);
    const values = returnPeriods.map((years, k) => ({
      label: `${rounded(years)}-year`,
      colour: k,
      style: k % 2 ? ("dashed" as const) : ("line" as const),
      points: curve((tail, i) => tail.returnValues[k] - dot(frame.center, directions[i])),
    }));
    return [
      {
        title,
        x,
        y: { label: "Shape of the tail" },
        series: [
          {
            label: "Shape",
            style: "points",
            colour: returnPeriods.length,
            points: curve(({ shape }) => shape),
          },
        ],
      },
      { title, x, y: { label: "Standard deviations from the mean" }, series: values },
    ];
  });
  return titledPicture(
    "tails-by-direction",
    "Storm tails round the contour",
    "The tail's shape and the return values, all round the contour. A negative shape means an upper bound, and a positive one a heavy tail. A sharp spike in the return values points to a few storms, or to faulty rows.",
    (title) =>
      chartPicture(
        { title, panels: byDirection },
        title ? { columns: 2, width: 1020 } : onPage(variables.length - 1),
      ),
  );
}
