import { convexHull, meanWidth, type Polytope } from "@envcontour/geometry";
import { checkedBackend, type LpBackend } from "@envcontour/lp-backends";
import {
  DEFAULTS,
  dot,
  EnvcontourError,
  intoFrame,
  outOfFrame,
  type Points,
  type RunOptions,
  refuse,
} from "#base";
import { type Bound, clamp, frameBox, userBox } from "./bounds.js";
import { type Certified, type CertifySetting, certify, gapOf } from "./certify.js";
import type { Certificate, Contour } from "./contour.js";
import { solverFailure } from "./programme/optimum.js";
import { solveWrittenOut } from "./programme/written-out.js";
import { directionLimit, type Requirement } from "./requirement/requirement.js";
import { shortfalls, worstShortfall } from "./shortfall.js";

export interface ContourOptions extends RunOptions {
  readonly backend: LpBackend;
  /** Physical limits. They are constraints of the programme, so the contour is the smallest valid one inside them. */
  readonly bounds?: readonly Bound[];
  /**
   * Refine until the mean width is within this share of the lower bound, or warn that a limit came first.
   * Unless the requirement's directions were chosen, the default is 0.002 in 2-D and 0.01 in 3-D.
   */
  readonly tolerance?: number;
  /**
   * `certified`, the default, is valid as widely as can be shown. `outer` (the half-spaces' intersection) and `inner`
   * (the hull of one point on each) are the paper's two sets, valid on the listed directions.
   */
  readonly set?: "certified" | "outer" | "inner";
  /** Programme (7.3), `edges`, by default in 2-D; `row-generation` otherwise. */
  readonly formulation?: "edges" | "row-generation";
  /** Points in the user's units that the contour must hold, such as the contour for a shorter return period. */
  readonly enclose?: Points;
  /** @internal The vertices, in the user's units, of a contour that meets the requirement too, and is not to be passed. */
  readonly within?: Points;
}

/** Refinement stops at this share of the direction limit, since a cube's grid rounds its count up. */
const REFINEMENT_CEILING = 0.48;

/**
 * The convex set of least mean width that meets a requirement, with a certificate of where it does and how near
 * to the smallest it is. Where several sets are equally small, a fixed tie-break picks one.
 *
 * @example
 * const contour = await minimalContour(requirement, { backend: highsBackend() });
 */
export async function minimalContour(
  requirement: Requirement,
  given: Omit<ContourOptions, "backend"> & { readonly backend: LpBackend | Promise<LpBackend> },
): Promise<Contour> {
  const options = { ...given, backend: await given.backend };
  const solved = await solveMinimal(requirement, options);
  const { certified, requirement: used } = solved;
  const { frame, standardErrors } = used;
  const polytope = enclosing(certified, intoFrame(frame, options.enclose ?? []));
  const box = userBox(used.variables, options.bounds);
  const vertices = outOfFrame(frame, polytope.vertices).map((vertex) => clamp(box, vertex));
  const shortfall = worstShortfall(intoFrame(frame, vertices), certified.checked);
  if (shortfall > certified.tolerance)
    throw solverFailure(options.backend.name, `its contour falls short by ${shortfall}`);
  const errors = standardErrors?.toSorted((a, b) => a - b);
  const certificate: Certificate = {
    ...certified.certificate,
    worstShortfall: shortfall,
    ...(errors && {
      samplingError: { median: errors[errors.length >> 1], largest: errors[errors.length - 1] },
    }),
  };
  return {
    method: "minimal",
    ...describe({ ...used, ...certified.listed }),
    vertices,
    ...(polytope.faces && { faces: polytope.faces }),
    objective: certified.objective,
    meanWidth: polytope === certified.polytope ? certified.meanWidth : meanWidth(polytope.vertices),
    certificate,
    warnings: [...used.warnings, ...certified.warnings],
  };
}

/** The fields of a contour that repeat its requirement. */
export function describe(
  requirement: Requirement,
): Pick<Contour, "returnPeriod" | "probability" | "directions" | "weights" | "requirement"> {
  const { returnPeriod, probability } = requirement;
  return {
    ...(returnPeriod !== undefined && { returnPeriod }),
    ...(probability !== undefined && { probability }),
    directions: requirement.directions.map((direction) => [...direction]),
    weights: [...requirement.weights],
    requirement: [...requirement.values],
  };
}

