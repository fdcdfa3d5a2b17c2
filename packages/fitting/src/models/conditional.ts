import { curveValue, type Distribution, distribution, type JointModel } from "@envcontour/sampling";
import { FAMILIES, type Parameters } from "./families.js";

export type Conditional = (earlier: ArrayLike<number>) => Distribution | undefined;

/** A variable's law given the earlier ones; undefined, not an error, where a curve has left its domain. */
export function conditionalLaw({ variables }: JointModel, index: number): Conditional {
  const { distribution: family, parameters } = variables[index];
  const values: Parameters = {};
  const curves = Object.entries(parameters).flatMap(([key, curve]) => {
    values[key] = typeof curve === "number" ? curve : 0;
    if (typeof curve === "number") return [];
    const floor = FAMILIES[family].roles[key] === "positive" ? 0 : -Infinity;
    return [{ key, curve, floor, of: variables.findIndex(({ name }) => name === curve.of) }];
  });
  if (curves.length === 0) {
    const law = distribution(family, values);
    return (): Distribution => law;
  }
  return (earlier: ArrayLike<number>): Distribution | undefined => {
    for (const { key, curve, floor, of } of curves) {
      values[key] = curveValue(curve, earlier[of]);
      if (!(values[key] > floor && values[key] < Infinity)) return undefined;
    }
    return distribution(family, values);
  };
}
