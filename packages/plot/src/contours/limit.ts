import { between, type Points } from "#base";
import { type Attributes, element, tooltip } from "../drawing/markup.js";
import { areaPath, contourShape, linePath } from "../drawing/shapes.js";
import { bandFill, INK, type LineStyle, stroke } from "../drawing/styles.js";
import type { Frame } from "../figure/frame.js";
import { type LegendEntry, lineSwatch } from "../figure/legend.js";
import type { Scene } from "./scene.js";

const LOOK: LineStyle = { colour: INK.alert, width: 1.2 };
/** The opacity of what lies beyond the limit, as a share of the usual. */
const FADED = 0.28;

/** A scene's limit as a panel sees it. `above` is the panel's coordinate that is limited. */
export interface PanelLimit {
  readonly label: string;
  readonly points: Points;
  readonly above: 0 | 1;
}

export function limitOn({ limit }: Pick<Scene, "limit">, axes: readonly number[]): PanelLimit | undefined {
  if (!limit?.axes.every((axis) => axes.includes(axis)) || limit.points.length < 2) return undefined;
  return { ...limit, above: axes[1] === limit.axes[1] ? 1 : 0 };
}

export function limitEntry(limit: PanelLimit | undefined): LegendEntry[] {
  return limit ? [{ label: limit.label, swatch: lineSwatch(LOOK) }] : [];
}

export function limitLine(frame: Frame, limit: PanelLimit | undefined): string {
  if (!limit) return "";
  const d = linePath(
    frame,
    limit.above === 1 ? limit.points : limit.points.map((point) => point.toReversed()),
  );
  return element("path", { "data-layer": "limit", d, ...stroke(LOOK) }, tooltip(limit.label));
}

/** The first of the limit's corners that is not before a place, or their number. */
function cornerFrom(points: Points, along: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle][0] < along) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How far a point of the panel lies beyond the limit; not at all past the limit's ends. */
function excess({ points, above }: PanelLimit, point: readonly number[]): number {
  const along = point[1 - above];
  const next = Math.max(1, cornerFrom(points, along));
  if (next === points.length || along < points[0][0]) return -Infinity;
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return point[above] - (y0 + ((along - x0) / (x1 - x0)) * (y1 - y0));
}

/** A closed outline's steps, cut at the limit's corners and where they cross it, so that each lies on one side. */
function steps(
  ring: Points,
  limit: PanelLimit,
): { from: readonly number[]; to: readonly number[]; beyond: boolean }[] {
  const along = 1 - limit.above;
  return ring.flatMap((start, i) => {
    const end = ring[(i + 1) % ring.length];
    const corners = [start, end].map((point) => cornerFrom(limit.points, point[along]));
    const shares = limit.points
      .slice(Math.min(...corners), Math.max(...corners))
      .map(([at]) => (at - start[along]) / (end[along] - start[along]))
      .filter((share) => share > 0 && share < 1)
      .sort((a, b) => a - b);
    const stops = [start, ...shares.map((share) => between(start, end, share)), end];
    return stops.slice(1).flatMap((to, j) => {
      const from = stops[j];
      const [before, after] = [excess(limit, from), excess(limit, to)];
      if (before > 0 === after > 0 || !Number.isFinite(before - after))
        return [{ from, to, beyond: before > 0 && after > 0 }];
      const crossing = between(from, to, before / (before - after));
      return [
        { from, to: crossing, beyond: before > 0 },
        { from: crossing, to, beyond: after > 0 },
      ];
    });
  });
}

/** A contour whose stretches beyond the limit are faded. */
export function limitedContour(
  frame: Frame,
  ring: Points,
  style: LineStyle,
  label: string,
  data: Attributes,
  limit: PanelLimit | undefined,
): string {
  const parts = limit && ring.length > 2 ? steps(ring, limit) : [];
  if (!parts.some(({ beyond }) => beyond)) return contourShape(frame, ring, style, label, data);
  const side = (wanted: boolean): string => {
    const runs: (readonly number[])[][] = [];
    parts.forEach(({ from, to, beyond }, i) => {
      if (beyond !== wanted) return;
      if (parts[i - 1]?.beyond !== wanted) runs.push([from]);
      runs[runs.length - 1].push(to);
    });
    return runs.map((run) => linePath(frame, run)).join("");
  };
  return (
    element("path", {
      "data-layer": "beyond-limit",
      d: side(true),
      ...stroke(style),
      "stroke-opacity": FADED,
    }) + element("path", { ...data, d: side(false), ...stroke(style) }, tooltip(label))
  );
}

/** The band between two outlines, faded beyond the limit. */
export function limitedBand(
  frame: Frame,
  rings: readonly Points[],
  colour: string,
  label: string,
  data: Attributes,
  limit: PanelLimit | undefined,
): string {
  const area = (outlines: readonly Points[]): string =>
    outlines.map((ring) => areaPath(frame, ring)).join("");
  const fill = bandFill(colour);
  if (!limit) return element("path", { ...data, d: area(rings), ...fill }, tooltip(label));
  const capped = rings.map((ring) =>
    steps(ring, limit).map(({ from }) =>
      from.with(limit.above, from[limit.above] - Math.max(0, excess(limit, from))),
    ),
  );
  const share = (part: number): Attributes => ({
    ...fill,
    "fill-opacity": Number((part * Number(fill["fill-opacity"])).toFixed(3)),
  });
  return (
    element("path", { ...data, d: area(rings), ...share(FADED) }, tooltip(label)) +
    element("path", { d: area(capped), ...share(1 - FADED) }, tooltip(label))
  );
}
