import { EnvcontourError } from "#base";
import { normalSurvival } from "../../laws/standard-normal.js";
import { chainOf, distributionChain } from "../../models/chain.js";
import { describeValue, Links } from "../../models/links.js";
import { type DistributionChain, isChain, isSampler, type JointModel } from "../../models/model.js";
import { parseModel } from "../../models/parse-model.js";
import type { Turn } from "../../models/rotation.js";
import { clenshawCurtis, hidesPeak, NEGLIGIBLE, NODES, Panel } from "./panels.js";

/** The estimated relative error of a probability. The estimate is cautious, and the true error mostly far less. */
export const PROBABILITY_TOLERANCE = 1e-7;
/** While a probability is far from the one sought, this share of the difference is close enough. */
const ROUGH_TOLERANCE = 1e-3;
/** A sharp step takes about 30 halvings; an integral that needs this many is noise. */
const MOST_HALVINGS = 1500;
/** Panels are kept from one integral to the next, up to this many. */
const MOST_KEPT_PANELS = 4000;
/** From here out, panels are half as wide, so that a model is not asked about more than matters. */
const FAR = 5;

/** P(a X + b Y > level) for a chain of two variables, by adaptive integration over X in standard-normal space. */
export class HalfPlaneIntegral {
  /** Of a rotated model's components. */
  readonly chain: DistributionChain;
  private readonly turn: Turn | undefined;
  private readonly rule = clenshawCurtis();
  /** Outwards from the median, the upper and the lower panel by turns. */
  private roots: Panel[] = [];
  private kept = 0;

  constructor(model: JointModel | DistributionChain) {
    const links = isChain(model) || isSampler(model) ? undefined : new Links(parseModel(model));
    this.chain = links ? chainOf(links) : distributionChain(model);
    this.turn = links?.turn;
    if (this.chain.variables.length !== 2) {
      throw new EnvcontourError(
        "not-applicable",
        `Integration needs a model of two variables, but this has ${this.chain.variables.length}. Use importance sampling.`,
      );
    }
  }

  /** The a and b for a direction of the model's variables. */
  along([x, y]: readonly number[]): readonly [number, number] {
    return this.turn ? this.turn.toComponents(x, y) : [x, y];
  }

  private panel(from: number, to: number): Panel {
    this.kept++;
    return new Panel(this.chain, this.rule, from, to);
  }

  private evaluate(panel: Panel, a: number, b: number, level: number): void {
    const { rule } = this;
    const { x, laws, density, least, greatest } = panel;
    let value = 0;
    let even = 0;
    let odd = 0;
    for (let j = 0; j < NODES; j++) {
      const y = (level - a * x[j]) / b;
      const beyond = b > 0 ? laws[j].survival(y) : laws[j].cdf(y);
      if (!(beyond >= -PROBABILITY_TOLERANCE && beyond <= 1 + PROBABILITY_TOLERANCE)) {
        throw this.notProbability(beyond, x[j], y);
      }
      const term = beyond * density[j];
      value += term * rule.weights[j];
      even += term * rule.evenCheck[j];
      odd += term * rule.oddCheck[j];
    }
    const hidden =
      hidesPeak(rule, x, b > 0 ? greatest : least, a, b, level) ||
      hidesPeak(rule, x, b > 0 ? least : greatest, -a, -b, -level);
    panel.value = value;
    panel.error = hidden ? panel.mass : Math.abs(even) + Math.abs(odd);
  }

  private notProbability(value: number, x: number, y: number): EnvcontourError {
    const [first, second] = this.chain.variables;
    return new EnvcontourError(
      "invalid-model",
      `The model gave the probability ${value} for ${describeValue(second, y)} at ${describeValue(first, x)}. ` +
        "Make cdf and survival return a number from 0 to 1 for every value, also outside the support.",
    );
  }

  /** NaN if it does not converge. Given a probability that is `sought`, one far from it is computed roughly. */
  probability(a: number, b: number, level: number, sought?: number): number {
    if (b === 0) {
      const first = this.chain.conditional(0, []);
      return a > 0 ? first.survival(level / a) : first.cdf(level / a);
    }
    if (this.kept > MOST_KEPT_PANELS) {
      this.roots = [];
      this.kept = 0;
    }
    const active: Panel[] = [];
    let opened = 0;
    let reach = 0;
    let outside = 1;
    for (let halvings = 0; halvings < MOST_HALVINGS; ) {
      let total = 0;
      let error = outside;
      let worst = 0;
      for (let k = 0; k < active.length; k++) {
        total += active[k].value;
        error += active[k].error;
        if (active[k].error > active[worst].error) worst = k;
      }
      const tolerance =
        sought === undefined
          ? Math.max(PROBABILITY_TOLERANCE * total, NEGLIGIBLE)
          : Math.max(
              PROBABILITY_TOLERANCE * sought * (1 - sought),
              ROUGH_TOLERANCE * Math.abs(total - sought),
            );
      if (error <= tolerance) return Math.max(0, Math.min(1, total));
      if (outside > error / 2) {
        const next = reach + (reach < FAR ? 1 : 0.5);
        if (opened === this.roots.length) this.roots.push(this.panel(reach, next), this.panel(-next, -reach));
        for (const end = opened + 2; opened < end; opened++) {
          this.evaluate(this.roots[opened], a, b, level);
          active.push(this.roots[opened]);
        }
        reach = next;
        outside = 2 * normalSurvival(reach);
        continue;
      }
      const panel = active[worst];
      const middle = (panel.from + panel.to) / 2;
      panel.halves ??= [this.panel(panel.from, middle), this.panel(middle, panel.to)];
      for (const half of panel.halves) this.evaluate(half, a, b, level);
      active[worst] = panel.halves[0];
      active.push(panel.halves[1]);
      halvings++;
    }
    return Number.NaN;
  }
}
