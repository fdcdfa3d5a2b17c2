import { type Contour, exceedanceTarget, type Requirement } from "@envcontour/contours";
import { columnMoments, EnvcontourError, setting } from "#base";
import type { Plan } from "./sources/source.js";

/**
 * One variable has return values, and no contour. So that it takes the same path, each target gets a requirement in one
 * direction, and an empty contour to carry its warnings. A result leaves those out.
 */
export function alongOneAxis({
  variables,
  settings,
  storms,
  targets,
}: Plan): { requirement: Requirement; contour: Contour }[] {
  const { methods = [] } = settings;
  const idle = (
    ["structure", "wavePeriods", "slices", "confidence", "directions", "tolerance"] as const
  ).find((name) => settings[name] !== undefined);
  const refused = storms
    ? (idle ?? (methods.some((method) => method !== "minimal") ? "methods" : undefined))
    : "tail";
  if (refused || !storms)
    throw new EnvcontourError(
      "not-applicable",
      `One variable ("${variables[0].name}") gives return values with their limits, from its storms, and no contour. Give return periods and leave ${setting(refused ?? "tail")} out, or choose more ${setting("columns")}.`,
    );
  const { mean, standardDeviation } = columnMoments(storms.series.points, 0);
  if (!(standardDeviation > 0))
    throw new EnvcontourError(
      "invalid-data",
      `"${variables[0].name}" has the same value in every row. Choose another column with ${setting("columns")}.`,
    );
  const frame = { center: [mean], scale: [standardDeviation] };
  return targets.map((target) => {
    const shared = { ...exceedanceTarget(target), directions: [[1]], weights: [1], warnings: [] };
    return {
      requirement: { ...shared, variables, frame, values: [] },
      contour: {
        ...shared,
        method: "minimal",
        vertices: [],
        requirement: [],
        meanWidth: 0,
        certificate: { scope: "none" },
      },
    };
  });
}
