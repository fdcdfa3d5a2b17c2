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
  responseStudy,
  type Source,
  type StudyOptions,
  validationStudy,
} from "@envcontour/study";
import { FITTED_MODEL, type Job } from "../job.js";
import { contentOf, type ReadingOptions, recordSource } from "./inputs.js";
import { timedSolver } from "./solvers.js";
import { type Draft, resultView, viewOf, withFit, withRows, withSecondSet } from "./views.js";

interface Resources extends ReadingOptions {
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
): Promise<Draft> {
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
    const outcome = await checkStudy(source, { ...options, ...rest, contour });
    return {
      ...viewOf(outcome),
      hasFailed: !outcome.data.accepted,
      causes: outcome.causes.map((cause) =>
        cause.line.includes("contour's columns")
          ? { ...cause, line: aboutContour(cause.line), warnings: cause.warnings.map(aboutContour) }
          : cause,
      ),
    };
  } catch (error) {
    throw error instanceof EnvcontourError
      ? new EnvcontourError(error.code, aboutContour(error.message))
      : error;
  }
}

async function viewFor(source: Source, job: Job, options: StudyOptions): Promise<Draft> {
  const { settings, secondSet, audit, validation, response } = job;
  if (audit) return audited(source, audit, options);
  if (validation && source.kind === "record") {
    const outcome = await validationStudy(source, { ...options, ...validation });
    return { ...viewOf(outcome), hasFailed: outcome.data.passed === false };
  }
  if (response) {
    const raos = await Promise.all(response.raos.map(contentOf));
    return viewOf(await responseStudy(source, { ...options, ...response, raos }));
  }
  const view = resultView(await contourStudy(source, options));
  if (!secondSet) return view;
  const second = await contourStudy(source, { ...options, settings: { ...settings, set: secondSet } });
  return withSecondSet(view, second, [settings.set, secondSet]);
}

async function study(source: Source, job: Job, { pool, onProgress }: Resources): Promise<Draft> {
  onProgress?.({ stage: "Loading the solver", fraction: 0 });
  const { backend, spent } = await timedSolver(job.solver);
  const start = performance.now();
  const view = await viewFor(source, job, { settings: job.settings, backend, pool, onProgress });
  return { ...view, timing: { solver: spent(), total: performance.now() - start } };
}

export async function compute(job: Job, resources: Resources): Promise<Draft> {
  const { input } = job;
  switch (input.kind) {
    case "result":
      return resultView(readResult(await contentOf(input.file)));
    case "preset":
      return study({ kind: "model", name: input.name, model: presets[input.name] }, job, resources);
    case "model":
      return study(readModelSource(await contentOf(input.file)), job, resources);
    case "table":
      return study(await readTableSource(await contentOf(input.file)), job, resources);
    case "record": {
      const source = await recordSource(input, resources);
      if (source.kind === "scatter" && !source.stateDurationHours && !job.settings.probabilities)
        throw new EnvcontourError(
          "ambiguous-input",
          `${source.name} is a scatter table, which does not say how long a sea state lasts. Give \`stateDurationHours\`: 3 h is usual.`,
        );
      const record = source.kind === "record" ? source.record : undefined;
      if (!input.structure) return withRows(await study(source as Source, job, resources), record);
      const fit = fitStudy(source, { structure: input.structure, onProgress: resources.onProgress });
      const view = await study({ kind: "model", name: FITTED_MODEL, model: fit.data }, job, resources);
      return withRows(withFit(view, fit, source.name, record), record);
    }
  }
}
