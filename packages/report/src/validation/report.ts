import { type ChartPanel, chartPicture, contourPicture, type Scene } from "@envcontour/plot";
import { coordinateRange, type Points, variableLabel, withSymbols } from "#base";
import { counted, delimitedText, rounded, shortName, withUnit, yearsLabel } from "#text";
import type { Backdrop } from "../backdrop.js";
import { type Outcome, type OutputFile, outcomeOf } from "../outcome.js";
import { type Block, type Outline, type Picture, titledPicture } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceName, sourceSection, subjectText } from "../provenance/source.js";
import { briefDataPart } from "../record/data-part.js";
import type { RecordRows } from "../record/rows.js";
import { FEW_EXPECTED } from "../record/unseen-years.js";
import type { Section } from "../section.js";
import type { ValidationResult } from "./result.js";

type Score = ValidationResult["scores"][number];

const SETTING_LABELS = {
  thresholdQuantile: "Threshold (quantile of the peaks)",
  separationHours: "Storm separation (h)",
} as const;

function labelOf({ method, returnPeriod }: Pick<Score, "method" | "returnPeriod">): string {
  const name =
    method === "predictive"
      ? "Predictive tail"
      : method === "pot"
        ? "One fit (pot)"
        : `Model ${shortName(method)}`;
  return `${name}, ${rounded(returnPeriod, 6)}-year`;
}

function finding(score: Score): string {
  const { directions, range } = score;
  const named = (keep: (crossings: number) => boolean): string =>
    directions
      .filter(({ crossings }) => keep(crossings))
      .map(({ name }) => name)
      .join(", ");
  const [often, seldom] = [named((count) => count > range[1]), named((count) => count < range[0])];
  const faults = [often && `crossed too often (${often})`, seldom && `crossed too seldom (${seldom})`].filter(
    Boolean,
  );
  const weak = score.expected < FEW_EXPECTED ? ", though so few storms are a weak test" : "";
  return `${labelOf(score)}: ${faults.join(" and ") || `within the range of chance${weak}`}.`;
}

function scoreSection({ scores, folds }: ValidationResult): Section {
  const names = scores[0].directions.map(({ name }) => name[0].toUpperCase() + name.slice(1));
  const rows = scores.map((entry) => [
    labelOf(entry),
    entry.score.toFixed(2),
    entry.crossingRatio.toFixed(2),
    `${rounded(entry.expected, 2)} (${entry.range.join(" to ")})`,
    ...entry.directions.map(({ crossings }) => String(crossings)),
  ]);
  return {
    title: "Unseen storms beyond the contour",
    table: { head: ["Contour", "Score", "Crossing ratio", "Expected (95% range)", ...names], rows },
    paragraphs: [
      `Each of ${folds.map(yearsLabel).join(", ")} was left out in turn. A lower score is better, for one return period; a large contour cannot win it. A crossing ratio of 1 is as promised, on average over all directions.`,
    ],
  };
}

function sensitivitySection({ sensitivity, variables }: ValidationResult): Section {
  const rows = [...new Set(sensitivity.map(labelOf))].flatMap((label) =>
    withSymbols(variables).map((variable, d) => [
      label,
      variable.name,
      ...Object.keys(SETTING_LABELS).map((setting) => {
        const own = sensitivity.filter((entry) => labelOf(entry) === label && entry.setting === setting);
        const { low, high } = coordinateRange(
          own.map(({ returnValues }) => returnValues),
          d,
        );
        return own.length > 0 ? `${rounded(low, 3)} to ${withUnit(high, variable, 3)}` : "-";
      }),
    ]),
  );
  const span = (setting: string): string => {
    const values = sensitivity.filter((entry) => entry.setting === setting).map(({ value }) => value);
    return values.length > 0 ? ` ${Math.min(...values)} to ${Math.max(...values)}` : "";
  };
  return {
    title: "How the return values from all years move",
    table: {
      head: [
        "Contour",
        "Variable",
        `Threshold${span("thresholdQuantile")}`,
        `Separation${span("separationHours")} h`,
      ],
      rows,
    },
  };
}

function sensitivityPicture({ sensitivity, variables }: ValidationResult): Picture {
  const methods = [...new Set(sensitivity.map(({ method }) => method))];
  const panels = withSymbols(variables).flatMap((variable, d) =>
    Object.entries(SETTING_LABELS).map(([setting, label]): ChartPanel => {
      const own = sensitivity.filter((entry) => entry.setting === setting);
      return {
        x: { label, ticks: [...new Set(own.map(({ value }) => value))] },
        y: { label: variableLabel(variable) },
        series: [...new Set(own.map(labelOf))].map((name) => {
          const line = own.filter((entry) => labelOf(entry) === name);
          return {
            label: name,
            style: line[0].method === methods[0] ? "line-points" : "dashed",
            points: line.map(({ value, returnValues }) => [value, returnValues[d]]),
          };
        }),
      };
    }),
  );
  return titledPicture(
    "sensitivity",
    "Return values by threshold and separation",
    "Return values by threshold and storm separation. A result to rely on stays level.",
    (title) =>
      chartPicture(
        { title, panels },
        title ? { columns: 2, width: 1020 } : { columns: 2, height: 70 + 230 * variables.length },
      ),
  );
}

