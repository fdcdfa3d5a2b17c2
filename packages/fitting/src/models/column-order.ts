import {
  BREAKING_STEEPNESS,
  EnvcontourError,
  GRAVITY,
  type Quantity,
  quantityOf,
  readUnit,
  type Variable,
  type Warning,
} from "#base";
import { percent } from "../wording.js";
import type { ModelStructure } from "./structure.js";

/** 2π / g, in s²/m: steepness is this times height over period squared. */
const STEEPNESS_FACTOR = (2 * Math.PI) / GRAVITY;
/** A few impossible rows are faults of measurement; more mean that a column is not what it should be. */
const TOLERATED_SHARE = 0.02;

function shareOf(values: Float64Array, test: (row: number) => boolean): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (test(row)) count++;
  return count / values.length;
}

/** Mean square over squared mean, which grows with the spread and has no unit. */
function relativeSpread(values: Float64Array): number {
  const sum = values.reduce((total, value) => total + value, 0);
  return (values.length * values.reduce((total, value) => total + value * value, 0)) / sum ** 2;
}

/** Refuses columns that are plainly in the wrong order, and warns where they may be. */
export function checkColumnOrder(
  variables: readonly Variable[],
  columns: readonly Float64Array[],
  structure: ModelStructure,
): Warning[] {
  const labels = structure.variables.map(({ name }) => name);
  const wanted = structure.variables.map(quantityOf);
  const found = variables.map((variable) => {
    const measured = readUnit(variable.unit)?.quantity;
    return (
      quantityOf(variable) ?? (measured === "frequency" || measured === "direction" ? undefined : measured)
    );
  });
  const remedy = `Give the columns in the order ${labels.join(", ")}.`;
  const warnings: Warning[] = [];
  variables.forEach(({ name }: Variable, at: number): void => {
    const namesake = labels.findIndex((label) => label.toLowerCase() === name.toLowerCase());
    if (labels[at].toLowerCase() === name.toLowerCase()) return;
    const clash = wanted[at] && found[at] && wanted[at] !== found[at];
    const place = `Column ${at + 1} is "${name}", where the structure expects ${labels[at]}`;
    if (namesake >= 0 || (clash && (found.includes(wanted[at]) || wanted.includes(found[at])))) {
      throw new EnvcontourError(
        "invalid-data",
        `${place}: the columns are swapped, or the wrong ones. ${remedy}`,
      );
    }
    if (clash)
      warnings.push({
        code: "unexpected-column",
        message: `${place}, but it looks like a ${found[at]}. Check the choice of columns and structure.`,
      });
  });
  const [height, period, speed] = (["height", "period", "speed"] as Quantity[]).map((kind) =>
    wanted.indexOf(kind),
  );
  if (height < 0) return warnings;
  const metres = readUnit(variables[height].unit)?.size ?? 1;
  const heights = columns[height];
  if (period >= 0 && !(found[height] && found[period])) {
    const tooSteep = (h: Float64Array, t: Float64Array): number =>
      shareOf(h, (row) => STEEPNESS_FACTOR * metres * h[row] > BREAKING_STEEPNESS * t[row] ** 2);
    const share = tooSteep(heights, columns[period]);
    if (share > TOLERATED_SHARE) {
      const cause = `With "${variables[height].name}" as height and "${variables[period].name}" as period, ${percent(share)} of the rows are steeper than waves can be`;
      // Heights vary more than periods in any unit, which tells a swap from feet or centimetres.
      if (
        tooSteep(columns[period], heights) <= TOLERATED_SHARE &&
        relativeSpread(heights) < relativeSpread(columns[period])
      ) {
        throw new EnvcontourError("invalid-data", `${cause}: the columns are swapped. ${remedy}`);
      }
      warnings.push({
        code: "columns-may-be-swapped",
        message: `${cause}, if the units are metres and seconds. ${remedy}`,
      });
    }
  }
  if (speed >= 0 && !(found[height] && found[speed])) {
    const pace = readUnit(variables[speed].unit)?.size ?? 1;
    const share = shareOf(heights, (row) => metres * heights[row] > pace * columns[speed][row]);
    if (share > 0.5) {
      warnings.push({
        code: "columns-may-be-swapped",
        message: `"${variables[height].name}", taken as height in metres, exceeds "${variables[speed].name}", taken as wind speed in m/s, in ${percent(share)} of the rows. At sea it is the other way round. ${remedy}`,
      });
    }
  }
  return warnings;
}
