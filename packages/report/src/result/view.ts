import type { Contour, Result } from "@envcontour/contours";
import { axisOf, coordinateRange, type Variable, withSymbols } from "#base";
import { contourLabels, targetLabel } from "../labels.js";
import { type Digits, digitsOf } from "./digits.js";

/** A result as the report and the summary show it. */
export interface View {
  readonly result: Result;
  /** By their symbols. */
  readonly variables: readonly Variable[];
  /** The whole record's contours, or those of a model or table. */
  readonly contours: readonly Contour[];
  readonly labels: readonly string[];
  /** Without the method, where all have the same. */
  readonly shortLabels: readonly string[];
  readonly digits: Digits;
  /** The variable that a design goes by: the wave height, or else the first. */
  readonly lead: number;
  /** The wave period, where there is a height too; or −1. */
  readonly period: number;
}

export function viewOf(result: Result): View {
  const whole = { ...result, contours: result.contours.filter(({ group }) => !group) };
  const { contours, variables, settings } = whole;
  const labels = contourLabels(whole);
  const isOneMethod = contours.every(isDesigned);
  const height = axisOf(variables, "height");
  return {
    result,
    variables: withSymbols(variables),
    contours,
    labels,
    shortLabels: contours.map((contour, i) => (isOneMethod && targetLabel(contour, settings)) || labels[i]),
    digits: digitsOf(whole),
    lead: Math.max(0, height),
    period: height < 0 ? -1 : axisOf(variables, "period"),
  };
}

/** A variable's largest value among a contour's possible seas. */
export function largestOn(contour: Contour | undefined, axis: number): number | undefined {
  return contour?.vertices.length
    ? (maximumOn(contour, axis)?.[axis] ?? coordinateRange(contour.vertices, axis).high)
    : undefined;
}

/** The point of a contour at which it has that value. */
export function maximumOn(contour: Contour | undefined, axis: number): readonly number[] | undefined {
  return contour?.designConditions?.[axis]?.point;
}

export function limitsText(contour: Contour | undefined, axis: number, digits: Digits): string {
  return contour?.limits
    ? `${digits(contour.limits.low[axis], axis)} to ${digits(contour.limits.high[axis], axis)}`
    : "-";
}

/** Whether a contour is built to meet the requirement, and is not one to compare with. */
export function isDesigned({ method, structure }: Contour): boolean {
  return method === "minimal" && !structure;
}

/** A list in runs of at most `size`, as even as may be: for tables too wide for one page. */
export function inRuns<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  const length = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, i) => items.slice(i * length, (i + 1) * length));
}

/** The name of one of several like tables or pictures. */
export function numbered(name: string, index: number): string {
  return index === 0 ? name : `${name}-${index + 1}`;
}
