import {
  EnvcontourError,
  quantityOf,
  readName,
  readUnit,
  refuse,
  setting,
  type Variable,
  variableLabel,
  wordsOf,
} from "#base";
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

/** As in `metres per second`. */
const LONGEST_UNIT = 3;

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

/** The unit among a name's words, as in `Hs_ft` and `wind speed (km/h) at 10 m`; empty if it has none. */
function unitInName({ name }: Variable): string {
  const { meaning, measures = isFrequency(meaning) ? "frequency" : undefined } = readName(name);
  const words = wordsOf(name);
  if (!measures) return "";
  for (let count = LONGEST_UNIT; count > 0; count--) {
    for (let at = words.length - count; at > 0; at--) {
      // After a number, m is a depth, s is a band's period, and m/s is counted in tenths. H1/3 ends in a number too.
      const isAmount = measures === "speed" ? words[at - 2] === "0" : /^(?!3$)\d+$/.test(words[at - 1]);
      const run = words.slice(at, at + count);
      const spellings = [
        run.join(""),
        run.join("/"),
        run.join("").replace(/1$/, "-1"),
        run.join("").replace(/^ms$/, "m/s"),
      ];
      const unit = spellings
        .map(canonicalUnit)
        .find((text) => (text === "Bft" ? "speed" : readUnit(text)?.quantity) === measures);
      if (unit && !isAmount) return unit;
    }
  }
  return "";
}

/**
 * The columns with the units that their names hold, and those that the user gives. A given one that a column
 * contradicts, or that cannot be its unit, is refused.
 */
export function withUnits(
  stored: readonly FileColumn[],
  texts: readonly string[] = [],
): readonly FileColumn[] {
  const columns = stored.map((column) =>
    column.unit || column.kind !== "number" ? column : { ...column, unit: unitInName(column) },
  );
  const units = parseUnits(texts);
  if (units.length === 0) return columns;
  const senses = sensesOf(columns);
  const given = [...columns];
  for (const { name, unit } of units) {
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
      const stated = quantity && !isKnownUnit(column.unit) ? "" : column.unit;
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

/** The files with the units that their names hold and that the user gives. A name that fits no column of any file is refused. */
export function filesWithGivenUnits(
  files: readonly FileColumns[],
  first: FileColumns,
  texts: readonly string[] = [],
): FileColumns[] {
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
      return { ...file, columns: withUnits(file.columns, own) };
    } catch (error) {
      throw error instanceof EnvcontourError
        ? new EnvcontourError(error.code, `${file.name}: ${error.message}`)
        : error;
    }
  });
}
