import { EnvcontourError, quantityOf, type Variable, type Warning, withSettings } from "#base";
import { chooseColumns } from "../columns/choose-columns.js";
import type { RecordOptions, ScatterCell, ScatterTable } from "../types.js";
import { numberText, quote } from "../wording.js";
import { amountsOf } from "./amounts.js";
import { axesOf } from "./axes.js";
import { type Classes, classesOf } from "./classes.js";
import type { Grid } from "./written.js";

function classWarnings(
  file: string,
  { name }: Variable,
  { lower, upper, open, taken }: Classes,
  isOpenFilled: boolean,
): Warning[] {
  const warnings: Warning[] = [];
  if (taken?.isGuess) {
    const message = `${file}: the classes of ${quote(name)} have one number each, which may be a centre or a limit. They are taken as ${taken.as}. If that is wrong, every value is off by half a class or more: write them as ranges, such as 1-2.`;
    warnings.push({ code: "unclear-classes", message });
  }
  if (isOpenFilled) {
    const message = `${file}: the highest class of ${quote(name)} has no upper limit, and is taken to end at ${numberText(upper[open])}. Values above ${numberText(lower[open])} may reach much further, and the contours would then be too small. Ask for a table that covers them.`;
    warnings.push({ code: "open-class", message });
  }
  return warnings;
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
  const taken = classes.flatMap((own, axis) =>
    own.taken ? [` The labels of ${quote(columns[axis].name)} are taken as ${own.taken.as}.`] : [],
  );
  return {
    variables: choice.variables,
    cells: written.map(({ lower, upper, amount }) => ({
      lower: order.map((axis) => lower[axis]),
      upper: order.map((axis) => upper[axis]),
      amount,
    })),
    amounts,
    total,
    notes: [
      `The table holds ${words}, with ${quote(columns[0].name)} down the side and ${quote(columns[1].name)} across.${taken.join("")}`,
      ...choice.notes,
    ],
    warnings: [
      ...doubts,
      ...axes.warnings,
      ...order.flatMap((axis) => classWarnings(name, columns[axis], classes[axis], isOpenFilled(axis))),
      ...choice.warnings,
    ].map(withSettings),
  };
}
