// A JONSWAP spectrum keeps its form on a logarithmic axis of frequency, and only slides along it with its peak. So the
// spectrum and the RAO are each tabulated once on that axis, and the moments in a sea are one sum of products.
import { refuse } from "#base";
import type { Rao } from "./rao.js";
import { LARGEST_GAMMA } from "./sea-state.js";
import type { ResponseModel } from "./short-term.js";

/** The width of a cell in ln ω. With it, and so many steps in ln γ, interpolation keeps σ within about 0.1%. */
const STEP = 0.005;
const GAMMA_STEPS = 12;
const GAMMA_STEP = Math.log(LARGEST_GAMMA) / GAMMA_STEPS;
/** An RAO is averaged over each cell at this many frequencies, so that a sharp resonance keeps its area. */
const SAMPLES_PER_CELL = 8;
/** The spectrum is taken from 0.45 to 50 times its peak frequency, which holds 99.95% of its second moment. */
const CELLS_BELOW_PEAK = 160;
const SPECTRUM_CELLS = 943;
/** Peak periods run from here down to 0.1 s. A sea outside them is taken at the nearer end. */
const LONGEST_PEAK_PERIOD = 500;
const PEAK_CELLS = 1704;

const spectra: Float64Array[] = [];

/** The share of a sea's variance in each cell (DNV-RP-C205). */
function spectrumAt(gammaStep: number): Float64Array {
  if (spectra[gammaStep]) return spectra[gammaStep];
  const shares = Float64Array.from({ length: SPECTRUM_CELLS }, (_, cell) => {
    const ratio = Math.exp((cell - CELLS_BELOW_PEAK) * STEP);
    const inPeak = Math.exp(-0.5 * ((ratio - 1) / (ratio < 1 ? 0.07 : 0.09)) ** 2);
    const decay = 1 / (ratio * ratio * ratio * ratio);
    return decay * Math.exp(gammaStep * GAMMA_STEP * inPeak - 1.25 * decay);
  });
  const whole = shares.reduce((a, b) => a + b);
  spectra[gammaStep] = shares.map((share) => share / whole);
  return spectra[gammaStep];
}

/** Each cell's mean of |H|², and of ω² |H|². */
function cellMeans(rao: Rao): [Float64Array, Float64Array] {
  const [zeroth, second] = [0, 2].map(() => new Float64Array(PEAK_CELLS + SPECTRUM_CELLS));
  const growth = Math.exp(STEP / SAMPLES_PER_CELL);
  let omega =
    ((2 * Math.PI) / LONGEST_PEAK_PERIOD) * Math.exp(-(CELLS_BELOW_PEAK + 0.5) * STEP) * Math.sqrt(growth);
  for (let cell = 0; cell < zeroth.length; cell++) {
    for (let sample = 0; sample < SAMPLES_PER_CELL; sample++, omega *= growth) {
      const amplitude = rao(omega);
      if (!Number.isFinite(amplitude)) {
        refuse(
          `The RAO is ${amplitude} at ${omega.toPrecision(3)} rad/s. Give a finite amplitude at every frequency.`,
        );
      }
      const square = (amplitude * amplitude) / SAMPLES_PER_CELL;
      zeroth[cell] += square;
      second[cell] += square * omega * omega;
    }
  }
  return [zeroth, second];
}

/**
 * The response that an RAO gives in long-crested JONSWAP seas: σ = √m₀ and ν = √(m₂ / m₀) / 2π, where
 * mₙ = ∫ ωⁿ |H|² S dω. It keeps what it has integrated, so that a record's many seas cost little.
 *
 * @example
 * const heave = linearResponse(oscillator({ period: 9, damping: 0.1 }));
 * heave(seaState({ hs: 5, tz: 8 }, "pm")); // σ = 3.65 m, ν = 0.106 Hz
 */
export function linearResponse(rao: Rao): ResponseModel {
  const [zeroth, second] = cellMeans(rao);
  // m₀ and m₂ in a sea of unit variance, by step of γ and then cell of the peak; negative until they are needed.
  const moments = new Float64Array(2 * (GAMMA_STEPS + 1) * (PEAK_CELLS + 1)).fill(-1);
  const integrate = (gammaStep: number, peak: number, at: number): void => {
    const spectrum = spectrumAt(gammaStep);
    let m0 = 0;
    let m2 = 0;
    for (let cell = 0; cell < SPECTRUM_CELLS; cell++) {
      m0 += spectrum[cell] * zeroth[peak + cell];
      m2 += spectrum[cell] * second[peak + cell];
    }
    moments[at] = m0;
    moments[at + 1] = m2;
  };
  return ({ hs, tp, gamma }) => {
    if (!(tp > 0 && gamma >= 1 && gamma <= LARGEST_GAMMA)) {
      refuse(`A sea has tp ${tp} and gamma ${gamma}. Make it with seaState, which gives both.`);
    }
    const along = Math.min(PEAK_CELLS, Math.max(0, Math.log(LONGEST_PEAK_PERIOD / tp) / STEP));
    const across = gamma === 1 ? 0 : Math.log(gamma) / GAMMA_STEP;
    const peak = Math.min(PEAK_CELLS - 1, Math.floor(along));
    const gammaStep = Math.min(GAMMA_STEPS - 1, Math.floor(across));
    let m0 = 0;
    let m2 = 0;
    for (let corner = 0; corner < (gamma === 1 ? 2 : 4); corner++) {
      const i = corner & 1;
      const j = corner >> 1;
      const weight =
        (i ? along - peak : 1 + peak - along) * (j ? across - gammaStep : 1 + gammaStep - across);
      const at = 2 * ((gammaStep + j) * (PEAK_CELLS + 1) + peak + i);
      if (moments[at] < 0) integrate(gammaStep + j, peak + i, at);
      m0 += weight * moments[at];
      m2 += weight * moments[at + 1];
    }
    return { sigma: (hs / 4) * Math.sqrt(m0), nu: m0 > 0 ? Math.sqrt(m2 / m0) / (2 * Math.PI) : 0 };
  };
}
