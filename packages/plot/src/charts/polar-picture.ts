import { type PointCloud, type Points, refuse } from "#base";
import { element, roundPixel, tooltip } from "../drawing/markup.js";
import { bandFill, contourStyles, stroke } from "../drawing/styles.js";
import { drawHeading, PADDING, svgDocument } from "../figure/document.js";
import { bandSwatch, drawLegend, lineSwatch, symbolSwatch } from "../figure/legend.js";
import { drawCompass, RIM } from "./compass.js";

const WIDTH = 640;
const RADIUS = 215;
/** Dots nearer than this many pixels are drawn as one, which bounds the picture's size. */
const DOT_SPACING = 2;
const DOTS = { fill: "none", stroke: "#9aa5b4", "stroke-width": 2.6, "stroke-linecap": "round" };

/**
 * Outlines over dots on a compass, with north up, as SVG text. Each point is its east and its north part, and the rings
 * measure its distance from the centre.
 *
 * @example
 * const svg = polarPicture({ title: "Hs (m)", outlines: [{ label: "50-year", vertices: [[5, 0], [0, 2], [-1, -3]] }] });
 */
export function polarPicture(scene: {
  readonly title?: string;
  readonly subtitle?: string;
  readonly outlines: readonly {
    readonly label: string;
    readonly vertices: Points;
    readonly band?: { readonly label: string; readonly inner: Points; readonly outer: Points };
  }[];
  readonly points?: PointCloud;
  readonly pointsLabel?: string;
}): string {
  const { title, outlines, points, pointsLabel = "Points" } = scene;
  const corners = outlines.flatMap(({ vertices, band }) => [
    ...vertices,
    ...(band?.outer ?? []),
    ...(band?.inner ?? []),
  ]);
  if (
    corners.some((corner) => corner.length !== 2 || !corner.every(Number.isFinite)) ||
    (points && points.dimension !== 2)
  )
    refuse("Give each point of a polar picture as two finite numbers, east and north.");
  const coordinates = points?.coordinates ?? [];
  let square = corners.reduce((most, [east, north]) => Math.max(most, east ** 2 + north ** 2), 0);
  for (let at = 0; at < coordinates.length; at += 2) {
    const own = coordinates[at] ** 2 + coordinates[at + 1] ** 2;
    if (own > square && own < Infinity) square = own;
  }
  const largest = 1.04 * Math.sqrt(square) || 1;
  const scale = RADIUS / largest;
  const path = (vertices: Points): string =>
    vertices.length > 0
      ? `M${vertices.map(([east, north]) => `${roundPixel(scale * east)} ${roundPixel(-scale * north)}`).join("L")}Z`
      : "";
  const styles = contourStyles(outlines.map(() => ({ method: "minimal" })));
  const reach = (degrees: number): number => {
    const angle = (degrees * Math.PI) / 180;
    return corners.reduce(
      (most, [east, north]) => Math.max(most, east * Math.sin(angle) + north * Math.cos(angle)),
      0,
    );
  };
  const compass = Array.from({ length: 12 }, (_, i) => (i % 3 === 0 ? "NESW"[i / 3] : `${30 * i}°`));
  const drawn = [
    element("path", { "data-layer": "points", d: dotsPath(coordinates, scale), ...DOTS }),
    ...outlines.map(({ band }, i) =>
      band ? element("path", { d: path(band.outer) + path(band.inner), ...bandFill(styles[i].colour) }) : "",
    ),
    drawCompass(RADIUS, largest, compass, reach),
    ...outlines.map(({ label, vertices }, i) =>
      element("path", { "data-contour": i, d: path(vertices), ...stroke(styles[i]) }, tooltip(label)),
    ),
  ];
  const legend = drawLegend(
    [
      ...outlines.flatMap(({ label, band }, i) => [
        { label, swatch: lineSwatch(styles[i]) },
        ...(band ? [{ label: band.label, swatch: bandSwatch(styles[i].colour) }] : []),
      ]),
      ...(points ? [{ label: pointsLabel, swatch: symbolSwatch("h0", DOTS) }] : []),
    ],
    WIDTH - 2 * PADDING,
  );
  const heading = drawHeading(scene, WIDTH - 2 * PADDING);
  const bottom = heading.bottom + 2 * (RADIUS + RIM) + PADDING;
  const description = `A polar picture of ${outlines.map(({ label }) => label).join("; ")}`;
  return svgDocument(
    { width: WIDTH, height: bottom + legend.height + PADDING, name: title || description, description },
    [
      heading.markup,
      element("g", { transform: `translate(${WIDTH / 2} ${heading.bottom + RADIUS + RIM})` }, drawn.join("")),
      element("g", { "data-layer": "legend", transform: `translate(${PADDING} ${bottom})` }, legend.markup),
    ],
  );
}

/** The dots on a grid, with each row's runs of neighbours as one stroke. */
function dotsPath(coordinates: ArrayLike<number>, scale: number): string {
  const half = Math.ceil(RADIUS / DOT_SPACING);
  const side = 2 * half + 2;
  const isTaken = new Uint8Array(side * side);
  const cell = (value: number): number => half + Math.round((scale * value) / DOT_SPACING);
  for (let at = 0; at < coordinates.length; at += 2)
    isTaken[side * cell(-coordinates[at + 1]) + cell(coordinates[at])] = 1;
  let path = "";
  for (let from = isTaken.indexOf(1); from >= 0; ) {
    const to = isTaken.indexOf(0, from);
    path += `M${DOT_SPACING * ((from % side) - half)} ${DOT_SPACING * (Math.floor(from / side) - half)}h${DOT_SPACING * (to - from - 1)}`;
    from = isTaken.indexOf(1, to);
  }
  return path;
}
