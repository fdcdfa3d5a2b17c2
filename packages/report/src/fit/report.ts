import type { Result } from "@envcontour/contours";
import type { ModelFit } from "@envcontour/fitting";
import type { JointModel } from "@envcontour/sampling";
import { rounded, shortName } from "#text";
import { type Outcome, outcomeOf } from "../outcome.js";
import { tableSection } from "../page/outline.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceSection, subjectText } from "../provenance/source.js";
import { briefDataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { parameterTable } from "./parameters.js";
import { fitPictures } from "./pictures.js";

const METHOD = [
  "The first variable's law is fitted to all rows. Each later variable is fitted in bins of the one that it depends on, and curves are drawn through the bins' parameters by least squares; with a copula, it is fitted alone, and the dependence comes from Kendall's τ. Rows count for as long as they last.",
  "A joint model counts sea states, not storms, and most of its fit is set by ordinary seas. Its extremes are an extrapolation, which the QQ plots test only as far as the record reaches.",
];

/**
 * The parameters and diagnostic pictures of a fitted model.
 *
 * @example
 * fitReport(fitModel(record, { structure }), { source: { kind: "record", name: "buoy.csv", ...record.report } }).svg();
 */
export function fitReport(
  fit: ModelFit,
  {
    source,
    provenance,
    record,
    isScatter,
  }: {
    readonly source: Result["source"];
    readonly provenance?: Provenance;
    /** To show it over time. */
    readonly record?: RecordRows;
    /** Whether the rows were made from a scatter table, which the notes of `source` then describe. */
    readonly isScatter?: boolean;
  },
): Outcome<JointModel> {
  const data = fit.model;
  const table = parameterTable(fit);
  const about = isScatter ? scatterParagraphs(source) : undefined;
  return outcomeOf({
    data,
    dataFile: "model.json",
    title: `Joint model: ${shortName(source.name)}`,
    sections: [
      { ...sourceSection(source, {}), ...(about && { paragraphs: about }) },
      tableSection("Model", table),
    ],
    warnings: fit.warnings.map(({ message }) => message),
    warningCodes: fit.warnings.map(({ code }) => code),
    provenance: provenance ?? storedProvenance({ source }),
    picture: () => fitPictures(fit)[0],
    morePictures: () => fitPictures(fit).slice(1),
    outline: ([picture, ...more]) => ({
      subject: about?.join(" ") ?? subjectText({ source, settings: {}, variables: data.variables }),
      verdict: [verdict(fit)],
      picture,
      figures: [{ table }],
      parts: [
        { title: "Dependence", blocks: more.map((other) => ({ picture: other })) },
        briefDataPart(record, data.variables),
      ],
      method: [{ heading: "Method" }, ...METHOD],
    }),
  });
}

function scatterParagraphs({ name, notes, stateDurationHours }: Result["source"]): string[] {
  const duration =
    typeof stateDurationHours === "number" ? ` States last ${rounded(stateDurationHours)} h.` : "";
  return [`Scatter table ${shortName(name)}.${duration}`, [notes].flat().join(" ")];
}

function verdict({ model, warnings }: ModelFit): string {
  const lead = model.name ? `The model has the structure ${model.name}.` : "";
  const has = (...codes: string[]): boolean => warnings.some(({ code }) => codes.includes(code));
  if (has("rounded-storms", "open-class"))
    return `${lead} The table does not show the highest seas, so do not design with its contours before you have read the warnings.`.trim();
  const finding = has("tail-missed")
    ? "It misses the record's own extremes, so do not design with its contours before you have read the warnings."
    : "Judge it by the right-hand ends of the QQ plots: a missed tail gets a warning only where it is gross.";
  return `${lead} ${finding}`.trim();
}
