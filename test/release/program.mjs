// A user's program, written against release 9aeb9bc. It prints what it finds, and `fixtures/expected.json` is what that release
// printed. Never change either to suit a later release.
import { readFileSync } from "node:fs";
import { MessageChannel } from "node:worker_threads";

const load = (name, entry = "index") => import(`${process.argv[2]}/packages/${name}/dist/${entry}.js`);
const [geometry, rules, lp, sampling, contours, records, fitting, plot, study] = await Promise.all(
  [
    "geometry",
    "quadrature",
    "lp-backends",
    "sampling",
    "contours",
    "records",
    "fitting",
    "plot",
    "study",
  ].map((name) => load(name)),
);
const { highsBackend } = await load("lp-backends", "highs");
const { jsBackend } = await load("lp-backends", "javascript-lp-solver");
const { conformanceCases } = await load("lp-backends", "conformance");
const stored = (name) => ({ name, content: readFileSync(new URL(`fixtures/${name}`, import.meta.url)) });
const backend = await highsBackend();
const found = {};

const triangle = [
  [0, 0],
  [4, 0],
  [0, 3],
];
const { directions, weights } = rules.quadrature("circle", { dimension: 2, directions: 8 });
const solid = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
found.geometry = [
  geometry.contains(triangle, [1, 1]),
  geometry.convexHull([...triangle, [1, 1]]),
  geometry.hausdorffDistance(triangle, [[0, 0]]),
  geometry.meanWidth(geometry.inflate(triangle, { directions, amount: 1 }).vertices),
  geometry.meanWidth(geometry.intersectHalfSpaces(directions, weights).vertices),
  geometry.outreach(triangle, [0, 1]),
  geometry.outreaches(triangle, directions),
  geometry.project(solid, [0, 2]),
  geometry.meanWidth(geometry.slice(solid, [{ axis: 2, value: 0.5 }]).vertices),
];
found.quadrature = [weights, rules.dispersion(directions), rules.weighDirections(directions).weights];
found.lp = [
  lp.checkedBackend(backend).name,
  lp.packRows([{ indices: [0, 1], values: [1, 2], upper: 3 }]),
  conformanceCases().length > 0,
];

const model = sampling.huseby2015;
const cloud = sampling.sampleModel(model, { samples: 5000, seed: 1 });
const depth = sampling.exceedanceDepth(5000, 0.01);
const tail = sampling.sampleTail(cloud, { directions, depth });
const [levels] = sampling.tailQuantiles(tail, { directions, depths: [depth] });
const drawn = sampling.modelTail(model, { directions, depth, samples: 5000, seed: 1 });
found.sampling = [
  sampling.curveValue({ curve: "power", a: 1, b: 2, c: 0.5 }, 4),
  sampling.directionalQuantiles(cloud, { directions, probability: 0.01 }),
  sampling.distribution("weibull", { scale: 2, shape: 1.5 }).cdf(1),
  sampling.distributionChain(model).conditional(1, [3]).cdf(9),
  sampling.exactExceedance(model, { directions, levels }),
  sampling.exactQuantiles(model, { directions, probability: 0.01 }),
  sampling.fromStandardNormal(sampling.vanem2019, [[1, 2, -1]]),
  sampling.tailQuantiles(sampling.mergeTails([drawn], { directions }), { directions, depths: [depth] }),
  sampling.modelMoments(model),
  sampling.parseModel(JSON.parse(stored("model.json").content)),
  sampling.randomStream(1).next(),
  sampling.tailExceedance(tail, { directions, levels }).weight,
];

const target = { probability: 0.01, directions: 36 };
const requirement = contours.modelRequirement(model, target);
const contour = await contours.minimalContour(requirement, { backend });
const table = contours.tableRequirement({ directions, values: levels });
const estimate = {
  levels: (along) => sampling.directionalQuantiles(cloud, { directions: along, probability: 0.01 }),
};
const draw = async (options) => sampling.modelTail(model, options);
const { valid, worst } = await contours.checkContour(triangle, { requirement, backend });
const guarantees = contours.paperGuarantees({
  dimension: 2,
  dispersion: 0.01,
  accuracy: 0.01,
  lipschitz: 3,
  largestRequirement: 3,
});
found.contours = [
  [valid, worst.shortfall, worst.probability],
  contours.comparisonContour(requirement, { method: "iform", model }).meanWidth,
  (await contours.delegatedModelRequirement(model, { ...target, samples: 5000, draw })).values,
  contours.designPoint(contour, ([hs, tz]) => hs / tz).value,
  contours.exceedanceTarget({ returnPeriod: 10, stateDurationHours: 3 }),
  (
    await contours.minimalContour(await contours.extrapolatedRequirement(cloud, { ...target, estimate }), {
      backend,
    })
  ).meanWidth,
  contours.functionRequirement(([x, y]) => Math.hypot(2 * x, y), { dimension: 2, directions: 8 }).values,
  contours.maxima(contour),
  guarantees,
  contours.parseResult(JSON.parse(stored("result.json").content)).contours[0].meanWidth,
  contours.sampleRequirement(cloud, target).values,
  contours.shortfallBound({ dispersion: 0.1, lipschitz: 2, radius: 3 }),
  contours.upperPoint(contour, { axis: 0, given: { axis: 1, value: 10 } }),
  await contours.writtenOutObjective(table, { backend: await jsBackend() }),
];

