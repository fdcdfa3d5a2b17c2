import type { CellLine } from "@envcontour/records";
import { EnvcontourError, readUnit, setting } from "#base";
import { filledFrom, type Label, modeName, readLabel } from "./label.js";
import { axisConversion, isPhase, type Role, roleOf } from "./roles.js";

/** The numbers of one response at one heading, as a file has them: by part, then by frequency in rad/s. */
export interface Curve {
  readonly label: Label;
  readonly parts: Map<Label["part"], Map<number, { readonly value: number; readonly line: number }>>;
}

/** A run of rows with all that is known of it. */
export interface Table {
  readonly file: string;
  readonly labels: readonly Label[];
  readonly rows: readonly CellLine[];
  /** What its titles say, for whatever its columns leave open. */
  readonly context: Label;
  readonly isSpaced: boolean;
  /** For an axis that states none. */
  readonly axisUnit?: string;
}

/** Two axes of one table, each rounded, agree within this share. */
const AXIS_AGREEMENT = 0.03;
/** The same amplitude may be printed twice with other digits. */
const SAME_VALUE = 1e-3;

export function quoted({ name, unit }: Label): string {
  return `"${(name ?? "").slice(0, 60)}${unit ? ` (${unit.slice(0, 30)})` : ""}"`;
}

function refuse({ file }: Table, line: number | undefined, problem: string): never {
  throw new EnvcontourError("invalid-data", `${file}${line ? `, line ${line}` : ""}: ${problem}`);
}

/** A column of text tells responses apart, whatever it is called. An empty one, and a first without a name, is idle. */
function rolesOf({ labels, rows }: Table): Role[] {
  return labels.map((label, column) => {
    const role = roleOf(label, column);
    if (role !== "value") return role;
    const isBlank = Object.values(label).every((field) => field === undefined);
    const filled = rows.filter(({ cells }) => cells[column]);
    if (filled.length === 0 || (isBlank && column === 0)) return "ignored";
    if (filled.some(({ numbers }) => Number.isFinite(numbers[column])) || label.part || label.unit)
      return role;
    const isNaming = /^(?:response|name|quantity|variable|result)$/i.test(label.name ?? "");
    if (/^(?:comments?|notes?|remarks?)$/i.test(label.name ?? "")) return "ignored";
    return isNaming ? "response" : "case";
  });
}

/** For each column, the axis that it goes by. A table may repeat its axis before each response. */
function axesOf(
  table: Table,
  roles: readonly Role[],
): { column: number; toOmega: (value: number) => number }[] {
  const { labels, rows, axisUnit } = table;
  const all = [...labels.keys()].filter((column) => roles[column] === "axis");
  const certain = (unit?: string): ReturnType<typeof axesOf> =>
    all.flatMap((column) => {
      const toOmega = axisConversion(labels[column], unit);
      return toOmega ? [{ column, toOmega }] : [];
    });
  const axes = certain().length > 0 ? certain() : certain(axisUnit);
  if (axes.length === 0) {
    const label = labels[all[0]];
    const remedy = `Write Period (s), Frequency (Hz) or Frequency (rad/s) above it${label.unit ? "" : `, or give its unit, such as ${setting("raoUnits", label.isBareAxis ? "s" : "rad/s")}`}.`;
    throw new EnvcontourError(
      "ambiguous-input",
      `${table.file}: the unit of ${label.isBareAxis ? "the first column" : `the axis ${quoted(label)}`} is in doubt, and a wrong one would move every resonance. ${remedy}`,
    );
  }
  const [main] = axes;
  const isRepeat = ({ column }: typeof main): boolean =>
    quoted(labels[column]).replace(/\.\d+/, "") === quoted(labels[main.column]);
  for (const other of axes.filter((axis) => !isRepeat(axis))) {
    const { numbers, line } = rows[rows.length >> 1];
    const ratio = other.toOmega(numbers[other.column]) / main.toOmega(numbers[main.column]);
    if (Math.abs(ratio - 1) > AXIS_AGREEMENT)
      refuse(
        table,
        line,
        `${quoted(labels[main.column])} and ${quoted(labels[other.column])} are not the same waves. Correct the unit of one, or remove it.`,
      );
  }
  return labels.map((_, column) => axes.findLast((axis) => axis.column < column && isRepeat(axis)) ?? main);
}

/** Rows with all their cells. A heading or a name that is left out is that of the row above. */
function wholeRows(table: Table, roles: readonly Role[]): CellLine[] {
  const { rows, isSpaced } = table;
  const heading = roles.indexOf("heading");
  let last: CellLine | undefined;
  return rows.map((row) => {
    const [cells, numbers] = [[...row.cells], [...row.numbers]];
    if (isSpaced && last && heading >= 0 && cells.length === roles.length - 1) {
      cells.splice(heading, 0, "");
      numbers.splice(heading, 0, Number.NaN);
    }
    if (isSpaced ? cells.length !== roles.length : cells.slice(roles.length).some(Boolean))
      refuse(
        table,
        row.line,
        `the row has ${row.cells.length} cells, and the table ${roles.length} columns. Complete or remove it.`,
      );
    roles.forEach((role, column) => {
      if (last && !cells[column] && (role === "heading" || role === "response" || role === "case"))
        [cells[column], numbers[column]] = [last.cells[column], last.numbers[column]];
    });
    last = { ...row, cells, numbers };
    return last;
  });
}

