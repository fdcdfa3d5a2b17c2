import { intersectHalfSpaces, meanWidth, type Polytope } from "@envcontour/geometry";
import type { Model } from "@envcontour/sampling";
import { EnvcontourError, intoFrame, outOfFrame, refuse } from "#base";
import type { Contour, Method } from "../contour.js";
import { describe } from "../minimal.js";
import type { Requirement } from "../requirement/requirement.js";
import { worstShortfall } from "../shortfall.js";
import { cutAtZero } from "./cut-at-zero.js";
import { highestDensityOutline } from "./highest-density.js";
import { reliabilitySurface } from "./reliability.js";

/**
 * A contour by one of the methods in common use, measured against the same requirement as the minimal one.
 * Its certificate has the scope `none`, with the worst shortfall on the listed directions.
 *
 * - `naive`: direct sampling, the half-spaces' intersection at the requirement itself. It may be empty.
 * - `iform`, `isorm`: a sphere in standard-normal space, mapped through `model`.
 * - `highest-density`: the smallest region of `model` that holds probability 1 − p. In 2-D only.
 *
 * A model with a rotation knows no zero, so its outlines are cut where a height, period or speed would be negative.
 *
 * @example
 * comparisonContour(requirement, { method: "iform", model: huseby2015 });
 */
export function comparisonContour(
  given: Requirement,
  options: { readonly method: Exclude<Method, "minimal">; readonly model?: Model },
): Contour {
  const { method } = options;
  const { polytope, requirement } = cutAtZero(outline(given, method, options.model), given, options.model);
  const points = intoFrame(requirement.frame, polytope.vertices);
  const empty = points.length === 0;
  return {
    method,
    ...describe(requirement),
    ...polytope,
    meanWidth: empty ? 0 : meanWidth(points),
    certificate: empty
      ? { scope: "none" }
      : { scope: "none", worstShortfall: worstShortfall(points, requirement) },
    warnings: [
      ...requirement.warnings,
      ...(empty
        ? [
            {
              code: "empty-contour",
              message:
                "The naive contour is empty: its half-spaces have no point in common. Use the minimal one.",
            },
          ]
        : []),
    ],
  };
}

function outline(
  { frame, directions, values, probability, variables }: Requirement,
  method: string,
  model: Model | undefined,
): Polytope {
  if (method === "naive") {
    const set = intersectHalfSpaces(directions, values);
    return { ...set, vertices: outOfFrame(frame, set.vertices) };
  }
  if (method !== "iform" && method !== "isorm" && method !== "highest-density") {
    refuse(`There is no comparison method "${method}". Use naive, iform, isorm or highest-density.`);
  }
  if (!model || "sample" in model || probability === undefined) {
    throw new EnvcontourError(
      "not-applicable",
      `The ${method} method needs a joint model's distributions. Fit one (envcontour fit), and use that (envcontour model).`,
    );
  }
  if (model.variables.length !== variables.length) {
    refuse(`The model has ${model.variables.length} variables, but the requirement has ${variables.length}.`);
  }
  if (method !== "highest-density") return reliabilitySurface(model, method, probability, directions);
  if (variables.length !== 2)
    throw new EnvcontourError(
      "not-applicable",
      "The highest-density method is for two variables. Use isorm, its nearest relative.",
    );
  return { vertices: highestDensityOutline(model, probability) };
}
