import type { Scene } from "@envcontour/plot";
import type { Part } from "../page/outline.js";
import { largestOn, type View } from "../result/view.js";
import { objection } from "../support.js";
import { type GroupPoints, overviewPictures, smallMultiples } from "./pictures.js";
import { groupDataTable, groupGrids, groupValueTables } from "./tables.js";
import { groupsView } from "./view.js";
import { combinedSentence, directionSentence, meaningSentences } from "./wording.js";

/** For a first page: the range of the groups' highest seas at the longest return period, and their combined one. */
export function groupFinding(view: View): string[] {
  const { result, variables, contours, shortLabels, digits, lead } = view;
  const { solved = [], followed = [], noun = "" } = groupsView(view) ?? {};
  const last = followed.length - 1;
  const found = solved
    .flatMap(({ group, contours: own }) =>
      own[last] && !objection(own[last])
        ? [{ label: group.label, value: largestOn(own[last], lead) ?? 0 }]
        : [],
    )
    .sort((a, b) => a.value - b.value)
    .map(({ label, value }) => `${`${digits(value, lead)} ${variables[lead].unit}`.trim()} (${label})`);
  if (found.length === 0) return [];
  const reach = `the ${shortLabels[followed[last]]} contour reaches ${variables[lead].name}`;
  if (found.length === 1) return [`By ${noun}, ${reach} ${found[0]}.`];
  const combined = (result.combinedReturnPeriods ?? []).filter(
    ({ returnPeriodYears }) => returnPeriodYears === contours[followed[last]].returnPeriod,
  );
  return [
    `By ${noun}, ${reach} from ${found[0]} to ${found[found.length - 1]}. ${combinedSentence(combined, noun)}`,
  ];
}

/** The tables and pictures by sector, month or season, if the result has any. */
export function groupParts(view: View, scene: Scene, pointsOf?: GroupPoints): Part[] {
  const groups = groupsView(view);
  if (!groups) return [];
  const { noun } = groups;
  const rate =
    noun === "sector"
      ? "Storms are counted per year in which directions were observed."
      : `Storms are counted over as many years as the ${noun} was observed in.`;
  return [
    {
      title: `By ${noun}`,
      blocks: [
        meaningSentences(view.result, noun).join(" "),
        [...directionSentence(view.result.source), rate].join(" "),
        ...groupValueTables(view, groups).map((table) => ({ table })),
        ...overviewPictures(view, groups, scene, pointsOf).map((picture) => ({ picture })),
        { table: groupDataTable(view, groups) },
        ...groupGrids(view, groups).map((table) => ({ table })),
        ...smallMultiples(view, groups, scene, pointsOf).map((picture) => ({ picture })),
      ],
    },
  ];
}
