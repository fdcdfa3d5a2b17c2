import type { Group } from "@envcontour/contours";
import { chartPicture, panelsPicture, type Rose, rosePicture, type Scene } from "@envcontour/plot";
import { monthName, type PointCloud, variableLabel } from "#base";
import { type Picture, titledPicture } from "../page/outline.js";
import { classesOf } from "../record/scatter.js";
import { inRuns, largestOn, numbered, type View } from "../result/view.js";
import { headline } from "../support.js";
import type { GroupsView } from "./view.js";
import { groupTitle, senseOf } from "./wording.js";

/** The states of a group, where the record is at hand. */
export type GroupPoints = (group: Group) => PointCloud;

/** As many panels fit on a page, with this height in pixels for each row of three. */
const PANELS_A_PAGE = 12;
const PANEL_HEIGHT = 205;
const LEGEND_HEIGHT = 90;
const ROSE_CLASSES = 6;

/** Each sector's share of the time, stacked by classes of the leading variable where the states are known. */
function occurrenceLayers(
  { variables, lead }: View,
  { rows }: GroupsView,
  all?: PointCloud,
  pointsOf?: GroupPoints,
): Rose["layers"] {
  if (!all || !pointsOf) return [{ label: "All states", values: rows.map(({ group }) => 100 * group.share) }];
  const { labels, indexOf } = classesOf(all, lead, ROSE_CLASSES);
  const stacks = rows.map(({ group }) => {
    const { dimension, coordinates } = pointsOf(group);
    const upTo = labels.map(() => 0);
    for (let at = lead; at < coordinates.length; at += dimension) upTo[indexOf(coordinates[at])]++;
    for (let i = 1; i < upTo.length; i++) upTo[i] += upTo[i - 1];
    return upTo.map((count) => (100 * group.share * count) / group.rows);
  });
  const { name, unit } = variables[lead];
  return labels.map((label, i) => ({
    label: `${name} ${label} ${unit}`.trim(),
    values: stacks.map((stack) => stack[i]),
  }));
}

function rose(view: View, groups: GroupsView, scene: Scene, pointsOf?: GroupPoints): Picture {
  const { result, variables, shortLabels, lead } = view;
  const sectors = groups.rows.map(({ group }) => group);
  const sense = senseOf(result.source);
  const roses = [
    {
      title: "Share of the time (%)",
      sectors,
      layers: occurrenceLayers(view, groups, scene.points, pointsOf),
    },
    {
      title: `Largest ${variableLabel(variables[lead])} on the contour`,
      sectors,
      layers: groups.followed.map((whole, i) => ({
        label: shortLabels[whole],
        colour: whole,
        values: groups.rows.map(({ contours }) => largestOn(contours[i], lead) ?? Number.NaN),
      })),
    },
  ];
  const lacking = groups.rows.some(({ group }) => group.lack)
    ? " A missing wedge on the right means too few storms, not calm."
    : "";
  return titledPicture(
    "rose",
    headline(result) ?? `By sector, ${sense}`,
    `How often, and how high, by sector (${sense}).${lacking}`,
    (title) => rosePicture(roses, { title }),
  );
}

function yearChart(
  { result, variables, contours: all, shortLabels, lead }: View,
  { rows, followed }: GroupsView,
): Picture {
  const byMonth = new Map(rows.map(({ group, contours }) => [group.from, contours]));
  const months = Array.from({ length: 12 }, (_, i) => i + 1);
  const panel = {
    x: { label: "Month", ticks: months, tickName: monthName },
    y: { label: variableLabel(variables[lead]) },
    series: [
      ...followed.map((whole, i) => ({
        label: shortLabels[whole],
        style: "line-points" as const,
        colour: whole,
        points: months.map((month) => [month, largestOn(byMonth.get(month)?.[i], lead) ?? Number.NaN]),
      })),
      ...followed.slice(-1).map((whole) => ({
        label: `Whole record, ${shortLabels[whole]}`,
        style: "dashed" as const,
        colour: whole,
        points: [1, 12].map((month) => [month, largestOn(all[whole], lead) ?? Number.NaN]),
      })),
    ],
  };
  return titledPicture(
    "return-values-by-month",
    headline(result) ?? "Return values by month",
    `The largest ${variables[lead].name} on each month's contour.`,
    (title) => chartPicture({ title, panels: [panel] }, { height: 320 }),
  );
}

/** The rose of sectors, or the course of the year. */
export function overviewPictures(
  view: View,
  groups: GroupsView,
  scene: Scene,
  pointsOf?: GroupPoints,
): Picture[] {
  if (groups.noun === "sector") return [rose(view, groups, scene, pointsOf)];
  return groups.noun === "month" && groups.rows.length > 2 ? [yearChart(view, groups)] : [];
}

/** Each group's contours over its states, beside the whole record's longest. */
export function smallMultiples(
  view: View,
  { solved: rows, followed, noun }: GroupsView,
  { limit }: Scene,
  pointsOf?: GroupPoints,
): Picture[] {
  const { result, variables, contours, shortLabels, lead, period } = view;
  const longest = followed[followed.length - 1];
  const axes = period < 0 ? ([lead, Number(lead === 0)] as const) : ([period, lead] as const);
  const scenes = rows.map(
    ({ group, contours: own }): Scene => ({
      title: groupTitle(group),
      variables,
      contours: [
        // In the main picture's order, which sets their dashes.
        ...followed
          .toSorted((a, b) => a - b)
          .map((whole) => ({
            method: "minimal",
            label: shortLabels[whole],
            colour: whole,
            vertices: own[followed.indexOf(whole)]?.vertices ?? [],
          })),
        {
          method: "minimal",
          label: `Whole record, ${shortLabels[longest]}`,
          vertices: contours[longest].vertices,
          faint: true,
        },
      ],
      limit,
      points: pointsOf?.(group),
      pointsLabel: `The ${noun}'s sea states`,
    }),
  );
  const caption = `The contours of each ${noun}, on the same axes${variables.length > 2 ? ", projected on two variables" : ""}.`;
  return inRuns(scenes, PANELS_A_PAGE).map((run, index) =>
    titledPicture(
      numbered(`contours-by-${noun}`, index),
      headline(result) ?? `Contours by ${noun}`,
      caption,
      (title) =>
        panelsPicture(run, {
          axes,
          title,
          height: run.length > 4 ? Math.ceil(run.length / 3) * PANEL_HEIGHT + LEGEND_HEIGHT : undefined,
        }),
    ),
  );
}
