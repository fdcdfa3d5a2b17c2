import type { Contour } from "@envcontour/contours";
import { variableLabel } from "#base";
import { capital, counted, percent } from "#text";
import { type Table, tableSection } from "../page/outline.js";
import { wideGrid } from "../result/design-grid.js";
import { inRuns, largestOn, limitsText, maximumOn, numbered, type View } from "../result/view.js";
import type { Section } from "../section.js";
import { type GroupRow, type GroupsView, groupsView, hasWarning } from "./view.js";
import { directionSentence, groupTitle, lackSentence, meaningSentences } from "./wording.js";

/** As many return periods fit across a page, each with its limits and its period. */
const PERIODS_ACROSS = 3;
const WHOLE = "Whole record";
const BEYOND = "beyond-whole-record";

/** A group's warnings in a few words each. The result holds them in full. */
const REMARKS: Readonly<Record<string, string>> = {
  "not-for-design": "not for design",
  [BEYOND]: "reaches outside the whole record's contour",
  "contour-crossed": "crossed too often",
  "few-storms": "few storms",
  "few-samples": "few rows",
  "storms-stand-apart": "some storms stand apart",
  "unusual-companion": "a maximum lies far from the recorded storms",
  "largest-height-capped": "height capped for steepness",
  "bound-cuts-requirement": "cut by a bound",
  "shape-at-upper-limit": "very heavy tail",
  "shape-at-lower-limit": "tail ends abruptly",
};

function remarksOf({ group, contours }: GroupRow, labels: readonly string[], only?: string): string {
  const found = (only ? [only] : Object.keys(REMARKS)).flatMap((code) => {
    const about = labels.filter((_, i) => hasWarning(contours[i], code));
    if (about.length === 0) return [];
    return [
      about.length === contours.filter(Boolean).length
        ? REMARKS[code]
        : `${REMARKS[code]} (${about.join(", ")})`,
    ];
  });
  return capital([only ? "" : group.lack, ...found].filter(Boolean).join("; "));
}

/** A dagger, since a star marks a height that is capped for its steepness. */
const ABOVE = "†";

function heightText(contour: Contour | undefined, whole: Contour, { digits, lead }: View): string {
  const [own, most] = [contour, whole].map((each) => digits(largestOn(each, lead), lead));
  return own + (Number(own) > Number(most) && hasWarning(contour, BEYOND) ? ABOVE : "");
}

/** What the marks and gaps in a table's rows mean. */
function notesOn(rows: readonly (readonly string[])[], { result }: View): string[] {
  const isMarked = rows.some((row) => row.some((cell) => cell.endsWith(ABOVE)));
  return [
    ...(isMarked
      ? [`${ABOVE} Above the whole record's value, mostly since fewer storms leave more doubt.`]
      : []),
    ...lackSentence(result.groups ?? []),
  ];
}

