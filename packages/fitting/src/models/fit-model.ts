import { type JointModel, parseModel } from "@envcontour/sampling";
import { checkpoint, HOURS_PER_YEAR, type RunOptions, type Warning } from "#base";
import { column } from "../columns.js";
import { duration } from "../wording.js";
import { checkColumnOrder } from "./column-order.js";
import type { CurveDiagnostic } from "./dependence.js";
import { fitVariable } from "./fit-variable.js";
import { judgeVariable, type QuantileDiagnostic } from "./goodness.js";
import { resolveStructure, type StructureName } from "./named-structures.js";
import { reachWarnings } from "./reach.js";
import { checkRecord, type FitRecord } from "./record.js";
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
  };
}

/** A year with a few gaps still holds every season. */
const SHORT_RECORD_YEARS = 0.9;

/**
 * Fits a joint model as design standards do: the first variable alone, each later one in bins of those it
 * depends on, and curves through the bins' parameters by least squares.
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
  const { variables, points, stateDurationHours } = record;
  const columns = variables.map((_, index) => column(points, index));
  const orderWarnings = checkColumnOrder(variables, columns, structure);
  const fits = variables.map((_, index) => {
    checkpoint(options, "Fitting the model", index / (2 * variables.length));
    return fitVariable({ variables, columns, structure }, index);
  });
  const model = parseModel({
    formatVersion: 1,
    name: structure.name,
    description: `Fitted to ${columns[0].length} rows.`,
    stateDurationHours,
    variables: fits.map((fit) => fit.variable),
  });
  const verdicts = fits.map((fit, index) => {
    checkpoint(options, "Fitting the model", 0.5 + index / (2 * variables.length));
    return judgeVariable(model, index, points, fit.rows);
  });
  const warnings = [
    ...orderWarnings,
    ...[...fits, ...verdicts].flatMap((step) => step.warnings),
    ...reachWarnings(model, columns),
  ];
  const years =
    (record.observedHours ?? columns[0].length * (stateDurationHours ?? Infinity)) / HOURS_PER_YEAR;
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
    },
  };
}
