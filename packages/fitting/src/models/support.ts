import { EnvcontourError, quantityOf, type Warning } from "#base";
import { percent, rounded } from "../wording.js";
import { FAMILIES } from "./families.js";
import { FEWEST_ROWS, type FitInput } from "./record.js";

/** Leaves out values on the law's lower end, such as calms, with a warning; refuses values below it. */
export function rowsInSupport(
  { columns, variables, structure }: FitInput,
  index: number,
  warnings: Warning[],
): Int32Array {
  const values = columns[index];
  const { name } = variables[index];
  const { distribution, parameters } = structure.variables[index];
  const location = parameters?.location ?? 0;
  const least = values.reduce((a, b) => Math.min(a, b));
  let end = -Infinity;
  if (FAMILIES[distribution].boundedBelow) {
    if (typeof location === "number") end = location;
    // A fitted lower end would move below a calm, and give a height or speed that is negative.
    else if (least >= 0 || quantityOf(structure.variables[index])) end = 0;
  }
  if (least < end && structure.rotation) {
    throw new EnvcontourError(
      "fit-failed",
      `The component ${name} is ${rounded(least)} in row ${values.indexOf(least) + 1}, but its ${distribution} law begins at ${rounded(end)}. That happens where one variable falls as the other rises. Choose another structure.`,
    );
  }
  if (least < end) {
    throw new EnvcontourError(
      "invalid-data",
      `Row ${values.indexOf(least) + 1} of ${name} holds ${least}, but its ${distribution} law begins at ${rounded(end)}. Remove such rows if they mark missing values, or choose another family.`,
    );
  }
  const all = new Int32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] > end) all[count++] = row;
  const left = `${name} is exactly ${rounded(end)} in ${values.length - count} rows (${percent(1 - count / values.length)}), which the ${distribution} law cannot give`;
  if (count < FEWEST_ROWS) {
    throw new EnvcontourError(
      "too-few-samples",
      `${left}, and too few others remain. Check the column, or use a longer record.`,
    );
  }
  if (count < values.length) {
    warnings.push({
      code: "zeros-left-out",
      message: `${left}. They were left out of its fit, so the model does not describe calms. If they mark missing values, remove those rows.`,
    });
  }
  return all.subarray(0, count);
}
