import type { Job } from "./job.js";
import { evenTable } from "./sketch.js";

export interface Example extends Pick<Job, "input" | "settings" | "secondSet"> {
  readonly about: string;
}

function table(name: string, directions: number, requirement: (angle: number) => number): Job["input"] {
  // Twelve decimals drop the rounding of sines, which may differ from one browser to the next.
  const values = Array.from({ length: directions }, (_, index) =>
    Number(requirement((2 * Math.PI * index) / directions).toFixed(12)),
  );
  return { kind: "table", file: { name, content: evenTable(values) } };
}

const PAPER = { probabilities: [1 / 29200], scale: "none" } as const;

/** The examples of Sande and Wind (2023), by their numbers there. */
export const EXAMPLES: Readonly<Record<string, Example>> = {
  "5.1": {
    about:
      "C = 1 on 9 even directions. The outer set holds the unit circle, so it is valid everywhere. The inner set meets only the 9 directions. The tables are for the outer set.",
    input: table("example-5.1.csv", 9, () => 1),
    settings: { set: "outer" },
    secondSet: "inner",
  },
  "5.2": {
    about:
      "C = ||cos t| − |sin t|| on 120 directions. Many sets share the least perimeter, so the solvers may pick different ones. The naive set is a single point.",
    input: table("example-5.2.csv", 120, (t) => Math.abs(Math.abs(Math.cos(t)) - Math.abs(Math.sin(t)))),
    settings: { methods: ["minimal", "naive"] },
  },
  "5.3": {
    about:
      "huseby-2015 at p = 1/29200, from 300,000 samples on 360 directions, unscaled. Sampling noise makes the naive contour fall short: zoom in on a corner.",
    input: { kind: "preset", name: "huseby-2015" },
    settings: { ...PAPER, samples: 300_000, directions: 360, methods: ["minimal", "naive"] },
  },
  "5.4": {
    about: "vanem-2019 at p = 1/29200, from a million samples on 600 cubed-sphere directions, unscaled.",
    input: { kind: "preset", name: "vanem-2019" },
    settings: { ...PAPER, samples: 1_000_000, directions: 600, quadrature: "cubed" },
  },
};
