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
import { reachOf } from "./reach.js";

const METHOD = [
  "The first variable's distribution is fitted to all sea states. Each later variable is fitted in classes of the one that it depends on, and curves are drawn through the classes' parameters by least squares. With a copula, it is fitted alone, and the dependence comes from Kendall's τ. Sea states count for as long as they last.",
  "A joint model counts sea states, not storms, and most of its fit is set by ordinary seas. Its extremes are an extrapolation, which the QQ plots test only as far as the data reach.",
];
const NEXT_STEP = "For its contours and load cases, give model.json to envcontour model.";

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
    /** To show it over time, and beside the model. */
    readonly record?: RecordRows;
    /** Whether the rows were made from a scatter table, which the notes of `source` then describe. */
    readonly isScatter?: boolean;
  },
): Outcome<JointModel> {
  const data = fit.model;
  const table = parameterTable(fit);
  const about = isScatter ? scatterParagraphs(source) : undefined;
  const reach = reachOf(data, record, isScatter);
  const verdict = [[reach?.sentence, judgement(fit)].filter(Boolean).join(" "), NEXT_STEP];
  return outcomeOf({
    data,
    dataFile: "model.json",
    title: `Joint model: ${shortName(source.name)}`,
    sections: [
      { title: "Verdict", role: "verdict", paragraphs: verdict },
      { ...sourceSection(source, {}), ...(about && { paragraphs: about }) },
      tableSection("Model", table),
    ],
    warnings: fit.warnings.map(({ message }) => message),
    warningCodes: fit.warnings.map(({ code }) => code),
    provenance: provenance ?? storedProvenance({ source }),
    picture: () => fitPictures(fit)[0],
    morePictures: () => [...fitPictures(fit).slice(1), ...(reach ? [reach.picture()] : [])],
    outline: (pictures) => ({
      subject: about?.join(" ") ?? subjectText({ source, settings: {}, variables: data.variables }),
      verdict,
      picture: pictures[reach ? pictures.length - 1 : 0],
      figures: [{ table }],
      parts: [
        {
          title: "How well it fits",
          blocks: (reach ? pictures.slice(0, -1) : pictures.slice(1)).map((picture) => ({ picture })),
        },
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

function judgement({ warnings }: ModelFit): string {
  const has = (...codes: string[]): boolean => warnings.some(({ code }) => codes.includes(code));
  if (has("rounded-storms", "open-class"))
    return "The table does not show the highest seas, so the model may be too low.";
  return has("tail-missed")
    ? "The model misses some of the data's own extremes: read the warnings before you design with it."
    : "Only a gross misfit gets a warning, so look at the highest values in the report's QQ plots.";
}
