import type { Result } from "@envcontour/contours";
import type { Scene } from "@envcontour/plot";
import {
  contourStudy,
  fitStudy,
  type Outcome,
  type Pool,
  presets,
  readModelSource,
  readResult,
  readTableSource,
  type Source,
} from "@envcontour/study";
import { asControl } from "../declared.js";
import { FITTED_MODEL, type Job } from "../job.js";
import { contentOf, type ReadingOptions, recordSource } from "./inputs.js";
import type { View } from "./messages.js";
import { shortfallsOf } from "./shortfalls.js";
import { timedSolver } from "./solvers.js";

interface Means extends ReadingOptions {
  readonly pool?: Pool;
}

function viewOf(outcome: Outcome<Result>): View {
  const { data: result, title, sections, warnings } = outcome;
  const scene = outcome.scene as Scene;
  const shortfalls = shortfallsOf(
    result,
    scene.contours.map(({ label }) => label),
  );
  return {
    result,
    title,
    sections,
    warnings,
    scene: { ...scene, shortfalls },
    files: outcome.files({ nameSetting: asControl, all: true }),
  };
}

async function study(source: Source, job: Job, { pool, onProgress }: Means): Promise<View> {
  onProgress?.({ stage: "Loading the solver", fraction: 0 });
  const { backend, spent } = await timedSolver(job.solver);
  const { settings, secondSet } = job;
  const start = performance.now();
  const outcome = await contourStudy(source, { settings, backend, pool, onProgress });
  const timing = { solver: spent(), total: performance.now() - start };
  onProgress?.({ stage: "Drawing", fraction: 1 });
  const view = { ...viewOf(outcome), timing };
  if (!secondSet) return view;
  const second = await contourStudy(source, { settings: { ...settings, set: secondSet }, backend });
  const contours = [
    { ...view.scene.contours[0], label: `Minimal, ${settings.set} set` },
    { method: "minimal", label: `Minimal, ${secondSet} set`, vertices: second.data.contours[0].vertices },
  ];
  return { ...view, scene: { ...view.scene, contours } };
}

/** The contours of a fitted model, drawn over the record, with the fit's own warnings and files. */
function withFit(view: View, fit: Outcome<unknown>, { name, record }: Source & { kind: "record" }): View {
  const pointsLabel = `${record.report.rowsUsed.toLocaleString("en")} recorded states`;
  const files = fit
    .files({ nameSetting: asControl })
    .map((file) => ({ ...file, name: file.name === "model.json" ? FITTED_MODEL : `fit-${file.name}` }));
  const title = view.title.replace(FITTED_MODEL, () => `model fitted to ${name}`);
  return {
    ...view,
    title,
    sections: [...view.sections, ...fit.sections.filter(({ table }) => table)],
    // The contours repeat the fit's own doubts, but not the reader's.
    warnings: [
      ...fit.warnings.filter((warning) => !view.warnings.some((own) => own.endsWith(warning))),
      ...view.warnings,
    ],
    scene: { ...view.scene, title, points: record.points, pointsLabel },
    files: [...view.files, ...files],
  };
}

export async function compute(job: Job, means: Means): Promise<View> {
  const { input } = job;
  switch (input.kind) {
    case "result":
      return viewOf(readResult(await contentOf(input.file)));
    case "preset":
      return study({ kind: "model", name: input.name, model: presets[input.name] }, job, means);
    case "model":
      return study(readModelSource(await contentOf(input.file)), job, means);
    case "table":
      return study(await readTableSource(await contentOf(input.file)), job, means);
    case "record": {
      const source = await recordSource(input, means);
      if (!input.structure) return study(source, job, means);
      const fit = fitStudy(source, { structure: input.structure, onProgress: means.onProgress });
      return withFit(
        await study({ kind: "model", name: FITTED_MODEL, model: fit.data }, job, means),
        fit,
        source,
      );
    }
  }
}
