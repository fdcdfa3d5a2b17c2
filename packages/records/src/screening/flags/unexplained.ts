// A flag whose scale is not known is judged by the rows that its rare values mark.
import { EnvcontourError, setting, type Warning, withSymbols } from "#base";
import { withUnit } from "#text";
import { quote, rowCount } from "../../wording.js";
import { conditionText } from "../condition.js";
import { FEWEST_ROWS, faultyRows } from "../sensors/screen.js";
import { chanceOfAtLeast, readingOf, type Sensor, sensorsOf, stormPeaks } from "../sensors/sensor.js";
import type { Series } from "../sensors/series.js";

/** The values of a flag column that reject no row by themselves, and which of them each line has. */
export interface Marks {
  readonly name: string;
  readonly cells: readonly (number | string)[];
  /** Whether its scale calls them all good, so that only faulty rows speak against one. */
  readonly isLikelyGood: boolean;
  /** The position among `cells`, or -1 where the line has no such column. */
  readonly at: (line: number) => number;
}

/** A value in more of the rows than this is no mark of faults, and one in fewer than `RARE` need only top the rest. */
const COMMON = 0.25;
const RARE = 0.05;
/** A sea this many times the highest unmarked one moves the design value. */
const HIGHER = 1.05;
/** So many of the largest storms are looked at, and a value marks them if chance would do so this seldom. */
const STORMS = 20;
const CHANCE = 0.001;
/** The screen bears a flag out if it finds this share of the marked rows faulty, and at least so many. */
const BORNE_OUT = { share: 0.5, rows: 3 };

interface Mark {
  readonly cell: number | string;
  readonly rows: number[];
}

function rareMarks({ cells, at }: Marks, { store }: Series): Mark[] {
  const counts = new Uint32Array(cells.length);
  for (let row = 0; row < store.count; row++) counts[at(store.lines[row])]++;
  const most = Math.max(...counts);
  const marks = cells.map((cell, index) =>
    counts[index] > 0 && counts[index] < most && counts[index] <= COMMON * store.count
      ? { cell, rows: [] as number[] }
      : undefined,
  );
  if (marks.some(Boolean))
    for (let row = 0; row < store.count; row++) marks[at(store.lines[row])]?.rows.push(row);
  return marks.filter((mark) => mark !== undefined);
}

/** The marks that hold more of a sensor's largest values than chance would give them. */
function marksOfStorms(sensor: Sensor, marks: readonly Mark[]): Mark[] {
  const peaks = stormPeaks(sensor).slice(0, STORMS);
  const isMarked = new Set(marks.flatMap(({ rows }) => rows));
  const unmarked = sensor.highRows.reduce(
    (most, row) => (isMarked.has(row) ? most : Math.max(most, readingOf(sensor, row))),
    sensor.quantile(0.95),
  );
  return marks.filter(({ rows }) => {
    const share = rows.length / sensor.store.count;
    if (share < RARE && rows.some((row) => readingOf(sensor, row) > HIGHER * unmarked)) return true;
    const own = new Set(rows);
    let hits = 0;
    return peaks.some(
      (peak, at) => own.has(peak) && ++hits > 1 && chanceOfAtLeast(hits, at + 1, share) < CHANCE,
    );
  });
}

function refusal(file: string, name: string, marks: readonly Mark[], sensor: Sensor): EnvcontourError {
  const rows = marks.flatMap((mark) => mark.rows);
  const highest = rows.reduce((most, row) => Math.max(most, readingOf(sensor, row)), 0);
  const shown = withSymbols(sensor.variables)[sensor.variable];
  const cells = marks.map(({ cell }) => cell);
  return new EnvcontourError(
    "ambiguous-input",
    `${file}: ${quote(name)} looks like a quality flag, and is ${cells.map(cellText).join(" or ")} in ${rowCount(rows.length)} that hold the largest ` +
      `or impossible seas, with ${shown.name} up to ${withUnit(highest, shown)}. If that marks bad rows, give ` +
      `${setting("where", conditionText(name, "!=", cells))}. If they are good, give ${setting("where", conditionText(name, "!=", ["none"]))}.`,
  );
}

function cellText(cell: number | string): string {
  return typeof cell === "number" ? String(cell) : cell === "" ? "empty" : quote(cell);
}

/** Leaves out the rows with some values of a flag, and says why. */
export function obey(
  { store }: Series,
  { name, cells, at }: Marks,
  bad: readonly (number | string)[],
): Warning {
  const before = store.count;
  store.remove((row) => (bad.includes(cells[at(store.lines[row])]) ? "quality flag" : undefined));
  return {
    code: "quality-flag",
    message:
      `${quote(name)} is ${bad.map(cellText).join(" or ")} in ${rowCount(before - store.count)}, most of which are spikes or impossible seas, ` +
      `so that is taken to mark bad rows. Flagged rows are skipped; ${setting("screen", "off")} keeps them.`,
  };
}

/** The rare values of a flag that mark mostly rows for which `isFaulty` holds. */
export function marksOfFaults(
  flag: Marks,
  series: Series,
  isFaulty: (row: number) => boolean,
  fewest = 1,
): (number | string)[] {
  return rareMarks(flag, series)
    .filter(({ rows }) => rows.filter(isFaulty).length >= Math.max(fewest, BORNE_OUT.share * rows.length))
    .map(({ cell }) => cell);
}

/** Obeys the values that the screen bears out, and refuses others that mark the largest or the impossible seas. */
export function judgeByRows(file: string, flag: Marks, series: Series): Warning[] {
  const marks = series.store.count < FEWEST_ROWS ? [] : rareMarks(flag, series);
  if (marks.length === 0) return [];
  const sensors = sensorsOf(series);
  const isFaulty = new Uint8Array(series.store.count);
  for (const { first, rows } of faultyRows(series, sensors)) isFaulty.fill(1, first, first + rows);
  const bad = marksOfFaults(flag, series, (row) => isFaulty[row] === 1, BORNE_OUT.rows);
  if (bad.length > 0) return [obey(series, flag, bad), ...judgeByRows(file, flag, series)];
  if (flag.isLikelyGood) return [];
  const faults = isFaulty.reduce((sum, one) => sum + one, 0);
  const ofFaults = marks.filter(({ rows }) => {
    const hits = rows.filter((row) => isFaulty[row]).length;
    return (
      hits > 0 &&
      hits >= BORNE_OUT.share * faults &&
      chanceOfAtLeast(Math.min(hits, STORMS), Math.min(faults, STORMS), rows.length / series.store.count) <
        CHANCE
    );
  });
  const leading = sensors.filter(({ quantity }) => quantity !== "period");
  const ofStorms = leading.map((sensor) => marksOfStorms(sensor, marks));
  const doubted = [...new Set([...ofStorms.flat(), ...ofFaults])];
  const sensor = leading[ofStorms.findIndex((some) => some.length > 0)] ?? sensors[0];
  if (doubted.length > 0 && sensor) throw refusal(file, flag.name, doubted, sensor);
  return [];
}