/** What the record holds of each group, and the doubts about it. */
export function groupDataTable(view: View, { rows, followed, noun }: GroupsView): Table {
  const labels = followed.map((i) => view.shortLabels[i]);
  return {
    name: `${noun}-summary`,
    caption: `What the record holds of each ${noun}.`,
    head: [
      capital(noun),
      "Share of time",
      "Sea states",
      noun === "sector" ? "Years observed" : "Times observed",
      "Storm peaks",
      "Remarks",
    ],
    rows: rows.map((row) => {
      const { share, rows: states, observedYears, storms } = row.group;
      return [
        groupTitle(row.group),
        share > 0 && share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`,
        counted(states),
        observedYears.toFixed(1),
        storms === undefined ? "-" : counted(storms),
        remarksOf(row, labels),
      ];
    }),
    csv: [
      [noun, "from", "to", "share of time", "states", "observed years", "storm peaks", "remarks"],
      ...rows.map((row) => {
        const { label, from, to, share, rows: states, observedYears, storms } = row.group;
        return [label, from, to, share, states, observedYears, storms, remarksOf(row, labels)];
      }),
    ],
  };
}

/** The leading variable's return values by group, with their limits and their periods. */
export function groupValueTables(view: View, groups: GroupsView): Table[] {
  const { result, variables, shortLabels, digits, lead, period } = view;
  const { followed, noun } = groups;
  const whole = followed.map((i) => view.contours[i]);
  const rows = [
    ...groups.solved.map(({ group, contours }) => ({ label: group.label, contours })),
    { label: WHOLE, contours: whole },
  ];
  const level = whole[0].limits?.level;
  const [height, periodName] = [lead, period].map(
    (axis) => result.variables[axis] && variableLabel(result.variables[axis]),
  );
  return inRuns([...followed.keys()], PERIODS_ACROSS).map((run, index) => {
    const across = <Value>(columns: (i: number) => readonly [Value, readonly Value[], Value]): Value[] =>
      run.flatMap((i) => {
        const [value, limits, companion] = columns(i);
        return [value, ...(level ? limits : []), ...(period < 0 ? [] : [companion])];
      });
    const cells = rows
      .filter(({ contours }) => run.some((i) => contours[i]))
      .map(({ label, contours }) => [
        label,
        ...across((i) => [
          heightText(contours[i], whole[i], view),
          [limitsText(contours[i], lead, digits)],
          digits(maximumOn(contours[i], lead)?.[period], period),
        ]),
      ]);
    return {
      name: numbered(`return-values-by-${noun}`, index),
      caption: `Design values by ${noun}: the largest ${variables[lead].name} on each contour${period < 0 ? "" : `, and the ${variables[period].name} that comes with it`}.`,
      head: [
        capital(noun),
        ...across((i) => [
          `${shortLabels[followed[i]]} ${variableLabel(variables[lead])}`,
          [`${percent(level ?? 0)} limits`],
          period < 0 ? "" : variableLabel(variables[period]),
        ]),
      ],
      rows: cells,
      notes: notesOn(cells, view),
      csv: [
        [
          noun,
          ...across((i) => {
            const label = shortLabels[followed[i]];
            return [
              `${label} ${height}`,
              [`${label} lower limit`, `${label} upper limit`],
              `${label} ${periodName}`,
            ];
          }),
        ],
        ...rows.map(({ label, contours }) => [
          label,
          ...across((i) => [
            largestOn(contours[i], lead),
            [contours[i]?.limits?.low[lead], contours[i]?.limits?.high[lead]],
            maximumOn(contours[i], lead)?.[period],
          ]),
        ]),
      ],
    };
  });
}

/** The design conditions of each group, with a table for each return period. */
export function groupGrids(view: View, { rows, followed, noun }: GroupsView): Table[] {
  const { variables, contours, shortLabels, lead, period } = view;
  if (period < 0) return [];
  return followed.flatMap((whole, i) => {
    const solved = rows.flatMap(({ group, contours: own }) =>
      own[i] ? [[group.label, own[i]] as const] : [],
    );
    // A contour's maxima come first among its design conditions.
    const isOnGrid = ([, { designConditions = [] }]: (typeof solved)[number]): boolean =>
      designConditions.length > variables.length;
    const between = solved.filter((row) => !isOnGrid(row)).map(([label]) => label);
    const grid = wideGrid(view, capital(noun), [...solved.filter(isOnGrid), [WHOLE, contours[whole]]]);
    const caption = `${shortLabels[whole]} design conditions by ${noun}: the highest ${variableLabel(variables[lead])} at each ${variables[period].name}.`;
    const notes = [
      ...(grid.notes ?? []),
      ...(between.length > 0
        ? [
            `${between.join(", ")}: the contour has no sea at these periods. The table of design values has its peak.`,
          ]
        : []),
    ];
    const years = Number(contours[whole].returnPeriod?.toPrecision(6));
    return grid.head.length > 1
      ? [{ ...grid, name: `design-grid-by-${noun}-${years}y`, caption, notes }]
      : [];
  });
}

/** The groups' return values, for the summary. */
export function groupSections(view: View): Section[] {
  const groups = groupsView(view);
  if (!groups) return [];
  const { solved: rows, followed, noun } = groups;
  const labels = followed.map((i) => view.shortLabels[i]);
  const remarks = rows.map((row) => remarksOf(row, labels, "not-for-design"));
  const width = labels.length + (remarks.some(Boolean) ? 3 : 2);
  const isCounted = groups.rows[0].group.storms === undefined;
  const cells = rows.map(({ group, contours }, i) =>
    [
      groupTitle(group),
      counted(group.storms ?? group.rows),
      ...contours.map((contour, k) => heightText(contour, view.contours[followed[k]], view)),
      remarks[i],
    ].slice(0, width),
  );
  return [
    tableSection(
      `By ${noun}: the largest ${variableLabel(view.variables[view.lead])}`,
      {
        head: [capital(noun), isCounted ? "States" : "Storms", ...labels, "Remark"].slice(0, width),
        rows: cells,
        notes: [
          ...notesOn(cells, view),
          meaningSentences(view.result, noun).join(" "),
          ...directionSentence(view.result.source),
        ],
      },
      "groups",
    ),
  ];
}
