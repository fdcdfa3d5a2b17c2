import type { Result } from "@envcontour/contours";
import type { ModelFit } from "@envcontour/fitting";
import { type Curve, componentModel, type JointModel, type Rotation } from "@envcontour/sampling";
import { variableLabel } from "#base";
import { rounded, shortName } from "#text";
import { type Outcome, outcomeOf } from "../outcome.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceSection } from "../provenance/source.js";
import { fitPictures } from "./pictures.js";

/**
 * The parameters and diagnostic pictures of a fitted model.
 *
 * @example
 * fitReport(fitModel(record, { structure }), { source: { kind: "record", name: "buoy.csv", ...record.report } }).svg();
 */
export function fitReport(
  fit: ModelFit,
  { source, provenance }: { readonly source: Result["source"]; readonly provenance?: Provenance },
): Outcome<JointModel> {
  const data = fit.model;
  const rows = componentModel(data).variables.flatMap((variable, index) => {
    const { distribution, parameters, copula } = variable;
    const label = variableLabel(variable);
    const own = Object.entries(parameters).map(([name, value]) => [
      label,
      distribution,
      name,
      typeof value === "number" ? rounded(value) : formula(value),
    ]);
    if (!copula) return own;
    const tau = fit.diagnostics.copulas?.find((diagnostic) => diagnostic.variable === index)?.tau;
    const from = tau === undefined ? "" : `, from Kendall's τ = ${rounded(tau)} with ${copula.of}`;
    const name = copula.family === "gaussian" ? "correlation" : "theta";
    return [...own, [label, `${copula.family} copula`, name, rounded(copula.parameter) + from]];
  });
  return outcomeOf({
    data,
    dataFile: "model.json",
    title: `Joint model: ${shortName(source.name)}`,
    sections: [
      sourceSection(source, {}),
      {
        title: "Model",
        table: { head: ["Variable", "Distribution", "Parameter", "Value"], rows },
        ...(data.rotation && { paragraphs: [axes(data, data.rotation)] }),
      },
    ],
    warnings: fit.warnings.map(({ message }) => message),
    warningCodes: fit.warnings.map(({ code }) => code),
    provenance: provenance ?? storedProvenance({ source }),
    picture: () => fitPictures(fit)[0],
    morePictures: () => fitPictures(fit).slice(1),
  });
}

function axes({ variables: [x, y] }: JointModel, { degrees, components }: Rotation): string {
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const sum = (a: number, b: number): string => `${rounded(a)} x + ${rounded(b)} y`.replace("+ -", "- ");
  return `The components are ${components[0]} = ${sum(cosine, sine)} and ${components[1]} = ${sum(-sine, cosine)}, with x = ${variableLabel(x)} and y = ${variableLabel(y)}.`;
}

function formula({ curve, of, a, b, c = 0, d = 0 }: Curve): string {
  const [first, second, third] = [a, b, c].map((value) => rounded(value));
  const text = {
    linear: `${first} + ${second} x`,
    power: `${first} + ${second} x^${third}`,
    exponential: `${first} + ${second} exp(${third} x)`,
    "log-square-root": `ln(${first} + ${second} sqrt(x / 9.81))`,
    reciprocal: `${first} + ${second} / (1 + ${third} x)`,
    quadratic: `${first} + ${second} x + ${third} x^2`,
    logistic: `${first} + ${second} / (1 + exp(${third} (x + ${rounded(-d)})))`,
  }[curve];
  return `${text.replaceAll("+ -", "- ")}, x = ${of}`;
}
