import type { Contour } from "@envcontour/contours";
import { variableLabel } from "#base";
import { rounded } from "#text";
import { csvRows } from "../page/block-files.js";
import type { Table } from "../page/outline.js";
import { limitName } from "./conditions.js";
import { inRuns, numbered, type View } from "./view.js";

type Condition = NonNullable<Contour["designConditions"]>[number];

/** As many contours fit across a page, each with its uncapped heights. */
const CONTOURS_ACROSS = 5;

/** A contour's highest sea at each period. They follow its maxima, and a rounded period is their key. */
function seasByPeriod(contour: Contour | undefined, { variables, period }: View): Map<number, Condition> {
  const upper = period < 0 ? [] : (contour?.designConditions?.slice(variables.length) ?? []);
  return new Map(upper.map((condition) => [Number(condition.point[period].toPrecision(9)), condition]));
}

function periodsOf(seas: readonly Map<number, Condition>[]): number[] {
  return [...new Set(seas.flatMap((own) => [...own.keys()]))].sort((a, b) => a - b);
}

function cappedNote({ result }: View): string {
  return `* Capped at the steepest possible sea: ${limitName(result.settings, result.source)}.`;
}

function heightText(sea: Condition | undefined, { digits, lead }: View): string {
  return digits(sea?.point[lead], lead) + (sea?.uncapped ? "*" : "");
}

/** A contour's peak may lie between the periods of a grid, so each grid ends with it. */
const PEAK = ["Peak", "at"];

function peakCells(contour: Contour | undefined, view: View, axis = view.lead): string[] {
  const peak = contour?.designConditions?.[view.lead];
  return [
    axis === view.lead ? heightText(peak, view) : view.digits(peak?.point[axis], axis),
    view.digits(peak?.point[view.period], view.period),
  ];
}

/** A row of heights for each contour, with the periods across: evenly thinned, if there are more than `most`. */
export function wideGrid(
  view: View,
  first: string,
  rows: readonly (readonly [string, Contour | undefined])[],
  most = Infinity,
): Omit<Table, "name"> {
  const seas = rows.map(([, contour]) => seasByPeriod(contour, view));
  const all = periodsOf(seas);
  const periods = all.filter((_, i) => i % Math.max(1, Math.ceil(all.length / most)) === 0);
  const peakHead = periods.length > 0 ? PEAK : [];
  const cells = rows.map(([label], i) => [
    label,
    ...periods.map((value) => heightText(seas[i].get(value), view)),
    ...peakCells(rows[i][1], view).slice(0, peakHead.length),
  ]);
  return {
    over: variableLabel(view.variables[view.period]),
    head: [first, ...periods.map((value) => rounded(value)), ...peakHead],
    rows: cells,
    notes: cells.some((row) => row.slice(1).some((cell) => cell.endsWith("*"))) ? [cappedNote(view)] : [],
    csv: [
      [first.toLowerCase(), ...periods],
      ...rows.map(([label], i) => [label, ...periods.map((value) => seas[i].get(value)?.point[view.lead])]),
    ],
  };
}