const long = sampling.sampleModel(model, { samples: 14_610, seed: 2 }).coordinates;
const rows = Array.from(
  { length: 14_610 },
  (_, i) =>
    `${new Date(i * 10_800_000).toISOString()},${long[2 * i].toFixed(3)},${long[2 * i + 1].toFixed(3)}`,
);
const file = { name: "sea.csv", content: ["time,Hs (m),Tz (s)", ...rows].join("\n") };
const record = await records.readRecord(file);
found.records = [
  records.decodeText(stored("structure.json")).length > 0,
  records.matchColumns(record.variables, ["tz", 1]),
  (await records.previewTable(file)).columns,
  records.READING_LIMITS.rows >= 30_000_000,
  [record.report, record.observedHours],
  (await records.readTable({ name: "t.csv", content: "a;b\n1,5;2\n3;4" })).points,
];

const storms = {
  directions: [
    [1, 0],
    [1, -1],
  ],
  returnPeriods: [1, 50],
};
const tails = fitting.fitStormTails(record, storms);
const structure = fitting.parseStructure(JSON.parse(stored("structure.json").content));
const codes = (warnings) => warnings.map(({ code }) => code);
found.fitting = [
  tails,
  fitting.bootstrapStormTails(record, { ...storms, resamples: 50, seed: 1, confidences: [0.1, 0.9] }).limits,
  codes(fitting.crossingWarnings(record, { directions: [[1, 0]], outreach: [3], returnPeriod: 20 })),
  fitting.fitModel(record, { structure }).model.variables,
  fitting.returnLevels(record, { direction: [1, 0] }).fitted.at(-1),
  fitting.stormPeaks(record, { direction: [0, 1] }).indices.length,
  codes(fitting.stormWarnings(record, { tails, returnPeriods: [50] })),
  fitting.structureNames.slice(0, 4),
];

const variables = ["x", "y", "z"].map((name) => ({ name, unit: "" }));
const scene = { variables, contours: [{ method: "minimal", label: "A", vertices: solid }] };
found.plot = [
  plot.contourPicture(scene),
  plot.slicePicture(scene, { axes: [0, 1], slices: [[{ axis: 2, value: 0.5 }]] }),
  plot.chartPicture({
    panels: [{ x: { label: "x" }, y: { label: "y" }, series: [{ style: "line", points: triangle }] }],
  }),
].map((svg) => svg.startsWith("<svg"));

const spawn = () => {
  const { port1, port2 } = new MessageChannel();
  study.serveTasks(port2);
  return Object.assign(port1, { terminate: () => port1.close() });
};
const pool = study.workerPool({ threads: 2, spawn });
const sea = { kind: "record", name: "sea.csv", record };
const preset = { kind: "model", name: "huseby-2015", model: study.presets["huseby-2015"] };
const run = (source, settings) => study.contourStudy(source, { backend, pool, settings });
const outcome = await run(sea, { returnPeriods: [1, 20], tail: "pot", directions: 36, bootstrap: 40 });
const shapes = ({ data }) =>
  data.contours.map(({ meanWidth, band }) => [meanWidth, band && geometry.meanWidth(band.outer)]);
const audit = await study.checkStudy(sea, {
  backend,
  contour: await study.readContour(stored("result.json")),
});
const opened = study.readResult(stored("result.json"));
found.study = [
  shapes(outcome),
  outcome.files().map(({ name }) => name),
  [
    audit.data.valid,
    audit.data.settings.tail,
    audit.data.worst.shortfall,
    Math.round(100 * audit.data.worst.returnPeriod),
  ],
  (
    await study.convergenceStudy(preset, {
      backend,
      directionCounts: [12, 24],
      settings: { probabilities: [0.01] },
    })
  ).data.steps,
  study.fitStudy(sea, { structure: stored("structure.json") }).data.variables,
  shapes(await run(study.readModelSource(stored("model.json")), { returnPeriods: [1], directions: 36 })),
  shapes(await run(sea, { probabilities: [0.01], tail: "empirical", directions: 36 })),
  shapes(
    await run(
      await study.readTableSource({ name: "t.csv", content: "angle,requirement\n0,1\n120,1\n240,1" }),
      {},
    ),
  ),
  [
    JSON.stringify(opened.data) === JSON.stringify(JSON.parse(stored("result.json").content)),
    opened.files().length,
  ],
];
pool.close();

found.errors = [geometry, rules, lp, sampling, contours, records, fitting, plot, study].map(
  (library) => new library.EnvcontourError("invalid-data", "text") instanceof study.EnvcontourError,
);
console.log(JSON.stringify(found, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
