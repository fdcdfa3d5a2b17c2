import { countUpTo, refuse } from "#base";

/**
 * A response amplitude operator: the response's amplitude per metre of wave amplitude, at a frequency in rad/s.
 *
 * @example
 * const velocity: Rao = (omega) => omega;
 */
export type Rao = (omega: number) => number;

/** A sharper resonance would fall between the frequencies at which an RAO is integrated. */
const LEAST_DAMPING = 0.001;

/**
 * The RAO of a mass on a spring, from its natural period in seconds and its share of critical damping. It is 1 in long
 * waves.
 *
 * @example
 * oscillator({ period: 9, damping: 0.1 })((2 * Math.PI) / 9); // 5
 */
export function oscillator({ period, damping }: { readonly period: number; readonly damping: number }): Rao {
  if (!(period > 0 && Number.isFinite(period) && damping >= LEAST_DAMPING && damping <= 1)) {
    refuse(
      `A resonance has the period ${period} and the damping ${damping}. Give a natural period in seconds, then a share of critical damping from ${LEAST_DAMPING} to 1, such as 9,0.1.`,
    );
  }
  return (omega) => {
    const ratio = (omega * period) / (2 * Math.PI);
    return 1 / Math.sqrt((1 - ratio * ratio) ** 2 + (2 * damping * ratio) ** 2);
  };
}

/**
 * An RAO from its amplitudes at ascending frequencies in rad/s. It is linear between them, and keeps its end values
 * outside, where zero would understate the response.
 *
 * @example
 * tabulatedRao({ frequencies: [0.4, 0.6, 1], amplitudes: [1, 2, 0] })(0.5); // 1.5
 */
export function tabulatedRao(table: {
  readonly frequencies: readonly number[];
  readonly amplitudes: readonly number[];
}): Rao {
  const [frequencies, amplitudes] = [[...table.frequencies], [...table.amplitudes]];
  const isSound =
    frequencies.length >= 2 &&
    amplitudes.length === frequencies.length &&
    frequencies.every(
      (omega, i) => Number.isFinite(omega) && (i ? omega > frequencies[i - 1] : omega >= 0),
    ) &&
    amplitudes.every((amplitude) => Number.isFinite(amplitude) && amplitude >= 0);
  if (!isSound) {
    refuse(
      "An RAO needs two or more ascending frequencies in rad/s, and an amplitude of 0 or more for each.",
    );
  }
  return (omega) => {
    const last = frequencies.length - 1;
    if (omega <= frequencies[0]) return amplitudes[0];
    if (omega >= frequencies[last]) return amplitudes[last];
    const high = countUpTo(frequencies, omega);
    const low = high - 1;
    const share = (omega - frequencies[low]) / (frequencies[high] - frequencies[low]);
    return amplitudes[low] + share * (amplitudes[high] - amplitudes[low]);
  };
}
