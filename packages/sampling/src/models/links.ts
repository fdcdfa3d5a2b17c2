import { EnvcontourError, type Variable } from "#base";
import { type Domain, describeDomain, LAWS, type Law } from "../laws/families.js";
import { CURVES } from "./curves.js";
import type { JointModel } from "./model.js";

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
}

/** A variable of a joint model, ready to evaluate. It has three terms, padded with zero. */
export interface Link {
  readonly law: Law;
  readonly terms: readonly Term[];
}

/** `Hs = 3.2 m`, for messages. */
export function describeValue({ name, unit }: Variable, value: number): string {
  return `${name} = ${Number(value.toPrecision(5))}${unit ? ` ${unit}` : ""}`;
}

/** A validated joint model with its names resolved. */
export class Links {
  readonly links: readonly Link[];
  readonly variables: readonly Variable[];

  constructor({ variables }: JointModel) {
    this.variables = variables.map(({ name, unit }) => ({ name, unit }));
    this.links = variables.map(({ distribution, parameters }) => {
      const law = LAWS[distribution];
      const names = Object.keys(law.parameters);
      const terms = [0, 1, 2].map((k): Term => {
        const name = names[k] ?? "";
        const domain = law.parameters[name] ?? "optional";
        const value = parameters[name] ?? 0;
        if (typeof value === "number")
          return { name, domain, parent: -1, form: CURVES.linear, a: value, b: 0, c: 0 };
        const parent = variables.findIndex((variable) => variable.name === value.of);
        return { name, domain, parent, form: CURVES[value.curve], a: value.a, b: value.b, c: value.c ?? 0 };
      });
      return { law, terms };
    });
  }

  /** Parameter `k` of variable `index`, given the earlier variables. */
  parameter(index: number, k: number, earlier: ArrayLike<number>): number {
    const term = this.links[index].terms[k];
    if (term.parent < 0) return term.a;
    const value = term.form.value(earlier[term.parent], term.a, term.b, term.c);
    if (value < Infinity && value > (term.domain === "positive" ? 0 : -Infinity)) return value;
    throw this.outsideDomain(index, term, value, earlier[term.parent]);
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
