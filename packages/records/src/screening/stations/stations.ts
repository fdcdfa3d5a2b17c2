import { EnvcontourError, setting, type Warning } from "#base";
import type { FileColumns } from "../../columns/file-columns.js";
import type { Row } from "../../rows/row.js";
import type { RowStore } from "../../rows/row-store.js";
import { listNames, quote, rowCount } from "../../wording.js";
import { conditionText } from "../condition.js";
import { namesStation, positionCells } from "./columns.js";
import { type Positions, stationsByPosition } from "./positions.js";
import { overlapInTime, type Station } from "./station.js";

/** A column that only may name stations numbers something else if it has more values than this. */
const MOST_UNSURE_NAMES = 1000;

/** The rows under each value of a column that may name the station. */
interface Names {
  readonly column: string;
  readonly isSure: boolean;
  readonly stations: Map<string, Station>;
}

/** Several stations, and the condition that takes them as one series. */
interface Finding {
  readonly stations: Station[];
  readonly kind: "stations" | "positions";
  readonly columns: readonly string[];
  readonly together: string;
}

/** Tells the stations of a record's files apart, by a column of names or by position. */
export class Stations {
  private readonly names = new Map<string, Names>();
  private positions: Positions | undefined;
  /** The columns that the user's conditions are on. */
  private readonly filtered = new Set<string>();
  private readonly store: RowStore;
  private readonly dated: boolean;

  constructor(store: RowStore, dated: boolean) {
    this.store = store;
    this.dated = dated;
  }

  /** What notes the station of each row that a file adds to the store. Its `used` cells are variables. */
  watch(
    { columns }: FileColumns,
    used: readonly number[],
    filtered: readonly number[],
  ): ((row: Row) => void) | undefined {
    for (const cell of filtered) if (cell >= 0) this.filtered.add(columns[cell].name);
    const watchers = columns.flatMap((column, cell) => {
      const certainty = used.includes(cell) ? undefined : namesStation(column);
      return certainty ? [this.nameWatcher(column.name, cell, certainty === "surely")] : [];
    });
    const [north, east] = positionCells(columns).filter((cell) => !used.includes(cell));
    if (east !== undefined) {
      this.positions ??= { names: [columns[north].name, columns[east].name], degrees: [[], []] };
      const { degrees } = this.positions;
      watchers.push((row) => {
        const [latitude, longitude] = [row.number(north), row.number(east)];
        // A receiver with no fix writes zeros or a fill value.
        const isFix = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && (latitude || longitude);
        while (degrees[0].length < this.store.count) for (const axis of degrees) axis.push(Number.NaN);
        degrees[0].push(isFix ? latitude : Number.NaN);
        degrees[1].push(isFix ? longitude : Number.NaN);
      });
    }
    if (watchers.length === 0) return undefined;
    return (row) => {
      for (const watcher of watchers) watcher(row);
    };
  }

  private nameWatcher(column: string, cell: number, isSure: boolean): (row: Row) => void {
    const names = this.names.get(column.toLowerCase()) ?? { column, isSure, stations: new Map() };
    this.names.set(column.toLowerCase(), names);
    let station: Station | undefined;
    return (row) => {
      if (!isSure && names.stations.size > MOST_UNSURE_NAMES) return;
      const name = row.text(cell);
      // A sheet may name a station in its first row only.
      if (name !== "" && name !== station?.name) {
        station = names.stations.get(name.toLowerCase());
        station ??= { name, rows: [], where: [conditionText(column, "==", [name])] };
        names.stations.set(name.toLowerCase(), station);
      }
      station?.rows.push(this.store.count);
    };
  }

  private byName(): Finding | undefined {
    for (const { column, isSure, stations: found } of this.names.values()) {
      const stations = [...found.values()];
      const areSeries = (): boolean =>
        this.dated && stations.length <= MOST_UNSURE_NAMES && overlapInTime(stations, this.store);
      if (stations.length < 2 || !(isSure || areSeries())) continue;
      const together = conditionText(column, "!=", ["none"]);
      return { stations, kind: "stations", columns: [column], together };
    }
    return undefined;
  }

  private byPosition(warnings: Warning[]): Finding | undefined {
    const { positions, store } = this;
    if (!positions) return undefined;
    const { stations, strays } = stationsByPosition(positions, this.dated ? store.times : undefined);
    const { names: columns } = positions;
    if (stations.length > 1)
      return { stations, kind: "positions", columns, together: conditionText(columns[0], ">=", [-90]) };
    if (strays.length > 0) {
      const message =
        `${store.place(store.lines[strays[0]])}: the position is far from ${stations[0].name} (${rowCount(strays.length)}), ` +
        `as when a buoy is adrift or ashore. These rows are kept; to leave them out, give ${setting("where")} a range of ${columns.map(quote).join(" and ")}.`;
      warnings.push({ code: "several-positions", message });
    }
    return undefined;
  }

  /** The stations by name or position if there are several, and the other rows by their file. */
  all(warnings: Warning[]): Pick<Station, "name" | "rows">[] {
    const { store } = this;
    const stations = (this.byName() ?? this.byPosition(warnings))?.stations ?? [];
    const isTaken = new Uint8Array(store.count);
    for (const { rows } of stations) for (const row of rows) isTaken[row] = 1;
    const files = new Map<object, Pick<Station, "name" | "rows">>();
    for (let row = 0; row < store.count; row++) {
      if (isTaken[row]) continue;
      const file = store.fileOf(store.lines[row]);
      if (!files.has(file)) files.set(file, { name: file.name, rows: [] });
      files.get(file)?.rows.push(row);
    }
    return [...stations, ...files.values()];
  }

  /** Refuses several stations, unless they follow each other in time and the user has chosen among them. */
  requireOne(files: string, warnings: Warning[]): void {
    const found = this.byName() ?? this.byPosition(warnings);
    if (!found) return;
    const { stations, kind, columns, together } = found;
    const areInTurn = !this.dated || !overlapInTime(stations, this.store);
    if (areInTurn && columns.some((column) => this.filtered.has(column))) return;
    const fullest = stations.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
    throw new EnvcontourError(
      "ambiguous-input",
      `${files}: the rows are of ${stations.length} ${kind}, by ${columns.map(quote).join(" and ")}: ${listNames(stations)}. ` +
        `Keep one, as with ${fullest.where.map((text) => setting("where", text)).join(" ")}, ` +
        `or give ${setting("pool")} if they are separate records of one climate.` +
        (areInTurn ? ` If they are one site at different times, give ${setting("where", together)}.` : ""),
    );
  }
}
