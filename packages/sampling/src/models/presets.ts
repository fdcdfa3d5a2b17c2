import type { JointModel } from "./model.js";

/**
 * Significant wave height and zero-upcrossing period: Example 5.3 of Sande and Wind (2023).
 *
 * @example
 * sampleModel(huseby2015, { samples: 1000, seed: 1 });
 */
export const huseby2015: JointModel = {
  formatVersion: 1,
  name: "huseby-2015",
  description:
    "Significant wave height and zero-upcrossing period, as in Example 5.3 of Sande and Wind (2023)",
  variables: [
    {
      name: "Hs",
      unit: "m",
      distribution: "weibull",
      parameters: { scale: 2.259, shape: 1.285, location: 0.701 },
    },
    {
      name: "Tz",
      unit: "s",
      distribution: "lognormal",
      parameters: {
        mu: { curve: "power", of: "Hs", a: 1.069, b: 0.898, c: 0.243 },
        sigma: { curve: "exponential", of: "Hs", a: 0.025, b: 0.263, c: -0.148 },
      },
    },
  ],
};

/**
 * Significant wave height, zero-upcrossing period and wind speed: Example 5.4 of Sande and Wind (2023).
 *
 * @example
 * sampleModel(vanem2019, { samples: 1000, seed: 1 });
 */
export const vanem2019: JointModel = {
  formatVersion: 1,
  name: "vanem-2019",
  description:
    "Significant wave height, zero-upcrossing period and wind speed, as in Example 5.4 of Sande and Wind (2023)",
  variables: [
    {
      name: "Hs",
      unit: "m",
      distribution: "weibull",
      parameters: { scale: 1.798, shape: 1.214, location: 0.856 },
    },
    {
      name: "Tz",
      unit: "s",
      distribution: "lognormal",
      parameters: {
        mu: { curve: "power", of: "Hs", a: -1.01, b: 2.847, c: 0.075 },
        sigma: { curve: "exponential", of: "Hs", a: 0.161, b: 0.146, c: -0.683 },
      },
    },
    {
      name: "Wind speed",
      unit: "m/s",
      distribution: "weibull",
      parameters: {
        scale: { curve: "power", of: "Hs", a: 2.58, b: 0.12, c: 1.6 },
        shape: { curve: "linear", of: "Hs", a: 4.6, b: 2.05 },
      },
    },
  ],
};
