import { highsBackend } from "@envcontour/lp-backends/highs";
import { contourStudy, presets } from "@envcontour/study";
import { expect, test } from "vitest";
import { missesOf, shortfallsOf } from "../src/work/shortfalls.js";

const backend = highsBackend();

test("a corner that falls short is led out to its requirement", async () => {
  const directions = Array.from({ length: 8 }, (_, i) => [
    Math.cos((i * Math.PI) / 4),
    Math.sin((i * Math.PI) / 4),
  ]);
  const table = { directions, values: [1, 2, 1, 1, 1, 1, 1, 1] };
  const settings = { methods: ["minimal", "naive"] } as const;
  const { data } = await contourStudy({ kind: "table", name: "bump", table }, { backend, settings });
  const near = (value: number): unknown => expect.closeTo(value, 9);
  const [{ segments, ...rest }] = shortfallsOf(data, ["Minimal", "Naive"]);
  expect(rest).toEqual({ label: "Naive: short in 1 of 8 directions", contour: 1, within: 0 });
  expect(segments).toHaveLength(1);
  const [[from, [x, y]]] = segments;
  expect(from).toEqual([1, 1].map(near));
  expect((x + y) / Math.SQRT2).toBeCloseTo(2, 9);
});

test("the largest miss in a scaled frame is the certificate's worst shortfall", async () => {
  const { data } = await contourStudy(
    { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] },
    { backend, settings: { probabilities: [1e-3], samples: 50_000, methods: ["minimal", "naive", "iform"] } },
  );
  const worst = data.contours.map((contour) =>
    Math.max(...missesOf(contour, data.frame).map(({ gap }) => gap)),
  );
  expect(worst[0]).toBe(0);
  for (const i of [1, 2]) {
    expect(worst[i]).toBeGreaterThan(0.01);
    expect(worst[i]).toBeCloseTo(Number(data.contours[i].certificate.worstShortfall), 9);
  }
});
