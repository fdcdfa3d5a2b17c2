import { seaAxes, setting, variableLabel, withSymbols } from "#base";
import { type Cell, counted, percent, periodLabel, rounded } from "#text";
import type { Table } from "../page/outline.js";
import type { Level, Response, ResponseResult } from "./result.js";

/** Of more responses than this, the summary shows only each one's worst headings. */
const FEW_RESPONSES = 8;

/** Three digits, which is all that a design value has. */
export function figure(value: number): string {
  const short = Number(value.toPrecision(3));
  if (short >= 1000 && short < 1e9) return counted(short);
  return short >= 0.001 && short < 1000 ? short.toPrecision(3) : rounded(short, 3);
}

function fractileText(fractile: number): string {
  const digits = fractile > 0.985 ? 1 : 0;
  return fractile < 0.005 ? "<1%" : `${(100 * Math.min(fractile, 0.999)).toFixed(digits)}%`;
}

/** A design value, with a footnote's mark if it is in doubt. */
function marked({ longTerm, notForDesign, uncovered }: Level): string {
  return figure(longTerm) + (notForDesign ? "†" : uncovered ? "*" : "");
}

function footnotes(responses: readonly Response[]): string[] {
  const levels = responses.flatMap((own) => own.levels);
  return [
    ...(levels.some(({ notForDesign }) => notForDesign)
      ? ["† Not for design: the record cannot support this return period."]
      : []),
    ...(levels.some(({ uncovered, notForDesign }) => uncovered && !notForDesign)
      ? ["* Its RAO table does not cover the seas that govern, so the value may be far off."]
      : []),
  ];
}

/** The responses to show first: all of a few, or else each at the headings that are its worst at some return period. */
export function leadingResponses({ responses }: ResponseResult): Response[] {
  if (responses.length <= FEW_RESPONSES) return [...responses];
  const family = ({ name, heading }: Response): string =>
    heading === undefined ? name : name.replace(`, ${heading}°`, "");
  const worst = (own: Response, i: number): Response =>
    responses
      .filter((other) => family(other) === family(own))
      .reduce((best, other) => (other.levels[i].longTerm > best.levels[i].longTerm ? other : best));
  return responses.filter((own) => own.levels.some((_, i) => worst(own, i) === own));
}

/** The level of the longest return period. */
export function rarest(levels: readonly Level[]): Level {
  return levels.reduce((a, b) => (b.returnPeriodYears > a.returnPeriodYears ? b : a));
}

/** The design value of each response, by return period. */
export function valueTable(
  data: ResponseResult,
  shown: readonly Response[],
  name = "design-responses",
): Table {
  const [{ levels }] = shown;
  const { confidence } = data.settings;
  const level = shown.map((own) => rarest(own.levels).limits?.level).find(Boolean);
  const range = ({ limits }: Level): string =>
    limits ? `${figure(limits.low)} to ${figure(limits.high)}` : "-";
  const kinds = new Set(shown.map(({ kind }) => kind));
  const isOfWaves = (kind: string): boolean => kind === "crest" || kind === "wave-height";
  const meaning = [
    typeof confidence === "number"
      ? `Each value is the upper ${percent(confidence)} limit (${setting("confidence")}) of the level that is passed once in its return period.`
      : "Each value is passed once in its return period, on average, allowing for every storm and every wave in it.",
    [...kinds].every(isOfWaves)
      ? "It has no safety factor."
      : "A response is an amplitude about its mean, with no safety factor.",
    kinds.has("wave-height") && "A wave's height is from trough to crest.",
    kinds.has("crest") && "A crest is above still water, without tide or surge.",
    shown.some(({ heading }) => heading !== undefined) && "Each heading is taken to meet every storm.",
    shown.length < data.responses.length &&
      `Only the worst headings are shown here, of ${data.responses.length} responses; the report and responses.csv have all.`,
  ];
  return {
    name,
    caption: "Design responses: the long-term values.",
    head: [
      "Response",
      ...levels.map((own) => periodLabel(own.returnPeriodYears)),
      ...(level ? [`${percent(level)} limits, ${periodLabel(rarest(levels).returnPeriodYears)}`] : []),
    ],
    rows: shown.map((own) => [
      variableLabel(own),
      ...own.levels.map(marked),
      ...(level ? [range(rarest(own.levels))] : []),
    ]),
    notes: [meaning.filter(Boolean).join(" "), ...footnotes(shown)],
  };
}

