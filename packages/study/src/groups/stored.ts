import type { Contour, Result } from "@envcontour/contours";
import { EnvcontourError } from "#base";
import { type Grouping, groupSetting, isSameGroup, onlyGroup } from "./choice.js";

/** A stored result's contours for the group that some settings name. A result without groups has only the whole record's. */
export function contoursOfGroup(
  name: string,
  { contours, groups = [] }: Result,
  settings: Grouping,
): Contour[] {
  const wanted = onlyGroup(settings);
  if (!wanted || groups.length === 0) return contours.filter(({ group }) => !group);
  const own = contours.filter(({ group }) => group && isSameGroup(group, wanted));
  if (own.length > 0) return own;
  const held = groups.filter((group) =>
    contours.some((contour) => contour.group && isSameGroup(contour.group, group)),
  );
  const choices =
    held.length > 0 ? `Choose one of ${held.map(groupSetting).join(", ")}, or none` : "Name no group";
  throw new EnvcontourError(
    "ambiguous-input",
    `${name} holds no contour for ${wanted.label}. ${choices} for the whole record's.`,
  );
}
