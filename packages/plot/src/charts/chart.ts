import { EnvcontourError, type Points, refuse } from "#base";
import { MOST_PANELS } from "../figure/figure.js";

interface ChartAxis {
  readonly label: string;
  readonly scale?: "linear" | "log";
  /** The values to label; the axis widens to hold them. Thinned if their labels would collide. */
  readonly ticks?: readonly number[];
  /** Words for those values, such as the names of months. */
  readonly tickName?: (value: number) => string;
}

const STYLES = ["line", "dashed", "points", "line-points"] as const;

/**
 * One pair of axes of a chart. Non-finite values, and non-positive ones on a log axis, are left out,
 * and lines and bands break there.
 *
 * @example
 * const panel: ChartPanel = {
 *   x: { label: "Return period (years)", scale: "log" },
 *   y: { label: "Hs (m)" },
 *   series: [{ label: "Fit", style: "line", points: [[1, 5.8], [20, 7.2]] }],
 * };
 */
export interface ChartPanel {
  readonly title?: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly {
    readonly label?: string;
    readonly style: "line" | "dashed" | "points" | "line-points";
    readonly points: Points;
    /** Its place in the palette, from 0, as for a contour. By default each series takes the next. */
    readonly colour?: number;
  }[];
  readonly bands?: readonly {
    readonly label?: string;
    readonly x: readonly number[];
    readonly lower: readonly number[];
    readonly upper: readonly number[];
  }[];
}

/**
 * Panels under one heading and one legend. Series with the same label and style look alike in all panels.
 *
 * @example
 * const chart: Chart = { title: "Return levels", panels: [panel] };
 */
export interface Chart {
  readonly title?: string;
  readonly subtitle?: string;
  readonly panels: readonly ChartPanel[];
}

function faultOf({ x, y, series, bands = [] }: ChartPanel): string | undefined {
  if (!x || !y || !Array.isArray(series)) return "lacks x, y or series. Give all three";
  for (const { scale = "linear" } of [x, y]) {
    if (scale !== "linear" && scale !== "log") return `has the scale "${scale}". Use "linear" or "log"`;
  }
  for (const [index, { style, points }] of series.entries()) {
    if (!STYLES.includes(style)) return `has the style "${style}". Use one of ${STYLES.join(", ")}`;
    if (!Array.isArray(points) || points.some((point) => point?.length !== 2)) {
      return `has points in series ${index + 1} that are not pairs. Give each as [x, y]`;
    }
  }
  const uneven = bands.findIndex(
    (band) => band.lower.length !== band.x.length || band.upper.length !== band.x.length,
  );
  return uneven < 0
    ? undefined
    : `has lists of different lengths in band ${uneven + 1}. Give a lower and an upper value for each x`;
}

/** Refuses a chart that cannot be drawn truthfully. */
export function checkChart(chart: Chart): void {
  const count = chart?.panels?.length ?? 0;
  if (count === 0 || count > MOST_PANELS) {
    throw new EnvcontourError(
      count === 0 ? "invalid-argument" : "limit-exceeded",
      `The chart has ${count} panels. Give from 1 to ${MOST_PANELS}.`,
    );
  }
  chart.panels.forEach((panel, index) => {
    const fault = faultOf(panel);
    if (fault) refuse(`Panel ${index + 1} of the chart ${fault}.`);
  });
}
