import { EnvcontourError, quantityOf, readUnit, setting, type Variable, variableLabel, wordsOf } from "#base";
import { listColumns, quote } from "../wording.js";
import type { FileColumn, FileColumns } from "./file-columns.js";
import { cellsCalled } from "./match-columns.js";
import { isFrequency, sensesOf } from "./senses.js";
import { canonicalUnit, isKnownUnit, unitsDiffer } from "./units.js";

const USUAL_UNITS = {
  height: "m, cm, mm or ft",
  period: "s",
  speed: "m/s, kn, km/h, mph, cm/s or ft/s",
  direction: "deg or rad",
  frequency: "Hz or rad/s",
};

function refuse(message: string): never {
  throw new EnvcontourError("invalid-argument", message);
}

/** The option's texts, each as the name of a column and its unit. */
function parseUnits(texts: readonly string[]): Variable[] {
  const remedy = `Write a column's name and its unit, as in ${setting("units", "hs=ft,wind=kn")}.`;
  if (!Array.isArray(texts) || texts.some((text) => typeof text !== "string"))
    refuse(`The units must be a list of texts. ${remedy}`);
  return texts
    .flatMap((text) => text.split(","))
    .map((text) => {
      const [name, unit, ...rest] = text.split("=").map((part: string) => part.trim());
      return name && unit && rest.length === 0 && !/[\p{Cc}()[\]]/u.test(unit)
        ? { name, unit }
        : refuse(`${quote(text)} gives no column a unit. ${remedy}`);
    });
}

/** The unit that a name ends in, as `Hs_ft` and `wind speed in knots` do; empty if it has none. */
export function unitInName({ name }: Variable): string {
  const words = wordsOf(name);
  const last = words.slice(1).at(-1) ?? "";
  // After a number, m or ft is an anemometer's height.
  if (/^\d+$/.test(words.at(-2) ?? "") && quantityOf({ name }) !== "height") return "";
  const text =
    /^(ms|mps|ms 1|m s|m s 1)$/.test(last) || / (m s|ms 1|m s 1)$/.test(words.join(" ")) ? "m/s" : last;
  const quantity = quantityOf({ name });
  return quantity && readUnit(text)?.quantity === quantity ? canonicalUnit(text) : "";
}

/** The columns with the units that the user gives. One that a column contradicts, or that cannot be its unit, is refused. */
export function withGivenUnits(
  columns: readonly FileColumn[],
  texts: readonly string[] | undefined,
): readonly FileColumn[] {
  if (texts === undefined) return columns;
  const senses = sensesOf(columns);
  const given = [...columns];
  for (const { name, unit } of parseUnits(texts)) {
    const option = setting("units", `${name}=${unit}`);
    for (const cell of cellsCalled(columns, name)) {
      const column = given[cell];
      const quantity = isFrequency(senses[cell].meaning) ? "frequency" : quantityOf(column);
      if (column.kind === "time")
        refuse(
          `${option} names ${quote(column.name)}, which is part of the timestamp. Positions count every column of the file.`,
        );
      if (quantity && readUnit(unit)?.quantity !== quantity)
        refuse(
          `${option} gives ${quote(column.name)} no known unit of a ${quantity}. Use ${USUAL_UNITS[quantity]}.`,
        );
      // A unit that we cannot read may be spelt out for us.
      const stated = quantity && !isKnownUnit(column.unit) ? unitInName(column) : column.unit;
      if (unitsDiffer(stated, unit)) {
        refuse(
          column === columns[cell]
            ? `${option} contradicts the column ${quote(variableLabel(column))}. It only names a unit that a file leaves out, and converts nothing. Leave it out, or correct the file.`
            : `${setting("units")} gives ${quote(column.name)} both ${column.unit} and ${unit}. Keep one.`,
        );
      }
      given[cell] = { ...column, unit: quantity && quantity !== "frequency" ? canonicalUnit(unit) : unit };
    }
  }
  return given;
}

/** The files with the units that the user gives. A name that fits no column of any file is refused. */
export function filesWithGivenUnits(
  files: readonly FileColumns[],
  first: FileColumns,
  texts: readonly string[] | undefined,
): FileColumns[] {
  if (texts === undefined) return [...files];
  const units = parseUnits(texts);
  const unknown = units.find(({ name }) =>
    files.every(({ columns }) => cellsCalled(columns, name).length === 0),
  );
  if (unknown)
    refuse(
      `${first.name}: no column is called ${quote(unknown.name)}. Give ${setting("units")} names or positions from: ${listColumns(first.columns)}.`,
    );
  // A position is that in the first file, since another may have its columns in another order.
  const byName = units.map(
    ({ name, unit }) =>
      `${(/^\d+$/.test(name) && first.columns[+name - 1]?.name.replace(/[=,]/g, " ")) || name}=${unit}`,
  );
  return files.map((file) => {
    try {
      const own = file === first || !file.hasHeader ? texts : byName;
      return { ...file, columns: withGivenUnits(file.columns, own) };
    } catch (error) {
      throw error instanceof EnvcontourError
        ? new EnvcontourError(error.code, `${file.name}: ${error.message}`)
        : error;
    }
  });
}
