import type { Result } from "@envcontour/contours";
import { polarPicture } from "@envcontour/plot";
import { type Variable, variableLabel } from "#base";
import { percent, periodLabel, shortName } from "#text";
import type { Backdrop } from "../backdrop.js";
import { directionSentence, senseOf } from "../groups/wording.js";
import type { Outcome } from "../outcome.js";
import { blockFiles } from "../page/block-files.js";
import { type Table, tableSection, titledPicture } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import type { Provenance } from "../provenance/part.js";
import { sourceSection, subjectText } from "../provenance/source.js";
import { dataPart } from "../record/data-part.js";
import { unseenBlocks, unseenFinding } from "../record/unseen-years.js";
import { certificateDetails, certificateSentence } from "../result/certificate.js";
import { resultOutcome } from "../result/outcome.js";
import type { Evidence } from "../result/outline.js";
import { returnLevelPicture } from "../result/storm-pictures.js";
import { tableFiles } from "../result/tables.js";
import type { View } from "../result/view.js";
import type { Section } from "../section.js";
import { alarmOf, headline, objection } from "../support.js";
import { bearingTable, compassTable, peakOf } from "./by-bearing.js";
import { basisSentences, fieldsOf } from "./wording.js";

const METHOD =
  "Direction. Each state is a point at its height from the centre, along its bearing, so that the variables are the east and north parts of the height, on one scale (Mackay and de Hauteclocque 2023). Each tail is fitted only to the storms from the half of the compass that it faces.";

/** The return values of the height from every direction, if the result has them. */
function allRoundTables({ result, digits }: View, variable: Variable): Table[] {
  const rows = (result.returnValues ?? []).map(({ returnPeriodYears = 0, value, lower, upper }) => [
    periodLabel(returnPeriodYears),
    digits(value, 0),
    `${digits(lower, 0)} to ${digits(upper, 0)}`,
  ]);
  const table = {
    name: "return-values",
    caption: `Return values of ${variable.name} from all directions together.`,
    head: ["Return period", variableLabel(variable), "90% limits"],
    rows,
    notes: [
      "Use these for a structure that is as weak from every side: a polar contour may stay below them, or pass them where few storms leave doubt.",
    ],
  };
  return rows.length > 0 ? [table] : [];
}

/** The report of contours of one height and its direction. */
export function polarReport(
  view: View,
  {
    record,
    storms,
    provenance,
    backdrop,
  }: Evidence & { readonly provenance?: Provenance; readonly backdrop?: Backdrop },
): Outcome<Result> {
  const { result, contours, shortLabels, digits } = view;
  const { source, settings, warnings } = result;
  const { name = "Hs", unit = "" } = fieldsOf(source.polar);
  const variable = { name: String(name), unit: String(unit) };
  const sense = senseOf(source);
  const [title, unfit] = [
    `Polar contour${contours.length > 1 ? "s" : ""}: ${shortName(source.name)}`,
    headline(result),
  ];
  const heading = alarmOf(warnings, unfit)?.line ?? title;
  const peaks = contours
    .filter((contour) => !objection(contour))
    .sort((a, b) => (a.probability ?? 0) - (b.probability ?? 0))
    .slice(0, 1)
    .map((contour) => {
      const { height, bearing } = peakOf(contour);
      return `The ${shortLabels[contours.indexOf(contour)]} contour reaches ${`${variable.name} ${digits(height, 0)} ${variable.unit}`.trim()}, ${sense} ${bearing}°.`;
    });
  const finding = [...basisSentences(result), ...peaks].join(" ");
  const [compass, allRound] = [compassTable(view, variable, sense), allRoundTables(view, variable)];
  const byBearing = (): Table => bearingTable(view, variable, sense, record?.asRead);
  const sections: Section[] = [
    { title: "Verdict", role: "verdict", paragraphs: [`${finding} ${certificateSentence(result)}`.trim()] },
    tableSection(
      `${variableLabel(variable)} by direction`,
      { ...compass, notes: directionSentence(source) },
      "design-grid",
    ),
    ...allRound.map((table) => tableSection("Return values from all directions together", table, "values")),
    sourceSection(source, settings),
  ];
  const outlines = contours.map(({ vertices, band }, i) => ({
    label: shortLabels[i],
    vertices,
    band: band && { ...band, label: `${percent(band.level)} band, ${shortLabels[i]}` },
  }));
  const subtitle = `${variableLabel(variable)} by direction (${sense})`;
  return resultOutcome(result, provenance, {
    title,
    unfit,
    sections,
    picture: () =>
      titledPicture("contours", heading, `${subtitle}. The rings measure ${variable.name}.`, (own) =>
        polarPicture({ title: own, subtitle: own && subtitle, outlines, ...backdrop?.() }),
      ),
    tables: () => [
      ...blockFiles([{ table: byBearing() }]),
      ...tableFiles(result).filter((file) => file.name !== "design-conditions.csv"),
    ],
    outline([picture]) {
      const unseen = storms?.unseen?.();
      return {
        subject: subjectText(result),
        verdict: [
          finding,
          [certificateSentence(result), ...(unseen ? [unseenFinding(unseen)] : [])].join(" "),
        ].filter(Boolean),
        picture,
        figures: [{ table: compass }],
        parts: [
          {
            title: "Design conditions",
            blocks: [...directionSentence(source), ...[byBearing(), ...allRound].map((table) => ({ table }))],
          },
          dataPart({ ...view, variables: [variable], result: { ...result, variables: [variable] } }, record),
          {
            title: "The evidence",
            blocks: storms
              ? [
                  ...(storms.unseen ? unseenBlocks(unseen) : []),
                  { picture: returnLevelPicture(storms, [variable]) },
                ]
              : [],
          },
        ],
        method: methodBlocks(result, [METHOD]),
        appendices: [{ title: "Certificate", blocks: certificateDetails(result) }],
      };
    },
  });
}
