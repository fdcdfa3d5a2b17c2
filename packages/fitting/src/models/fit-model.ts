import { componentModel, type JointModel, parseModel } from "@envcontour/sampling";
import { checkpoint, HOURS_PER_YEAR, type RunOptions, unlessRefused, type Warning } from "#base";
import { column } from "../columns.js";
import { duration } from "../wording.js";
import { checkColumnOrder } from "./column-order.js";
import { type CopulaDiagnostic, fitCopula, judgeCopula } from "./copula.js";
import type { CurveDiagnostic } from "./dependence.js";
import { fitVariable } from "./fit-variable.js";
import { judgeBlend, judgeVariable, type QuantileDiagnostic } from "./goodness.js";
import { resolveStructure, type StructureName } from "./named-structures.js";
import { rotationWarnings, toComponents } from "./principal-axes.js";
import { reachWarnings } from "./reach.js";
import { checkRecord, type FitRecord } from "./record.js";
import { weightsOf } from "./sample.js";
import type { ModelStructure } from "./structure.js";

/**
 * A fitted model, with what is needed to judge it.
 *
 * @example
 * const file = JSON.stringify(fit.model, null, 2);
 */
export interface ModelFit {
  readonly model: JointModel;
  readonly warnings: Warning[];
  readonly diagnostics: {
    /** One for each variable. */
    readonly quantiles: QuantileDiagnostic[];
    /** One for each dependence curve. */
    readonly curves: CurveDiagnostic[];
    /** Only for a rotated model: one for each component. */
    readonly components?: QuantileDiagnostic[];
    /** One for each copula, if there are any. */
    readonly copulas?: CopulaDiagnostic[];
  };
}

/** A year with a few gaps still holds every season. */
const SHORT_RECORD_YEARS = 0.9;

/**
 * Fits a joint model as design standards do: the first variable alone, each later one in bins of those it
 * depends on, and curves through the bins' parameters by least squares. Rows count by their `durations`.
 *
 * @example
 * const { model, warnings } = fitModel(record, { structure: "omae-hs-tz" });
 */
export function fitModel(
  record: FitRecord,
  options: { readonly structure: StructureName | ModelStructure } & RunOptions,
): ModelFit {
  const structure = resolveStructure(options.structure);
  checkRecord(record, structure);
  const { variables, points, stateDurationHours, durations } = record;
  const columns = variables.map((_, index) => column(points, index));
  const orderWarnings = checkColumnOrder(variables, columns, structure);
  const whole = { variables, columns, structure, weights: weightsOf(durations) };
  const { input, rotation } = toComponents(whole);
  const fits = variables.map((_, index) => {
    checkpoint(options, "Fitting the model", index / (2 * variables.length));
    return { ...fitVariable(input, index), joined: fitCopula(input, index) };
  });
  const content = {
    name: structure.name,
    description: `Fitted to ${columns[0].length} rows${whole.weights ? ", each weighted by its duration" : ""}.`,
    stateDurationHours,
    rotation,
    variables: fits.map(({ variable, joined }, index) => {
      const { name, unit } = variables[index];
      return { ...variable, name, unit, copula: joined?.copula };
    }),
  };
  // The earliest version that can hold it, so that as many releases as possible read it.
  const model =
    unlessRefused(() => parseModel({ formatVersion: 1, ...content })) ??
    parseModel({ formatVersion: 2, ...content });
  const chain = componentModel(model);
  const links = fits.map((fit, index) => {
    checkpoint(options, "Fitting the model", 0.5 + index / (2 * variables.length));
    return judgeVariable(chain, index, input, fit.rows);
  });
  const copulas = fits.flatMap(({ joined }, variable) =>
    joined ? [judgeCopula(chain, input, { ...joined, variable })] : [],
  );
  const verdicts = rotation ? variables.map((_, index) => judgeBlend(model, index, whole)) : links;
  const warnings = [
    ...orderWarnings,
    ...[...fits, ...verdicts, ...copulas].flatMap((step) => step.warnings),
    ...(rotation ? rotationWarnings(model, whole) : []),
    ...reachWarnings(model, columns),
  ];
  const hours =
    durations?.reduce((sum, own) => sum + own, 0) ?? columns[0].length * (stateDurationHours ?? Infinity);
  const years = (record.observedHours ?? hours) / HOURS_PER_YEAR;
  if (years < SHORT_RECORD_YEARS) {
    warnings.push({
      code: "short-record",
      message: `The record holds only ${duration(years)}, so the model describes that season and not the climate. Use several whole years for design.`,
    });
  }
  checkpoint(options, "Fitting the model", 1);
  return {
    model,
    warnings,
    diagnostics: {
      quantiles: verdicts.map(({ quantiles }) => quantiles),
      curves: fits.flatMap((fit) => fit.curves),
      ...(rotation && { components: links.map(({ quantiles }) => quantiles) }),
      ...(copulas.length > 0 && { copulas: copulas.map(({ diagnostic }) => diagnostic) }),
    },
  };
}
