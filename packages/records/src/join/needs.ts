import { unlessRefused } from "#base";
import { findDirections } from "../columns/directions.js";
import { filesWithGivenUnits } from "../columns/given-units.js";
import { cellsCalled } from "../columns/match-columns.js";
import { parseCondition } from "../screening/condition.js";
import { conditionsOn, Filters } from "../screening/filters.js";
import type { RecordOptions } from "../types.js";
import { type Catalogue, storedCells } from "./catalogue.js";
import { chooseVariables } from "./choice.js";
import { type Series, subjectsOf } from "./series.js";

/** What a record takes from one series. */
export interface Need {
  readonly files: Series;
  /** The cells of the catalogue that it fills. */
  readonly cells: readonly number[];
  /** Whether a row without a partner in it is left out. A missing direction costs no row. */
  readonly isRequired: boolean;
  /** How it is read. */
  readonly options: RecordOptions;
}

/** The variables of a joined record, and the series that it needs, with the one whose clock leads first. */
export interface JoinPlan {
  readonly cells: readonly number[];
  readonly needs: readonly Need[];
  readonly note?: string;
}

/** For each of the user's entries, such as conditions, the series that it is on. One that fits none is left to the `first`, which refuses it. */
function shareOut(
  entries: readonly string[],
  all: readonly Series[],
  used: readonly number[],
  fits: (entry: string, series: Series) => boolean,
): number[][] {
  return entries.map((entry) => {
    const fitting = [...all.keys()].filter((series) => fits(entry, all[series]));
    const among = fitting.filter((series) => used.includes(series));
    return among.length > 0 ? among : [fitting[0] ?? used[0]];
  });
}

/** The user's units, one to an entry and each by its column's name, since a position holds only in the catalogue. */
function unitsByName(catalogue: Catalogue, texts: readonly string[]): string[] {
  filesWithGivenUnits([catalogue], catalogue, texts);
  return texts
    .flatMap((text) => text.split(","))
    .map((text) => text.replace(/^\s*\d+\s*(?==)/, (position) => catalogue.columns[+position - 1].name));
}

/** Divides a record's options among its series. */
export function planJoin(
  catalogue: Catalogue,
  all: readonly Series[],
  options: RecordOptions,
  isOneArchive: boolean,
): JoinPlan {
  const { origins } = catalogue;
  const { where = [], directionColumn, at } = options;
  const direction = findDirections([catalogue], options)?.cells[0];
  const fixed = conditionsOn(catalogue, where).filter(({ text }) => parseCondition(text).comparison === "==");
  const { cells, note } = chooseVariables(catalogue, all, { ...options, isOneArchive }, [
    ...fixed.map(({ cell }) => cell),
    ...(direction === undefined ? [] : [direction]),
  ]);
  const stored = [...new Set(cells.flatMap((cell) => storedCells(catalogue, cell)))];
  // The waves' series is the first of all, and leads wherever it is used.
  const used = [...new Set(stored.map((cell) => origins[cell].series))].sort(
    (a, b) => +(b === 0) - +(a === 0),
  );
  const conditions = shareOut(where, all, used, (text, series) =>
    // The other series have their own clocks.
    /^(hour|minute)$/i.test(parseCondition(text).name)
      ? series === all[used[0]]
      : !!unlessRefused(() => new Filters([text], series.slice(0, 1), true)),
  );
  const units = unitsByName(catalogue, options.units ?? []);
  const stated = shareOut(
    units,
    all,
    used,
    (text, [file]) => cellsCalled(file.columns, text.split("=")[0].trim()).length > 0,
  );
  const required = [...new Set([...used, ...conditions.flat()])];
  const compass = direction === undefined ? undefined : origins[direction];
  const needed = [...new Set([...required, ...(compass ? [compass.series] : [])])];
  const isPlaced = (series: number): boolean => all[series].some((file) => file.place);
  const needs = needed.map((series): Need => {
    const own = stored.filter((cell) => origins[cell].series === series);
    const read =
      own.length > 0 ? own.map((cell) => origins[cell].cell) : [subjectsOf(all[series][0])[0]?.cell ?? 0];
    const hasDirection = compass?.series === series;
    return {
      files: all[series],
      cells: own,
      isRequired: required.includes(series),
      options: {
        ...options,
        columns: read.map((cell) => cell + 1),
        where: where.filter((_, entry) => conditions[entry].includes(series)),
        units: units.filter((_, entry) => stated[entry].includes(series)),
        at: series === (needed.find(isPlaced) ?? needed[0]) ? at : undefined,
        findDirection: hasDirection,
        directionColumn: hasDirection && directionColumn !== undefined ? String(compass.cell + 1) : undefined,
      },
    };
  });
  return { cells, needs, note };
}
