import { EnvcontourError, type PointCloud, type Points, refuse, toCloud, type Variable } from "#base";
import type { Range } from "../figure/range.js";

/**
 * What a contour picture shows. Every point has one coordinate for each variable, in their order.
 *
 * @example
 * const scene: Scene = {
 *   variables: [{ name: "Hs", unit: "m" }, { name: "Tz", unit: "s" }],
 *   contours: [{ method: "minimal", label: "20 years", vertices: [[1, 3], [9, 11], [1, 14]] }],
 * };
 */
export interface Scene {
  readonly title?: string;
  readonly subtitle?: string;
  readonly variables: readonly Variable[];
  readonly contours: readonly {
    /** Chooses the colour, and stands in the shape's `data-method`. */
    readonly method: string;
    readonly label: string;
    readonly vertices: Points;
    /** Forces a dashed or a solid line. By default, dashes tell the contours apart. */
    readonly dashed?: boolean;
    /** Draws it thin and grey, as one to compare the others with. */
    readonly faint?: boolean;
    /** Its place in the palette, from 0, so that it keeps its colour from one picture to the next. */
    readonly colour?: number;
  }[];
  /** The record or sample, shaded by density. A panel leaves out points that are not finite on its axes. */
  readonly points?: PointCloud;
  readonly pointsLabel?: string;
  /** Points that stand out, such as storm peaks or those outside a contour. */
  readonly highlightedPoints?: { readonly label: string; readonly points: Points };
  /** Uncertainty bands, each in the colour of the contour with the index `contour`. */
  readonly bands?: readonly {
    readonly label: string;
    readonly inner: Points;
    readonly outer: Points;
    readonly contour: number;
  }[];
  /**
   * Stretches where a contour fails, drawn boldly. Each segment is `[from, to]`. With the index of that `contour`, they lead
   * from it to points that it should reach, and the area that it lacks is shaded instead, as far as the contour `within`.
   */
  readonly shortfalls?: readonly {
    readonly label: string;
    readonly segments: readonly Points[];
    readonly contour?: number;
    readonly within?: number;
  }[];
  /**
   * The highest possible value of one variable against another, drawn in the panel of those two. Contours and bands fade
   * above it. `points` are pairs on `axes`, ascending in the first; past their ends there is no limit.
   */
  readonly limit?: {
    readonly label: string;
    readonly axes: readonly [number, number];
    readonly points: Points;
  };
  /** Lines on which something is constant, each in unbroken runs and with its value written on it. They widen the axes only beyond the markers. */
  readonly isolines?: {
    readonly label: string;
    readonly lines: readonly { readonly text: string; readonly runs: readonly Points[] }[];
  };
  /** Design conditions. Markers with one label share a number and a line of the legend. */
  readonly markers?: readonly { readonly label: string; readonly point: readonly number[] }[];
}

/** A line through the highest marker needs room for its text. */
const ISOLINE_ROOM = 1.18;

/** Each list of points in the scene apart from the cloud, with its name for messages. */
function pointLists(scene: Scene): [name: string, points: Points][] {
  const lists: [string, Points][] = scene.contours.map(({ label, vertices }) => [
    `contour "${label}"`,
    vertices,
  ]);
  for (const { label, inner, outer } of scene.bands ?? []) {
    lists.push([`inner edge of band "${label}"`, inner], [`outer edge of band "${label}"`, outer]);
  }
  for (const { label, segments } of scene.shortfalls ?? [])
    lists.push([`shortfall "${label}"`, segments.flat()]);
  lists.push(["markers", (scene.markers ?? []).map(({ point }) => point)]);
  lists.push(["highlighted points", scene.highlightedPoints?.points ?? []]);
  return lists;
}

/** Each of these takes a line of the legend, and no more can be read. */
const MOST_LABELLED = 500;

