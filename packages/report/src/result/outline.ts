import { contourPicture, type Scene } from "@envcontour/plot";
import { setting } from "#base";
import { percent } from "#text";
import { causesOf, weightyLines } from "../causes.js";
import { fittedSections } from "../fit/beside.js";
import { groupFinding, groupParts } from "../groups/part.js";
import type { GroupPoints } from "../groups/pictures.js";
import { loadCaseBlocks } from "../loads/load-cases.js";
import { severeSeaBlocks } from "../loads/severe-seas.js";
import type { Block, Outline, Picture } from "../page/outline.js";
import { linesOf } from "../page/warnings.js";
import { methodBlocks } from "../provenance/method.js";
import { subjectText } from "../provenance/source.js";
import { dataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { unseenBlocks, unseenFinding } from "../record/unseen-years.js";
import { certificateDetails, certificateSentence } from "./certificate.js";
import { designGrids, maximaTable } from "./design-grid.js";
import { valueTables } from "./return-values.js";
import type { StormDiagnostics } from "./storm-pictures.js";
import { leadingValue } from "./verdict.js";
import type { View } from "./view.js";

/** What a report shows that a stored result does not hold. */
export interface Evidence {
  readonly record?: RecordRows;
  readonly groupPoints?: GroupPoints;
  readonly storms?: StormDiagnostics;
}

/** Where a picture stands, if it is not with the evidence. */
const PLACES: Readonly<Record<string, "design" | "appendix">> = {
  "contours-without-bands": "design",
  slices: "design",
  "tails-by-direction": "appendix",
};
/** In pixels, by the number of variables: the size that fills a page's width, and a lower one that leaves room for more. */
const PICTURE_SIZES: Readonly<Record<number, readonly { width?: number; height?: number }[]>> = {
  2: [{}, { height: 390 }],
  3: [
    { width: 720, height: 570 },
    { width: 900, height: 330 },
  ],
};
/** Under more lines of warnings than this, the first page takes the lower picture, which shrinks less. */
const FEW_LINES = 7;
/** Each contour takes about this much of the legend, which a fixed height must allow for. */
const LEGEND_PIXELS = 10;

/** A scene without its heading, in a size for the page. */
export function pagePicture({ result, variables }: View, scene: Scene, isLow: boolean): string {
  const { width, height } = PICTURE_SIZES[variables.length]?.[Number(isLow)] ?? {};
  return contourPicture(
    { ...scene, title: undefined, subtitle: undefined },
    {
      equalAspect: result.source.kind === "table",
      width,
      height: height && height + LEGEND_PIXELS * scene.contours.length,
    },
  );
}

function limitsMethod({ contours, result }: View): string[] {
  const level = contours.find(({ limits }) => limits)?.limits?.level;
  if (level === undefined) return [];
  const how =
    result.settings.tail === "pot"
      ? "a bootstrap of whole years"
      : "the posterior of the return value, widened by as much as resampled years differ";
  const band = contours.some((contour) => contour.band)
    ? ""
    : ` ${setting("bootstrap", "200")} draws them all round the contour.`;
  return [
    `Limits. The ${percent(level)} limits come from ${how}. They hold for each variable singly, and leave out errors of the instrument and changes of climate.${band}`,
  ];
}

/** A result's report, in the order of a design basis. */
export function resultOutline(
  view: View,
  scene: Scene,
  [main, ...pictures]: readonly Picture[],
  evidence: Evidence,
): Outline {
  const { result, variables, contours } = view;
  const { record, storms, groupPoints } = evidence;
  const unseen = storms?.unseen?.();
  const shown = (place?: "design" | "appendix"): Block[] =>
    pictures.filter(({ name }) => PLACES[name] === place).map((picture) => ({ picture }));
  const [values, ...compared] = valueTables(view);
  const over = scene.points
    ? ` over the ${result.source.kind === "record" ? "recorded" : "simulated"} states`
    : "";
  return {
    subject: subjectText(result),
    verdict: [
      leadingValue(view).join(" "),
      ...groupFinding(view),
      [certificateSentence(result), ...(unseen ? [unseenFinding(unseen)] : [])].join(" "),
    ].filter(Boolean),
    picture: {
      ...main,
      caption: `The contour${contours.length > 1 ? "s" : ""}${over}${variables.length > 2 ? ", projected on each pair of variables" : ""}.`,
      inPage: pagePicture(
        view,
        scene,
        linesOf(weightyLines(causesOf(result.warnings, result.warningCodes))) > FEW_LINES,
      ),
    },
    figures: [{ table: values }],
    parts: [
      {
        title: "Design conditions",
        blocks: [
          ...[...compared, ...designGrids(view), maximaTable(view)].map((table) => ({ table })),
          ...shown("design"),
        ],
      },
      { title: "Load cases", blocks: loadCaseBlocks(view) },
      { title: "Severe sea states for wind turbines", blocks: severeSeaBlocks(view) },
      ...groupParts(view, scene, groupPoints),
      dataPart(view, record),
      {
        title: "The evidence",
        blocks: [
          ...(storms?.unseen ? unseenBlocks(unseen) : []),
          ...fittedSections(result).flatMap(({ paragraphs = [] }) => paragraphs),
          ...shown(),
        ],
      },
    ],
    method: methodBlocks(result, limitsMethod(view)),
    appendices: [{ title: "Certificate", blocks: [...certificateDetails(result), ...shown("appendix")] }],
  };
}