/** Degrees to a heading's unit. Capytaine gives radians without saying so. */
function headingScale({ unit }: Label, values: readonly number[]): number {
  const areRadians = values.every((value) => Math.abs(value) < 6.3) && !values.every(Number.isInteger);
  return readUnit(unit ?? (areRadians ? "rad" : "deg"))?.size ?? 1;
}

/** What a row's own cells say of its values, by the text of those cells. */
function rowLabels(
  table: Table,
  roles: readonly Role[],
  rows: readonly CellLine[],
): (row: CellLine) => Label {
  const { labels } = table;
  const varies = (column: number): boolean =>
    rows.some(({ cells }) => cells[column] !== rows[0].cells[column]);
  const telling = [...roles.keys()].filter(
    (column) =>
      ["heading", "response", "unit"].includes(roles[column]) || (roles[column] === "case" && varies(column)),
  );
  const scales = labels.map((label, column) =>
    roles[column] === "heading"
      ? headingScale(
          label,
          rows.map(({ numbers }) => numbers[column]),
        )
      : 1,
  );
  const textOf = ({ cells, numbers }: CellLine, column: number): string => {
    const [role, text = "", value] = [roles[column], cells[column], numbers[column]];
    if (role === "unit") return `[${text}]`;
    if (!Number.isFinite(value)) return text;
    if (role === "heading") return `heading ${Number((value * scales[column]).toFixed(2))}`;
    return role === "response" ? modeName(value) : `${labels[column].name} ${text}`;
  };
  const known = new Map<string, Label>();
  return (row) => {
    const texts = telling.map((column) => textOf(row, column));
    const key = texts.join("\n");
    if (!known.has(key)) known.set(key, readLabel(texts));
    return known.get(key) as Label;
  };
}

/** A value's label from its column's, its row's and its table's. */
function joined(column: Label, row: Label, context: Label): Label {
  const name = [row.name, column.name].filter(Boolean).join(" ") || undefined;
  const own = { ...filledFrom(row, column), name };
  // A title's unit and part are those of the response that it names.
  const { heading, isSquared, part } = context;
  return filledFrom(own, name ? { heading, isSquared, part: context.name ? undefined : part } : context);
}

/** Adds a table's numbers to the curves of its file, which go by their names and headings. Phases are left out. */
export function addCurves(table: Table, curves: Map<string, Curve>): void {
  const { labels, context } = table;
  const roles = rolesOf(table);
  const rows = wholeRows(table, roles);
  const axes = axesOf({ ...table, rows }, roles);
  const labelOf = rowLabels(table, roles, rows);
  const valued = [...roles.keys()].filter((column) => roles[column] === "value");
  const targets = new Map<
    Label,
    { column: number; label: Label; points: NonNullable<ReturnType<Curve["parts"]["get"]>> }[]
  >();
  const targetsOf = (row: Label): NonNullable<ReturnType<typeof targets.get>> => {
    const earlier: Label[] = [];
    return valued.flatMap((column) => {
      const label = joined(labels[column], row, context);
      const isIdle = isPhase(label, earlier);
      earlier.push(isIdle ? { ...label, part: "phase" } : label);
      if (isIdle) return [];
      const { part = "amplitude", name, heading, unit } = label;
      const key = JSON.stringify([name, heading, unit]);
      const curve: Curve = curves.get(key) ?? { label, parts: new Map() };
      const points = curve.parts.get(part) ?? new Map();
      curves.set(key, curve);
      curve.parts.set(part, points);
      return [{ column, label, points }];
    });
  };
  for (const row of rows) {
    const { cells, numbers, line } = row;
    const own = labelOf(row);
    if (!targets.has(own)) targets.set(own, targetsOf(own));
    for (const { column, label, points } of targets.get(own) ?? []) {
      const axis = axes[column];
      const [place = "", text = ""] = [cells[axis.column], cells[column]];
      const omega = axis.toOmega(/^inf/i.test(place) ? Infinity : numbers[axis.column]);
      // The limit of infinite frequency is no wave.
      if (omega === Infinity || (place === "" && text === "")) continue;
      if (!(omega >= 0))
        refuse(
          table,
          line,
          `${place ? `"${place.slice(0, 40)}" is` : "the row has"} no period or frequency. Correct or remove the row.`,
        );
      const value = text === "" ? Number.NaN : numbers[column];
      if (text !== "" && !Number.isFinite(value))
        refuse(
          table,
          line,
          `"${text.slice(0, 40)}" under ${quoted(label)} is not a number. Correct or remove the row.`,
        );
      const twin = points.get(omega);
      if (twin && Math.abs(twin.value - value) > SAME_VALUE * Math.abs(value))
        refuse(
          table,
          line,
          `${quoted(label)} has another value for the same waves on line ${twin.line}. Give each response a name or a heading of its own, and call phases "phase".`,
        );
      points.set(omega, { value, line });
    }
  }
}
