import { EnvcontourError, refuse, setting, type Warning } from "#base";
import { quote } from "../wording.js";
import type { OpenFile, Place } from "./open-file.js";

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;
/** A buoy is moored again within about this distance of its last place. */
const SAME_SITE_KM = 5;
/** Farther than this, or than three steps of a coarser grid, a point has another sea: the position is a slip. */
const FARTHEST_KM = 300;
/** What counts as near to a file's only point. */
const NEAR_KM = 30;

/** The great-circle distance, for longitudes in either convention. */
export function kilometres(
  latitude: number,
  longitude: number,
  [north, east]: readonly [number, number],
): number {
  const across = Math.sin(((latitude - north) * RADIANS) / 2) ** 2;
  const along = Math.sin(((longitude - east) * RADIANS) / 2) ** 2;
  const haversine = across + Math.cos(latitude * RADIANS) * Math.cos(north * RADIANS) * along;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Degrees as a message gives them. */
export function degreesText(degrees: number): string {
  return String(Number(degrees.toFixed(4)));
}

function placeText({ latitude, longitude }: Pick<Place, "latitude" | "longitude">): string {
  return `latitude ${degreesText(latitude)}, longitude ${degreesText(longitude)}`;
}

function distanceText(distance: number): string {
  return `${distance.toFixed(distance < 100 ? 1 : 0)} km`;
}

/** Says where the record lies and how far that is from the wanted position, and doubts what is far off. */
export function describePlaces(
  files: readonly OpenFile[],
  at: readonly [number, number] | undefined,
): { notes: string[]; warnings: Warning[] } {
  const placed = files.flatMap((file) => {
    const place = file.place?.();
    return place ? [{ name: file.name, ...place }] : [];
  });
  if (at && placed.length === 0) {
    throw new EnvcontourError(
      "not-applicable",
      `${files[0].name} is no NetCDF file with latitudes and longitudes, so ${setting("at")} has no meaning for it. ` +
        `Leave it out. To keep one point of a table, give ${setting("where")} a condition on each coordinate.`,
    );
  }
  const [first] = placed;
  if (!first) return { notes: [], warnings: [] };
  const warnings: Warning[] = [];
  const otherGrids = (first.otherGrids ?? []).map((place) => ({ ...place, name: quote(place.name) }));
  const gridNotes = otherGrids.map(
    (place) =>
      `${place.name} lies on another grid, and is read at ${placeText(place)}, ` +
      `${distanceText(kilometres(place.latitude, place.longitude, [first.latitude, first.longitude]))} from there.`,
  );
  for (const other of [...placed, ...otherGrids]) {
    const apart = kilometres(other.latitude, other.longitude, [first.latitude, first.longitude]);
    // Wind is often on another grid than waves.
    const allowed = otherGrids.includes(other)
      ? Math.max(NEAR_KM, other.spacing ?? 0)
      : Math.min(SAME_SITE_KM, (first.spacing ?? Infinity) / 2);
    if (apart <= allowed) continue;
    const message =
      `${first.name} is read at ${placeText(first)}, but ${other.name} at ${placeText(other)}, ${distanceText(apart)} away. ` +
      "Check that the files are of one site, and on one grid.";
    warnings.push({ code: "several-positions", message });
    break;
  }
  if (!at) return { notes: [`The record is at ${placeText(first)}.`, ...gridNotes], warnings };
  const distance = kilometres(first.latitude, first.longitude, at);
  const point = first.spacing === undefined ? "only point" : "nearest point with data";
  const finding = `${point} is at ${placeText(first)}, ${distanceText(distance)} from ${at.join(", ")}.`;
  if (distance > Math.max(FARTHEST_KM, 3 * (first.spacing ?? 0))) {
    refuse(
      `${first.name}: the ${finding} Give the latitude first, with south and west negative. ` +
        `To use that point all the same, give ${setting("at", `${degreesText(first.latitude)},${degreesText(first.longitude)}`)}.`,
    );
  }
  if (first.passedOver || distance > (first.spacing ?? NEAR_KM)) {
    const cause = first.passedOver ? " Nearer points have none, as on land or ice." : "";
    const message = `${first.name}: the ${finding}${cause} Check that its sea is like the site's.`;
    warnings.push({ code: "distant-point", message });
  }
  return { notes: [`The ${finding}`, ...gridNotes], warnings };
}
