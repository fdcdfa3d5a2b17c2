import { columnMoments, type PointCloud, refuse } from "#base";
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
  const { stormVariables = [...spreads.keys()] }: StormOptions = options;
  if (options.tail !== "predictive" || stormVariables === "all-round") return () => options;
  if (!stormVariables.every((variable) => Number.isInteger(variable) && variable in spreads)) {
    refuse(
      `The storm variables are ${stormVariables.join(", ")}. Give whole numbers from 0 to ${spreads.length - 1}.`,
    );
  }
  const chance = rareStormChanceOf(options);
  return (direction) => {
    let stormy = 0;
    let whole = 0;
    for (let d = 0; d < direction.length; d++) {
      const part = direction[d] * spreads[d];
      whole += part * part;
      if (direction[d] > 0 && stormVariables.includes(d)) stormy += part * part;
    }
    return { ...options, rareStormChance: stormy > 0 ? (chance * stormy) / whole : 0 };
  };
}

export function standardDeviations(points: PointCloud): number[] {
  return Array.from({ length: points.dimension }, (_, d) => columnMoments(points, d).standardDeviation);
}
