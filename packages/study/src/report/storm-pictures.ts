import type { Frame } from "@envcontour/contours";
import { returnLevels, type StormTail } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { dot, type Points, type Variable, variableLabel } from "#base";
import type { Storms } from "../storms.js";
import type { Picture } from "./html.js";
import { rounded } from "./numbers.js";

/** The tails around the circle in the plane of two variables. */
export interface TailCircle {
  readonly axes: readonly [number, number];
  /** In the user's units, at `CIRCLE_STEP` degrees from each other in the frame. */
  readonly directions: Points;
  readonly tails: readonly StormTail[];
}

const CIRCLE_STEP = 2;

/** Fits the tails around the circle from the first variable's axis towards each other's. */
export async function tailCircles(storms: Storms, { scale }: Frame): Promise<TailCircle[]> {
  const circles: TailCircle[] = [];
  for (let other = 1; other < scale.length; other++) {
    const directions = Array.from({ length: 360 / CIRCLE_STEP }, (_, i) => {
      const angle = (2 * Math.PI * i * CIRCLE_STEP) / 360;
      return scale.map((size, d) => (d === 0 ? Math.cos(angle) : d === other ? Math.sin(angle) : 0) / size);
    });
    circles.push({ axes: [0, other], directions, tails: await storms.tails(directions) });
  }
  return circles;
}

export function stormPictures(
  storms: Storms,
  circles: readonly TailCircle[],
  variables: readonly Variable[],
  frame: Frame,
): Picture[] {
  const { series, options, returnPeriods } = storms;
  const byDirection = circles.flatMap(({ axes, directions, tails }): ChartPanel[] => {
    const x = { label: "Direction (degrees)", ticks: [0, 90, 180, 270, 360] };
    const title = `0°: ${variables[axes[0]].name}; 90°: ${variables[axes[1]].name}`;
    const curve = (value: (tail: StormTail, i: number) => number): Points =>
      tails.map((tail, i) => [i * CIRCLE_STEP, value(tail, i)]);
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
    const direction = variables.map((_, d) => Number(d === axis));
    const { observed, fitted } = returnLevels(series, {
      ...options,
      direction,
      longestReturnPeriod: Math.max(100, ...returnPeriods),
    });
    const [storms, law] = [observed, fitted].map((levels) =>
      levels.map(({ returnPeriod, value }) => [returnPeriod, value]),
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
