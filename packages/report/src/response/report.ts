import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import { delimitedText, periodLabel, shortName } from "#text";
import type { Backdrop } from "../backdrop.js";
import { basisSentences } from "../basis/wording.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { type Block, type Picture, tableSection } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import type { Provenance } from "../provenance/part.js";
import { sourceSection, subjectText } from "../provenance/source.js";
import { dataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { resultReport } from "../result/report.js";
import { viewOf } from "../result/view.js";
import type { Section } from "../section.js";
import { headline } from "../support.js";
import { contourPictures, type ResponseEvidence, raoPictures, returnPictures } from "./pictures.js";
import type { Response, ResponseResult } from "./result.js";
import {
  figure,
  leadingResponses,
  originTable,
  rarest,
  responseRows,
  seaTable,
  valueTable,
} from "./tables.js";

/** The verdict names this many responses, and the pictures show this many. */
const MOST_NAMED = 6;
const MOST_PICTURED = 24;

function spectrumText({ settings: { spectrum } }: ResponseResult): string {
  if (spectrum === "pm") return "a Pierson-Moskowitz spectrum";
  return `a JONSWAP spectrum with ${typeof spectrum === "number" ? `γ = ${spectrum}` : "γ by the rule of DNV-RP-C205"}`;
}

/** The design values at the longest return period that the record supports; nothing if it supports none. */
function leadingValues(shown: readonly Response[]): string[] {
  const supported = (own: Response): Response["levels"] =>
    own.levels.filter(({ notForDesign }) => !notForDesign);
  if (supported(shown[0]).length === 0) return [];
  const values = shown.slice(0, MOST_NAMED).map((own) => {
    const { longTerm, uncovered } = rarest(supported(own));
    return `${`${figure(longTerm)} ${own.unit}`.trim()} for ${own.name}${uncovered ? " (from a table that is too short)" : ""}`;
  });
  const more = shown.length > MOST_NAMED ? " The table has the others." : "";
  return [
    `The ${periodLabel(rarest(supported(shown[0])).returnPeriodYears)} design value${shown.length > 1 ? "s are" : " is"} ${values.join("; ")}.${more}`,
  ];
}

function methodSteps(data: ResponseResult): string[] {
  const hours = data.seaDurationHours;
  return [
    `Responses. Each sea has ${spectrumText(data)}, and is long-crested. A linear response has the standard deviation σ = √m₀ and the crossing rate ν = √(m₂ / m₀) / 2π, from the moments of its spectrum. An RAO table is linear in frequency between its rows, and keeps its end values outside them.`,
    "Long-term values. The record is cut into storms at the peaks of σ, and each storm is summed up by its most probable maximum. A tail is fitted to those as above. Within a storm, the largest response varies around that value as the largest of N cycles does. The long-term value is the level that both together pass once in the return period (Tromans and Vanderschuren 1995). Its limits are those of the tail, and leave out errors of the RAO, the spectrum and the instrument.",
    `Governing seas. The worst sea is the possible sea of the contour with the largest most probable maximum in ${hours} h. The fractile is the chance that the largest response in it stays under the long-term value.`,
  ];
}

/**
 * The summary, pictures and files of a response study. `contours` is the result that its governing seas lie on, and
 * `responses` adds what the pictures need of each response.
 *
 * @example
 * responseReport(data, { provenance, contours, responses }).svg();
 */
export function responseReport(
  data: ResponseResult,
  options: {
    readonly provenance: Provenance;
    readonly contours: Result;
    readonly responses: readonly ResponseEvidence[];
    readonly backdrop?: Backdrop;
    readonly record?: RecordRows;
  },
): Outcome<ResponseResult> {
  const { provenance, contours, backdrop, record } = options;
  const title = `Design responses: ${shortName(data.source.name)}`;
  const shown = leadingResponses(data);
  const verdict = [...basisSentences(contours), ...leadingValues(shown)];
  const pictured = shown
    .slice(0, MOST_PICTURED)
    .map((own) => ({ ...own, ...options.responses[data.responses.indexOf(own)] }));
  const source = sourceSection(data.source, data.settings);
  const sectionsOf = (responses: readonly Response[]): Section[] => [
    ...(verdict.length > 0 ? [{ title: "Verdict", role: "verdict" as const, paragraphs: verdict }] : []),
    tableSection("Design responses", valueTable(data, responses), "values"),
    tableSection("Seas to simulate: the worst on each contour", seaTable(data, responses), "conditions"),
    { ...source, paragraphs: [...(source.paragraphs ?? []), `Each sea has ${spectrumText(data)}.`] },
  ];
  const scene = (): Scene => ({
    ...(resultReport(contours, { backdrop }).scene as Scene),
    title,
    subtitle: undefined,
    markers: pictured.flatMap(({ name, levels }) =>
      levels.map(({ governing }) => ({ label: `Worst sea for ${name}`, point: governing.point })),
    ),
  });
  let overContours: Picture[] | undefined;
  const contourViews = (): Picture[] => {
    overContours ??= contourPictures(pictured, scene(), data, outcome.title);
    return overContours;
  };
  const named = (pictures: readonly Picture[], name: string): Block[] =>
    pictures.filter((picture) => picture.name.startsWith(name)).map((picture) => ({ picture }));
  const outcome: Outcome<ResponseResult> = outcomeOf({
    data,
    dataFile: "response.json",
    title,
    unfit: headline(contours),
    summary: sectionsOf(shown),
    sections: sectionsOf(data.responses),
    warnings: data.warnings,
    warningCodes: data.warningCodes,
    provenance,
    scene,
    picture: () => contourViews()[0],
    morePictures: () => [
      ...returnPictures(pictured, data, outcome.title),
      ...contourViews().slice(1),
      ...raoPictures(pictured),
    ],
    tables: () => [{ name: "responses.csv", content: delimitedText(responseRows(data)) }],
    outline: ([picture, ...more]) => ({
      subject: subjectText(data),
      verdict,
      picture,
      figures: [{ table: valueTable(data, shown) }],
      parts: [
        {
          title: "Seas to simulate",
          blocks: [{ table: seaTable(data, shown) }, ...named(more, "response-contours")],
        },
        { title: "The evidence", blocks: named(more, "response-return-periods") },
        {
          title: "The responses",
          blocks: [
            ...named(more, "response-raos"),
            ...(shown.length < data.responses.length
              ? [{ table: valueTable(data, data.responses, "all-headings") }]
              : []),
            { table: originTable({ ...data, responses: shown }) },
          ],
        },
        dataPart(viewOf(contours), record),
      ],
      method: methodBlocks(contours, methodSteps(data)),
    }),
  });
  return outcome;
}
