import { quantityOf, type Variable } from "./variables.js";

/** Zero for a height, period or speed, judged by its name; else −Infinity. */
export function naturalFloor(variable: Pick<Variable, "name">): number {
  const quantity = quantityOf(variable);
  return quantity && quantity !== "direction" ? 0 : -Infinity;
}
