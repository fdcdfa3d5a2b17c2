import type { Frame } from "@envcontour/contours";
import type { ReturnLevels, StormTail } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { dot, type Points, type Variable, variableLabel } from "#base";
import { rounded } from "#text";
import type { Picture } from "../page/outline.js";

/** What the pictures of a record's tails show. */
export interface StormDiagnostics {
  readonly returnPeriods: readonly number[];
  /** For each variable after the first, the tails around the circle in their plane, evenly from the first one's axis. */
  readonly circles: readonly { readonly directions: Points; readonly tails: readonly StormTail[] }[];
  /** For each variable, on its axis. */
  levels(axis: number): ReturnLevels;
}

export function stormPictures(
  { returnPeriods, circles, levels }: StormDiagnostics,
  variables: readonly Variable[],
  frame: Frame,
): Picture[] {
  const byDirection = circles.flatMap(({ directions, tails }, plane): ChartPanel[] => {
    const x = { label: "Direction (degrees)", ticks: [0, 90, 180, 270, 360] };
    const title = `0°: ${variables[0].name}; 90°: ${variables[plane + 1].name}`;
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
        y: { label: "Generalised Pareto shape" },
        series: [{ label: "Shape", style: "points", points: curve(({ shape }) => shape) }],
      },
      { title, x, y: { label: "Return value, in the frame" }, series: values },
    ];
  });
  const onAxes = variables.map((variable, axis): ChartPanel => {
    const { observed, fitted } = levels(axis);
    const [storms, law] = [observed, fitted].map((series) =>
      series.map(({ returnPeriod, value }) => [returnPeriod, value]),
    );
    return {
      x: { label: "Return period (years)", scale: "log" },
      y: { label: variableLabel(variable) },
      series: [
        { label: "Fitted tail", style: "line", points: law },
        { label: "Storm peaks", style: "points", points: storms },
      ],
    };
  });
  return [
    {
      name: "return-levels",
      svg: chartPicture({
        title: "Return levels on the axes",
        subtitle: "The peaks should follow the fitted tail",
        panels: onAxes,
      }),
    },
    {
      name: "tails-by-direction",
      svg: chartPicture(
        { title: "Storm tails by direction", panels: byDirection },
        { columns: 2, width: 1020 },
      ),
    },
  ];
}