/** The pictures are those of the contours, the leading one first, and last the sensitivity. */
function validationOutline(data: ValidationResult, [picture, ...more]: readonly Picture[]): Outline {
  const [score, moves] = [scoreSection(data), sensitivitySection(data)];
  const table = (name: string, { title, table, paragraphs }: Section): Block => ({
    table: {
      name,
      caption: `${title}.`,
      head: table?.head ?? [],
      rows: table?.rows ?? [],
      notes: paragraphs,
    },
  });
  const shown = (pictures: readonly Picture[]): Block[] => pictures.map((other) => ({ picture: other }));
  const settings = { ...data.settings, tail: data.settings.tail ?? "predictive" };
  const test = [
    ...(data.settings.tail
      ? []
      : ['The rows marked "One fit" use one maximum-likelihood fit to the peaks in place of that average.']),
    "The test. The record is cut into runs of whole years. Each is left out in turn, a contour is fitted to the others, and the storms of the years left out are counted beyond it. The score is the mean, all round the contour, of its reach plus the storms' excesses over it times the return period per year observed. It is least, on average, for a contour that is crossed as often as promised.",
  ];
  return {
    subject: subjectText({ ...data, settings: {} }),
    verdict: data.scores.map(finding),
    picture,
    figures: [table("scores", score)],
    parts: [
      {
        title: "Sensitivity to the settings",
        blocks: [table("sensitivity", moves), ...shown(more.slice(-1))],
      },
      { title: "The other contours", blocks: shown(more.slice(0, -1)) },
    ],
    method: methodBlocks({ source: data.source, settings }, test),
  };
}

/**
 * The verdict, tables and pictures of a test on unseen years. `contours` holds, for each score, the contour of each fold.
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
  const title = `Test on unseen years: ${sourceName(data.source)}`;
  const sections = [
    { title: "Verdict", role: "verdict" as const, paragraphs: scores.map(finding) },
    sourceSection(data.source, {}),
    scoreSection(data),
    sensitivitySection(data),
  ];
  const scenes = scores.map(
    (score, i): Scene => ({
      title: `Unseen storms: ${sourceName(data.source)}`,
      subtitle: finding(score),
      variables: withSymbols(variables),
      contours: contours[i].map((vertices, fold) => ({
        method: "minimal",
        label: `Fitted without ${yearsLabel(folds[fold])}`,
        vertices,
      })),
      highlightedPoints: {
        label: `${counted(score.beyond.length)} storm peaks beyond the contour that had not seen them`,
        points: score.beyond.map(({ point }) => point),
      },
      ...backdrop?.(),
    }),
  );
  const methods = [...new Set(scores.map(({ method }) => method))];
  // A structure's name may be the user's text, which file names do not hold.
  const stem = ({ method, returnPeriod }: Score): string =>
    `${method === "predictive" || method === "pot" ? method : `structure-${methods.filter((name) => name !== "predictive" && name !== "pot").indexOf(method) + 1}`}-${rounded(returnPeriod, 6)}y`;
  // The longest period of the first method leads.
  const order = [...scores.keys()].sort(
    (a, b) =>
      methods.indexOf(scores[a].method) - methods.indexOf(scores[b].method) ||
      scores[b].returnPeriod - scores[a].returnPeriod,
  );
  const tables = (): OutputFile[] => [
    {
      name: "scores.csv",
      content: delimitedText([
        [
          "method",
          "return period (years)",
          "score",
          "crossing ratio",
          "expected",
          "expected from",
          "expected to",
          ...scores[0].directions.map(({ name }) => name),
        ],
        ...scores.map((entry) => [
          entry.method,
          entry.returnPeriod,
          entry.score,
          entry.crossingRatio,
          entry.expected,
          ...entry.range,
          ...entry.directions.map(({ crossings }) => crossings),
        ]),
      ]),
    },
  ];
  const picture = (i: number): Picture => ({
    name: `unseen-${stem(scores[i])}`,
    svg: contourPicture(scenes[i]),
    caption: `${labelOf(scores[i])}: each fit, and the unseen storms beyond it.`,
    inPage: contourPicture(
      { ...scenes[i], title: undefined, subtitle: undefined },
      { width: 720, height: variables.length > 3 ? 840 : variables.length > 2 ? 600 : 410 },
    ),
  });
  return outcomeOf({
    data,
    dataFile: "validation.json",
    title,
    sections,
    warnings,
    provenance: provenance ?? storedProvenance(data),
    scene: () => scenes[order[0]],
    picture: () => picture(order[0]),
    morePictures: () => [...order.slice(1).map(picture), sensitivityPicture(data)],
    tables,
    warningCodes,
    outline(pictures) {
      const own = validationOutline(data, pictures);
      return { ...own, parts: [...own.parts, briefDataPart(record, variables)] };
    },
  });
}
