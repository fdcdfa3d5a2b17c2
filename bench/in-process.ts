// Measurements of the libraries themselves. It is bundled and run as its own process, and prints JSON.
import { readFileSync, writeFileSync } from "node:fs";
import { minimalContour, modelRequirement, tableRequirement } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { quadrature } from "@envcontour/quadrature";
import {
  directionalQuantiles,
  exactQuantiles,
  huseby2015,
  parseModel,
  sampleModel,
  vanem2019,
} from "@envcontour/sampling";
import withCurrent from "./with-current.json";

const PROBABILITY = 1 / 29200;

/** The value of the last of several runs, and their median time. */
async function median<T>(runs: number, action: () => T | Promise<T>): Promise<{ seconds: number; value: T }> {
  const all = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    all.push({ value: await action(), seconds: (performance.now() - start) / 1000 });
  }
  return all.sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

const jobs: Record<string, (...args: string[]) => Promise<object>> = {
  /** Writes the noisy requirement of Example 5.3 or 5.4, or of 5.4 with a current added. */
  async table(path, dimension, directions) {
    const model = [huseby2015, vanem2019, parseModel(withCurrent)][Number(dimension) - 2];
    const planar = dimension === "2";
    const requirement = modelRequirement(model, {
      probability: PROBABILITY,
      samples: planar ? 3e5 : 1e6,
      directions: Number(directions),
      quadrature: planar ? "circle" : "cubed",
      scale: "none",
    });
    const rows = requirement.directions.map((direction, i) => [
      ...direction,
      requirement.weights[i],
      requirement.values[i],
    ]);
    writeFileSync(
      path,
      [[...model.variables.map((_, d) => `u${d + 1}`), "weight", "requirement"], ...rows].join("\n"),
    );
    return {};
  },

  /** A table's contour with the solver loaded and the code warm. */
  async warm(path) {
    const rows = readFileSync(path, "utf8")
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    const requirement = tableRequirement({
      directions: rows.map((row) => row.slice(0, -2)),
      weights: rows.map((row) => row[row.length - 2]),
      values: rows.map((row) => row[row.length - 1]),
    });
    const backend = await highsBackend();
    return { seconds: (await median(5, () => minimalContour(requirement, { backend }))).seconds };
  },

  async quantiles(samples) {
    const cloud = sampleModel(vanem2019, { samples: Number(samples), seed: 1 });
    const { coordinates } = cloud;
    const { directions } = quadrature("cubed", { dimension: 3, directions: 600 });
    const pass = await median(15, () => {
      let sum = 0;
      for (let at = 0; at < coordinates.length; at++) sum += coordinates[at];
      return sum;
    });
    const found = await median(15, () =>
      directionalQuantiles(cloud, { directions, probability: PROBABILITY }),
    );
    const errors = [0, 233, 599].map((i) => {
      const [x, y, z] = directions[i];
      const projections = Float64Array.from(
        { length: Number(samples) },
        (_, k) => coordinates[3 * k] * x + coordinates[3 * k + 1] * y + coordinates[3 * k + 2] * z,
      );
      return Math.abs(
        projections.sort()[projections.length - 1 - Math.floor(projections.length * PROBABILITY)] -
          found.value[i],
      );
    });
    return { seconds: found.seconds, passSeconds: pass.seconds, error: Math.max(...errors) };
  },

  /** The root-mean-square error against integration, over directions and seeds. */
  async error(estimator, probability, samples, seeds) {
    const options = {
      probability: Number(probability),
      samples: Number(samples),
      directions: 72,
      scale: "none",
    } as const;
    const squares = Array.from({ length: Number(seeds) }, (_, seed) => {
      const { directions, values } = modelRequirement(huseby2015, {
        ...options,
        seed,
        estimator: estimator as "plain" | "importance",
      });
      return Array.from(
        exactQuantiles(huseby2015, { directions, probability: options.probability }),
        (exact, i) => (values[i] - exact) ** 2,
      );
    }).flat();
    return { error: Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length) };
  },
};

const [job, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await jobs[job](...args)));
