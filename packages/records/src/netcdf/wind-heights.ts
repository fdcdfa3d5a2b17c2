// How high above the sea a wind is, by sections 4.3 and 5.7 of the CF conventions and by providers' attributes.
import { meaningOf, readUnit, unlessRefused, windHeightOf } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { withTellingNames } from "../columns/near-names.js";
import type { Catalogue } from "./catalogue.js";
import { isSeries } from "./cells.js";
import { referred } from "./coordinates.js";
import { numberAttribute, product, type StoredVariable, textAttribute } from "./dataset.js";
import type { Choices } from "./grid.js";
import { readSeries } from "./series.js";
import { allValues } from "./values.js";

const HEIGHT_ATTRIBUTES = [
  "height",
  "sensor_height",
  "instrument_height",
  "anemometer_height",
  "sensor_depth",
];

/** Whether a column may be a wind's speed or one of its components. */
function isWind({ name, unit, standardName, description }: FileColumn): boolean {
  const isSpeed = unit === "" || readUnit(unit)?.quantity === "speed";
  return (
    isSpeed && (meaningOf(name) === "wind speed" || /wi?nd/i.test(`${name} ${standardName} ${description}`))
  );
}

/** What turns a vertical coordinate's values into metres above the sea; undefined for any other variable. */
function metresUp(coordinate: StoredVariable): number | undefined {
  const [positive, axis, standardName] = ["positive", "axis", "standard_name"].map((name) =>
    textAttribute(coordinate, name).toLowerCase(),
  );
  const unit = readUnit(textAttribute(coordinate, "units") || "m");
  const names = `${standardName} ${coordinate.name}`;
  const isVertical = positive || axis === "z" || /(^|[ /])height/i.test(names);
  if (!isVertical || unit?.quantity !== "height" || typeof coordinate.type === "string") return undefined;
  return (positive ? positive === "down" : /depth/i.test(names)) ? -unit.size : unit.size;
}

/** A coordinate's value where a variable is read: at the one place that is left, or at the one that has data. */
function valueWhereRead(
  catalogue: Catalogue,
  variable: StoredVariable,
  coordinate: StoredVariable,
  choices: Choices,
): number | undefined {
  const { timeAxis } = catalogue;
  const spanned = (one: StoredVariable): string[] =>
    one.dimensions.filter((_, axis) => axis !== timeAxis(one) && one.shape[axis] > 1);
  const [dimension, another] = spanned(coordinate);
  if (another || timeAxis(coordinate) > 0) return undefined;
  const places = choices.get(dimension);
  let [step, place] = [0, places?.[0] ?? 0];
  if (dimension && places?.length !== 1) {
    if (spanned(variable).join() !== dimension) return undefined;
    const series = unlessRefused(() => readSeries(catalogue, variable, choices));
    step = series?.values.findIndex((value) => !Number.isNaN(value)) ?? -1;
    if (step < 0 || series?.movesAlong) return undefined;
    place += series?.levels?.[step] ?? 0;
  }
  const stride = timeAxis(coordinate) === 0 ? product(coordinate.shape.slice(1)) : 0;
  return allValues(coordinate)[step * stride + place];
}

/** The catalogue with the height of each wind, which its name then tells. */
export function withWindHeights(
  catalogue: Catalogue,
  all: readonly StoredVariable[],
  choices: Choices,
): Catalogue {
  const columns = catalogue.columns.map((column, cell) => {
    const variable = catalogue.variables[cell];
    if (!isSeries(catalogue, cell) || !isWind(column)) return column;
    const coordinates = [
      ...referred(variable, "coordinates", all),
      ...all.filter(({ name }) => variable.dimensions.includes(name)),
    ];
    const heights = [
      ...coordinates.map((coordinate) => {
        const size = metresUp(coordinate);
        return size && size * (valueWhereRead(catalogue, variable, coordinate, choices) ?? 0);
      }),
      ...HEIGHT_ATTRIBUTES.map(
        (name) =>
          (windHeightOf({ name: textAttribute(variable, name) }) ?? numberAttribute(variable, name)[0]) *
          (name === "sensor_depth" ? -1 : 1),
      ),
    ];
    const level = heights.find((height = 0) => height > 0);
    return level ? { ...column, level: Number(level.toPrecision(4)) } : column;
  });
  return { ...catalogue, columns: withTellingNames(columns) };
}
