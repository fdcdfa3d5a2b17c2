import { minimalContour } from "@envcontour/contours";
import { hausdorffDistance } from "@envcontour/geometry";
import { type ConvergenceResult, convergenceReport, type Outcome } from "@envcontour/report";
import { EnvcontourError, type Points, refuse } from "#base";
import type { StudyOptions } from "./context.js";
import { chosenGroup } from "./derived/group.js";
import { kindOf, planOf } from "./plan.js";
import { optionWords } from "./provenance/command.js";
import { traced } from "./provenance/provenance.js";
import { requirementSettings } from "./settings/use.js";
import type { Source } from "./sources/source.js";
import { stormDoubts } from "./storm-checks.js";
import { studyDoubts } from "./suspects.js";

const DEFAULT_COUNTS: Readonly<Record<number, number[]>> = {
  2: [12, 24, 48, 96, 192, 384, 768],
  3: [54, 150, 294, 600, 1014],
  4: [64, 216, 512, 1000],
  5: [10, 160, 810],
  6: [12, 384],
};
const STEP_LIMIT = 20;
/** Bounds that cross by less than this share are equal. */
const CONTRADICTION = 1e-9;

/**
 * Solves one requirement on more and more directions: what `envcontour converge` computes.
 * One number in `directionCounts` is the largest, reached in five steps.
 *
 * @example
 * await convergenceStudy(source, { backend, directionCounts: [45, 90, 180], settings: { probabilities: [1e-4] } });
 */
export async function convergenceStudy(
  source: Source,
  options: StudyOptions & { readonly directionCounts?: readonly number[] },
): Promise<Outcome<ConvergenceResult>> {
  const { settings = {}, signal, onProgress } = options;
  if (kindOf(source).isFixed)
    throw new EnvcontourError(
      "not-applicable",
      "A table has no more directions to give. Use a model or a record.",
    );
  const plan = planOf(chosenGroup(source, settings), settings, options);
  const { variables, bounds } = plan;
  if (plan.targets.length > 1) refuse("Convergence is shown for one return period or probability. Give one.");
  const counts = chooseCounts(options.directionCounts, variables.length);
  // The largest first, so that a count beyond the limit is refused at once.
  const finest = await plan.requirement(0, counts.at(-1));
  const { frame } = finest;
  const backend = await options.backend;
  const steps: ConvergenceResult["steps"][number][] = [];
  const doubts = [
    ...plan.unsupported(finest.returnPeriod),
    ...(await studyDoubts(source, plan, await stormDoubts(plan, finest), options)),
  ];
  let previous: Points | undefined;
  for (const count of counts) {
    const requirement = count === counts.at(-1) ? finest : await plan.requirement(0, count);
    if (requirement.directions.length === steps.at(-1)?.directions) continue;
    const outer = await minimalContour(requirement, { backend, bounds, set: "outer", signal, onProgress });
    const { vertices, meanWidth, certificate, warnings } = await minimalContour(requirement, {
      backend,
      bounds,
      signal,
      onProgress,
    });
    const current = vertices.map((vertex) => vertex.map((value, d) => value / frame.scale[d]));
    const { scope } = certificate;
    const { lowerBound } = outer.certificate;
    steps.push({
      directions: requirement.directions.length,
      meanWidth: outer.meanWidth,
      lowerBound,
      upperBound: meanWidth,
      scope,
      hausdorffDistance: previous && hausdorffDistance(previous, current),
    });
    previous = current;
    if (requirement === finest) doubts.push(...warnings.filter(plan.isNews));
  }
  if (
    steps.some(({ lowerBound = 0 }) =>
      steps.some(({ upperBound }) => upperBound < lowerBound * (1 - CONTRADICTION)),
    )
  ) {
    const message =
      "A coarser step missed a narrow peak of the requirement, so use more directions. Its upper bound lies below another step's lower bound, and the largest lower bound is the one to trust.";
    doubts.push({ code: "rough-requirement", message });
  }
  const found: ConvergenceResult = {
    formatVersion: 1,
    variables,
    frame,
    source: plan.described,
    settings: {
      ...requirementSettings(plan.settled([finest])),
      directions: settings.directions,
      directionCounts: counts,
      backend: backend.name,
    },
    steps,
    warnings: doubts.map(({ message }) => message),
  };
  const { data, provenance } = traced(found, source, {
    words: (names) => ["converge", `--${source.kind}`, ...names, ...optionWords("directions", counts.join())],
    given: { ...settings, directions: undefined },
  });
  return convergenceReport(data, { provenance, warningCodes: doubts.map(({ code }) => code) });
}

function chooseCounts(given: readonly number[] | undefined, dimension: number): number[] {
  if (!given?.length) return DEFAULT_COUNTS[dimension] ?? [];
  if (given.length > STEP_LIMIT)
    throw new EnvcontourError("limit-exceeded", `Convergence is limited to ${STEP_LIMIT} steps.`);
  const counts =
    given.length > 1
      ? given
      : [16, 8, 4, 2, 1]
          .map((divisor) => Math.ceil(given[0] / divisor))
          .filter((count) => count > dimension || count === given[0]);
  return [...new Set(counts)].sort((a, b) => a - b);
}
