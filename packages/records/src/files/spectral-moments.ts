/** The centres and widths of a spectrum's bands, in hertz. */
export interface Bands {
  readonly frequencies: readonly number[];
  readonly widths: readonly number[];
}

/** Steps that differ by less than this, in hertz, are written alike. */
const SAME_STEP = 1e-7;
/** Breaking holds a spectrum's tail to 0.0081 g² / (2π)⁴ f⁵ (Phillips). Young seas reach about three times that. */
const SATURATION = 5e-4;
const MOST_SATURATED = 6;
/** Above this, in hertz, a buoy measures its own noise. */
const HIGHEST_TRUSTED = 0.8;

/** Whether the shortest waves are far higher than breaking allows, as they are in any unit but m²/Hz against Hz. */
export function breaks({ frequencies }: Bands, densities: readonly number[]): boolean {
  const band = frequencies.findLastIndex((frequency) => frequency <= HIGHEST_TRUSTED);
  return densities[band] * frequencies[band] ** 5 > MOST_SATURATED * SATURATION;
}

/**
 * The bands around rising frequencies. NDBC's come in runs of one width, 0.005, 0.01 and 0.02 Hz, and a band at the
 * end of a run has that run's width. Any other band reaches halfway to its neighbours.
 */
export function bandsOf(frequencies: readonly number[]): Bands {
  const step = (from: number): number => frequencies[from + 1] - frequencies[from];
  const widths = frequencies.map((_, band) => {
    const [below, above] = [step(band - 1), step(band)];
    const endsRun = Math.abs(below - step(band - 2)) < SAME_STEP;
    const beginsRun = Math.abs(above - step(band + 1)) < SAME_STEP;
    // Where two runs share a frequency, its band lies half in each.
    const sharesRun = endsRun && beginsRun;
    if (!sharesRun && (endsRun || beginsRun)) return endsRun ? below : above;
    return ((below || above) + (above || below)) / 2;
  });
  return { frequencies, widths };
}

/**
 * Hs = 4 √m₀, Tz = √(m₀/m₂), Tp at the densest band, and Te = m₋₁/m₀, where mₙ = Σ fⁿ S Δf.
 * Undefined for a spectrum with no energy, or with a NaN.
 */
export function seaState({ frequencies, widths }: Bands, densities: readonly number[]): number[] | undefined {
  let [inverse, zeroth, second, peak] = [0, 0, 0, 0];
  for (let band = 0; band < frequencies.length; band++) {
    if (frequencies[band] === 0) continue;
    const variance = densities[band] * widths[band];
    inverse += variance / frequencies[band];
    zeroth += variance;
    second += variance * frequencies[band] ** 2;
    if (densities[band] > densities[peak]) peak = band;
  }
  if (!(zeroth > 0)) return undefined;
  return [4 * Math.sqrt(zeroth), Math.sqrt(zeroth / second), 1 / frequencies[peak], inverse / zeroth];
}
