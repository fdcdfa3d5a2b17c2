import type { Scene } from "@envcontour/plot";
import type { Part } from "../page/outline.js";
import type { View } from "../result/view.js";
import { type GroupPoints, overviewPictures, smallMultiples } from "./pictures.js";
import { groupDataTable, groupGrids, groupValueTables } from "./tables.js";
import { groupsView } from "./view.js";
import { directionSentence, meaningSentences } from "./wording.js";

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
