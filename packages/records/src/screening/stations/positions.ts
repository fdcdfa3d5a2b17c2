import { degreesText, kilometres } from "../../files/places.js";
import { conditionText } from "../condition.js";
import type { Station } from "./station.js";

/** Each row's position in degrees, NaN where it has none, and the names of the two columns. */
export interface Positions {
  readonly names: readonly [string, string];
  readonly degrees: readonly [number[], number[]];
}

/** A buoy in deep water swings within the first of these, in kilometres. The others part neighbours that share their times. */
const REACHES = [10, 1, 0.1, 0];
const KILOMETRES_PER_DEGREE = 111;
/** More places than this are not told apart, which keeps the search short. */
const MOST_PLACES = 2000;
/** A place with under this share of the fullest one's rows is a wrong fix, or a buoy adrift for a while. */
const STRAY_SHARE = 0.02;
/** With more than this share of its times repeated, a place holds several series. */
const MOST_REPEATED = 0.1;

interface Place {
  readonly centre: readonly [number, number];
  readonly rows: number[];
}

/** The rows by place: each joins the first one within `reach`. A row with no position stays with the one before. */
function placesWithin({ degrees: [north, east] }: Positions, reach: number): Place[] {
  const places: Place[] = [];
  const unplaced: number[] = [];
  let place: Place | undefined;
  for (let row = 0; row < north.length; row++) {
    const isNear = ({ centre }: Place): boolean =>
      Math.abs(centre[0] - north[row]) * KILOMETRES_PER_DEGREE <= reach &&
      kilometres(north[row], east[row], centre) <= reach;
    const hasMoved = north[row] !== north[row - 1] || east[row] !== east[row - 1];
    if (hasMoved && !Number.isNaN(north[row]) && !(place && isNear(place))) {
      place = places.length < MOST_PLACES ? places.find(isNear) : place;
      if (!place) {
        place = { centre: [north[row], east[row]], rows: unplaced.splice(0) };
        places.push(place);
      }
    }
    (place?.rows ?? unplaced).push(row);
  }
  return places;
}

function repeatsTimes({ rows }: Place, times: Float64Array): boolean {
  if (rows.every((row, at) => at === 0 || times[row] > times[rows[at - 1]])) return false;
  return new Set(rows.map((row) => times[row])).size < (1 - MOST_REPEATED) * rows.length;
}

/** The least and the greatest of one coordinate at a place. */
function extentOf({ rows }: Place, degrees: readonly number[]): [number, number] {
  const known = rows.map((row) => degrees[row]).filter((value) => !Number.isNaN(value));
  return [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
}

/** The stations that the positions show, and the stray rows, which are counted to the nearest. */
export function stationsByPosition(
  positions: Positions,
  times: Float64Array | undefined,
): { stations: Station[]; strays: number[] } {
  let places = placesWithin(positions, REACHES[0]);
  const isMixed = (some: readonly Place[]): boolean =>
    !!times && some.some((one) => repeatsTimes(one, times));
  for (const reach of isMixed(places) ? REACHES.slice(1) : []) {
    const finer = placesWithin(positions, reach);
    if (isMixed(finer) || finer.length >= MOST_PLACES) continue;
    places = finer;
    break;
  }
  const least = STRAY_SHARE * Math.max(...places.map(({ rows }) => rows.length));
  const kept = places.filter(({ rows }) => rows.length >= least);
  const extents = kept.map((place) => positions.degrees.map((degrees) => extentOf(place, degrees)));
  const stations = kept.map(({ centre, rows }, at) => ({
    name: `${degreesText(centre[0])}, ${degreesText(centre[1])}`,
    rows,
    where: positions.names.flatMap((name, axis) => {
      const [low, high] = extents[at][axis];
      const bounds = [
        ...(extents.some((other) => other[axis][0] < low) ? [conditionText(name, ">=", [low])] : []),
        ...(extents.some((other) => other[axis][1] > high) ? [conditionText(name, "<=", [high])] : []),
      ];
      return low === high && bounds.length > 0 ? [conditionText(name, "==", [low])] : bounds;
    }),
  }));
  const strays = places.filter(({ rows }) => rows.length < least);
  for (const { centre, rows } of strays) {
    const distances = kept.map((other) => kilometres(...other.centre, centre));
    const nearest = stations[distances.indexOf(Math.min(...distances))];
    for (const row of rows) nearest.rows.push(row);
  }
  return { stations, strays: strays.flatMap(({ rows }) => rows) };
}
