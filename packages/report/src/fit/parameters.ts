import type { ModelFit } from "@envcontour/fitting";
import { type Curve, componentModel, type JointModel, type Rotation } from "@envcontour/sampling";
import { variableLabel, withSymbols } from "#base";
import { capital, rounded } from "#text";
import type { Table } from "../page/outline.js";

const WORDS: Readonly<Record<string, string>> = {
  mu: "mean of ln",
  sigma: "deviation of ln",
  standardDeviation: "standard deviation",
  lognormal: "log-normal",
};

/** A model file's key for a law or a parameter, as it is said. */
export function inWords(key: string): string {
  return WORDS[key] ?? key.replaceAll("-", " ").replace(/weibull|gumbel|gaussian|clayton|pareto/g, capital);
}

export function parameterTable({ model, diagnostics }: ModelFit): Table {
  const links = componentModel(model).variables;
  const symbols = withSymbols(links);
  const symbolOf = (name: string): string => symbols[links.findIndex((link) => link.name === name)].name;
  const rows = links.flatMap(({ distribution, parameters, copula }, index) => {
    const label = variableLabel(symbols[index]);
    const own = Object.entries(parameters).map(([name, value]) => [
      label,
      inWords(distribution),
      inWords(name),
      typeof value === "number" ? rounded(value) : `${formula(value)}, x = ${symbolOf(value.of)}`,
    ]);
    if (!copula) return own;
    const tau = diagnostics.copulas?.find((diagnostic) => diagnostic.variable === index)?.tau;
    const from = tau === undefined ? "" : `, from Kendall's τ = ${rounded(tau)} with ${symbolOf(copula.of)}`;
    const name = copula.family === "gaussian" ? "correlation" : "θ";
    return [...own, [label, `${inWords(copula.family)} copula`, name, rounded(copula.parameter) + from]];
  });
  return {
    name: "model",
    caption: `The distributions and parameters of the model${model.name ? ` ${model.name}` : ""}. model.json has them in full.`,
    head: ["Variable", "Distribution", "Parameter", "Value"],
    rows,
    notes: model.rotation && [axes(model, model.rotation)],
  };
}

function axes({ variables }: JointModel, { degrees, components }: Rotation): string {
  const [x, y] = withSymbols(variables);
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const sum = (a: number, b: number): string => `${rounded(a)} x + ${rounded(b)} y`.replace("+ -", "- ");
  return `The components are ${components[0]} = ${sum(cosine, sine)} and ${components[1]} = ${sum(-sine, cosine)}, with x = ${variableLabel(x)} and y = ${variableLabel(y)}.`;
}

function formula({ curve, a, b, c = 0, d = 0 }: Curve): string {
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
  return text.replace(/^0 \+ /, "").replaceAll("+ -", "- ");
}
