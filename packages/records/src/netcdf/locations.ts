import type { Place } from "../files/open-file.js";
import type { Catalogue } from "./catalogue.js";
import type { Grid } from "./coordinates.js";
import { type Choices, isOnePoint, type Location, locate } from "./grid.js";

/** What settles where a file is read. */
interface Search {
  readonly catalogue: Catalogue;
  /** What the user's conditions leave. */
  readonly choices: Choices;
  readonly at: readonly [number, number] | undefined;
  /** The cells that a point must have data in. The first one's point is the record's. */
  readonly needed: readonly number[];
  readonly hasData: (cell: number, choices: Choices) => boolean;
}

/** Where each column of a file is read. */
export interface Locations {
  readonly place: Place | undefined;
  choicesOf(cell: number): Choices;
}

function keyOf(grid: Grid | undefined): string {
  return grid ? `${grid.latitude.name}\n${grid.longitude.name}` : "";
}

/** Finds the record's point on the grid of its first variable. Each other grid is read nearest to that point. */
export function locationsOf({ catalogue, choices, at, needed, hasData }: Search): Locations {
  const { variables, columns, timeAxis } = catalogue;
  const series = [...variables.keys()].filter(
    (cell) => cell > 0 && timeAxis(variables[cell]) >= 0 && !columns[cell].incidental,
  );
  const found = new Map<string, Location>();
  const locateOn = (grid: Grid | undefined, near: Search["at"], cells: readonly number[]): Location => {
    if (!grid) return { choices };
    const known = found.get(keyOf(grid));
    if (known) return known;
    const own = cells.filter((cell) => keyOf(catalogue.gridOf(cell)) === keyOf(grid));
    const hasAll = (there: Choices): boolean => own.every((cell) => hasData(cell, there));
    const location = locate(
      catalogue,
      grid,
      choices,
      near,
      own.map((cell) => variables[cell]),
      hasAll,
    );
    found.set(keyOf(grid), location);
    return location;
  };
  const position = ({ place }: Location): Search["at"] => place && [place.latitude, place.longitude];
  const gridsOf = (cells: readonly number[]): Grid[] => cells.flatMap((cell) => catalogue.gridOf(cell) ?? []);
  const leading = (needed.length > 0 ? needed : series).find((cell) => catalogue.gridOf(cell));
  const grid = leading === undefined ? undefined : catalogue.gridOf(leading);
  // Conditions that leave one point of another grid say where the site is, as `at` does.
  const named =
    at || choices.size === 0
      ? undefined
      : gridsOf(series).find(
          (other) => keyOf(other) !== keyOf(grid) && isOnePoint(catalogue, other, choices),
        );
  const leader = locateOn(grid, at ?? position(locateOn(named, undefined, [])), needed);
  const locationOf = (cell: number): Location =>
    locateOn(catalogue.gridOf(cell), position(leader) ?? at, needed);
  const otherGrids = needed.flatMap((cell, index) => {
    const key = keyOf(catalogue.gridOf(cell));
    const { place } = locationOf(cell);
    const isFirst = needed.findIndex((other) => keyOf(catalogue.gridOf(other)) === key) === index;
    return place && isFirst && key !== keyOf(grid) ? [{ ...place, name: columns[cell].name }] : [];
  });
  const choicesOf = (cell: number): Choices => {
    if (series.includes(cell)) return locationOf(cell).choices;
    // A coordinate or a label is read where the variables along its dimensions are.
    const { dimensions } = variables[cell];
    const along = [...needed, ...series].find((other) =>
      dimensions.every((one) => variables[other].dimensions.includes(one)),
    );
    return along === undefined ? leader.choices : locationOf(along).choices;
  };
  return {
    place: leader.place && { ...leader.place, ...(otherGrids.length > 0 && { otherGrids }) },
    choicesOf,
  };
}
