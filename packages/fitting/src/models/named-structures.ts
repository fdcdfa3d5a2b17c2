import type { Copula } from "@envcontour/sampling";
import { refuse } from "#base";
import { type ModelStructure, parseStructure, type VariableStructure } from "./structure.js";

/**
 * The built-in structures. The columns are in the order of the name; for `pca` and the copulas, Hs and any period.
 *
 * @example
 * const known = structureNames.includes("dnv-hs-tz");
 */
export const structureNames = [
  "dnv-hs-tz",
  "dnv-hs-wind",
  "dnv-hs-tz-wind",
  "omae-hs-tz",
  "pca",
  "omae-wind-hs",
  "wind-hs-tp",
  "copula-gaussian",
  "copula-gumbel",
  "copula-clayton",
] as const;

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

const WIND_POWER = { ...POWER, of: "wind speed" } as const;

function joined(family: Copula["family"]): VariableStructure[] {
  return [
    { name: "Hs", distribution: "weibull" },
    { name: "period", distribution: "lognormal", copula: { family, of: "Hs" } },
  ];
}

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
  // Eckert-Gallup et al. (2016).
  pca: [
    { name: "Hs", distribution: "inverse-gaussian", binRows: 250 },
    {
      name: "period",
      distribution: "normal",
      parameters: {
        mean: { curve: "linear", of: "C1" },
        standardDeviation: { curve: "quadratic", of: "C1" },
      },
    },
  ],
  // Haselsteiner et al. (2020). Their scale, (a + b v^c) / 2.0445^(1 / shape), makes a + b v^c the median.
  "omae-wind-hs": [
    { name: "wind speed", distribution: "exponentiated-weibull", method: "weighted-quantiles" },
    {
      name: "Hs",
      distribution: "exponentiated-weibull-median",
      method: "weighted-quantiles",
      parameters: { median: WIND_POWER, shape: { curve: "logistic", of: "wind speed" }, exponent: 5 },
    },
  ],
  // After Li, Gao and Moan (2013).
  "wind-hs-tp": [
    { name: "wind speed", distribution: "weibull" },
    { name: "Hs", distribution: "weibull", parameters: { scale: WIND_POWER, shape: WIND_POWER } },
    { ...DNV_PERIOD, name: "Tp" },
  ],
  "copula-gaussian": joined("gaussian"),
  "copula-gumbel": joined("gumbel"),
  "copula-clayton": joined("clayton"),
};

export function resolveStructure(structure: StructureName | ModelStructure): ModelStructure {
  if (typeof structure !== "string") return parseStructure(structure);
  if (!structureNames.includes(structure)) {
    refuse(
      `There is no structure ${JSON.stringify(structure)}. Use one of ${structureNames.join(", ")}, or describe your own in JSON.`,
    );
  }
  const rotation = structure === "pca" ? { components: ["C1", "C2"] } : undefined;
  return { formatVersion: 2, name: structure, rotation, variables: VARIABLES[structure] };
}