/** Certifies a requirement, on more and more directions if that is what the tolerance takes. */
export async function solveMinimal(
  first: Requirement,
  options: ContourOptions,
): Promise<{ certified: Certified; requirement: Requirement }> {
  const dimension = first.variables.length;
  const setting = settingFor(first, options);
  const { gap = Infinity } = setting;
  const ceiling = Math.floor(REFINEMENT_CEILING * directionLimit(dimension));
  let requirement = first;
  let certified = await certify(first, setting);
  let limit = "";
  while (gapOf(certified) > gap && !limit) {
    const count = requirement.directions.length;
    const refine = requirement.origin?.refine;
    if (!refine) limit = "a table has no more directions to give";
    else if (count >= ceiling) limit = `refinement stops at ${count} directions`;
    else {
      // The gap falls at best with the square of the spacing.
      const growth = Math.min(6, Math.max(1.5, 1.2 * (gapOf(certified) / gap) ** ((dimension - 1) / 2)));
      // Whole multiples keep a 2-D grid's directions, the axes among them.
      const finer = await refine(
        Math.min(ceiling, Math.ceil(dimension === 2 ? count * Math.ceil(growth) : count * growth)),
      );
      try {
        certified = await certify(finer, setting);
        requirement = finer;
      } catch (error) {
        if (!(error instanceof EnvcontourError && error.code === "solver-failed")) throw error;
        limit = `the ${setting.backend.name} solver cannot take ${finer.directions.length} directions`;
      }
    }
  }
  if (options.tolerance !== undefined && certified.certificate.lowerBound === undefined)
    limit = "no lower bound could be computed";
  if (!limit && options.tolerance !== undefined && gapOf({ ...certified, margin: 0 }) > gap)
    limit = "it keeps a margin for the noise of its tails between directions";
  if (!limit) return { certified, requirement };
  const message = `The contour is valid, but not shown to be within ${Number((100 * gap).toPrecision(3))}% of the smallest: ${limit}.`;
  return {
    requirement,
    certified: { ...certified, warnings: [...certified.warnings, { code: "tolerance-not-met", message }] },
  };
}

function settingFor({ variables, frame, origin }: Requirement, options: ContourOptions): CertifySetting {
  const { tolerance, set = "certified", signal, onProgress } = options;
  const { formulation = variables.length === 2 ? "edges" : "row-generation" } = options;
  if (tolerance !== undefined && !(tolerance > 0 && tolerance < 1)) {
    refuse(`The tolerance is a share between 0 and 1, such as 0.001, not ${tolerance}.`);
  }
  if (!["certified", "outer", "inner"].includes(set))
    refuse(`The set must be certified, outer or inner, not "${set}".`);
  if (formulation !== "row-generation" && (formulation !== "edges" || variables.length !== 2)) {
    refuse(`There is no formulation "${formulation}" in ${variables.length}-D. Use row-generation.`);
  }
  const automatic = set === "certified" && origin?.refine && !origin.directionsChosen && !origin.lipschitz;
  return {
    backend: checkedBackend(options.backend),
    edges: formulation === "edges",
    box: frameBox(frame, userBox(variables, options.bounds)),
    within: options.within && intoFrame(frame, options.within),
    listedOnly: set === "certified" ? undefined : set,
    gap: tolerance ?? (automatic ? DEFAULTS.tolerance[variables.length] : undefined),
    signal,
    onProgress,
  };
}

/** A larger set is still valid, so the points to enclose simply join the hull. */
function enclosing({ polytope, inside }: Certified, points: Points): Polytope {
  if (points.length === 0) return polytope;
  // A hull is slow, and most points, or all, lie within half-spaces that the set is known to fill.
  const beyond = inside && shortfalls(points, inside).flatMap((spare, i) => (spare < 0 ? [i] : []));
  const outside = points.filter(
    (point) => !inside || beyond?.some((i) => dot(point, inside.directions[i]) > inside.values[i]),
  );
  if (outside.length === 0) return polytope;
  const vertices = [...polytope.vertices, ...outside.map((point) => [...point])];
  return vertices[0].length <= 3 ? convexHull(vertices) : { vertices };
}

/**
 * The optimum of programme (4.4) written out as in the paper, with a row for every pair of directions.
 * It is a slow reference for `Contour.objective`, limited to 250 directions.
 *
 * @example
 * await writtenOutObjective(requirement, { backend });
 */
export async function writtenOutObjective(
  requirement: Requirement,
  options: { readonly backend: LpBackend | Promise<LpBackend> },
): Promise<number> {
  return dot(requirement.weights, await solveWrittenOut(requirement, checkedBackend(await options.backend)));
}
