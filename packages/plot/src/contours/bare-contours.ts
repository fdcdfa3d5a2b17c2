import type { Points, Variable } from "#base";
import type { Scene } from "./scene.js";

/** What a picture needs of a `Contour`. */
export interface BareContour {
  readonly method: string;
  readonly vertices: Points;
  /** By default the method, with the return period or the probability. */
  readonly label?: string;
  readonly returnPeriod?: number;
  readonly probability?: number;
  readonly dashed?: boolean;
}

/** A scene, one whose contours need no labels (as a `Result` is), or contours alone. */
export type Drawable =
  | (Omit<Scene, "contours"> & { readonly contours: readonly BareContour[] })
  | BareContour
  | readonly BareContour[];

function labelOf({ method, returnPeriod, probability }: BareContour): string {
  if (returnPeriod !== undefined) return `${method}, ${Number(returnPeriod.toPrecision(6))}-year`;
  return probability === undefined ? String(method) : `${method}, p = ${Number(probability.toPrecision(4))}`;
}

/** The scene to draw. What is none of the three kinds is passed on, for `checkScene` to refuse. */
export function asScene(given: Drawable, variables?: readonly Variable[]): Scene {
  if (typeof given !== "object" || given === null) return given;
  const alone = Array.isArray(given) ? given : "vertices" in given ? [given] : undefined;
  const corner: readonly number[] = alone?.flatMap(
    (contour) => contour?.vertices?.slice?.(0, 1) ?? [],
  )[0] ?? [0, 0];
  const scene = (
    alone
      ? { contours: alone, variables: Array.from(corner, (_, d) => ({ name: `x${d + 1}`, unit: "" })) }
      : given
  ) as Scene;
  if (!Array.isArray(scene.contours)) return scene;
  const contours = scene.contours.map((contour) => ({
    ...contour,
    label: contour?.label ?? labelOf(contour ?? {}),
  }));
  return { ...scene, contours, variables: variables ?? scene.variables };
}
