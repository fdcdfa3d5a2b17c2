import { EnvcontourError, type Meaning, refuse, setting, type Warning, wordsOf } from "#base";
import type { Row } from "../rows/row.js";
import type { RowStore } from "../rows/row-store.js";
import type { QualityFlags } from "../screening/quality-flags.js";
import type { RecordDirection, RecordOptions } from "../types.js";
import { listColumns, quote } from "../wording.js";
import type { FileColumn, FileColumns } from "./file-columns.js";
import { withUnits } from "./given-units.js";
import { hasData, isDirection, matchInFile } from "./match-columns.js";
import { cellsMeaning, preferred, sensesOf } from "./senses.js";
import { canonicalUnit } from "./units.js";

type Convention = RecordDirection["convention"];

/** The direction column of each file of a record. */
export interface Directions {
  /** -1 in a file that lacks it. */
  readonly cells: readonly number[];
  reader(file: number, flags: QualityFlags | undefined): (row: Row) => number;
  /** The directions of the rows that are left, without their fill values. */
  finish(store: RowStore, warnings: Warning[]): RecordDirection;
}

/** The best for sectors of waves first. */
const PREFERENCE: readonly Meaning[] = ["wave direction", "peak direction", "direction", "wind direction"];
const COMPASS_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" ");
/** Names that only NDBC, ECMWF, Copernicus and CDIP use, all of which give where waves and wind come from. */
const FROM_NAMES = /^(mwd|wdir|dwi|mdww|mdts|swd|wwd|vmdr|vped|wave dp)\b/;
/** A column that passes 180° counts from 0 to 360, so more than this below zero is a fill value in it. */
const ROUNDING_BELOW_ZERO = 0.5;

function conventionOf({ name, standardName, description, unit }: FileColumn): Convention {
  for (const text of [standardName, name, unit, description]) {
    const words = wordsOf(text ?? "").join(" ");
    const from = /\b(from dir|direction from|(coming|comes?) from|proced|nautical)|\bfrom$/.test(words);
    const towards = /\b(to dir|direction to|going to|towards?\b|propagacion)|\bto$/.test(words);
    if (from !== towards) return from ? "from" : "towards";
  }
  return FROM_NAMES.test(wordsOf(name).join(" ")) ? "from" : "unknown";
}

function cellByName(file: FileColumns): number {
  const { name, columns } = file;
  const senses = sensesOf(columns);
  for (const meaning of PREFERENCE) {
    const named = cellsMeaning(senses, meaning).filter(
      (cell) => !columns[cell].flag && (columns[cell].kind === "text" || hasData(file, cell)),
    );
    const found = preferred(named, senses);
    if (found.length === 1) return found[0];
    if (found.length === 0) continue;
    throw new EnvcontourError(
      "ambiguous-input",
      `${name} has several directions. Give ${setting("directionColumn")} one of: ${listColumns(columns, found)}.`,
    );
  }
  const others = columns.flatMap((column, cell) => (isDirection(column) ? [cell] : []));
  throw new EnvcontourError(
    "invalid-data",
    `${name} has no column that is named as the direction of the total sea or the wind. If one holds directions, give it to ` +
      `${setting("directionColumn")}: ${listColumns(columns, others.length > 0 ? others : undefined)}.`,
  );
}

function cellAsGiven(file: FileColumns, wanted: string): number {
  const [cell] = matchInFile(file, [wanted], "directionColumn");
  const { kind, name, unit } = file.columns[cell];
  const measuresElse = ["m", "s", "m/s"].includes(canonicalUnit(unit));
  if (kind !== "time" && !measuresElse) return cell;
  refuse(
    `${file.name}: ${quote(name)} holds ${measuresElse ? `values in ${unit}` : "times"}, not directions. ` +
      `Give ${setting("directionColumn")} a column in degrees.`,
  );
}

function normalise(degrees: Float64Array): void {
  const passesSouth = degrees.some((value) => value > 180 && value <= 360);
  const lowest = passesSouth ? -ROUNDING_BELOW_ZERO : -180;
  for (let row = 0; row < degrees.length; row++) {
    const value = degrees[row];
    if (!(value >= lowest && value <= 360)) degrees[row] = Number.NaN;
    else if (value < 0 || value === 360) degrees[row] = (value + 360) % 360;
  }
}

/** Finds the direction column, if the options ask for one. */
export function findDirections(
  files: readonly FileColumns[],
  { directionColumn, findDirection, units }: RecordOptions,
): Directions | undefined {
  if (directionColumn === undefined && !findDirection) return undefined;
  const first = files.find(({ hasHeader }) => hasHeader) ?? files[0];
  const chosen =
    directionColumn === undefined ? cellByName(first) : cellAsGiven(first, String(directionColumn));
  const column = first.columns[chosen];
  const { meaning, qualifiers } = sensesOf(first.columns)[chosen];
  const cells = files.map(({ hasHeader, columns }) => {
    if (!hasHeader || columns[chosen]?.name === column.name) return chosen;
    const named = columns.findIndex(({ name }) => name.toLowerCase() === column.name.toLowerCase());
    const senses = sensesOf(columns);
    const isSynonym = (other: FileColumn, cell: number): boolean =>
      senses[cell].meaning === meaning &&
      senses[cell].qualifiers === qualifiers &&
      (conventionOf(other) === conventionOf(column) || meaning === "wind direction");
    return named >= 0 || !meaning ? named : columns.findIndex(isSynonym);
  });
  return {
    cells,
    reader(file: number, flags: QualityFlags | undefined): (row: Row) => number {
      const cell = cells[file];
      if (cell < 0) return () => Number.NaN;
      const { kind, unit } = withUnits(files[file].columns, units)[cell];
      const scale = canonicalUnit(unit) === "rad" ? 180 / Math.PI : 1;
      const isFlagged = flags?.ofColumn(files[file], cell);
      return (row) => {
        if (isFlagged?.(row)) return Number.NaN;
        const point = kind === "text" ? COMPASS_POINTS.indexOf(row.text(cell).toUpperCase()) : -1;
        return point >= 0 ? point * 22.5 : row.number(cell) * scale;
      };
    },
    finish(store: RowStore, warnings: Warning[]): RecordDirection {
      const degrees = (store.directions as Float64Array).slice(0, store.count);
      normalise(degrees);
      if (degrees.every(Number.isNaN)) {
        throw new EnvcontourError(
          "invalid-data",
          `${first.name}: ${quote(column.name)} has no direction from 0° to 360° in any row that is used. ` +
            `Give ${setting("directionColumn")} another column.`,
        );
      }
      if (directionColumn === undefined && meaning === "wind direction") {
        warnings.push({
          code: "wind-direction",
          message:
            `${first.name} has no direction of the total sea, so the wind's is used: ${quote(column.name)}. ` +
            `Swell may come from elsewhere. To confirm or change it, give ${setting("directionColumn")}.`,
        });
      }
      return { name: column.name, degrees, convention: conventionOf(column) };
    },
  };
}
