import type { Warning } from "#base";
import { counted } from "#text";
import type { Place } from "../files/open-file.js";
import { kilometres } from "../files/places.js";
import { positionCells } from "../screening/stations/columns.js";
import type { Need } from "./needs.js";

/** Wind is often on another grid than waves, so this distance, or one step of that grid, is still one site. */
const NEAR_KM = 30;

/** Where a series lies: as a grid says, or as a table's first row does unless a condition chooses among its rows. */
function placeOf({ files: [file], options }: Need): (Place & { name: string })[] {
  const cells = options.where?.length ? [] : positionCells(file.columns);
  const first = (cell: number): number => file.values?.(cell)[Symbol.iterator]().next().value;
  const place = file.place?.() ?? {
    latitude: cells.length && first(cells[0]),
    longitude: cells.length && first(cells[1]),
  };
  // Zero stands for no position, as it does for a receiver with no fix.
  return place.latitude && Math.abs(place.latitude) <= 90 ? [{ ...place, name: file.name }] : [];
}

/** Warnings on joined series that are not of one site. */
export function distanceWarnings(needs: readonly Need[]): Warning[] {
  const [first, ...others] = needs.flatMap(placeOf);
  return others.flatMap(({ name, latitude, longitude, spacing = 0 }) => {
    const apart = kilometres(latitude, longitude, [first.latitude, first.longitude]);
    const message = `${name} lies ${counted(Math.round(apart))} km from ${first.name}. Check that the files are of one site.`;
    const isFar = name !== first.name && apart > Math.max(NEAR_KM, spacing, first.spacing ?? 0);
    return isFar ? [{ code: "several-positions", message }] : [];
  });
}
