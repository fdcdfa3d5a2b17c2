import type { Points } from "#base";
import { element, tooltip } from "../drawing/markup.js";
import { areaPath, linePath, SYMBOLS, symbolPath } from "../drawing/shapes.js";
import { bandFill, COLOURS, DASHES, INK, type LineStyle, stroke } from "../drawing/styles.js";
import { drawFigure, type SizeOptions } from "../figure/figure.js";
import type { Frame } from "../figure/frame.js";
import { bandSwatch, type LegendEntry, lineSwatch, symbolSwatch } from "../figure/legend.js";
import type { Panel } from "../figure/panel.js";
import { extentOf, paddedRange } from "../figure/range.js";
import type { Axis } from "../figure/ticks.js";
import { type Chart, type ChartPanel, checkChart } from "./chart.js";

/**
 * Size and layout of a chart.
 *
 * @example
 * const options: ChartOptions = { width: 900, columns: 2 };
 */
export interface ChartOptions extends SizeOptions {
  /** The most panels in a row; fewer if the width leaves them under 280 pixels each. By default up to 3. */
  readonly columns?: number;
}

type Series = ChartPanel["series"][number];

interface Look extends LineStyle {
  readonly symbol: string;
}

const SERIES_SYMBOLS = [SYMBOLS.circle, SYMBOLS.square, SYMBOLS.triangle, SYMBOLS.diamond];
const BAND_COLOURS = [INK.muted, ...COLOURS];

function seriesKey({ label, style }: Series, index: number): string {
  return `${style} ${label ? `"${label}` : index}`;
}

function bandKey({ label }: { readonly label?: string }, index: number): string {
  return label ? `"${label}` : `${index}`;
}

/** A look for each distinct series and a colour for each distinct band, with the legend that names them. */
function chartLooks({ panels }: Chart) {
  const series = new Map<string, Look>();
  const bands = new Map<string, string>();
  const legend: LegendEntry[] = [];
  let dashedCount = 0;
  let symbolCount = 0;
  for (const [index, each] of panels.flatMap((panel) => [...panel.series.entries()])) {
    if (series.has(seriesKey(each, index))) continue;
    const hasSymbol = each.style.endsWith("points");
    const look = {
      colour: COLOURS[(each.colour ?? series.size) % COLOURS.length],
      width: 1.8,
      dash: each.style === "dashed" ? DASHES[1 + (dashedCount++ % (DASHES.length - 1))] : undefined,
      symbol: hasSymbol ? SERIES_SYMBOLS[symbolCount++ % SERIES_SYMBOLS.length] : SYMBOLS.circle,
    };
    series.set(seriesKey(each, index), look);
    const line = each.style === "points" ? "" : lineSwatch(look);
    const symbol = hasSymbol ? symbolSwatch(look.symbol, { fill: look.colour }) : "";
    if (each.label) legend.push({ label: each.label, swatch: line + symbol });
  }
  for (const [index, band] of panels.flatMap((panel) => [...(panel.bands ?? []).entries()])) {
    if (bands.has(bandKey(band, index))) continue;
    const colour = BAND_COLOURS[bands.size % BAND_COLOURS.length];
    bands.set(bandKey(band, index), colour);
    if (band.label) legend.push({ label: band.label, swatch: bandSwatch(colour) });
  }
  return { series: Object.fromEntries(series), bands: Object.fromEntries(bands), legend };
}

function fitsAxis({ scale }: ChartPanel["x"], value: number): boolean {
  return Number.isFinite(value) && (scale !== "log" || value > 0);
}

/** The unbroken runs of rows `[x, y, …]` whose values can all be shown. */
function drawableRuns({ x, y }: ChartPanel, rows: Points): Points[] {
  const runs: (readonly number[])[][] = [[]];
  for (const row of rows) {
    const run = runs[runs.length - 1];
    if (row.every((value, index) => fitsAxis(index === 0 ? x : y, value))) run.push(row);
    else if (run.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function axisOver(axis: ChartPanel["x"], values: readonly number[]): Axis {
  const logarithmic = axis.scale === "log";
  const ticks = axis.ticks?.filter((tick) => fitsAxis(axis, tick));
  const range = paddedRange(extentOf(values.concat(ticks ?? [])), logarithmic);
  return { label: axis.label ?? "", logarithmic, ticks, tickName: axis.tickName, range };
}

function seriesShape(frame: Frame, { style }: Series, runs: readonly Points[], look: Look): string {
  const line = style === "points" ? "" : runs.map((run) => linePath(frame, run)).join("");
  // A value between two gaps has no line, and gets a symbol instead.
  const marked = style.endsWith("points") ? runs : runs.filter((run) => run.length === 1);
  const symbols = symbolPath(frame, marked.flat(), look.symbol);
  return (
    (line && element("path", { d: line, ...stroke(look) })) +
    (symbols && element("path", { d: symbols, fill: look.colour }))
  );
}

function chartPanel(panel: ChartPanel, looks: ReturnType<typeof chartLooks>): Panel {
  const seriesRuns = panel.series.map(({ points }) => drawableRuns(panel, points));
  const bandRings = (panel.bands ?? []).map(({ x, lower, upper }) => {
    const rows = x.map((value, index) => [value, lower[index], upper[index]]);
    return drawableRuns(panel, rows).map((run) => [
      ...run.map((row) => [row[0], row[1]]),
      ...run.map((row) => [row[0], row[2]]).reverse(),
    ]);
  });
  const shown = [...seriesRuns, ...bandRings].flat(2);
  const [x, y] = [panel.x, panel.y].map((axis, index) =>
    axisOver(
      axis,
      shown.map((point) => point[index]),
    ),
  );
  const draw = (frame: Frame): string => {
    const bands = (panel.bands ?? []).map((band, index) => {
      const d = bandRings[index].map((ring) => areaPath(frame, ring)).join("");
      const fill = bandFill(looks.bands[bandKey(band, index)]);
      return element("path", { "data-band": index, d, ...fill }, tooltip(band.label));
    });
    const series = panel.series.map((each, index) => {
      const shape = seriesShape(frame, each, seriesRuns[index], looks.series[seriesKey(each, index)]);
      return element("g", { "data-series": index }, tooltip(each.label) + shape);
    });
    return [...bands, ...series].join("");
  };
  return { title: panel.title, x, y, draw, note: shown.length === 0 ? "No values to draw" : undefined };
}

/**
 * Lines, points and bands on linear or logarithmic axes, as SVG text: QQ plots, dependence curves,
 * return levels, convergence.
 *
 * @example
 * const svg = chartPicture({
 *   panels: [{
 *     x: { label: "Directions", scale: "log" },
 *     y: { label: "Mean width" },
 *     series: [{ style: "line-points", points: [[45, 9.31], [90, 9.27], [180, 9.26]] }],
 *   }],
 * });
 */
export function chartPicture(chart: Chart, options: ChartOptions = {}): string {
  checkChart(chart);
  const looks = chartLooks(chart);
  const panels = chart.panels.map((panel) => chartPanel(panel, looks));
  const description = [...new Set(panels.map(({ x, y }) => `${y.label} against ${x.label}`))].join("; ");
  const { title, subtitle } = chart;
  return drawFigure({ title, subtitle, description, panels, legend: looks.legend }, options);
}
