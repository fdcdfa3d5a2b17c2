import { axisOf, EnvcontourError, quantityOf, type Variable, type Warning, withSettings } from "#base";
import { assumeUnits } from "../columns/assumed-units.js";
import { chooseColumns } from "../columns/choose-columns.js";
import type { RecordOptions, ScatterCell, ScatterTable } from "../types.js";
import { numberText, quote } from "../wording.js";
import { amountsOf } from "./amounts.js";
import { axesOf } from "./axes.js";
import { type Classes, classesOf } from "./classes.js";
import type { Grid } from "./lines.js";

/** Units that a table leaves out are judged by this many of its states. */
const JUDGED_STATES = 1000;

/** Over the mean height. At seven sites, narrower classes cost at most 2.5% of the 20-year Hs. */
const WIDEST_CLASS = 0.75;

function classWarnings(
  file: string,
  { name }: Variable,
  { upper, open, taken }: Classes,
  isOpenFilled: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  if (taken?.isGuess) {
    const message = `The classes of ${quote(name)} in ${file} are taken as ${taken.as}, but may be ${taken.as === "centres" ? "limits" : "centres"}. Every value would then be off by half a class. Write them as ranges, such as 1-2.`;
    warnings.push({ code: "unclear-classes", message });
  }
  if (isOpenFilled) {
    const message = `The highest class of ${quote(name)} in ${file} has no upper limit. It is taken to end at ${numberText(upper[open])}, so the contours may be too small. Ask for a table that covers the highest seas.`;
    warnings.push({ code: "open-class", message });
  }
  return warnings;
}

/** A warning where the classes of the height are too wide to show the shape of its distribution. */
function widthWarnings(
  file: string,
  variables: readonly Variable[],
  cells: readonly ScatterCell[],
): Warning[] {
  const axis = axisOf(variables, "height");
  const sum = (sign: number): number =>
    cells.reduce((all, { lower, upper, amount }) => all + amount * (upper[axis] + sign * lower[axis]), 0);
  const message = `The classes of the wave height in ${file} are wide for its seas. With such classes, a 20-year Hs came out up to 11% too low. Ask for classes half as wide.`;
  return sum(-1) > (WIDEST_CLASS * sum(1)) / 2 ? [{ code: "wide-classes", message }] : [];
}

/** The table that a grid stands for. */
export function tableOf(
  grid: Grid,
  options: Pick<RecordOptions, "columns" | "decimal" | "units">,
): ScatterTable {
  const { name } = grid;
  const { values, words, total, amounts, warnings: doubts } = amountsOf(grid, options);
  const said = [...grid.side, ...grid.titles].join(" ");
  const classes = [grid.down, grid.across].map((labels) => classesOf(labels, said));
  if (classes.some(({ lower, upper }) => lower.some((limit, at) => !(limit < upper[at]))))
    throw new EnvcontourError(
      "invalid-data",
      `${name}: the limits of the scatter table's classes are not clear. Write each as a range, such as 1.5-2.0.`,
    );
  const written = values.flatMap((row, down) =>
    row.flatMap((amount, across): ScatterCell[] => {
      const limits = (end: "lower" | "upper"): number[] => [classes[0][end][down], classes[1][end][across]];
      return amount > 0 ? [{ lower: limits("lower"), upper: limits("upper"), amount }] : [];
    }),
  );
  const axes = axesOf(grid, written, options.columns);
  const columns = axes.variables.map((variable, axis) => ({
    ...variable,
    unit: variable.unit || classes[axis].unit,
    kind: "number" as const,
    incidental: false,
  }));
  // Positions count as a preview shows the variables, with the height first.
  const shown = quantityOf(columns[1]) === "height" ? [1, 0] : [0, 1];
  const file = { name, hasHeader: true, columns: shown.map((axis) => columns[axis]) };
  const choice = chooseColumns([file], { ...options, columns: options.columns ?? [1, 2] }, () => []);
  const order = choice.cells[0].map((cell) => shown[cell]);
  const isOpenFilled = (axis: number): boolean =>
    written.some(({ lower }) => lower[axis] === classes[axis].lower[classes[axis].open]);
  const taken = [...new Set(classes.flatMap((own) => own.taken?.as ?? []))];
  const cells = written.map(({ lower, upper, amount }) => ({
    lower: order.map((axis) => lower[axis]),
    upper: order.map((axis) => upper[axis]),
    amount,
  }));
  const middles = cells.flatMap(({ lower, upper, amount }) =>
    Array(Math.round((JUDGED_STATES * amount) / total)).fill(
      lower.map((limit, axis) => (limit + upper[axis]) / 2),
    ),
  );
  const store = { values: Float64Array.from(middles.flat()), count: middles.length, dimension: order.length };
  const chosen = { variables: choice.variables, notes: [...choice.notes], warnings: [...choice.warnings] };
  const { variables, notes } = assumeUnits({ ...chosen, store });
  return {
    variables,
    cells,
    amounts,
    total,
    notes: [
      `The table holds ${words}, with ${quote(columns[0].name)} down the side and ${quote(columns[1].name)} across.${taken.length > 0 ? ` Its labels are taken as the classes' ${taken.join(" and ")}.` : ""}`,
      ...notes,
    ],
    warnings: [
      ...doubts,
      ...axes.warnings,
      ...order.flatMap((axis) => classWarnings(name, columns[axis], classes[axis], isOpenFilled(axis))),
      ...widthWarnings(name, variables, cells),
      ...chosen.warnings,
    ].map(withSettings),
  };
}