/** The variables beside the height and the period, such as the wind. */
function companions({ variables }: ResponseResult): { axis: number; label: string }[] {
  const axes = seaAxes(variables);
  return withSymbols(variables).flatMap((variable, axis) =>
    axis === axes?.heightAxis || axis === axes?.periodAxis ? [] : [{ axis, label: variableLabel(variable) }],
  );
}

/** The sea to simulate for each response and return period, and what to read from it. */
export function seaTable(data: ResponseResult, shown: readonly Response[]): Table {
  const others = companions(data);
  const hours = data.seaDurationHours;
  return {
    name: "governing-seas",
    caption: "The worst sea on the contour for each response.",
    head: [
      "Response",
      "Contour",
      "Hs (m)",
      "Tz (s)",
      "Tp (s)",
      "γ",
      ...others.map(({ label }) => label),
      "Most probable",
      "Design value",
      "Fractile",
    ],
    rows: shown.flatMap((own) =>
      own.levels.map((level) => {
        const { point, sea, mostProbable } = level.governing;
        return [
          variableLabel(own),
          periodLabel(level.returnPeriodYears),
          sea.hs.toFixed(2),
          ...[sea.tz, sea.tp, sea.gamma].map((value) => value.toFixed(1)),
          ...others.map(({ axis }) => figure(point[axis])),
          figure(mostProbable),
          marked(level),
          fractileText(level.fractile),
        ];
      }),
    ),
    notes: [
      `The largest response in ${hours} h of such a sea varies from run to run around its most probable value, and stays under the design value in the share of runs that the fractile gives. So simulate the sea for ${hours} h with many seeds, and design to that fractile of the maxima.`,
    ],
  };
}

/** Everything, one response and return period to a row. */
export function responseRows(data: ResponseResult): Cell[][] {
  const others = companions(data);
  const head = [
    "Response",
    "Unit",
    "Heading (deg)",
    "Return period (years)",
    "Design value",
    "Lower limit",
    "Upper limit",
    "Hs (m)",
    "Tz (s)",
    "Tp (s)",
    "Gamma",
    ...others.map(({ label }) => label),
    "Duration (h)",
    "Standard deviation",
    "Most probable maximum",
    "Fractile",
    "Remark",
  ];
  const short = (value: number | undefined): Cell =>
    value === undefined ? undefined : Number(value.toPrecision(4));
  const rows = data.responses.flatMap(({ name, unit, heading, levels }) =>
    levels.map(
      ({
        returnPeriodYears,
        longTerm,
        limits,
        governing: { point, sea, sigma, mostProbable },
        fractile,
        notForDesign,
        uncovered,
      }) => [
        name,
        unit,
        heading,
        returnPeriodYears,
        ...[
          longTerm,
          limits?.low,
          limits?.high,
          sea.hs,
          sea.tz,
          sea.tp,
          sea.gamma,
          ...others.map(({ axis }) => point[axis]),
          data.seaDurationHours,
          sigma,
          mostProbable,
          fractile,
        ].map(short),
        [notForDesign && "Not for design", uncovered && "RAO table too short"].filter(Boolean).join(". "),
      ],
    ),
  );
  return [head, ...rows];
}

export function originTable({ responses }: ResponseResult): Table {
  return {
    name: "response-origins",
    caption: "Where each response comes from.",
    head: ["Response", "From", "Storms", "ln N"],
    rows: responses.map((own) => [
      variableLabel(own),
      own.origin,
      counted(own.storms),
      own.logCycles.toFixed(2),
    ]),
  };
}
