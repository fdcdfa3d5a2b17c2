import { refuse } from "#base";
import { element } from "../drawing/markup.js";
import { drawHeading, PADDING, svgDocument } from "./document.js";
import { drawLegend, type LegendEntry } from "./legend.js";
import { drawPanel, frameOf, type Margins, marginsOf, type Panel } from "./panel.js";

/** A heading, a grid of panels, and a legend below them. */
export interface Figure {
  readonly title?: string;
  readonly subtitle?: string;
  /** What a screen reader says of a picture without a title. */
  readonly description: string;
  readonly panels: readonly Panel[];
  readonly legend: readonly LegendEntry[];
}

/** The size of a picture. */
export interface SizeOptions {
  /** In pixels, from 240 to 4,000. By default 720, or 1,020 for three columns of panels. */
  readonly width?: number;
  /** In pixels, up to 8,000. By default what suits the panels. Grows if they would be unreadable. */
  readonly height?: number;
}

/** More panels than this cannot be read on a page. */
export const MOST_PANELS = 66;

const GAP = 14;
const NARROWEST_CELL = 280;
const NARROWEST_PLOT = 20;
const LOWEST_PLOT = 110;

function checkNumber(name: string, value: number | undefined, low: number, high: number): void {
  if (value === undefined || (typeof value === "number" && value >= low && value <= high)) return;
  refuse(`The picture's ${name} option is ${value}. Give a number from ${low} to ${high}, or leave it out.`);
}

function widest(a: Margins, b: Margins): Margins {
  return {
    left: Math.max(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** Lays the figure out and returns the SVG document. */
export function drawFigure(
  figure: Figure,
  options: SizeOptions & { readonly columns?: number; readonly narrowestCell?: number },
): string {
  const { panels } = figure;
  checkNumber("width", options.width, 240, 4000);
  checkNumber("height", options.height, 1, 8000);
  checkNumber("columns", options.columns, 1, MOST_PANELS);
  const wanted = Math.min(panels.length, Math.floor(options.columns ?? (panels.length === 4 ? 2 : 3)));
  const width = Math.round(options.width ?? Math.max(720, Math.min(340 * wanted, 4000)));
  const inner = width - 2 * PADDING;
  const columns = Math.max(
    1,
    Math.min(wanted, Math.floor((inner + GAP) / ((options.narrowestCell ?? NARROWEST_CELL) + GAP))),
  );
  const rows = Math.ceil(panels.length / columns);
  const cellWidth = Math.floor((inner + GAP) / columns) - GAP;
  const heading = drawHeading(figure, inner);
  const legend = drawLegend(figure.legend, inner);
  const footer = (legend.height > 0 ? 10 + legend.height : 0) + PADDING;

  const plotSize = ({ left, right, top, bottom }: Margins): [number, number] => {
    const plotWidth = Math.max(NARROWEST_PLOT, cellWidth - left - right);
    const plotHeight =
      options.height === undefined
        ? Math.max(0.66 * plotWidth, Math.min(0.92 * plotWidth, 270))
        : (options.height - heading.bottom - footer + GAP) / rows - GAP - top - bottom;
    return [plotWidth, Math.max(LOWEST_PLOT, Math.floor(plotHeight))];
  };
  // Margins decide the plot size, which decides ticks and line breaks, which decide the margins.
  // They only grow and are bounded, so this settles, mostly in the second round.
  let margins: Margins = { left: 40, right: 0, top: 0, bottom: 0 };
  for (let settled = false; !settled; ) {
    const size = plotSize(margins);
    const needed = panels
      .map((panel) => marginsOf(panel, frameOf(panel, 0, 0, ...size)))
      .reduce(widest, margins);
    settled = JSON.stringify(needed) === JSON.stringify(margins);
    margins = needed;
  }

  const [plotWidth, plotHeight] = plotSize(margins);
  const rowHeight = margins.top + plotHeight + margins.bottom + GAP;
  const drawn = panels.map((panel, index) => {
    const left = PADDING + (index % columns) * (cellWidth + GAP) + margins.left;
    const top = heading.bottom + Math.floor(index / columns) * rowHeight + margins.top;
    return drawPanel(panel, frameOf(panel, left, top, plotWidth, plotHeight));
  });
  const panelsBottom = heading.bottom + rows * rowHeight - GAP;
  const height = Math.max(panelsBottom + footer, Math.round(options.height ?? 0));
  const labels = figure.legend.map(({ label }) => label);
  const description = [figure.subtitle, figure.description, ...labels].filter(Boolean).join("; ");
  return svgDocument({ width, height, name: figure.title || figure.description, description }, [
    heading.markup,
    ...drawn,
    element(
      "g",
      { "data-layer": "legend", transform: `translate(${PADDING} ${panelsBottom + 10})` },
      legend.markup,
    ),
  ]);
}