/** Refuses a scene that cannot be drawn truthfully. */
export function checkScene(scene: Scene): void {
  if (!Array.isArray(scene?.variables) || !Array.isArray(scene.contours)) {
    refuse("The scene lacks its variables or its contours. Give both as arrays; contours may be empty.");
  }
  const dimension = scene.variables.length;
  if (dimension < 2) refuse(`The scene has ${dimension} variables. A picture needs at least two.`);
  for (const kind of ["contours", "bands", "shortfalls", "markers"] as const) {
    const count = scene[kind]?.length ?? 0;
    if (count > MOST_LABELLED) {
      throw new EnvcontourError(
        "limit-exceeded",
        `The scene has ${count} ${kind}, and the limit is ${MOST_LABELLED}. Split it into several pictures.`,
      );
    }
  }
  const isolines = (scene.isolines?.lines ?? []).map(
    ({ text, runs }) => [`line "${text}"`, runs.flat()] as const,
  );
  for (const [name, points] of [...pointLists(scene), ...isolines]) {
    if (!Array.isArray(points)) refuse(`The ${name} has no list of points. Give an array, empty if need be.`);
    const bad = points.findIndex((point) => point?.length !== dimension || !point.every(Number.isFinite));
    if (bad >= 0) {
      refuse(
        `Point ${bad + 1} of the ${name} is [${points[bad]}]. Give ${dimension} finite numbers, one for each variable.`,
      );
    }
  }
  if (scene.points && toCloud(scene.points, "scene's points").dimension !== scene.points.dimension) {
    refuse("The scene's points are plain rows. Give a cloud: { dimension, coordinates }.");
  }
  if (scene.points && scene.points.dimension !== dimension) {
    refuse(
      `The scene's points have ${scene.points.dimension} coordinates. Give ${dimension}, one for each variable.`,
    );
  }
  if (scene.limit) {
    const { axes, points } = scene.limit;
    checkAxes(axes, dimension);
    const isSound = (point: readonly number[], i: number): boolean =>
      point?.length === 2 && point.every(Number.isFinite) && (i === 0 || point[0] > points[i - 1][0]);
    if (!Array.isArray(points) || !points.every(isSound))
      refuse("The scene's limit needs pairs of finite numbers, ascending in the first.");
  }
  const owned = [
    ...(scene.bands ?? []).map((band) => ({ ...band, kind: "Band" })),
    ...(scene.shortfalls ?? []).flatMap(({ label, contour, within }) =>
      [contour, within].flatMap((index) =>
        index === undefined ? [] : [{ label, contour: index, kind: "Shortfall" }],
      ),
    ),
  ];
  for (const { kind, label, contour } of owned) {
    if (!scene.contours[contour]) {
      refuse(
        `${kind} "${label}" belongs to contour ${contour}, but there are ${scene.contours.length}. Give an index, counted from 0.`,
      );
    }
  }
}

/** Refuses anything but two different variables. */
export function checkAxes(axes: readonly number[], dimension: number): void {
  const isVariable = (axis: number): boolean => Number.isInteger(axis) && axis >= 0 && axis < dimension;
  if (axes?.length !== 2 || axes[0] === axes[1] || !axes.every(isVariable)) {
    refuse(
      `The picture's axes are [${axes}]. Give two different variable indices from 0 to ${dimension - 1}.`,
    );
  }
}

function cloudExtent({ coordinates, dimension }: PointCloud, axis: number): Range {
  let low = Infinity;
  let high = -Infinity;
  for (let at = axis; at < coordinates.length; at += dimension) {
    const value = coordinates[at];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return [low, high];
}

/** The lowest and highest value of each variable over everything in the scene. */
export function sceneExtents(scene: Scene): Range[] {
  const lists = pointLists(scene);
  if (scene.isolines)
    lists.push(["", (scene.markers ?? []).map(({ point }) => point.map((value) => ISOLINE_ROOM * value))]);
  return scene.variables.map((_, axis) => {
    let [low, high] = scene.points ? cloudExtent(scene.points, axis) : [Infinity, -Infinity];
    for (const [, points] of lists) {
      for (const point of points) {
        low = Math.min(low, point[axis]);
        high = Math.max(high, point[axis]);
      }
    }
    return [low, high];
  });
}
