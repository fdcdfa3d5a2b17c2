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

test("the tail stays with the library until it is chosen", () => {
  expect(job("source=record&methods=&probabilities=1/500").settings).toEqual({
    probabilities: [0.002],
    methods: ["minimal"],
  });
  expect(job("source=record&tail=predictive").settings.tail).toBe("predictive");
});

test("semicolons part what the command repeats", () => {
  expect(commandText(job("source=record&where=a>1; b==2"))).toContain("--where 'a>1' --where b==2");
});

test("an audit and a validation leave out what they cannot use", () => {
  const settings = "source=record&columns=2,3&bootstrap=50&steepness=0.08&beside=pca&contourYears=20";
  const contour = { name: "theirs.txt", id: 1, blob: new Blob() };
  const audit = jobOf(choicesFromHash(`${settings}&task=check&contourColumns=2,1&allow=1%25`), {
    ...files,
    contour,
  });
  expect(commandText(audit)).toBe(
    "envcontour check theirs.txt --record site.csv --record-columns 2,3 --columns 2,1 --allow 0.01 --return-period 20 --out results",
  );
  expect(commandText(job(`${settings}&task=validate&folds=3`))).toBe(
    "envcontour validate site.csv --columns 2,3 --folds 3 --structure pca --return-period 10 --out results",
  );
});
