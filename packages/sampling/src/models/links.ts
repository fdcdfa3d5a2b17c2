import { EnvcontourError, type Variable } from "#base";
import { COPULAS, type CopulaForm, givenLevel, ownLevel } from "../laws/copulas.js";
import { type Domain, describeDomain, LAWS, type Law } from "../laws/families.js";
import { CURVES } from "./curves.js";
import type { JointModel } from "./model.js";
import { componentModel, Turn } from "./rotation.js";

/** A parameter, ready to evaluate. */
export interface Term {
  readonly name: string;
  readonly domain: Domain;
  /** The index of the variable that it depends on, or −1 for the constant `a`. */
  readonly parent: number;
  readonly form: (typeof CURVES)[keyof typeof CURVES];
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** A variable of a joint model, ready to evaluate. It has three terms, padded with zero. */
export interface Link {
  readonly law: Law;
  readonly terms: readonly Term[];
  readonly copula:
    | { readonly form: CopulaForm; readonly parent: number; readonly parameter: number }
    | undefined;
}

/** `Hs = 3.2 m`, for messages. */
export function describeValue({ name, unit }: Variable, value: number): string {
  return `${name} = ${Number(value.toPrecision(5))}${unit ? ` ${unit}` : ""}`;
}

/** A validated joint model with its names resolved. The links and variables of a rotated one are its components. */
export class Links {
  readonly links: readonly Link[];
  readonly variables: readonly Variable[];
  readonly turn: Turn | undefined;

  constructor(model: JointModel) {
    const { variables } = componentModel(model);
    const indexOf = (name: string): number => variables.findIndex((variable) => variable.name === name);
    this.turn = model.rotation && new Turn(model.rotation);
    this.variables = variables.map(({ name, unit }) => ({ name, unit }));
    this.links = variables.map(({ distribution, parameters, copula }) => {
      const law = LAWS[distribution];
      const names = Object.keys(law.parameters);
      const terms = [0, 1, 2].map((k): Term => {
        const name = names[k] ?? "";
        const domain = law.parameters[name] ?? "optional";
        const value = parameters[name] ?? 0;
        if (typeof value === "number")
          return { name, domain, parent: -1, form: CURVES.linear, a: value, b: 0, c: 0, d: 0 };
        const { a, b, c = 0, d = 0 } = value;
        return { name, domain, parent: indexOf(value.of), form: CURVES[value.curve], a, b, c, d };
      });
      return {
        law,
        terms,
        copula: copula && {
          form: COPULAS[copula.family],
          parent: indexOf(copula.of),
          parameter: copula.parameter,
        },
      };
    });
  }

  /** Parameter `k` of variable `index`, given the earlier variables. */
  parameter(index: number, k: number, earlier: ArrayLike<number>): number {
    const term = this.links[index].terms[k];
    if (term.parent < 0) return term.a;
    const value = term.form.value(earlier[term.parent], term.a, term.b, term.c, term.d);
    if (value < Infinity && value > (term.domain === "positive" ? 0 : -Infinity)) return value;
    throw this.outsideDomain(index, term, value, earlier[term.parent]);
  }

  /** What a copula needs to know of the value of variable `index`. */
  level(index: number, point: ArrayLike<number>): number {
    const { law } = this.links[index];
    const a = this.parameter(index, 0, point);
    const b = this.parameter(index, 1, point);
    const c = this.parameter(index, 2, point);
    return givenLevel(law.cdf(point[index], a, b, c), law.survival(point[index], a, b, c));
  }

  /** The quantile of variable `index`, given the earlier variables; `below` and `above` sum to one. */
  quantile(index: number, below: number, above: number, earlier: ArrayLike<number>): number {
    const { law, copula } = this.links[index];
    const a = this.parameter(index, 0, earlier);
    const b = this.parameter(index, 1, earlier);
    const c = this.parameter(index, 2, earlier);
    if (!copula) return law.quantile(below, above, a, b, c);
    const level = ownLevel(copula.form, this.level(copula.parent, earlier), below, above, copula.parameter);
    return law.quantile(Math.exp(-level), -Math.expm1(-level), a, b, c);
  }

  private outsideDomain(index: number, term: Term, value: number, x: number): EnvcontourError {
    return new EnvcontourError(
      "invalid-model",
      `The parameter "${term.name}" of ${this.variables[index].name} is ${Number(value.toPrecision(5))} at ` +
        `${describeValue(this.variables[term.parent], Number(x))}, but must be ${describeDomain(term.domain)}. ` +
        "Use a curve that stays valid over the whole range that the model reaches.",
    );
  }
}
