import {
  fitModel,
  type ModelFit,
  type ModelStructure,
  parseStructure,
  type StructureName,
  whyNotForDesign,
} from "@envcontour/fitting";
import type { InputFile, MetoceanRecord } from "@envcontour/records";
import { fitReport, type Outcome } from "@envcontour/report";
import type { JointModel } from "@envcontour/sampling";
import { independentHours, type RunOptions } from "#base";
import { shortName, withoutFolders } from "#text";
import { fromFile, readJson } from "./files.js";
import { notForDesign } from "./not-for-design.js";
import { structureWords } from "./provenance/command.js";
import { structureInputs } from "./provenance/inputs.js";
import { traced } from "./provenance/provenance.js";
import { fitNotes } from "./sources/fit-notes.js";
import { describeRecord } from "./sources/record.js";
import { type ScatterSource, scatterRecord } from "./sources/scatter.js";
import type { Source } from "./sources/source.js";
import { fitDoubts } from "./suspects.js";

/**
 * Fits a joint model to a record or a scatter table, by a built-in structure, your own, or a file that holds one: what `envcontour fit` computes.
 * The warnings of the record and of the fit are also written into the model's description, so that they stay with it.
 *
 * @example
 * const { data: model } = fitStudy(source, { structure: "omae-hs-tz" });
 */
export function fitStudy(
  given: (Source & { readonly kind: "record" }) | ScatterSource,
  options: RunOptions & { readonly structure: StructureName | ModelStructure | InputFile },
): Outcome<JointModel> {
  const isScatter = given.kind === "scatter";
  const source = isScatter ? scatterRecord(given) : given;
  const { record } = source;
  const { stateDurationHours } = isScatter ? given : record;
  const structure = structureOf(options.structure);
  // A model file knows no assumed units, but its description says which they are.
  const variables = record.variables.map(({ name, unit, assumedUnit = "" }) => ({
    name,
    unit: unit || assumedUnit,
  }));
  const fitTo = (rows: MetoceanRecord): ModelFit =>
    fitModel({ ...rows, variables }, { ...options, structure });
  const fit = fromFile(source.name, () => fitTo(record));
  const { observedHours, times, pooling } = record;
  const objections = notForDesign(
    observedHours ? whyNotForDesign({ observedHours, times, pooling }, { returnPeriod: 0 }) : undefined,
  );
  const doubts = fitDoubts(record, fit.model, (sound) => fitTo(sound).model);
  const warnings = [...objections, ...doubts, ...fit.warnings];
  // Whoever uses the model is asked for the state duration then.
  const lasting = warnings.filter(({ code }) => code !== "no-state-duration");
  const description = [
    !isScatter && fit.model.description,
    `Fitted to ${isScatter ? "the scatter table " : ""}${shortName(source.name)}.`,
    ...(record.report.notes ?? []).map((note) => withoutFolders(note, record.report.files)),
    ...fitNotes(observedHours && independentHours({ observedHours, pooling }), lasting).map((note) =>
      withoutFolders(note, record.report.files),
    ),
  ]
    .filter(Boolean)
    .join(" ");
  const { data, provenance } = traced(
    {
      source: describeRecord(source, stateDurationHours),
      settings: {
        ...source.reading,
        stateDurationHours,
        structure: typeof structure === "string" ? structure : undefined,
      },
    },
    source,
    {
      words: (names) => ["fit", ...names, ...structureWords(options.structure)],
      given: { stateDurationHours },
      others: structureInputs(options.structure),
    },
  );
  return fitReport(
    {
      ...fit,
      model: { ...fit.model, description, ...(stateDurationHours && { stateDurationHours }) },
      warnings,
    },
    { source: data.source, provenance, record, isScatter },
  );
}

export function structureOf(
  given: StructureName | ModelStructure | InputFile,
): StructureName | ModelStructure {
  return typeof given === "object" && "content" in given ? readJson(given, parseStructure) : given;
}
