import type { Group } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import { counted } from "#text";
import type { GroupPoints } from "../groups/pictures.js";
import { groupsView } from "../groups/view.js";
import { groupTitle } from "../groups/wording.js";
import type { GroupFindings } from "../outcome.js";
import { headline } from "../support.js";
import { briefSections } from "./brief.js";
import { type View, viewOf } from "./view.js";

/** Each group as a result of its own, drawn beside the whole record's longest contour. */
export function eachGroup(view: View, { title, limit }: Scene, pointsOf?: GroupPoints): GroupFindings[] {
  const { result, variables, contours: whole, shortLabels } = view;
  const { rows = [], followed = [] } = groupsView(view) ?? {};
  const longest = followed[followed.length - 1];
  return rows.map(({ group }) => {
    const label = groupTitle(group);
    const ownOf = <Item extends { readonly group?: Group }>(items: readonly Item[]): Item[] =>
      items.flatMap((item) => (item.group?.label === group.label ? [{ ...item, group: undefined }] : []));
    const own = viewOf({
      ...result,
      groups: undefined,
      contours: ownOf(result.contours),
      returnValues: result.returnValues && ownOf(result.returnValues),
    });
    const unfit = group.lack ? `No contour: it has ${group.lack}` : headline(own.result);
    const sections = own.contours.length > 0 ? briefSections(own) : [];
    return {
      label,
      alarm: unfit,
      summary: sections.filter(({ role }) => role !== "source"),
      scene: {
        title: `${title}, ${label}`,
        variables,
        contours: [
          ...own.contours.map(({ method, vertices }, i) => ({ method, label: own.labels[i], vertices })),
          {
            method: "minimal",
            label: `Whole record, ${shortLabels[longest]}`,
            vertices: whole[longest].vertices,
            faint: true,
          },
        ],
        limit,
        points: group.rows > 0 ? pointsOf?.(group) : undefined,
        pointsLabel: `${counted(group.rows)} recorded states, ${group.label}`,
      },
    };
  });
}
