import { refuse } from "#base";
import { element, roundPixel, tooltip } from "../drawing/markup.js";
import { COLOURS } from "../drawing/styles.js";
import { FONT, lineHeight, textLines, wrapText } from "../drawing/text.js";
import { drawHeading, PADDING, svgDocument } from "../figure/document.js";
import { drawLegend } from "../figure/legend.js";
import { drawCompass, RIM, towards } from "./compass.js";

/**
 * Values by compass sector, as wedges from the centre.
 *
 * @example
 * const rose: Rose = { title: "Hs (m)", sectors: [{ from: 315, to: 45 }], layers: [{ label: "50-year", values: [9.1] }] };
 */
export interface Rose {
  readonly title: string;
  /** In degrees, each clockwise from north. */
  readonly sectors: readonly { readonly from: number; readonly to: number }[];
  /** From the innermost outwards, each with one radius for each sector. One that is not a positive number is left out. */
  readonly layers: readonly {
    readonly label: string;
    readonly values: readonly number[];
    /** Its place in the palette, from 0, as for a contour. By default the layers are shades of one colour. */
    readonly colour?: number;
  }[];
}

const CELL = 348;
const RADIUS = 136;
const MOST_ROSES = 4;
/** The innermost layer's colour and the outermost's, in red, green and blue. */
const SHADES = [
  [198, 223, 240],
  [8, 69, 126],
] as const;

function shade(layer: number, layers: Rose["layers"]): string {
  const { colour } = layers[layer];
  if (colour !== undefined) return COLOURS[colour % COLOURS.length];
  const share = layers.length > 1 ? layer / (layers.length - 1) : 0.6;
  return `rgb(${SHADES[0].map((light, i) => Math.round(light + share * (SHADES[1][i] - light))).join(",")})`;
}

function spanOf({ from, to }: Rose["sectors"][number]): number {
  return (((to - from) % 360) + 360) % 360 || 360;
}

/** In two arcs, since one cannot close a circle. */
function wedge(sector: Rose["sectors"][number], radius: number): string {
  const [start, middle, end] = [0, 0.5, 1].map((share) =>
    towards(sector.from + share * spanOf(sector), radius).join(" "),
  );
  const arc = `A${roundPixel(radius)} ${roundPixel(radius)} 0 0 1 `;
  return `M0 0L${start}${arc}${middle}${arc}${end}Z`;
}

/** About the origin. */
function drawRose({ sectors, layers }: Rose): string {
  const isDrawn = (value: number): boolean => Number.isFinite(value) && value > 0;
  const largest = 1.04 * Math.max(0, ...layers.flatMap(({ values }) => values.filter(isDrawn))) || 1;
  const radiusOf = (value: number): number => (RADIUS * value) / largest;
  const wedges = layers.map(({ label, values }, layer) =>
    element(
      "g",
      { "data-layer": label, fill: shade(layer, layers), stroke: "#fff" },
      tooltip(label) +
        sectors
          .map((sector, i) =>
            isDrawn(values[i])
              ? element("path", { "data-sector": i, d: wedge(sector, radiusOf(values[i])) })
              : "",
          )
          .join(""),
    ),
  );
  const reach = (degrees: number): number =>
    Math.max(
      0,
      ...layers.flatMap(({ values }) =>
        values.filter(
          (value, i) => isDrawn(value) && (degrees - sectors[i].from + 360) % 360 <= spanOf(sectors[i]),
        ),
      ),
    );
  return wedges.reverse().join("") + drawCompass(RADIUS, largest, [..."NESW"], reach);
}

/**
 * Roses side by side, with north up, as SVG text.
 *
 * @example
 * const svg = rosePicture([rose], { title: "Return values by sector" });
 */
export function rosePicture(
  roses: readonly Rose[],
  { title, subtitle }: { readonly title?: string; readonly subtitle?: string } = {},
): string {
  const isSound = ({ sectors, layers }: Rose): boolean =>
    sectors.every(({ from, to }) => Number.isFinite(from + to)) &&
    layers.every(({ values }) => values.length === sectors.length);
  if (!(roses?.length > 0 && roses.length <= MOST_ROSES && roses.every(isSound)))
    refuse(
      `Give from 1 to ${MOST_ROSES} roses, each with sectors in finite degrees, and one value for each sector in every layer.`,
    );
  const width = roses.length * CELL + 2 * PADDING;
  const heading = drawHeading({ title, subtitle }, width - 2 * PADDING);
  const names = roses.map((rose) => wrapText(rose.title, FONT.label, CELL / 1.15, 2));
  const top = heading.bottom + Math.max(...names.map(({ length }) => length)) * lineHeight(FONT.label) + 4;
  const bottom = top + 2 * (RADIUS + RIM) + 6;
  const legends = roses.map(({ layers }) =>
    drawLegend(
      layers.map(({ label }, layer) => ({
        label,
        swatch: element("path", { d: "M8-6h24v12h-24z", fill: shade(layer, layers) }),
      })),
      CELL - PADDING,
    ),
  );
  const drawn = roses.map((rose, i) => {
    const left = PADDING + i * CELL;
    return [
      textLines(names[i], left + CELL / 2, heading.bottom, FONT.label, {
        "text-anchor": "middle",
        "font-weight": "bold",
      }),
      element(
        "g",
        { "data-rose": i, transform: `translate(${left + CELL / 2} ${top + RADIUS + RIM})` },
        drawRose(rose),
      ),
      element("g", { "data-layer": "legend", transform: `translate(${left} ${bottom})` }, legends[i].markup),
    ].join("");
  });
  const height = bottom + Math.max(...legends.map((legend) => legend.height)) + PADDING;
  const description = `Roses of ${roses.map((rose) => rose.title).join("; ")}`;
  return svgDocument({ width, height, name: title || description, description }, [heading.markup, ...drawn]);
}
