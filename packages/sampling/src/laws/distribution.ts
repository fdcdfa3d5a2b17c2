import { refuse } from "#base";
import { describeDomain, type Family, inDomain, LAWS, type Law } from "./families.js";
import type { RandomStream } from "./random.js";

/**
 * A continuous distribution of one variable. Each tail has its own functions, since 1 − p loses the digits.
 *
 * @example
 * const height: Distribution = distribution("weibull", { scale: 2.3, shape: 1.3 });
 * height.survival(height.upperQuantile(1e-20)); // 1e-20
 */
export interface Distribution {
  pdf(x: number): number;
  /** The probability of x or less. */
  cdf(x: number): number;
  /** The probability of more than x. */
  survival(x: number): number;
  /** The x whose `cdf` is p. */
  quantile(p: number): number;
  /** The x whose `survival` is q. */
  upperQuantile(q: number): number;
  sample(random: RandomStream): number;
}

export function complement(probability: number): number {
  if (probability >= 0 && probability <= 1) return 1 - probability;
  refuse(`A probability must be from 0 to 1, but ${probability} was given.`);
}

/** A family with parameters that are already checked. */
export class FamilyMember implements Distribution {
  constructor(
    private readonly law: Law,
    private readonly a: number,
    private readonly b: number,
    private readonly c: number,
  ) {}

  pdf(x: number): number {
    return this.law.pdf(x, this.a, this.b, this.c);
  }
  cdf(x: number): number {
    return this.law.cdf(x, this.a, this.b, this.c);
  }
  survival(x: number): number {
    return this.law.survival(x, this.a, this.b, this.c);
  }
  quantile(p: number): number {
    return this.law.quantile(p, complement(p), this.a, this.b, this.c);
  }
  upperQuantile(q: number): number {
    return this.law.quantile(complement(q), q, this.a, this.b, this.c);
  }
  sample(random: RandomStream): number {
    return this.quantile(random.next());
  }
}

/**
 * A member of a built-in family.
 *
 * | family | parameters |
 * | --- | --- |
 * | `normal` | `mean`, `standardDeviation` |
 * | `lognormal` | `mu`, `sigma` |
 * | `weibull` | `scale`, `shape`, optional `location` |
 * | `exponentiated-weibull` | `scale`, `shape`, `exponent` |
 * | `exponentiated-weibull-median` | `median`, `shape`, `exponent` |
 * | `inverse-gaussian` | `mean`, `shape` |
 * | `gumbel` | `location`, `scale` |
 * | `gamma` | `shape`, `scale` |
 * | `generalized-pareto` | `scale`, `shape`, optional `location` |
 *
 * @example
 * distribution("gumbel", { location: 8, scale: 1.2 }).upperQuantile(1 / 50); // 12.68
 */
export function distribution(family: Family, parameters: Readonly<Record<string, number>>): Distribution {
  if (!Object.hasOwn(LAWS, family)) {
    refuse(`There is no family "${family}". Use one of: ${Object.keys(LAWS).join(", ")}.`);
  }
  const law = LAWS[family];
  for (const name in parameters) {
    if (!Object.hasOwn(law.parameters, name)) {
      refuse(
        `The ${family} family has no parameter "${name}". It takes: ${Object.keys(law.parameters).join(", ")}.`,
      );
    }
  }
  const values: number[] = [];
  for (const name in law.parameters) {
    const domain = law.parameters[name];
    const value = parameters?.[name] ?? (domain === "optional" ? 0 : undefined);
    if (!inDomain(value, domain)) {
      refuse(`The ${family} parameter "${name}" is ${value ?? "missing"}. Give ${describeDomain(domain)}.`);
    }
    values.push(value);
  }
  return new FamilyMember(law, values[0], values[1], values[2] ?? 0);
}
