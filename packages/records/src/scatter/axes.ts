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
  type Variable,
  type Warning,
} from "#base";
import { splitLabel } from "../columns/units.js";
import type { ScatterCell, TableOptions } from "../types.js";
import type { Grid } from "./written.js";

/** Between two names: a stroke that is no part of H1/3 or m/s, a closing bracket, or a word such as "against". */
const BETWEEN_NAMES =
  /\\|(?<!\b(?:[HT]h?1|k?m|ft))\/|[|:;,=×]|(?<=[)\]])\s+|\s(?:-|x|vs\.?|versus|against|by|and|of|for)\s|\b(?:rows?|columns?|down|across|scatter (?:table|diagram)|percent)\b(?!-)|[←-↓]|->/i;
const MOST_WORDS = 6;

function variableIn(text: string): Variable {
  const label = text.replace(
    /\b(bins?|class(es)?|cent(re|er)s?|mid-?points?|(upper|lower)( (limit|bound|edge)s?)?)\b/gi,
    "",
  );
  const stated = /^(.*?)\s+(?:in )?([^\s([]+)$/.exec(label.trim());
  return stated && readUnit(stated[2]) ? { name: stated[1], unit: stated[2] } : splitLabel(label);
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

/** The share of the seas that would be steeper than waves can be, even at the long end of their cell. */
function breakingShare(cells: readonly ScatterCell[], axis: number, height: Variable): number {
  const unitHeight = seaAxes([
    { name: "Hs", unit: height.unit || "m" },
    { name: "Tz", unit: "s" },
  ])?.unitHeight;
  let [breaking, total] = [0, 0];
  for (const { lower, upper, amount } of cells) {
    if ((lower[axis] + upper[axis]) / 2 > BREAKING_STEEPNESS * (unitHeight?.(upper[1 - axis]) ?? 0))
      breaking += amount;
    total += amount;
  }
  return breaking / total;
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
  const unitOf = ({ name }: Variable): string =>
    all.find((other) => other.unit && other.name === name)?.unit ?? "";
  const corner = (side.at(-1)?.split(BETWEEN_NAMES) ?? []).filter((text) => text.trim()).map(splitLabel);
  return two.length < 2 && corner.length === 2
    ? corner
    : two.map((variable) => ({ ...variable, unit: unitOf(variable) }));
}

/**
 * The variables that run down and across. A corner such as Hs/Tz is written both ways round, so for a height and a
 * period the seas themselves decide: one way round, most of them would break.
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
    cells.some(({ upper }) => upper.some((limit, axis) => limit > 270 && limit < 400 && !written[axis]?.unit))
  ) {
    throw new EnvcontourError(
      "invalid-data",
      `${name} is a scatter table by direction, where 359° lies next to 1°, so no joint model fits it. Give the table of Hs against a period or the wind speed.`,
    );
  }
  const isSea = kinds.every((kind) => kind === "height" || kind === "period");
  const height = written[kinds.indexOf("height")] ?? { name: "Hs", unit: "" };
  const period = written[kinds.indexOf("period")] ?? { name: "period", unit: "" };
  const possible = [0, 1].filter((axis) => breakingShare(cells, axis, height) <= MOST_INCREDIBLE);
  const isDecided = isSea && possible.length === 1;
  const remedy = `Name both in the corner cell, as in Hs (m) \\ Tz (s), or give ${setting("columns", "hs,tz")}.`;
  if (!isDecided && written.length < 2)
    throw new EnvcontourError(
      "ambiguous-input",
      `${name}: the scatter table does not name its two variables. ${remedy}`,
    );
  const variables = isDecided ? (possible[0] === 0 ? [height, period] : [period, height]) : written;
  const message = `${name}: the scatter table does not name both its variables, so they are taken as ${height.name} and ${period.name}. ${remedy}`;
  return { variables, warnings: written.length < 2 ? [{ code: "unclear-header", message }] : [] };
}
