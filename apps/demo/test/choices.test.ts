import { expect, test } from "vitest";
import { choicesFromHash, DEFAULT_CHOICES, hashOf } from "../src/choices.js";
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

test("every storm setting reaches the job", () => {
  const hash =
    "source=record&methods=&separationHours=3d&shapeRange=-1,0&bounds=hs<=9&steepness=0.08&rareStormChance=0";
  expect(job(hash).settings).toMatchObject({
    separationHours: 72,
    shapeRange: [-1, 0],
    bounds: ["hs<=9"],
    steepness: 0.08,
    rareStormChance: 0,
  });
  expect(job(`${hash}&tail=pot`).settings).not.toHaveProperty("rareStormChance");
});

test("reading options reach the reader", () => {
  const { input, settings } = job(
    "source=record&missing=-999,99&sheet=Bob's data&units=hs=ft&fileDuration=0.5",
  );
  expect(input.reading).toMatchObject({ sheet: "Bob's data", missingValues: [-999, 99], units: ["hs=ft"] });
  expect(settings).toEqual({ returnPeriods: [10], stateDurationHours: 0.5 });
});

test("the tail stays with the library until it is chosen", () => {
  expect(job("source=record&methods=&probabilities=1/500").settings).toEqual({
    probabilities: [0.002],
  });
  expect(job("source=record&tail=predictive").settings.tail).toBe("predictive");
});

test("semicolons part what the command repeats", () => {
  expect(job("source=record&where=a>1; b==2").input.reading.where).toEqual(["a>1", "b==2"]);
});

test("an audit, a validation and a response leave out what they cannot use", () => {
  const settings = "source=record&columns=2,3&bootstrap=50&steepness=0.08&beside=pca&contourYears=20";
  const contour = { name: "theirs.txt", id: 1, blob: new Blob() };
  const audit = jobOf(choicesFromHash(`${settings}&task=check&contourColumns=2,1&allow=1%25`), {
    ...files,
    contour,
  });
  expect(audit.settings).toEqual({ returnPeriods: [20] });
  expect(audit.audit).toEqual({ file: contour, columns: ["2", "1"], allow: 0.01 });
  const validation = job(`${settings}&task=validate&folds=3`);
  expect(validation.settings).toEqual({ returnPeriods: [10] });
  expect(validation.validation).toEqual({ folds: 3, structures: ["pca"] });
  const response = job(`${settings}&task=response&by=month&resonances=9,0.1;12,5%25`);
  expect(response.settings).toEqual({ returnPeriods: [10], bootstrap: 50, steepness: 0.08 });
  expect(response.response.resonances).toEqual([
    [9, 0.1],
    [12, 0.05],
  ]);
  expect(job("source=record&resonances=9,0.1").settings).toEqual({ returnPeriods: [10] });
  expect(job("source=record&task=response")).toMatch(/^Choose RAO tables/);
});
