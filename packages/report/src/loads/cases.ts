// What the files for simulators share.
import type { Contour, Result } from "@envcontour/contours";
import { rounded } from "#text";
import { isDesigned } from "../result/view.js";
import { alarmOf, objection } from "../support.js";

/** A number as an engineer would type it in. */
export function typed(value: number | undefined, decimals = 2): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(decimals));
}

/** A part of a name that is safe for a file or a simulator's input. */
export function nameWord(text: string): string {
  return text
    .replace(/°/g, "")
    .replace(/[^A-Za-z0-9.]+/g, "-")
    .replace(/^-|-$/g, "");
}

/** How the names of a contour's cases begin, such as `50y`, `50y-NE` or `iform-50y`. */
export function caseStem(contour: Contour, { settings }: Result): string {
  const { method, structure, returnPeriod, probability = 0, group } = contour;
  const target =
    returnPeriod && !settings.probabilities ? `${rounded(returnPeriod, 6)}y` : `p${rounded(probability)}`;
  return nameWord(
    [structure && "model", !isDesigned(contour) && method, target, group?.label].filter(Boolean).join(" "),
  );
}

/** The file may travel without its report, so each row carries what speaks against it. */
export function caution(contour: Contour, { warnings }: Result): string[] {
  const line = alarmOf(warnings, objection(contour)?.slice(0, -1) ?? "")?.line;
  return [
    ...(line ? [line] : []),
    ...(isDesigned(contour) ? [] : ["For comparison: not checked against the return period"]),
  ];
}

/** The middle of a sector, as the direction that the sea comes from. */
export function directionOf({ group }: Contour, { source }: Result): number | undefined {
  if (group?.kind !== "sector") return undefined;
  const turn = (source.direction as { convention?: string } | undefined)?.convention === "towards" ? 180 : 0;
  return typed(((group.from + (group.to > group.from ? group.to : group.to + 360)) / 2 + turn) % 360);
}
