import { EnvcontourError, unlessRefused } from "#base";
import { plainText } from "#text";
import type { FileColumn } from "../columns/file-columns.js";
import { matchColumns } from "../columns/match-columns.js";
import { withTellingNames } from "../columns/near-names.js";
import { cellsMeaning, sensesOf } from "../columns/senses.js";
import { canonicalUnit } from "../columns/units.js";
import { enforceLimit } from "../limits.js";
import { meansBad } from "../screening/flags/meanings.js";
import { listNames, quote } from "../wording.js";
import { type Grid, gridOf, isCoordinate } from "./coordinates.js";
import { namesIn, numberAttribute, type StoredVariable, textAttribute } from "./dataset.js";
import { statisticOverTime, timeRank } from "./time-axis.js";
import { unsignedWrap } from "./values.js";

/** What a NetCDF file holds, seen as a table whose rows are time steps. */
export interface Catalogue {
  readonly name: string;
  readonly time: StoredVariable;
  readonly steps: number;
  /** The variable of each column: the time, the series, and then the labels of other dimensions. */
  readonly variables: readonly StoredVariable[];
  readonly columns: readonly FileColumn[];
  /** The axis of a variable along which time runs, or -1. */
  timeAxis(variable: StoredVariable): number;
  /** Where a column's values lie, if the file says. */
  gridOf(cell: number): Grid | undefined;
}

function flagOf(variable: StoredVariable, all: readonly StoredVariable[]): FileColumn["flag"] {
  const meanings = textAttribute(variable, "flag_meanings").split(/\s+/).filter(Boolean);
  const [values, masks] = ["flag_values", "flag_masks"].map((name) =>
    numberAttribute(variable, name).map((value) => (value < 0 ? value + unsignedWrap(variable) : value)),
  );
  const judges = all.flatMap((other) =>
    namesIn(other, "ancillary_variables").includes(variable.name) ? [other.name] : [],
  );
  const isFlag =
    /\b(status|quality)_flag$/.test(textAttribute(variable, "standard_name")) ||
    meanings.some(meansBad) ||
    (meanings.length > 0 && judges.length > 0) ||
    (meanings.length + values.length > 0 && /flag|qc|qual|status/i.test(variable.name));
  const bad = masks.length > 0 ? [] : values.filter((_, at) => meansBad(meanings[at] ?? ""));
  return isFlag ? { bad, values, masks, meanings, judges } : undefined;
}

function columnOf(variable: StoredVariable, all: readonly StoredVariable[]): FileColumn {
  const name = plainText(variable.name);
  const unit = plainText(textAttribute(variable, "units"));
  const standardName = textAttribute(variable, "standard_name");
  const flag = flagOf(variable, all);
  return {
    name,
    unit:
      unit === "1" ? "" : ["m", "s", "m/s", "deg"].includes(canonicalUnit(unit)) ? canonicalUnit(unit) : unit,
    kind: typeof variable.type === "string" ? "text" : "number",
    incidental:
      isCoordinate(variable, "latitude") ||
      isCoordinate(variable, "longitude") ||
      textAttribute(variable, "axis") !== "",
    standardName: standardName === "unknown" ? "" : standardName,
    description: plainText(textAttribute(variable, "long_name")),
    ...(flag && { flag }),
  };
}

/** Buoys' files have a time for each instrument. This is that of the first wanted column, or of the waves. */
function chooseTime(
  name: string,
  variables: readonly StoredVariable[],
  wanted: string | number | undefined,
): StoredVariable {
  const columns = variables.map((variable) => columnOf(variable, []));
  const named =
    typeof wanted === "string" && !/^\d+$/.test(wanted)
      ? unlessRefused(() => matchColumns(columns, [wanted]))
      : [];
  const leader = variables[named?.[0] ?? cellsMeaning(sensesOf(columns), "hs")[0]];
  const merits = (time: StoredVariable): number[] => [
    +!!leader?.dimensions.includes(time.dimensions[0]),
    +(time.shape[0] > 1),
    timeRank(time),
    variables.filter(({ dimensions }) => dimensions.includes(time.dimensions[0])).length,
  ];
  const [best] = variables
    .filter((variable) => timeRank(variable) > 0)
    .map((time) => ({ time, merits: merits(time) }))
    .sort((a, b) => b.merits.map((merit, at) => merit - a.merits[at]).find(Boolean) ?? 0);
  if (best) return best.time;
  throw new EnvcontourError(
    "invalid-data",
    `${name} has no axis of time, with units such as "hours since 1950-01-01". It holds ${listNames(variables)}. Download a time series.`,
  );
}

