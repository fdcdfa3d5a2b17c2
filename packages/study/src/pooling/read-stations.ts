import {
  type RecordFile,
  type RecordOptions,
  readRecord,
  readStations,
  type StationRecord,
} from "@envcontour/records";
import { EnvcontourError, setting } from "#base";

/** Each station is compared with each other one, which takes seconds at this many. */
const MOST_STATIONS = 100;

function requireFew(count: number): void {
  if (count > MOST_STATIONS)
    throw new EnvcontourError(
      "limit-exceeded",
      `Up to ${MOST_STATIONS} stations or points can be pooled, and there are ${count}. Choose among them with ${setting("where")}.`,
    );
}

/** The stations of some files; or of a NetCDF grid, for which no position is given, each point that has data. */
export async function stationsIn(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions,
): Promise<StationRecord[]> {
  try {
    const stations = await readStations(files, options);
    requireFew(stations.length);
    return stations;
  } catch (error) {
    // The reader's refusal of a grid says which positions there are to choose from.
    const grid = (error as { cause?: Partial<Positions> }).cause;
    if (!grid?.positionOf) throw error;
    return pointsOf(files, options, grid as Positions);
  }
}

interface Positions {
  readonly count: number;
  positionOf(point: number): [number, number];
}

async function pointsOf(
  files: RecordFile | readonly RecordFile[],
  options: RecordOptions,
  { count, positionOf }: Positions,
): Promise<StationRecord[]> {
  requireFew(count);
  const points: StationRecord[] = [];
  for (let point = 0; point < count; point++) {
    const at = positionOf(point);
    const { report, ...record } = await readRecord(files, { ...options, at });
    // A point without data, as on land, is read as its neighbour.
    if (record.warnings.some(({ code }) => code === "distant-point")) continue;
    const notes = report.notes?.filter((note) => !note.includes("latitude"));
    const [north, east] = at.map((degrees) => Number(Math.abs(degrees).toFixed(4)));
    points.push({
      name: `${north}°${at[0] < 0 ? "S" : "N"} ${east}°${at[1] < 0 ? "W" : "E"}`,
      record: { ...record, report: { ...report, notes } },
    });
  }
  return points;
}
