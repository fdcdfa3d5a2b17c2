// A user's program, written against release a3920b0. It prints what it finds, and `fixtures/expected.json` is what that
// release printed. Never change either to suit a later release. `use.ts` says what the three kinds of finding mean.
import { readFileSync } from "node:fs";

const NAMES = "geometry quadrature lp-backends sampling contours records fitting plot report study".split(
  " ",
);
const load = (name, entry = "index") => import(`${process.argv[2]}/packages/${name}/dist/${entry}.js`);
const libraries = await Promise.all(NAMES.map((name) => load(name)));
const [geometry, , , sampling, contours, records, fitting, plot, report, study] = libraries;
const backend = (await load("lp-backends", "highs")).highsBackend();
const file = (name) => ({ name, content: readFileSync(name) });
const json = (name) => JSON.parse(readFileSync(name, "utf8"));
const refusal = (work) => work.then(undefined, (error) => error);
const [same, near, among] = [{}, {}, {}];

among.exports = libraries.flatMap((library, i) => Object.keys(library).map((name) => `${NAMES[i]}.${name}`));
among.settings = Object.keys(study.settingDeclarations());
among.structures = fitting.structureNames;

const triangle = [
  [0, 0],
  [4, 0],
  [0, 3],
];
const sides = [
  [1, 0],
  [0, 1],
];
same.geometry = [
  geometry.faceNormals(triangle).toSorted((a, b) => a[0] - b[0]),
  geometry.nearestPoints(triangle, [[4, 3]]),
];

const [rotated, joined] = ["rotated-model.json", "copula-model.json"].map((name) =>
  sampling.parseModel(json(name)),
);
same.models = [rotated, joined].map((model) => sampling.fromStandardNormal(model, [[2, -1]]));
same.sampling = [
  sampling.distributionChain(sampling.componentModel(rotated)).conditional(0, []).quantile(0.5),
  sampling.curveValue({ curve: "quadratic", a: 1, b: 2, c: 3 }, 2),
  sampling.curveValue({ curve: "logistic", a: 1, b: 2, c: -3, d: 1 }, 2),
];

const columns = ["hs", "tz"];
const source = await study.readRecordSource(file("sea.csv.gz"), { columns, findDirection: true });
const { record } = source;
const grid = readFileSync("grid.nc");
const inParts = {
  name: "grid.nc",
  size: grid.length,
  read: (target, offset) => target.set(grid.subarray(offset, offset + target.length)),
};
const point = await records.readRecord(inParts, { at: [59.5, -1] });
const kept = await records.readRecord(file("sea.zip"), { columns, where: ["Q_FLAG==1"], screen: "off" });
same.records = [record, point, kept].map(({ report, observedHours, stateDurationHours, points }) => [
  report.rowsUsed,
  observedHours,
  stateDurationHours,
  [...points.coordinates.slice(-2)],
]);
same.direction = [...record.direction.degrees.slice(0, 3)];
const { code, settings } = await refusal(records.readRecord(inParts));
same.refusal = [code, settings.includes("at")];

const structure = fitting.parseStructure(json("copula-structure.json"));
const fit = fitting.fitModel(record, { structure });
const folds = fitting.yearFolds(record, { folds: 2 });
const storms = { tail: "predictive", returnPeriods: [1, 50] };
const box = [
  [0, 0],
  [5, 0],
  [5, 10],
  [0, 10],
];
const score = fitting.scoreContours([{ vertices: box, unseen: folds[0].unseen }], {
  returnPeriod: 1,
  directions: sides,
  center: [2, 6],
});
same.fitting = [
  fit.model.formatVersion,
  folds.map(({ firstYear, lastYear, unseen }) => [firstYear, lastYear, unseen.observedHours]),
  [score.crossings, score.expected, score.score],
  fitting.steepnessLimit(record, { rule: "dnv" }).limit.heightAt(8),
  fitting.seasonWarnings(record.times).length,
  fitting.seasonWarnings(record.times.subarray(0, 500)).length > 0,
  typeof fitting.whyNotForDesign({ observedHours: 744 }, { returnPeriod: 50 }),
  typeof fitting.whyNotForDesign(record, { returnPeriod: 1 }),
  fitting
    .unseenCrossings(record, { ...storms, directions: sides })
    .periods.map(({ expected, range, crossings }) => [expected, range, crossings.length]),
];
near.copula = fit.model.variables[1].copula.parameter;
near.rotation = fitting.fitModel(record, {
  structure: fitting.parseStructure(json("rotated-structure.json")),
}).model.rotation.degrees;
near.tails = (await fitting.stormEstimator(record, storms).tails(sides)).map(
  ({ returnValues }) => returnValues,
);

const requirement = contours.modelRequirement(joined, { probability: 0.001, directions: 36 });
const contour = await contours.minimalContour(requirement, { backend });
const audit = await contours.checkContour(box, { requirement, backend, sides });
near.contours = [contour.meanWidth, audit.valid, audit.worst.shortfall, audit.sides.length];

const options = { backend, settings: { returnPeriods: [1], directions: 16 } };
const seasons = await study.contourStudy(source, {
  backend,
  settings: { ...options.settings, by: "season" },
});
near.seasons = seasons.data.contours.map(({ group, meanWidth }) => [group?.from, group?.to, meanWidth]);
const { data } = await study.validationStudy(source, { ...options, folds: 2, structures: [structure] });
near.validation = data.scores.map(({ returnPeriod, expected, score }) => [returnPeriod, expected, score]);
same.settings = [
  study.settingDeclarations().separationHours.parse("3d"),
  study
    .nameSettings((await refusal(records.readRecord(inParts))).message, (name) => `<${name}>`)
    .includes("<at>"),
];

// The files that the release stored open whole, and every report can still be made of them.
const result = json("result.json");
const opened = study.readResult(file("result.json"));
const validation = json("validation.json");
const outcomes = [
  seasons,
  opened,
  report.resultReport(contours.parseResult(result)),
  report.checkReport(json("check.json"), { vertices: box, minimalVertices: box, failures: [] }),
  report.convergenceReport(json("convergence.json")),
  report.validationReport(validation, {
    contours: validation.scores.map(() => validation.folds.map(() => box)),
  }),
  report.fitReport(fit, { source: result.source }),
];
same.opened = [opened.data, contours.parseResult(result)].map(
  (own) => JSON.stringify(own) === JSON.stringify(result),
);
same.labels = new Set(report.contourLabels(result)).size;
same.outcomes = outcomes.map((outcome) => [
  outcome.svg().startsWith("<svg"),
  outcome.summary.length > 0,
  outcome.sections.length > 0,
  Array.isArray(outcome.verdict()),
  outcome.files({ all: true }).some(({ name }) => name === "report.html"),
  outcome.files({ all: true }).some(({ content }) => /\bNaN\b|\bundefined\b/.test(content)),
]);
const scene = { variables: result.variables, contours: [{ method: "minimal", label: "A", vertices: box }] };
same.pictures = [
  plot.contourPicture(result),
  plot.contourPicture(contour, { variables: result.variables }),
  plot.panelsPicture([scene, scene], { axes: [1, 0] }),
  plot.rosePicture([{ title: "Hs", sectors: result.groups, layers: [{ label: "A", values: [1, 2] }] }]),
].map((svg) => svg.startsWith("<svg"));

console.log(JSON.stringify({ same, near, among }));
