import type { Contour } from "@envcontour/contours";
import { seaAxes, siFactor, variableLabel } from "#base";
import { type Cell, capital, delimitedText, rounded } from "#text";
import { targetLabel } from "../labels.js";
import type { OutputFile } from "../outcome.js";
import { type Table, tableSection } from "../page/outline.js";
import { isDesigned, type View } from "../result/view.js";
import type { Section } from "../section.js";
import { objection } from "../support.js";
import { caseStem, caution, directionOf, nameWord, typed } from "./cases.js";

/** A sea under this, in metres, is a corner of the contour that loads nothing. */
const LEAST_HEIGHT = 0.05;

interface LoadCase {
  readonly name: string;
  readonly contour: Contour;
  readonly condition: NonNullable<Contour["designConditions"]>[number];
}

/** A column of the file, and how many decimals it has if it holds a measure. */
type Column = readonly [head: string, value: (own: LoadCase) => Cell, decimals?: number];

function casesOf({ result, variables, period }: View): LoadCase[] {
  const cases = result.contours.flatMap((contour) =>
    (contour.designConditions ?? []).flatMap((condition, i) => {
      const what =
        i < variables.length
          ? `max-${nameWord(variables[i].name) || i + 1}`
          : `${nameWord(variables[period]?.name ?? "") || "T"}${rounded(condition.point[period])}`;
      return (condition.sea?.hs ?? 0) >= LEAST_HEIGHT
        ? [{ name: `${caseStem(contour, result)}-${what}`, contour, condition }]
        : [];
    }),
  );
  const names = cases.map(({ name }) => name);
  return cases.map((own, i) =>
    names.indexOf(own.name) === i ? own : { ...own, name: `${own.name}-${i + 1}` },
  );
}

/** The sea, then the contour's further variables. */
function seaColumns({ result, variables }: View): Column[] {
  const { windProfile: wind } = result;
  const { heightAxis, periodAxis } = seaAxes(result.variables) ?? {};
  const others = variables.flatMap((variable, axis): Column[] => {
    if (axis === heightAxis || axis === periodAxis) return [];
    if (axis !== wind?.axis)
      return [
        [
          `contour's ${variableLabel(variable)}`,
          ({ condition }) => Number(condition.point[axis].toPrecision(4)),
        ],
      ];
    const speed = ({ condition }: LoadCase): number => condition.point[axis] * (siFactor(variable) ?? 1);
    const atHub: Column = [
      `hub wind at ${wind.hubHeight} m (m/s)`,
      (own) => speed(own) * (wind.hubHeight / wind.height) ** wind.shear,
      1,
    ];
    return [["wind (m/s)", speed, 1], ...(wind.hubHeight === wind.height ? [] : [atHub])];
  });
  return [
    ["Hs (m)", ({ condition }) => condition.sea?.hs, 2],
    ["Tz (s)", ({ condition }) => condition.sea?.tz, 2],
    ["Tp (s)", ({ condition }) => condition.sea?.tp, 2],
    ["gamma", ({ condition }) => condition.sea?.gamma, 2],
    ...others,
  ];
}

function durationOf({ result }: View): number | undefined {
  const { stateDurationHours } = result.source;
  return typeof stateDurationHours === "number" ? typed(stateDurationHours, 3) : undefined;
}

/** `load-cases.csv`: every design condition that is a sea, with what a simulator asks of it. */
export function loadCaseFiles(view: View): OutputFile[] {
  const { result } = view;
  const cases = casesOf(view);
  if (cases.length === 0) return [];
  const sea = seaColumns(view);
  const where = (column: Column): Column[] =>
    cases.some((own) => column[1](own) !== undefined) ? [column] : [];
  const columns: Column[] = [
    ["case", ({ name }) => name],
    [
      "return period (years)",
      ({ contour }) => contour.returnPeriod && Number(contour.returnPeriod.toPrecision(6)),
    ],
    ...where(["group", ({ contour }) => contour.group?.label]),
    ...sea.slice(0, 4),
    ["duration (h)", () => durationOf(view)],
    ...sea.slice(4),
    ...where(["direction from (deg)", ({ contour }) => directionOf(contour, result)]),
    [
      "remark",
      ({ contour, condition }) =>
        [...caution(contour, result), ...(condition.uncapped ? ["At the steepness limit"] : [])].join(". "),
    ],
  ];
  const rows = cases.map((own) =>
    columns.map(([, value, decimals]) => (decimals ? typed(value(own) as number, decimals) : value(own))),
  );
  return [{ name: "load-cases.csv", content: delimitedText([columns.map(([head]) => head), ...rows]) }];
}

/** The cases of the longest return period that the data supports, or else of the first contour. */
export function loadCaseBlocks(view: View): { table: Table }[] {
  const { result, contours } = view;
  const sound = contours.filter((contour) => isDesigned(contour) && !objection(contour));
  const [shown = contours[0]] = sound.sort((a, b) => (a.probability ?? 0) - (b.probability ?? 0));
  const cases = casesOf(view).filter(({ contour }) => contour === shown);
  if (cases.length === 0) return [];
  const columns = seaColumns(view);
  const { spectrum } = result.settings;
  const shape =
    spectrum === "pm"
      ? "a Pierson-Moskowitz spectrum"
      : `a JONSWAP spectrum, with γ ${spectrum === "jonswap" ? "by the rule of DNV-RP-C205" : `= ${spectrum}`}`;
  const hours = durationOf(view);
  return [
    {
      table: {
        name: "load-cases",
        caption: `The ${targetLabel(shown, result.settings)} sea states, as simulators take them. The file load-cases.csv has those of every contour.`,
        head: ["Case", ...columns.map(([head]) => (head === "gamma" ? "γ" : capital(head)))],
        rows: cases.map((own) => [
          own.name,
          ...columns.map(([, value, decimals]) =>
            decimals ? (value(own) as number).toFixed(decimals) : String(value(own)),
          ),
        ]),
        notes: [
          `The contour gives ${view.variables[view.period].name}, and the other periods follow from ${shape}.${hours ? ` Each sea lasts ${hours} h, as the states behind it do.` : ""} The largest response in such a sea varies by chance, so the design load is a high fractile of it. The command envcontour response computes which.`,
        ],
      },
    },
  ];
}

export function loadCaseSections(view: View): Section[] {
  return loadCaseBlocks(view).map(({ table }) => tableSection("Load cases", table, "load-cases"));
}
