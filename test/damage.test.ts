import { expect, test } from "vitest";
import { KINDS, siteOf } from "./damage/kinds.ts";
import { outcomeOf, recordOf } from "./damage/outcome.ts";
import { madeUpSea } from "./damage/sea.ts";

const site = siteOf(madeUpSea(6, 1, 7));

test("the undamaged record raises nothing", async () => {
  expect((await recordOf(site.sound)).warnings).toEqual([]);
});

test.each(Object.keys(KINDS).map((kind, seed) => [kind, seed]))(
  "with %s, design values stay within 5%% or the verdict names the cause",
  async (kind, seed) => {
    const outcome = await outcomeOf(site, kind, seed);
    // Whole metres may as well have been rounded fairly, so they get a warning and no verdict.
    const allowed = kind === "decimals cut off" ? /close|warned/ : /close|named/;
    expect(outcome).toMatchObject({ kind: expect.stringMatching(allowed) });
    // Noise on a storm takes the storm with it.
    if (kind !== "noise on storms") expect(Math.abs(outcome.dropped ?? 0)).toBeLessThan(0.05);
  },
);
