import { afterEach, expect, test, vi } from "vitest";
import { progressBar } from "../src/progress.ts";

afterEach(() => vi.restoreAllMocks());

/** What a log gets of a run on a made-up clock, which reports ten times a second and has this share of a core. */
function logOf(seconds, share = 1, fractionAt = (time) => time / seconds) {
  const lines = [];
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(process, "cpuUsage").mockImplementation(() => ({ user: 1000 * share * now, system: 0 }));
  vi.spyOn(process, "stderr", "get").mockReturnValue({ write: (text) => lines.push(text) });
  const onProgress = progressBar();
  for (; now < 1000 * seconds; now += 100)
    onProgress({ stage: now < 5000 ? "Reading" : "Solving", fraction: fractionAt(now / 1000) });
  return lines;
}

test("a short run logs no progress, also on a busy machine", () => {
  expect([logOf(1.9), logOf(6, 0.2)]).toEqual([[], []]);
});

test("a long run logs each stage, and then ever fewer lines, down to one a minute", () => {
  const lines = logOf(200);
  expect(lines[0]).toBe("progress: 2 s: Reading, 1%\n");
  expect(lines.map((line) => Number(/(\d+) s/.exec(line)[1]))).toEqual([2, 4, 5, 10, 20, 40, 80, 140]);
});

test("a stage that cannot tell how far it is logs only its name", () => {
  expect(logOf(3, 1, () => 0)).toEqual(["progress: 2 s: Reading\n"]);
});
