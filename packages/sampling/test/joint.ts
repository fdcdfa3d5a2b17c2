import type { JointModel } from "../src/index.js";

/** A model with variables x0, x1, … from pairs of family and parameters. */
export function joint(...links: [string, object][]): JointModel {
  return {
    formatVersion: 1,
    variables: links.map(([distribution, parameters], d) => ({
      name: `x${d}`,
      unit: "m",
      distribution,
      parameters,
    })),
  } as JointModel;
}

export const standard: [string, object] = ["normal", { mean: 0, standardDeviation: 1 }];
