/** The defaults that a library applies and that a result records, so that the two cannot differ. */
export const DEFAULTS = {
  /** The gap to the lower bound that refinement works towards, by dimension. */
  tolerance: { 2: 0.002, 3: 0.01 } as Readonly<Record<number, number | undefined>>,
  /** Below this many expected exceedances, a counted quantile is mostly noise. */
  fewestExceedances: 10,
  separationHours: 48,
  /** Quantiles of the storm peaks. No one threshold is right, so a predictive tail gives several equal weights. */
  thresholds: { predictive: [0.8, 0.85, 0.9, 0.95], pot: [0.9] },
  shapeRange: [-1, 0.5],
  /** Close to the exponential law. With (0, 0.15), ten years of a bounded climate come out too high. */
  shapePrior: [-0.02, 0.2],
  /** Cyclones reach a minority of sites. At 0.1, ten years of them are crossed more often than with `pot`. None where the tail is fixed or bounded. */
  rareStormChance: ([low, high]: readonly [number, number]): number => (low < high && high > 0 ? 0.2 : 0),
} as const;
