import { EnvcontourError, setting } from "#base";
import { quote } from "../wording.js";
import { indicesOf, visitValues } from "./blocks.js";
import type { Catalogue } from "./catalogue.js";
import { product, type Span, type StoredVariable, whole } from "./dataset.js";
import type { Choices } from "./grid.js";
import { allTexts, allValues, type OutOfRange } from "./values.js";

/** A variable's value at each time step, with NaN for none. */
export interface Series {
  readonly values: Float64Array;
  /** Where it has several levels to choose from: the one of each value. */
  readonly levels?: Int32Array;
  /** A dimension along which its data lies at different places at different times. */
  readonly movesAlong?: string;
  readonly outOfRange: OutOfRange;
}

const MOST_LISTED_LEVELS = 12;

/** The labels of a dimension's places. */
export function labelsOf(variable: StoredVariable): (number | string)[] {
  return typeof variable.type === "string" ? allTexts(variable) : [...allValues(variable)];
}

function refuseLevels({ name, variables }: Catalogue, variable: StoredVariable, dimension: string): never {
  const own = variables.find((one) => one.name === dimension && one.dimensions[0] === dimension);
  const labels = own ? labelsOf(own) : [1];
  const listed = labels
    .slice(0, MOST_LISTED_LEVELS)
    .map((label) => (typeof label === "string" ? quote(label) : label));
  throw new EnvcontourError(
    "ambiguous-input",
    `${name}: ${quote(variable.name)} has data at several places along ${quote(dimension)} ` +
      `(${listed.join(", ")}${labels.length > listed.length ? ", …" : ""}). ` +
      `Choose one, as with ${setting("where", `${dimension}==${labels[0]}`)}.`,
  );
}

/**
 * Reads a variable at the chosen places. Of the levels that are left, at most one may have data at a time.
 * A flag has values at all levels, so it takes the `levels` of the variable that it judges.
 */
export function readSeries(
  catalogue: Catalogue,
  variable: StoredVariable,
  choices: Choices,
  judged?: Series,
): Series {
  const { steps } = catalogue;
  const timeAxis = catalogue.timeAxis(variable);
  const spans = variable.dimensions.map((dimension, axis): Span => {
    if (axis === timeAxis) return whole(Math.min(steps, variable.shape[axis]));
    const indices = choices.get(dimension);
    if (!indices) return whole(variable.shape[axis]);
    return { start: indices[0], count: indices[indices.length - 1] - indices[0] + 1, step: 1 };
  });
  const axes = [...spans.keys()].filter((axis) => axis !== timeAxis);
  const counts = axes.map((axis) => spans[axis].count);
  const differing = (level: number, other: number): string => {
    const [first, second] = [indicesOf(level, counts), indicesOf(other, counts)];
    return variable.dimensions[axes[first.findIndex((index, at) => index !== second[at])]];
  };
  const isChosen = Uint8Array.from(
    { length: product(counts) },
    (_, level) =>
      +indicesOf(level, counts).every(
        (index, at) =>
          choices.get(variable.dimensions[axes[at]])?.includes(index + spans[axes[at]].start) ?? true,
      ),
  );
  const values = new Float64Array(steps).fill(Number.NaN);
  const levels = product(counts) > 1 ? new Int32Array(steps) : undefined;
  const outOfRange = { count: 0, highest: -Infinity };
  let firstLevel: number | undefined;
  let movesAlong: string | undefined;
  const visit = (value: number, step: number, level: number): void => {
    if (levels) {
      if (!isChosen[level] || (judged?.levels && judged.levels[step] !== level)) return;
      if (!Number.isNaN(values[step])) refuseLevels(catalogue, variable, differing(level, levels[step]));
      levels[step] = level;
      firstLevel ??= level;
      if (level !== firstLevel) movesAlong ??= differing(level, firstLevel);
    }
    values[step] = value;
  };
  visitValues(variable, timeAxis, spans, visit, outOfRange);
  return { values, levels, movesAlong, outOfRange };
}
