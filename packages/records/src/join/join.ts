// Each series is read at its own clock, with its own flags and fill values. The waves' rows are then widened by the
// others' values, and go on to the screen as the rows of one file would.
import {
  distinctWarnings,
  EnvcontourError,
  type RunOptions,
  setting,
  type Variable,
  type Warning,
} from "#base";
import { type OrderedRows, orderedRows } from "../assemble.js";
import { isDirection } from "../columns/match-columns.js";
import type { OpenFiles } from "../files/open-files.js";
import type { RecordOptions } from "../types.js";
import { listNames, quote } from "../wording.js";
import { type Catalogue, catalogueOf, storedCells } from "./catalogue.js";
import { distanceWarnings } from "./distance.js";
import { describeJoin, type Side, timesOf } from "./losses.js";
import { type JoinPlan, type Need, planJoin } from "./needs.js";
import { findPartners, partnerValue } from "./partners.js";
import { groupIntoSeries, seriesName } from "./series.js";

function labelOf({ files }: Need, { name }: OrderedRows): string {
  const [{ columns, quantityCell }] = files;
  if (quantityCell !== undefined) return quote(columns[quantityCell].name);
  return files.some((file) => file.name === name) ? name : seriesName(files);
}

/** Progress through one of several series, as a share of them all. */
function partProgress({ onProgress }: RunOptions, index: number, count: number): RunOptions["onProgress"] {
  return (
    onProgress && ((progress) => onProgress({ ...progress, fraction: (index + progress.fraction) / count }))
  );
}

/** Each station's rows of every series. Stations go together by name, and files that name none in the order given. */
function byStation(read: readonly (readonly Side[])[]): Side[][] {
  const [leaders] = read;
  const areFiles = read.flat().every(({ name, files }) => files.includes(name));
  return leaders.map((leader, at) =>
    read.map((parts) => {
      const namesake = parts.find(({ name }) => name.toLowerCase() === leader.name.toLowerCase());
      const part = namesake ?? (areFiles || parts.length === 1 ? parts[at] : undefined);
      if (part && parts.length === leaders.length) return part;
      throw new EnvcontourError(
        "ambiguous-input",
        `Records are joined station by station, but one variable comes from ${listNames(leaders)}, and another from ${listNames(parts)}. ` +
          `Give each station a file of each kind, or keep the stations that both have with ${setting("where")}.`,
      );
    }),
  );
}

