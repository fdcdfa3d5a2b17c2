import { EnvcontourError } from "#base";
import { type ModelStructure, parseStructure, type VariableStructure } from "./structure.js";

/**
 * The built-in structures. The columns are Hs first, then as the name says.
 *
 * @example
 * const known = structureNames.includes("dnv-hs-tz");
 */
export const structureNames = ["dnv-hs-tz", "dnv-hs-wind", "dnv-hs-tz-wind", "omae-hs-tz"] as const;

/**
 * The name of a built-in structure.
 *
 * @example
 * const name: StructureName = "omae-hs-tz";
 */
export type StructureName = (typeof structureNames)[number];

const POWER = { curve: "power", of: "Hs", nonNegative: true } as const;
const DNV_HEIGHT: VariableStructure = {
  name: "Hs",
  distribution: "weibull",
  parameters: { location: "fit" },
};
const DNV_PERIOD: VariableStructure = {
  name: "Tz",
  distribution: "lognormal",
  parameters: { mu: POWER, sigma: { curve: "exponential", of: "Hs" } },
};
const DNV_WIND: VariableStructure = {
  name: "wind speed",
  distribution: "weibull",
  parameters: { scale: POWER, shape: POWER },
};

const VARIABLES: Readonly<Record<StructureName, readonly VariableStructure[]>> = {
  "dnv-hs-tz": [DNV_HEIGHT, DNV_PERIOD],
  "dnv-hs-wind": [DNV_HEIGHT, DNV_WIND],
  "dnv-hs-tz-wind": [DNV_HEIGHT, DNV_PERIOD, DNV_WIND],
  "omae-hs-tz": [
    { name: "Hs", distribution: "exponentiated-weibull", method: "weighted-quantiles" },
    {
      name: "Tz",
      distribution: "lognormal",
      parameters: {
        mu: { curve: "log-square-root", of: "Hs", nonNegative: true },
        sigma: { curve: "reciprocal", of: "Hs" },
      },
    },
  ],
};

export function resolveStructure(structure: StructureName | ModelStructure): ModelStructure {
  if (typeof structure !== "string") return parseStructure(structure);
  if (!structureNames.includes(structure)) {
    throw new EnvcontourError(
      "invalid-argument",
      `There is no structure ${JSON.stringify(structure)}. Use one of ${structureNames.join(", ")}, or describe your own in JSON.`,
    );
  }
  return { formatVersion: 1, name: structure, variables: VARIABLES[structure] };
}
