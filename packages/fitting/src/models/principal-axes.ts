import { exactExceedance, type JointModel, type Rotation } from "@envcontour/sampling";
import { EnvcontourError, naturalFloor, readUnit, variableLabel, type Warning } from "#base";
import { percent } from "../wording.js";
import type { FitInput } from "./record.js";
import { meanOf } from "./sample.js";

/** A second component with under this share of the first's variance is the rounding of a straight line. */
const LEAST_VARIANCE = 1e-12;
/** Any rotated model has some states below zero. More than this share shows in its contours. */
const TOLERATED_NEGATIVES = 0.001;

/** The direction of greatest variance, in degrees, on the side of the mean. */
function principalAngle({ columns: [x, y], variables, weights }: FitInput): number {
  const mean = (term: (row: number) => number): number => meanOf(x.length, weights, term);
  const [meanX, meanY] = [mean((row) => x[row]), mean((row) => y[row])];
  const xx = mean((row) => (x[row] - meanX) ** 2);
  const yy = mean((row) => (y[row] - meanY) ** 2);
  const xy = mean((row) => (x[row] - meanX) * (y[row] - meanY));
  if (!(xx * yy - xy * xy > LEAST_VARIANCE * (xx + yy) ** 2)) {
    throw new EnvcontourError(
      "fit-failed",
      `The rows of ${variables[0].name} and ${variables[1].name} lie on a straight line, so they have no second component. Check the columns.`,
    );
  }
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  return (angle * 180) / Math.PI + (meanX * Math.cos(angle) + meanY * Math.sin(angle) < 0 ? 180 : 0);
}

/** The axes of a structure's variables that cannot be below zero. */
function positiveAxes({ structure }: FitInput): number[] {
  return [0, 1].filter((axis) => naturalFloor(structure.variables[axis]) === 0);
}

/** The record as components along its principal axes, uncentred and unscaled, if the structure asks for that. */
export function toComponents(input: FitInput): { input: FitInput; rotation?: Rotation } {
  const { columns, variables, structure } = input;
  if (!structure.rotation) return { input };
  for (const axis of positiveAxes(input)) {
    const row = columns[axis].findIndex((value) => value < 0);
    if (row < 0) continue;
    throw new EnvcontourError(
      "invalid-data",
      `Row ${row + 1} of ${variables[axis].name} holds ${columns[axis][row]}, which is below zero. Remove such rows if they mark missing values.`,
    );
  }
  const { components, degrees = principalAngle(input) } = structure.rotation;
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const [x, y] = columns;
  return {
    rotation: { degrees, components },
    input: {
      ...input,
      variables: components.map((name) => ({ name, unit: "" })),
      columns: [
        x.map((value, row) => value * cosine + y[row] * sine),
        x.map((value, row) => y[row] * cosine - value * sine),
      ],
      structure: {
        ...structure,
        variables: structure.variables.map((own, d) => ({ ...own, name: components[d] })),
      },
    },
  };
}

/** Doubts that come with a rotation: it mixes units, and knows no zero. */
export function rotationWarnings(model: JointModel, input: FitInput): Warning[] {
  const foreign = input.variables.filter(({ unit }) => (readUnit(unit)?.size ?? 1) !== 1);
  const negatives = positiveAxes(input).flatMap((axis) => {
    const directions = [[0, 1].map((d) => (d === axis ? -1 : 0))];
    const [share] = exactExceedance(model, { directions, levels: [0] });
    const message = `The model puts ${percent(share)} of its states at a negative ${input.variables[axis].name}, so it does not describe calm seas. Its contours are cut at zero.`;
    return share > TOLERATED_NEGATIVES ? [{ code: "negative-states", message }] : [];
  });
  return [
    ...foreign.map((variable) => ({
      code: "unit-dependent",
      message: `Principal axes depend on the units, and ${variableLabel(variable)} is not in SI units. Convert it, or the contours will differ from the customary ones.`,
    })),
    ...negatives,
  ];
}
