import { refuse } from "#base";

/**
 * The shape of a sea's spectrum. `jonswap` takes the peak enhancement γ from the height and the period by the rule
 * of DNV-RP-C205, `pm` is Pierson-Moskowitz (γ = 1), and a number from 1 to 7 is γ itself.
 *
 * @example
 * const northSea: Spectrum = 3.3;
 */
export type Spectrum = "jonswap" | "pm" | number;

/**
 * A sea as simulators take it, in metres and seconds.
 *
 * @example
 * const { hs, tp, gamma }: SeaState = seaState({ hs: 8, tz: 9 });
 */
export interface SeaState {
  /** The significant wave height. */
  readonly hs: number;
  /** The zero-crossing period. */
  readonly tz: number;
  /** The peak period. */
  readonly tp: number;
  /** The energy period. */
  readonly te: number;
  /** The peak enhancement of the JONSWAP spectrum. */
  readonly gamma: number;
}

/**
 * The periods that a sea may be given by. `tm01` is the mean period m₀ / m₁.
 *
 * @example
 * const kind: PeriodKind = "te";
 */
export type PeriodKind = "tz" | "tp" | "te" | "tm01";

/** Each period over Tp, as a cubic in γ: DNV-RP-C205 for Tz and Tm01, IEC 62600-2 for Te. */
const OVER_PEAK: Readonly<Record<PeriodKind, readonly number[]>> = {
  tz: [0.6673, 0.05037, -0.00623, 0.0003341],
  tp: [1, 0, 0, 0],
  te: [0.8255, 0.03852, -0.005537, 0.0003154],
  tm01: [0.7303, 0.04936, -0.006556, 0.000361],
};
const KINDS: readonly PeriodKind[] = ["tz", "tp", "te", "tm01"];
/** The cubics hold up to here. */
export const LARGEST_GAMMA = 7;
/** Far below the cubics' own error of 0.2%. */
const PERIOD_TOLERANCE = 1e-10;

/** A period over the peak period. */
export function overPeak(kind: PeriodKind, gamma: number): number {
  const cubic = OVER_PEAK[kind];
  return cubic[0] + gamma * (cubic[1] + gamma * (cubic[2] + gamma * cubic[3]));
}

/** DNV's rule: young, steep seas have sharper peaks. */
function gammaByRule(hs: number, tp: number): number {
  const ratio = tp / Math.sqrt(hs);
  return ratio >= 5 ? 1 : Math.min(5, Math.exp(5.75 - 1.15 * ratio));
}

/** The rule needs Tp, and Tp needs γ. Each round cuts the error to less than half. */
function solveGamma(hs: number, period: number, kind: PeriodKind): number {
  let gamma = 1;
  for (let tp = 0; ; ) {
    const next = period / overPeak(kind, gamma);
    if (Math.abs(next - tp) <= PERIOD_TOLERANCE * next) return gamma;
    tp = next;
    gamma = gammaByRule(hs, tp);
  }
}

/**
 * The whole sea state from its significant height and any one period, in metres and seconds.
 *
 * @example
 * const { tp, gamma } = seaState({ hs: 8, tz: 9 }); // 11.8 s and 2.6
 */
export function seaState(
  given: { readonly hs: number } & { readonly [Kind in PeriodKind]?: number },
  spectrum: Spectrum = "jonswap",
): SeaState {
  const { hs } = given;
  let kind: PeriodKind = "tz";
  let count = 0;
  for (const each of KINDS) {
    if (given[each] === undefined) continue;
    kind = each;
    count++;
  }
  if (count !== 1) {
    refuse(`A sea state has ${count} periods. Give hs and exactly one of tz, tp, te and tm01.`);
  }
  const period = given[kind] as number;
  if (!(Number.isFinite(hs) && hs >= 0 && Number.isFinite(period) && period > 0)) {
    refuse(
      `There is no sea with hs ${hs} and ${kind} ${period}. Give a height of 0 m or more, and a period above 0 s.`,
    );
  }
  const gamma = spectrum === "jonswap" ? solveGamma(hs, period, kind) : spectrum === "pm" ? 1 : spectrum;
  if (!(typeof gamma === "number" && gamma >= 1 && gamma <= LARGEST_GAMMA)) {
    refuse(
      `The spectrum is ${spectrum}. Give jonswap, pm, or a peak enhancement from 1 to ${LARGEST_GAMMA}, such as 3.3.`,
    );
  }
  const tp = period / overPeak(kind, gamma);
  return {
    hs,
    tz: kind === "tz" ? period : tp * overPeak("tz", gamma),
    tp,
    te: kind === "te" ? period : tp * overPeak("te", gamma),
    gamma,
  };
}
