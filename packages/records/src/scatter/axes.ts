// Which variable runs down a scatter table, and which across.
import {
  BREAKING_STEEPNESS,
  EnvcontourError,
  MOST_INCREDIBLE,
  meaningOf,
  quantityOf,
  readUnit,
  seaAxes,
  setting,
  siFactor,
  type Variable,
  type Warning,
} from "#base";
import { splitLabel } from "../columns/units.js";
import type { ScatterCell, TableOptions } from "../types.js";
import type { Grid } from "./lines.js";

/** Between two names: a stroke that is no part of H1/3 or m/s, a closing bracket, or a word such as "against". */
const BETWEEN_NAMES =
  /\\|(?<!\b(?:[HT]h?1|k?m|ft))\/|[|:;,=×]|(?<=[)\]])\s+(?:(?:by|vs\.?|and|x)\s)?|\s(?:-|x|vs\.?|versus|against|by|and|of|for)\s|\b(?:rows?|columns?|down|across|scatter (?:table|diagram)|percent)\b(?!-)|[←-↓]|->/i;
const MOST_WORDS = 6;
/** A site's mean Hs in metres is 0.1 to 0.4 times its mean wind in m/s. In unstated feet, it stays under this too. */
const HIGHEST_OVER_WIND = 1.5;

function variableIn(text: string): Variable {
  const label = text.replace(
    /(\b|_)(bins?|class(es)?|cent(re|er)s?|mid(-?points?)?|from|min|low|(upper|lower)( (limit|bound|edge)s?)?)\b/gi,
    "",
  );
  const stated = /^(.*?)\s+(?:in )?([^\s([]+)$/.exec(label.trim());
  const { name, unit } =
    stated && readUnit(stated[2]) ? { name: stated[1], unit: stated[2] } : splitLabel(label);
  // In a scatter table, U10 is no component of the wind.
  return { name: /^[UV](w|\d{1,3}|hub)$/i.test(name) ? `wind speed ${name}` : name, unit };
}

/** The heights, periods, speeds and directions that some texts name, in their order. */
function namedIn(texts: readonly string[]): Variable[] {
  return texts
    .flatMap((text) => text.split(BETWEEN_NAMES))
    .flatMap((piece) => {
      // As in "Annual Hs-Tp table".
      const symbols = piece.split(/[\s-]+/).filter((name) => meaningOf(name) && name.length <= 4);
      return new Set(symbols.map((name) => quantityOf({ name }))).size > 1 ? symbols : [piece];
    })
    .map(variableIn)
    .filter((variable) => quantityOf(variable) && variable.name.split(" ").length <= MOST_WORDS);
}

/** Whether the height could run along an axis: with the other, hardly any seas would break, or the wind would raise them. */
function couldBeHeight(
  cells: readonly ScatterCell[],
  axis: number,
  height: Variable,
  other: Variable,
): boolean {
  const middle = ({ lower, upper }: ScatterCell, along: number): number => (lower[along] + upper[along]) / 2;
  const sum = (of: (cell: ScatterCell) => number): number =>
    cells.reduce((all, cell) => all + cell.amount * of(cell), 0);
  const metres = (cell: ScatterCell): number => middle(cell, axis) * (siFactor(height) ?? 1);
  if (quantityOf(other) === "speed")
    return sum(metres) < HIGHEST_OVER_WIND * (siFactor(other) ?? 1) * sum((cell) => middle(cell, 1 - axis));
  const sea = seaAxes(["Hs", "Tz"].map((name) => ({ name, unit: "" })));
  const breaks = (cell: ScatterCell): boolean =>
    metres(cell) > BREAKING_STEEPNESS * (sea?.unitHeight?.(cell.upper[1 - axis]) ?? 0);
  return sum((cell) => +breaks(cell)) <= MOST_INCREDIBLE * sum(() => 1);
}

/** The two variables as the table's words give them, or else as the user does; fewer if they name fewer. */
function writtenAxes({ side, titles }: Grid, wanted: TableOptions["columns"] = []): Variable[] {
  // "Period" and "direction" in a title are as often those of the data's years and sectors.
  const titled = namedIn(titles).filter((variable) => quantityOf(variable) !== "direction");
  const given = wanted.flatMap((name) => (/\p{L}/u.test(String(name)) ? [splitLabel(String(name))] : []));
  const isSure = ({ name, unit }: Variable): boolean => !!(meaningOf(name) ?? unit);
  const all = [...namedIn(side), ...titled.filter(isSure), ...given, ...titled];
  const kindOf = (variable: Variable): string => quantityOf(variable) ?? variable.name;
  const two = all
    .filter((variable, at) => all.findIndex((other) => kindOf(other) === kindOf(variable)) === at)
    .slice(0, 2);
  // A unit may have a cell to itself.
  const lone = [...side, ...titles].flatMap(
    (text) => /(?:^|\s-\s*)[([]([^()[\]]+)[)\]]$/.exec(text)?.[1] ?? [],
  );
  const unitOf = (own: Variable): string =>
    all.find((other) => other.unit && other.name === own.name)?.unit ??
    lone.find((unit) => readUnit(unit)?.quantity === kindOf(own)) ??
    "";
  const corner = (side.at(-1)?.split(BETWEEN_NAMES) ?? []).filter((text) => text.trim()).map(splitLabel);
  return two.length < 2 && corner.length === 2
    ? corner
    : two.map((variable) => ({ ...variable, unit: unitOf(variable) }));
}

/**
 * The variables that run down and across. A corner such as Hs/Tz is written both ways round, so for a height with a
 * period or a wind the seas themselves decide.
 */
export function axesOf(
  grid: Grid,
  cells: readonly ScatterCell[],
  wanted: TableOptions["columns"],
): { variables: Variable[]; warnings: Warning[] } {
  const { name } = grid;
  const written = writtenAxes(grid, wanted);
  const kinds = written.map(quantityOf);
  if (
    kinds.includes("direction") ||
    written.some((variable) => /^(month|season|sector|year)/i.test(variable.name)) ||
    cells.some(({ upper }) => upper.some((limit, axis) => limit > 270 && limit < 400 && !written[axis]?.unit))
  ) {
    throw new EnvcontourError(
      "invalid-data",
      `${name} is a scatter table by direction or time of year, so no joint model fits it. Give the table of Hs against a period or the wind speed.`,
    );
  }
  const height = written[kinds.indexOf("height")] ?? { name: "Hs", unit: "" };
  const other = written.find((variable) => variable !== height) ?? { name: "period", unit: "" };
  const isSea =
    (written.length < 2 || written.includes(height)) &&
    (quantityOf(other) === "period" || meaningOf(other.name) === "wind speed");
  const possible = [0, 1].filter((axis) => couldBeHeight(cells, axis, height, other));
  const isDecided = isSea && possible.length === 1;
  const remedy = `Name both in the corner cell, as in Hs (m) \\ Tz (s), or give ${setting("columns", "hs,tz")}.`;
  if (!isDecided && written.length < 2)
    throw new EnvcontourError(
      "ambiguous-input",
      `${name}: the scatter table does not name its two variables. ${remedy}`,
    );
  const variables = isDecided ? (possible[0] === 0 ? [height, other] : [other, height]) : written;
  const message = `${name}: the scatter table does not name both its variables, so they are taken as ${height.name} and ${other.name}. ${remedy}`;
  return { variables, warnings: written.length < 2 ? [{ code: "unclear-header", message }] : [] };
}
