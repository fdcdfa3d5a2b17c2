import type { Result } from "@envcontour/contours";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { variableLabel } from "#base";
import { capital, counted, periodLabel, shortName } from "#text";
import { basisSentences } from "../basis/wording.js";
import { directionSentence, groupTitle, meaningSentences } from "../groups/wording.js";
import type { Outcome } from "../outcome.js";
import { blockFiles } from "../page/block-files.js";
import { type Picture, type Table, tableSection, titledPicture } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import type { Provenance } from "../provenance/part.js";
import { sourceSection, subjectText } from "../provenance/source.js";
import { dataPart } from "../record/data-part.js";
import { unseenBlocks, unseenFinding } from "../record/unseen-years.js";
import type { Section } from "../section.js";
import { alarmOf, headline } from "../support.js";
import { resultOutcome } from "./outcome.js";
import type { Evidence } from "./outline.js";
import { returnLevelPicture } from "./storm-pictures.js";
import type { View } from "./view.js";

type Entry = NonNullable<Result["returnValues"]>[number];

const LIMITS = "90% limits";

function periodOf({ returnPeriodYears = Number.NaN }: Entry): string {
  return periodLabel(returnPeriodYears);
}

/** A value and its limits, or dashes. */
function cellsOf(entry: Entry | undefined, { digits }: View): string[] {
  return [digits(entry?.value, 0), entry ? `${digits(entry.lower, 0)} to ${digits(entry.upper, 0)}` : "-"];
}

function valueTable(view: View, whole: readonly Entry[]): Table {
  const { result, variables } = view;
  const name = variableLabel(result.variables[0]);
  return {
    name: "return-values",
    caption: `Return values of ${variables[0].name}, with their confidence limits.`,
    head: ["Return period", variableLabel(variables[0]), LIMITS],
    rows: whole.map((entry) => [periodOf(entry), ...cellsOf(entry, view)]),
    csv: [
      [
        "return period (years)",
        `return value of ${name}`,
        "lower limit",
        "upper limit",
        ...(result.groups ? ["group"] : []),
      ],
      ...(result.returnValues ?? []).map(({ returnPeriodYears, value, lower, upper, group }) => [
        returnPeriodYears,
        value,
        lower,
        upper,
        ...(result.groups ? [group?.label] : []),
      ]),
    ],
  };
}

/** A row for each group and return period. */
function groupTables(view: View, whole: readonly Entry[]): Table[] {
  const { groups = [], returnValues = [], source } = view.result;
  if (groups.length === 0) return [];
  const noun = groups[0].kind;
  const valued = groups.filter(({ label }) => returnValues.some(({ group }) => group?.label === label));
  const lacking = groups.flatMap(({ label, lack }) => (lack ? [`${label} has ${lack}.`] : []));
  const entryOf = (label: string, { returnPeriodYears }: Entry): Entry | undefined =>
    returnValues.find(
      (entry) => entry.group?.label === label && entry.returnPeriodYears === returnPeriodYears,
    );
  return [
    {
      name: `return-values-by-${noun}`,
      caption: `Return values of ${variableLabel(view.variables[0])} by ${noun}.`,
      head: [capital(noun), "Storms", ...whole.flatMap((entry) => [periodOf(entry), LIMITS])],
      rows: valued.map((group) => [
        groupTitle(group),
        counted(group.storms ?? 0),
        ...whole.flatMap((entry) => cellsOf(entryOf(group.label, entry), view)),
      ]),
      notes: [
        ...lacking,
        ...directionSentence(source),
        meaningSentences(view.result, noun, "value").join(" "),
      ],
    },
  ];
}

/** A stored result holds no storms, so its picture has only the return values. */
function storedPicture({ variables }: View, whole: readonly Entry[], heading: string): Picture {
  const x = whole.map(({ returnPeriodYears = 0 }) => returnPeriodYears);
  const panel: ChartPanel = {
    x: { label: "Return period (years)", scale: "log" },
    y: { label: variableLabel(variables[0]) },
    series: [
      { label: "Return value", style: "line-points", points: whole.map(({ value }, i) => [x[i], value]) },
    ],
    bands: [
      {
        label: LIMITS,
        x,
        lower: whole.map(({ lower, value }) => lower ?? value),
        upper: whole.map(({ upper, value }) => upper ?? value),
      },
    ],
  };
  return titledPicture("return-levels", heading, "The return values.", (title) =>
    chartPicture({ title, panels: [panel] }),
  );
}

/** The report of a record with one variable, which has return values and no contour. */
export function oneVariableReport(
  view: View,
  { record, storms, provenance }: Evidence & { readonly provenance?: Provenance },
): Outcome<Result> {
  const { result, variables } = view;
  const { source, settings, warnings, returnValues = [] } = result;
  const whole = returnValues
    .filter(({ group }) => !group)
    .sort((a, b) => (a.returnPeriodYears ?? 0) - (b.returnPeriodYears ?? 0));
  const [title, unfit] = [`Return values: ${shortName(source.name)}`, headline(result)];
  const [values, byGroup] = [valueTable(view, whole), groupTables(view, whole)];
  const isSupported = (entry: Entry): boolean =>
    !warnings.some(
      (text) =>
        /^(\d[^:]*: )?Not for design/.test(text) &&
        (!/^\d/.test(text) || text.split(": ")[0].split(", ").includes(periodOf(entry))),
    );
  const leading = whole
    .filter(isSupported)
    .slice(-1)
    .map((entry) => {
      const [value, limits] = cellsOf(entry, view).map((text) => `${text} ${variables[0].unit}`.trim());
      return `The ${periodOf(entry)} ${variables[0].name} is ${value} (${LIMITS} ${limits}).`;
    });
  const finding = [[...basisSentences(result), ...leading].join(" ")].filter(Boolean);
  const sections: Section[] = [
    ...finding.map((text): Section => ({ title: "Verdict", role: "verdict", paragraphs: [text] })),
    tableSection("Return values", values, "values"),
    ...byGroup.map((table) =>
      tableSection(`By ${table.head[0].toLowerCase()}: ${variableLabel(variables[0])}`, table, "groups"),
    ),
    sourceSection(source, settings),
  ];
  const heading = alarmOf(warnings, unfit)?.line ?? title;
  return resultOutcome(result, provenance, {
    title,
    unfit,
    sections,
    picture: () =>
      storms ? returnLevelPicture(storms, variables, heading) : storedPicture(view, whole, heading),
    tables: () => blockFiles([{ table: values }]),
    outline([picture]) {
      const unseen = storms?.unseen?.();
      return {
        subject: subjectText(result),
        verdict: [...finding, ...(unseen ? [unseenFinding(unseen)] : [])],
        picture,
        figures: [{ table: values }],
        parts: [
          { title: `By ${result.groups?.[0].kind}`, blocks: byGroup.map((table) => ({ table })) },
          dataPart(view, record),
          { title: "The evidence", blocks: storms?.unseen ? unseenBlocks(unseen) : [] },
        ],
        method: methodBlocks(result),
      };
    },
  });
}