/** One station's rows of the leading series, with the values of the others. */
function joinSides(catalogue: Catalogue, { cells, needs }: JoinPlan, sides: readonly Side[]): OrderedRows {
  const [leader] = sides;
  const { store } = leader;
  const partners = sides.map((side) =>
    side === leader ? undefined : findPartners(timesOf(leader), timesOf(side)),
  );
  const accounts = partners.flatMap((found, at) =>
    found && needs[at].isRequired ? [describeJoin(leader, sides[at], found)] : [],
  );
  const variables: Variable[] = [];
  const readers: ((row: number) => number)[] = [];
  for (const [at, need] of needs.entries()) {
    const [{ values, dimension }, found] = [sides[at].store, partners[at]];
    for (const [axis, cell] of need.cells.entries()) {
      variables[cell] = sides[at].variables[axis];
      const own = (row: number): number => values[row * dimension + axis];
      const blends = !isDirection(variables[cell]);
      readers[cell] = found ? (row) => partnerValue(found, row, own, blends) : own;
    }
  }
  const values = new Float64Array(store.count * cells.length);
  const isLost = new Uint8Array(store.count);
  let row = 0;
  const number = (cell: number): number => readers[cell](row);
  for (const [axis, cell] of cells.entries()) {
    const { derived } = catalogue.columns[cell];
    for (row = 0; row < store.count; row++) {
      const value = derived ? derived.compute(number) : number(cell);
      values[row * cells.length + axis] = value;
      if (Number.isNaN(value)) isLost[row] = 1;
    }
  }
  for (const [at, found] of partners.entries())
    if (found && needs[at].isRequired)
      for (row = 0; row < store.count; row++) if (found.rows[row] < 0) isLost[row] = 1;
  const compass = sides.findIndex((side) => side.direction);
  const direction =
    compass > 0 ? sides[compass].direction?.(sides[compass].store, sides[compass].warnings) : undefined;
  const bearings = partners[compass];
  if (direction && bearings) {
    const degreesAt = (other: number): number => direction.degrees[other];
    store.directions = Float64Array.from({ length: store.count }, (_, own) =>
      partnerValue(bearings, own, degreesAt, false),
    );
  }
  store.values = values;
  store.dimension = cells.length;
  store.remove((own) => (isLost[own] ? "no partner" : undefined));
  if (store.count === 0) {
    throw new EnvcontourError(
      "invalid-data",
      `${catalogue.name}: no time has a value in each of ${listNames(cells.map((cell) => catalogue.columns[cell]))}. Give files of the same period, or fewer ${setting("columns")}.`,
    );
  }
  const variableOf = (cell: number): Variable => {
    const { name, unit } = catalogue.columns[cell];
    return variables[cell] ?? { name, unit: unit || variables[storedCells(catalogue, cell)[0]].unit };
  };
  // A series that gives no variable is read for its directions or conditions.
  const warningsOf = ({ warnings }: Side, at: number): Warning[] =>
    warnings.filter(({ code }) => needs[at].cells.length > 0 || code !== "compass-direction");
  return {
    ...leader,
    variables: cells.map(variableOf),
    files: [...new Set(sides.flatMap(({ files }) => files))],
    notes: [...new Set([...sides.flatMap(({ notes }) => notes), ...accounts.map(({ note }) => note)])],
    warnings: distinctWarnings([
      ...sides.flatMap(warningsOf),
      ...accounts.flatMap(({ warnings }) => warnings),
    ]),
    direction: direction
      ? ({ directions, count }) => ({ ...direction, degrees: (directions as Float64Array).slice(0, count) })
      : leader.direction,
  };
}

/** The rows of several files, joined on time where they hold different variables, for one station or for each. */
export async function joinedRows(
  files: OpenFiles,
  options: RecordOptions,
  eachStation: boolean,
): Promise<OrderedRows[]> {
  const all = groupIntoSeries(files.opened, options.columns);
  if (all.length === 1) return orderedRows(files, options, eachStation);
  const catalogue = catalogueOf(all, options.units);
  catalogue.settle();
  const plan = planJoin(
    catalogue,
    all,
    options,
    all.flat().every(({ name }) => name.startsWith(`${files.archive}/`)),
  );
  const { needs } = plan;
  const unused = [...new Set(all.flat().map(({ name }) => name))].filter(
    (name) => !needs.some((need) => need.files.some((file) => file.name === name)),
  );
  const notes = [
    ...files.notes,
    plan.note,
    ...plan.cells.map((cell) => catalogue.columns[cell].derived?.note),
    unused.length > 0
      ? `No column is taken from ${seriesName(unused.map((name) => ({ name })))}.`
      : undefined,
  ].filter((note) => note !== undefined);
  // The first series that has a place speaks for the record's.
  const speaker = needs.find((need) => need.files.some((file) => file.place));
  const read: Side[][] = [];
  for (const [at, need] of needs.entries()) {
    const opened = need.files.map((file) => (need === speaker ? file : { ...file, place: undefined }));
    const parts = await orderedRows(
      { ...files, opened, notes },
      { ...need.options, onProgress: partProgress(options, at, needs.length) },
      eachStation,
    );
    read.push(parts.map((part) => ({ ...part, label: labelOf(need, part) })));
  }
  if (read[0].length === 1) read[0][0].warnings.push(...distanceWarnings(needs));
  return byStation(read).map((sides) => joinSides(catalogue, plan, sides));
}
