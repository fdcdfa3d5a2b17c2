import type { Contour, GroupSummary } from "@envcontour/contours";
import type { View } from "../result/view.js";

/** A group's contours, in the order of the whole record's that they follow. One that it lacks is undefined. */
export interface GroupRow {
  readonly group: GroupSummary;
  readonly contours: readonly (Contour | undefined)[];
}

export interface GroupsView {
  readonly rows: readonly GroupRow[];
  /** Those that have a contour. */
  readonly solved: readonly GroupRow[];
  /** The positions, among the whole record's contours, of those that the groups have too. */
  readonly followed: readonly number[];
  /** `sector`, `month` or `season`. */
  readonly noun: string;
}

/** Undefined for a result without groups. Of several methods, the first is shown. */
export function groupsView({ result, contours: whole }: View): GroupsView | undefined {
  const { groups = [], contours } = result;
  if (groups.length === 0 || whole.length === 0) return undefined;
  const method = whole.find((contour) => contour.method === "minimal")?.method ?? whole[0].method;
  const followed = [...whole.keys()]
    .filter((i) => whole[i].method === method && !whole[i].structure)
    .sort((a, b) => (whole[a].returnPeriod ?? 0) - (whole[b].returnPeriod ?? 0));
  const rows = groups.map((group) => ({
    group,
    contours: followed.map((i) =>
      contours.find(
        (own) =>
          own.group?.label === group.label &&
          own.method === method &&
          own.returnPeriod === whole[i].returnPeriod,
      ),
    ),
  }));
  return {
    rows,
    solved: rows.filter((row) => row.contours.some(Boolean)),
    followed,
    noun: groups.every(({ kind }) => kind === groups[0].kind) ? groups[0].kind : "season",
  };
}

export function hasWarning(contour: Contour | undefined, code: string): boolean {
  return contour?.warnings.some((warning) => warning.code === code) ?? false;
}