/** The highest sea by period and contour, then each further variable in those seas. */
export function designGrids(view: View): Table[] {
  const { result, variables, contours, shortLabels, digits, lead, period } = view;
  const seas = contours.map((contour) => seasByPeriod(contour, view));
  if (periodsOf(seas).length === 0) return [];
  const axes = [lead, ...[...variables.keys()].filter((axis) => axis !== lead && axis !== period)];
  return axes.flatMap((axis, order) =>
    inRuns([...contours.keys()], CONTOURS_ACROSS).map((run, index): Table => {
      const periods = periodsOf(run.map((i) => seas[i]));
      const columns = run.flatMap((i) => {
        const own = periods.map((value) => seas[i].get(value));
        const values = own.map((sea) => sea?.point[axis]);
        const texts = own.map((sea, row) =>
          axis === lead ? heightText(sea, view) : digits(values[row], axis),
        );
        const uncapped = own.map((sea) => (axis === lead ? sea?.uncapped?.[lead] : undefined));
        const peak = contours[i].designConditions?.[lead]?.point;
        const main = {
          head: shortLabels[i],
          key: shortLabels[i],
          values,
          texts: [...texts, ...peakCells(contours[i], view, axis)],
          peak,
        };
        if (uncapped.every((value) => value === undefined)) return [main];
        const before = uncapped.map((value) => (value === undefined ? "" : digits(value, lead)));
        return [
          main,
          {
            head: "capped from",
            key: `${shortLabels[i]}, capped from`,
            values: uncapped,
            texts: [...before, "", ""],
            peak: undefined,
          },
        ];
      });
      const [height, name] = [variables[lead].name, variables[period].name];
      return {
        name: numbered(order === 0 ? "design-grid" : `design-grid-variable-${axis + 1}`, index),
        caption:
          order === 0
            ? `The highest ${height} on each contour, at each ${name}.`
            : `The ${variables[axis].name} that comes with each of those seas.`,
        over: variableLabel(variables[axis]),
        head: [variableLabel(variables[period]), ...columns.map(({ head }) => head)],
        rows: [
          ...periods.map((value) => rounded(value)),
          PEAK[0],
          `at ${variableLabel(variables[period])}`,
        ].map((label, row) => [label, ...columns.map(({ texts }) => texts[row])]),
        notes: [
          ...(order === 0 && columns.some(({ texts }) => texts.includes("-"))
            ? ["A dash means that the contour has no possible sea at that period."]
            : []),
          ...(columns.length > run.length
            ? [`${cappedNote(view)} The certificate is about the uncapped contour.`]
            : []),
        ],
        csv: [
          [variableLabel(result.variables[period]), ...columns.map(({ key }) => key)],
          ...periods.map((value, row) => [value, ...columns.map(({ values }) => values[row])]),
          ...columns.flatMap(({ peak }, at) =>
            peak ? [[peak[period], ...columns.map((_, k) => (k === at ? peak[axis] : undefined))]] : [],
          ),
        ],
      };
    }),
  );
}

/** The sea state at each variable's maximum, and below them each variable's range in that one's largest storms. */
export function maximaTable({ variables, contours, shortLabels, digits, lead }: View): Table {
  let isUnusual = false;
  const rows = variables.flatMap(({ name }, axis) => {
    const own = contours.flatMap(({ designConditions }, i) => {
      const { point, uncapped, storms } = designConditions?.[axis] ?? {};
      if (!point) return [];
      const far = storms?.unusual.map((d) => variables[d].name) ?? [];
      isUnusual ||= far.length > 0;
      const remarks = [
        uncapped && `Capped from ${digits(uncapped[lead], lead)}`,
        far.length > 0 && `Unusual ${far.join(", ")}`,
      ];
      return [[shortLabels[i], ...point.map(digits), remarks.filter(Boolean).join(". ")]];
    });
    const storms = contours.find(({ designConditions }) => designConditions?.[axis]?.storms)
      ?.designConditions?.[axis].storms;
    const seen = storms
      ? [
          [
            `${storms.count} largest storms`,
            ...variables.map((_, d) => `${digits(storms.low[d], d)} to ${digits(storms.high[d], d)}`),
            "",
          ],
        ]
      : [];
    return [...own, ...seen].map((row) => [name, ...row]);
  });
  const width = variables.length + (rows.some((row) => row.at(-1)) ? 3 : 2);
  const head = ["Largest", "On", ...variables.map(variableLabel), "Remark"].slice(0, width);
  return {
    name: "maxima",
    caption: "The sea state at which each variable is largest.",
    head,
    rows: rows.map(([name, ...row], i) => [name === rows[i - 1]?.[0] ? "" : name, ...row].slice(0, width)),
    csv: csvRows({ head, rows: rows.map((row) => row.slice(0, width)) }),
    notes: [
      `A contour fixes a maximum far better than the values that come with it.${isUnusual ? " An unusual one lies far outside the range of the record's largest storms: design for that range too." : ""}`,
    ],
  };
}
