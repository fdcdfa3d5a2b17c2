import type { Spectrum } from "@envcontour/response";
import { refuse } from "#base";
import { declare, STATISTICAL } from "./declare.js";
import * as kinds from "./kinds.js";

/** IEC 61400-3's exponent for normal winds over the sea, the usual height of a wind, and a turbine's working speeds. */
export const WIND_DEFAULTS = { shear: 0.14, height: 10, speeds: "4:26:2" } as const;
const MOST_SPEEDS = 100;

const spectrum: kinds.Kind<Spectrum> = {
  parse(text) {
    if (text === "jonswap" || text === "pm") return text;
    return Number(text) >= 1 && Number(text) <= 7
      ? Number(text)
      : refuse("Give jonswap, pm, or a peak enhancement from 1 to 7, such as 3.3.");
  },
  format: (value) => [String(value)],
};

/** A list whose items may be ranges, such as `4:26:2`. */
export const speeds: kinds.Kind<readonly number[]> = {
  parse(text, earlier = []) {
    const all = text.split(",").flatMap((part) => {
      const numbers = part.split(":").map((own) => kinds.positive.parse(own));
      const [first, last = first, step = 1] = numbers;
      if (numbers.length > 3 || last < first)
        refuse("Give a list such as 8,12,16, or the first, the last and the step, such as 4:26:2.");
      const length = Math.min(MOST_SPEEDS, Math.floor((last - first) / step + 1e-9)) + 1;
      return Array.from({ length }, (_, i) => Number((first + i * step).toPrecision(12)));
    });
    return earlier.length + all.length > MOST_SPEEDS
      ? refuse(`Give at most ${MOST_SPEEDS} speeds.`)
      : [...earlier, ...all];
  },
  format: (values) => [values.join()],
};

/** The settings that turn a contour's points into the seas that simulators take. */
export function loadDeclarations() {
  const shared = { appliesTo: STATISTICAL, stage: "contour" } as const;
  return {
    spectrum: declare(spectrum, "spectrum shape", {
      label: "Spectrum",
      help: "Gives the other periods and γ: jonswap (γ by DNV's rule), pm, or a γ such as 3.3",
      always: "jonswap",
      ...shared,
    }),
    hubHeight: declare(kinds.positive, "hub-height metres", {
      label: "Hub height",
      help: "Of a wind turbine, for its severe sea states",
      defaultText: "the wind's own height",
      ...shared,
    }),
    windSpeeds: declare(speeds, "wind-speeds m/s", {
      label: "Wind speeds",
      help: "At hub height, for the severe sea states: a list, or first:last:step",
      defaultText: WIND_DEFAULTS.speeds,
      ...shared,
    }),
    windHeight: declare(kinds.positive, "wind-height metres", {
      label: "Wind height",
      help: "At which the wind is given",
      defaultText: `the one in its name, or else ${WIND_DEFAULTS.height}`,
      ...shared,
    }),
    shear: declare(kinds.number, "shear exponent", {
      label: "Wind shear",
      help: "Of the power law that brings the wind to hub height",
      defaultText: String(WIND_DEFAULTS.shear),
      ...shared,
    }),
  };
}
