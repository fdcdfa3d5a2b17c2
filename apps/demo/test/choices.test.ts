import { expect, test } from "vitest";
import { choicesFromHash, DEFAULT_CHOICES, hashOf } from "../src/choices.js";
import { commandText } from "../src/command-text.js";
import type { Job } from "../src/job.js";
import { jobOf } from "../src/job-of.js";

const files = { record: [{ name: "site.csv", id: 0, blob: new Blob() }] };
const job = (hash: string): Job => jobOf(choicesFromHash(hash), files) as Job;

test("any text survives the address", () => {
  const choices = { ...DEFAULT_CHOICES, methods: "", sheet: "a&b=c #%2C+ø", years: "1, 20" };
  expect(choicesFromHash(hashOf(choices))).toEqual(choices);
  expect(hashOf(DEFAULT_CHOICES)).toBe("");
});

test.each([
  ["years=10,000", /ten thousand/],
  ["years=", /Return periods: this is empty/],
  ["duration=0x10", /State duration/],
  ["confidence=90", /0.9 or 90%/],
  ["source=nothing", /Choose from preset/],
  ["preset=constructor", /Choose from huseby-2015/],
  ["edits=0.scael:2", /no such parameter/],
  ["source=sketch&sketch=1,2", /24 values/],
])("%s is refused", (hash, message) => {
  expect(() => job(hash)).toThrow(message);
});

test("a source gets only the settings that apply to it", () => {
  const all = "methods=naive,iform,highest-density&bootstrap=50&samples=1e6";
  expect(job(`${all}&source=record&tail=empirical`).settings).toEqual({
    returnPeriods: [10],
    methods: ["minimal", "naive"],
    tail: "empirical",
  });
  expect(job(`${all}&preset=vanem-2019`).settings).toEqual({
    returnPeriods: [10],
    methods: ["minimal", "naive", "iform"],
    stateDurationHours: 3,
    samples: 1e6,
  });
  expect(job("confidence=0.9").settings.estimator).toBe("importance");
});

test("every storm setting reaches the job and the command", () => {
  const hash =
    "source=record&methods=&separationHours=3d&shapeRange=-1,0&bounds=hs<=9&steepness=0.08&rareStormChance=0";
  expect(job(hash).settings).toMatchObject({
    separationHours: 72,
    shapeRange: [-1, 0],
    bounds: ["hs<=9"],
    steepness: 0.08,
    rareStormChance: 0,
  });
  expect(commandText(job(hash))).toContain(
    "--bounds 'hs<=9' --steepness 0.08 --separation 72h --shape-range=-1,0 --rare-storms 0",
  );
  expect(job(`${hash}&tail=pot`).settings).not.toHaveProperty("rareStormChance");
});

test("reading options reach the command, quoted", () => {
  expect(
    commandText(job("source=record&missing=-999,99&sheet=Bob's data&dateOrder=dmy&fileDuration=0.5")),
  ).toBe(
    "envcontour record site.csv --sheet 'Bob'\\''s data' --date-order dmy --missing=-999,99 " +
      "--return-period 10 --state-duration 0.5h --out results",
  );
});
