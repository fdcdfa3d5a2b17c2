import { EnvcontourError, type PointCloud } from "#base";
import { rareStormChanceOf, type StormOptions } from "./options.js";

/**
 * The options for each direction. Rare storms are high seas and winds, so their chance is scaled by the share of a
 * direction's squared length that points that way, in standard deviations. Elsewhere, rows that stand apart are swell
 * or a faulty sensor, and a law of their own would draw corners at seas that cannot occur.
 */
export function optionsByDirection<Options extends StormOptions>(
  spreads: readonly number[],
  options: Options,
): (direction: readonly number[]) => Options {
  if (options.tail !== "predictive") return () => options;
  const { stormVariables = [...spreads.keys()] } = options;
  if (!stormVariables.every((variable) => Number.isInteger(variable) && variable in spreads)) {
    throw new EnvcontourError(
      "invalid-argument",
      `The storm variables are ${stormVariables.join(", ")}. Give whole numbers from 0 to ${spreads.length - 1}.`,
    );
  }
  const chance = rareStormChanceOf(options);
  return (direction) => {
    let [stormy, whole] = [0, 0];
    direction.forEach((component, d) => {
      const square = (component * spreads[d]) ** 2;
      whole += square;
      if (component > 0 && stormVariables.includes(d)) stormy += square;
    });
    return { ...options, rareStormChance: stormy > 0 ? (chance * stormy) / whole : 0 };
  };
}

export function standardDeviations({ dimension, coordinates }: PointCloud): number[] {
  const rows = coordinates.length / dimension;
  return Array.from({ length: dimension }, (_, d) => {
    let [sum, squares] = [0, 0];
    for (let at = d; at < coordinates.length; at += dimension) {
      const offset = coordinates[at] - coordinates[d];
      sum += offset;
      squares += offset * offset;
    }
    return Math.sqrt(Math.max(0, squares / rows - (sum / rows) ** 2));
  });
}