/** Stands for a dimension that has no variable of its own, and counts its places from 1. */
function counter(dimension: string, length: number): StoredVariable {
  return {
    name: dimension,
    dimensions: [dimension],
    shape: [length],
    type: { kind: "float", bytes: 8 },
    attributes: new Map(),
    numbers: ([{ start, count, step }]) =>
      Float64Array.from({ length: count }, (_, at) => start + at * step + 1),
  };
}

function refuseRagged(name: string, variables: readonly StoredVariable[]): void {
  const ragged = variables.find((variable) => {
    const stations = textAttribute(variable, "instance_dimension");
    const lengths = variables.map(({ dimensions, shape }) => shape[dimensions.indexOf(stations)]);
    return (
      lengths.some((length) => length > 1) ||
      (variable.attributes.has("sample_dimension") && variable.shape[0] > 1)
    );
  });
  if (!ragged) return;
  throw new EnvcontourError(
    "invalid-data",
    `${name} holds several stations along one axis, as a ragged array (${quote(ragged.name)}). Download or extract one station.`,
  );
}

/** Finds a file's time, its coordinates, and the variables that can be columns. */
export function catalogueOf(
  name: string,
  all: readonly StoredVariable[],
  firstWanted?: string | number,
): Catalogue {
  enforceLimit("columns", all.length, name);
  refuseRagged(name, all);
  const time = chooseTime(name, all, firstWanted);
  const [steps] = time.shape;
  enforceLimit("rows", steps, name);
  const isNumeric = ({ type }: StoredVariable): boolean => typeof type !== "string";
  const timed = all.filter(
    (variable) => isNumeric(variable) && variable.dimensions.includes(time.dimensions[0]),
  );
  const others = new Map(
    timed.flatMap(({ dimensions, shape }) => dimensions.map((one, axis) => [one, shape[axis]] as const)),
  );
  others.delete(time.dimensions[0]);
  const timeAxis = ({ dimensions, shape, name: own }: StoredVariable): number =>
    // Copernicus gives each step's position, and its flag, along dimensions of their own.
    shape.length === 1 &&
    shape[0] === steps &&
    !others.has(dimensions[0]) &&
    /^(latitude|longitude|position_qc)$/i.test(own)
      ? 0
      : dimensions.indexOf(time.dimensions[0]);
  const isList = (variable: StoredVariable): boolean =>
    variable.shape.length === 1 ||
    (variable.type === "char" && variable.shape.length === 2 && !others.has(variable.dimensions[1]));
  const bounds = all.map((variable) => textAttribute(variable, "bounds"));
  const series = all.filter(
    (variable) =>
      timeAxis(variable) >= 0 &&
      (isNumeric(variable) || isList(variable)) &&
      !bounds.includes(variable.name) &&
      timeRank(variable) === 0,
  );
  const spanned = [...others].filter(([dimension]) =>
    series.some(({ dimensions }) => dimensions.includes(dimension)),
  );
  const labels = spanned.flatMap(([dimension, length]) => {
    const own = all.filter((variable) => isList(variable) && variable.dimensions[0] === dimension);
    return own.some((variable) => variable.name === dimension) || length === 1
      ? own
      : [...own, counter(dimension, length)];
  });
  const columns = withTellingNames([
    { name: time.name, unit: "", kind: "time", incidental: false },
    ...series.map((variable) => ({
      ...columnOf(variable, all),
      overTime: statisticOverTime(variable, time, all),
    })),
    ...labels.map((variable) => ({ ...columnOf(variable, []), flag: undefined, incidental: true })),
  ]);
  const variables = [time, ...series, ...labels];
  const grids = new Map<number, Grid | undefined>();
  const gridOfCell = (cell: number): Grid | undefined => {
    if (!grids.has(cell)) grids.set(cell, gridOf(variables[cell], all, timeAxis));
    return grids.get(cell);
  };
  return { name, time, steps, variables, columns, timeAxis, gridOf: gridOfCell };
}
