import { contourPicture, type Scene } from "@envcontour/plot";
import { type Points, withSymbols } from "#base";
import { counted, rounded, yearsLabel } from "#text";
import { type Backdrop, mapLike } from "../backdrop.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { type Block, type Picture, tableSection } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceName, sourceSection, subjectText } from "../provenance/source.js";
import { briefDataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { alarmOf } from "../support.js";
import type { ValidationResult } from "./result.js";
import { comparisonTable, crossingsTable, scoresFile } from "./scores.js";
import { sensitivityPicture, sensitivityTable } from "./sensitivity.js";
import {
  failingSides,
  finding,
  hasPassed,
  isTail,
  labelOf,
  periodName,
  type Score,
  standing,
  verdictSentences,
} from "./verdict.js";

const LEGEND =
  "Each line is the contour that was fitted without the years that it names. A diamond is a storm peak of those years that lies outside it. Diamonds are counted all round the contour, so they can outnumber the storms of any one side. The grey dots are the whole record.";

function testMethod({ source, settings }: ValidationResult): Block[] {
  return methodBlocks({ source, settings: { ...settings, tail: settings.tail ?? "predictive" } }, [
    ...(settings.tail
      ? []
      : ['The rows marked "One fit" use one maximum-likelihood fit to the peaks in place of that average.']),
    "The test. The record is cut into runs of whole years. Each is left out in turn, a contour is fitted to the others, and the storms of the years left out are counted beyond it. The test fails if, for the first method, a count on any side but that of calm seas lies above the 95% range of a Poisson law.",
    "The score is the mean, all round the contour, of its reach plus the storms' excesses over it times the return period per year observed. It is least, on average, for a contour that is crossed as often as promised.",
  ]);
}

/**
 * The verdict, tables and pictures of a test on unseen years. `contours` holds, for each score, the contour of each fold.
 * The outcome's data says whether the test is `passed`.
 *
 * @example
 * validationReport(data, { contours }).svg();
 */
export function validationReport(
  data: ValidationResult,
  {
    contours,
    backdrop,
    record,
    provenance,
    warningCodes,
  }: {
    readonly provenance?: Provenance;
    readonly warningCodes?: readonly string[];
    readonly contours: readonly (readonly Points[])[];
    readonly backdrop?: Backdrop;
    /** To show it over time. */
    readonly record?: RecordRows;
  },
): Outcome<ValidationResult> {
  const { scores, folds, variables, warnings } = data;
  const verdict = verdictSentences(data);
  const [crossings, comparison, moves] = [crossingsTable, comparisonTable, sensitivityTable].map((table) =>
    table(data),
  );
  const periods = [...new Set(scores.map(({ returnPeriod }) => returnPeriod))];
  const colourOf = (returnPeriod: number): number => periods.indexOf(returnPeriod);
  const scene = (i: number): Scene => ({
    title: `Unseen storms: ${sourceName(data.source)}`,
    subtitle: finding(scores[i]),
    variables: withSymbols(variables),
    contours: contours[i].map((vertices, fold) => ({
      method: "minimal",
      label: `${periodName(scores[i])}, fitted without ${yearsLabel(folds[fold])}`,
      colour: colourOf(scores[i].returnPeriod),
      vertices,
    })),
    highlightedPoints: {
      label: `Storm peaks outside the contour fitted without their year (${counted(scores[i].beyond.length)})`,
      points: scores[i].beyond.map(({ point }) => point),
    },
    ...backdrop?.(),
  });
  const methods = [...new Set(scores.map(({ method }) => method))];
  // A structure's name may be the user's text, which file names do not hold.
  const stem = ({ method, returnPeriod }: Score): string =>
    `${isTail(method) ? method : `structure-${methods.filter((name) => !isTail(name)).indexOf(method) + 1}`}-${rounded(returnPeriod, 6)}y`;
  const fails = (i: number): number => Math.sign(failingSides(scores[i]).length);
  // The first method leads, with its longest period that fails, or else its longest.
  const order = [...scores.keys()].sort(
    (a, b) =>
      methods.indexOf(scores[a].method) - methods.indexOf(scores[b].method) ||
      fails(b) - fails(a) ||
      scores[b].returnPeriod - scores[a].returnPeriod,
  );
  const picture = (i: number): Picture => {
    const shown = scene(i);
    return {
      name: `unseen-${stem(scores[i])}`,
      svg: contourPicture(shown, mapLike(data.source)),
      caption: `${labelOf(scores[i])}. ${i === order[0] ? LEGEND : "Lines and diamonds are as in Figure 1."}${scores[i].beyond.length === 0 ? " Here no storm lies outside." : ""}`,
      inPage: contourPicture(
        { ...shown, title: undefined, subtitle: undefined },
        {
          ...mapLike(data.source),
          width: 720,
          height: variables.length > 3 ? 840 : variables.length > 2 ? 600 : 410,
        },
      ),
    };
  };
  return outcomeOf({
    data: { ...data, passed: hasPassed(data) },
    dataFile: "validation.json",
    // A heading does not reassure above an alarm.
    title: `Test on unseen years of ${sourceName(data.source)}${alarmOf(warnings) && hasPassed(data) ? "" : `: ${standing(data)}`}`,
    sections: [
      { title: "Verdict", role: "verdict", paragraphs: verdict },
      tableSection("Unseen storms beyond the contour", crossings),
      tableSection("Comparison of methods", comparison),
      tableSection("How the return values from all years move", moves),
      sourceSection(data.source, {}),
    ],
    warnings,
    provenance: provenance ?? storedProvenance(data),
    scene: () => scene(order[0]),
    picture: () => picture(order[0]),
    morePictures: () => [...order.slice(1).map(picture), sensitivityPicture(data, colourOf)],
    tables: () => [scoresFile(data)],
    warningCodes,
    outline([main, ...more]) {
      const others = more.map((other): Block => ({ picture: other }));
      return {
        subject: subjectText({ ...data, settings: {} }),
        verdict,
        picture: main,
        figures: [{ table: crossings }],
        parts: [
          { title: "The contours compared", blocks: [...others.slice(0, -1), { table: comparison }] },
          { title: "Sensitivity to the settings", blocks: [{ table: moves }, ...others.slice(-1)] },
          briefDataPart(record, variables),
        ],
        method: testMethod(data),
      };
    },
  });
}
