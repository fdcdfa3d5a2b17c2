import { inflate, meanWidth, type Polytope } from "@envcontour/geometry";
import { dispersion } from "@envcontour/quadrature";
import { centroid, pause, toCloud, type Warning } from "#base";
import { clamp, holdsAll, walls } from "./bounds.js";
import type { Certificate } from "./contour.js";
import { lowerBound } from "./lower-bound.js";
import type { Levels, Problem } from "./programme/problem.js";
import type { ConeSearch } from "./proof/cones.js";
import { lipschitzSearch } from "./proof/lipschitz-search.js";
import { FINEST_PRECISION, repair, unprovableInBounds } from "./proof/repair.js";
import { sampleSearch } from "./proof/sample-search.js";
import type { Requirement } from "./requirement/requirement.js";
import { enforce } from "./search/enforce.js";
import { joinLevels } from "./shortfall.js";
import { innerSet, Solution, type SolutionSetting } from "./solution.js";
import { shortfallBound } from "./theory.js";

/** Times that the worst directions of a proof go back into the programme; later rounds gain little. */
const TIGHTENING_ROUNDS = 3;
/** A proven set grows by this share, so that a point on its boundary stays inside after rounding to the user's units. */
const MARGIN = 1e-9;

/** A solved and certified set, in the frame. */
export interface Certified {
  readonly polytope: Polytope;
  readonly listed: Problem;
  /** All the levels that the set was checked against. */
  readonly checked: Levels;
  /** Half-spaces whose intersection lies inside the set. The paper's inner set has none. */
  readonly inside?: Levels;
  /** What the bounds leave of further levels. */
  readonly capped: (levels: Levels) => number[];
  readonly objective: number;
  readonly meanWidth: number;
  /** The part of the mean width that allows for a fit's noise, and that no refinement removes. */
  readonly margin?: number;
  readonly certificate: Certificate;
  /** The shortfall that counts as none. */
  readonly tolerance: number;
  /** Of the smallest valid ball. */
  readonly radius: number;
  readonly warnings: Warning[];
}

export interface CertifySetting extends SolutionSetting {
  /** Stop at the listed directions, with this set of the paper's two. */
  readonly listedOnly?: "outer" | "inner";
  /** The gap between mean width and lower bound to work towards. */
  readonly gap?: number;
}

/** Solves a requirement, and extends its validity beyond the listed directions as far as its origin allows. */
export async function certify(requirement: Requirement, setting: CertifySetting): Promise<Certified> {
  const { sample, lipschitz, evaluate } = requirement.origin ?? {};
  const dimension = requirement.variables.length;
  const solution = new Solution(requirement, setting);
  try {
    const sampleInside = sample !== undefined && holdsAll(setting.box, sample.tail);
    await solution.solve(!sampleInside);
    const { objective, tolerance, caps } = solution;
    const finish = async (
      polytope: Polytope,
      certificate: Certificate,
      demands?: Levels,
    ): Promise<Certified> => ({
      polytope,
      listed: solution.listed,
      checked: solution.required(demands),
      inside:
        setting.listedOnly === "inner"
          ? undefined
          : joinLevels({ ...solution.listed, values: solution.offsets }, walls(setting.box)),
      capped: (levels) => caps?.apply(levels) ?? [...levels.values],
      objective,
      meanWidth: meanWidth(polytope.vertices),
      certificate: {
        ...certificate,
        lowerBound: await lowerBound(requirement, solution, polytope.vertices, setting),
      },
      tolerance,
      radius: solution.ball.radius,
      warnings: caps?.warnings(requirement.variables, requirement.frame) ?? [],
    });

    if (setting.listedOnly === "inner") {
      return await finish(innerSet(solution.outerSet(), requirement.directions, tolerance), {
        scope: "listed-directions",
      });
    }
    if (!setting.listedOnly && requirement.origin?.convex) {
      const certified = await finish(solution.outerSet(), { scope: "all-directions", proof: "convexity" });
      // A bound that cuts the requirement leaves one that is no longer convex.
      if (certified.warnings.length === 0) return certified;
    }
    if (!setting.listedOnly && sample && sampleInside && dimension <= 3) {
      const search = sampleSearch(sample.tail, sample.depth);
      const precision = proofPrecision(sample.tail.coordinates.length / dimension, dimension, setting.gap);
      for (let round = 0; ; round++) {
        const { polytope, demands } = await prove(solution, search, precision, setting);
        const certified = await finish(polytope, { scope: "all-directions", proof: "sample" });
        const helps =
          requirement.origin?.quadrature === "centroid" &&
          demands.values.length > 0 &&
          round < TIGHTENING_ROUNDS;
        if (!helps || gapOf(certified) <= (setting.gap ?? Infinity)) return certified;
        await solution.tighten(demands);
      }
    }
    if (!setting.listedOnly && lipschitz) {
      const polytope =
        dimension <= 3
          ? (await prove(solution, lipschitzSearch(lipschitz), FINEST_PRECISION, setting)).polytope
          : inflated(solution, lipschitz.constant);
      if (!holdsAll(setting.box, toCloud(polytope.vertices, "vertices"))) throw unprovableInBounds();
      return await finish(polytope, { scope: "all-directions", proof: "lipschitz" });
    }
    if (!setting.listedOnly && evaluate) {
      const { polytope, checked, margin, ...found } = await enforce(
        solution,
        { ...requirement.origin, evaluate },
        setting.box,
      );
      const certificate = { scope: "dense-grid", ...found } as const;
      return { ...(await finish(polytope, certificate, checked)), margin };
    }
    return await finish(solution.outerSet(), { scope: "listed-directions" });
  } finally {
    solution.dispose();
  }
}

/** By what share the mean width, less its margin, exceeds the lower bound; zero for a point, and where there is no bound to compare with. */
export function gapOf({ meanWidth: whole, margin = 0, certificate, tolerance }: Certified): number {
  const width = whole - margin;
  const { lowerBound: bound = width } = certificate;
  return width - bound <= 4 * tolerance ? 0 : width / bound - 1;
}

/**
 * In 3-D a proof's work grows with the tail's size over the precision squared, so a large tail gets a coarser one,
 * though never more than a quarter of the gap to be met.
 */
function proofPrecision(tailSize: number, dimension: number, gap = 0.01): number {
  return Math.min(gap / 4, FINEST_PRECISION * (dimension === 2 ? 1 : Math.max(1, tailSize / 1000)));
}

async function prove(
  solution: Solution,
  search: ConeSearch,
  precision: number,
  setting: CertifySetting,
): Promise<{ polytope: Polytope; demands: Levels }> {
  await pause(setting, "Proving", 0);
  const { polytope, demands } = repair(solution.outerSet(), search, {
    ...setting,
    precision,
    radius: solution.ball.radius,
  });
  const { vertices } = polytope;
  const middle = centroid(vertices);
  const grown = vertices.map((vertex) =>
    clamp(
      setting.box,
      vertex.map((value, d) => value + MARGIN * (value - middle[d])),
    ),
  );
  return { polytope: { ...polytope, vertices: grown }, demands };
}

/** Lemmas 4.6 and 4.7, with the set's actual radius and the directions' exact dispersion. */
function inflated(solution: Solution, lipschitz: number): Polytope {
  const { vertices } = solution.outerSet();
  const { directions } = solution.listed;
  const radius = vertices.reduce((most, vertex) => Math.max(most, Math.hypot(...vertex)), 0);
  return inflate(vertices, {
    directions,
    amount: shortfallBound({ dispersion: dispersion(directions), lipschitz, radius }),
  });
}
