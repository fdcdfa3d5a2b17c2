import {
  checkStudy,
  contourStudy,
  EnvcontourError,
  fitStudy,
  nameSettings,
  type Pool,
  presets,
  readContour,
  readModelSource,
  readResult,
  readTableSource,
  type Source,
  type StudyOptions,
  validationStudy,
} from "@envcontour/study";
import { FITTED_MODEL, type Job } from "../job.js";
import { contentOf, type ReadingOptions, recordSource } from "./inputs.js";
import type { View } from "./messages.js";
import { timedSolver } from "./solvers.js";
import { auditView, resultView, validationView, withFit, withSecondSet } from "./views.js";

interface Means extends ReadingOptions {
  readonly pool?: Pool;
}

/** In an audit these settings are the contour's, which have controls of their own. */
function aboutContour(message: string): string {
  return nameSettings(
    message,
    (name) => ({ columns: "`contourColumns`", returnPeriods: "`contourYears`" })[name],
  );
}

async function audited(
  source: Source,
  { file, ...rest }: NonNullable<Job["audit"]>,
  options: StudyOptions,
): Promise<View> {
  const { settings = {} } = options;
  try {
    const contour = await readContour(await contentOf(file), { settings });
    const own = contour.variables.length;
    const wanted = source.kind === "record" ? source.record.variables.length : 0;
    if (own < wanted)
      throw new EnvcontourError(
        "ambiguous-input",
        `${file.name} is a contour of ${own} variables, and ${wanted} of the record's columns are ticked. Untick those that it lacks.`,
      );
    if (!contour.madeWith && !settings.returnPeriods && !settings.probabilities)
      throw new EnvcontourError(
        "ambiguous-input",
        `${file.name} is a contour. Give its \`returnPeriods\` to audit it.`,
      );
    const view = auditView(await checkStudy(source, { ...options, ...rest, contour }));
    return {
      ...view,
      warnings: view.warnings.map((text) => (text.includes("contour's columns") ? aboutContour(text) : text)),
    };
  } catch (error) {
    throw error instanceof EnvcontourError
      ? new EnvcontourError(error.code, aboutContour(error.message))
      : error;
  }
}

async function study(source: Source, job: Job, { pool, onProgress }: Means): Promise<View> {
  onProgress?.({ stage: "Loading the solver", fraction: 0 });
  const { backend, spent } = await timedSolver(job.solver);
  const { settings, secondSet, audit, validation } = job;
  const options = { settings, backend, pool, onProgress };
  const start = performance.now();
  const timing = (): View["timing"] => ({ solver: spent(), total: performance.now() - start });
  if (audit) return { ...(await audited(source, audit, options)), timing: timing() };
  if (validation && source.kind === "record")
    return {
      ...validationView(await validationStudy(source, { ...options, ...validation })),
      timing: timing(),
    };
  const outcome = await contourStudy(source, options);
  const taken = timing();
  onProgress?.({ stage: "Drawing", fraction: 1 });
  const view = { ...resultView(outcome), timing: taken };
  if (!secondSet) return view;
  const second = await contourStudy(source, { settings: { ...settings, set: secondSet }, backend });
  return withSecondSet(view, second.data, [settings.set, secondSet]);
}

export async function compute(job: Job, means: Means): Promise<View> {
  const { input } = job;
  switch (input.kind) {
    case "result":
      return resultView(readResult(await contentOf(input.file)));
    case "preset":
      return study({ kind: "model", name: input.name, model: presets[input.name] }, job, means);
    case "model":
      return study(readModelSource(await contentOf(input.file)), job, means);
    case "table":
      return study(await readTableSource(await contentOf(input.file)), job, means);
    case "record": {
      const source = await recordSource(input, means);
      const { points, times, suspects = [] } = source.record;
      const rows = times && { points, times, suspects };
      if (!input.structure) return { ...(await study(source, job, means)), rows };
      const fit = fitStudy(source, { structure: input.structure, onProgress: means.onProgress });
      const view = await study({ kind: "model", name: FITTED_MODEL, model: fit.data }, job, means);
      return { ...withFit(view, fit, source), rows };
    }
  }
}
