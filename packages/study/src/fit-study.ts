import {
  fitModel,
  type ModelFit,
  type ModelStructure,
  parseStructure,
  type StructureName,
} from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import type { InputFile } from "@envcontour/records";
import type { Curve, JointModel } from "@envcontour/sampling";
import { type RunOptions, variableLabel } from "#base";
import type { Outcome } from "./outcome.js";
import { type Picture, reportFiles } from "./report/html.js";
import { rounded } from "./report/numbers.js";
import { sourceSection } from "./report/summary.js";
import { jsonFile } from "./report/tables.js";
import { shortName } from "./result-outcome.js";
import { describeSource, FIT_WARNING, inFile, readJson, type Source } from "./source.js";

/**
 * Fits a joint model to a record, by a built-in structure, your own, or a file that holds one: what `envcontour fit` computes.
 * The fit's warnings are also written into the model's description, so that they stay with it.
 *
 * @example
 * const { data: model } = fitStudy(source, { structure: "omae-hs-tz" });
 */
export function fitStudy(
  source: Source & { readonly kind: "record" },
  options: RunOptions & { readonly structure: StructureName | ModelStructure | InputFile },
): Outcome<JointModel> {
  const { record } = source;
  const given = options.structure;
  const structure = typeof given === "object" && "content" in given ? readJson(given, parseStructure) : given;
  let fit: ModelFit;
  try {
    fit = fitModel(record, { ...options, structure });
  } catch (error) {
    throw inFile(source.name, error);
  }
  const warnings = [...record.warnings, ...fit.warnings].map(({ message }) => message);
  const description = [
    fit.model.description,
    `Fitted to ${shortName(source.name)}.`,
    ...fit.warnings.map(({ message }) => FIT_WARNING + message),
  ]
    .filter(Boolean)
    .join(" ");
  const data = { ...fit.model, description };
  const title = `Joint model: ${shortName(source.name)}`;
  const rows = data.variables.flatMap((variable) =>
    Object.entries(variable.parameters).map(([name, value]) => [
      variableLabel(variable),
      variable.distribution,
      name,
      typeof value === "number" ? rounded(value) : formula(value as Curve),
    ]),
  );
  const sections = [
    sourceSection(describeSource(source, record.stateDurationHours), {}),
    { title: "Model", table: { head: ["Variable", "Distribution", "Parameter", "Value"], rows } },
  ];
  const files: Outcome<JointModel>["files"] = () => [
    ...reportFiles({ title, warnings, sections, pictures: fitPictures(fit), appendix: [] }),
    jsonFile("model.json", data),
  ];
  return { data, title, sections, warnings, files };
}

function formula({ curve, of, a, b, c = 0 }: Curve): string {
  const [first, second, third] = [a, b, c].map((value) => rounded(value));
  const text = {
    linear: `${first} + ${second} x`,
    power: `${first} + ${second} x^${third}`,
    exponential: `${first} + ${second} exp(${third} x)`,
    "log-square-root": `ln(${first} + ${second} sqrt(x / 9.81))`,
    reciprocal: `${first} + ${second} / (1 + ${third} x)`,
  }[curve];
  return `${text.replaceAll("+ -", "- ")}, x = ${of}`;
}

function fitPictures({ model: { variables }, diagnostics }: ModelFit): Picture[] {
  const quantiles = diagnostics.quantiles.map(({ variable, space, points }): ChartPanel => {
    const unit = space === "data" ? variables[variable].unit : "normal score";
    const ends = [points[0].model, points[points.length - 1].model];
    return {
      title: variables[variable].name,
      x: { label: variableLabel({ name: "Model", unit }) },
      y: { label: variableLabel({ name: "Record", unit }) },
      series: [
        {
          label: "Quantiles",
          style: "points",
          points: points.map(({ model, observed }) => [model, observed]),
        },
        { label: "Perfect fit", style: "dashed", points: ends.map((end) => [end, end]) },
      ],
    };
  });
  const curves = diagnostics.curves.map(
    ({ variable, parameter, of, bins, fitted }): ChartPanel => ({
      title: variables[variable].name,
      x: { label: variableLabel(variables[of]) },
      y: { label: parameter },
      series: [
        { label: "Estimate in each bin", style: "points", points: bins.map(({ x, value }) => [x, value]) },
        { label: "Fitted curve", style: "line", points: fitted.map(({ x, value }) => [x, value]) },
      ],
    }),
  );
  return [
    {
      name: "quantiles",
      svg: chartPicture({
        title: "QQ plots",
        subtitle: "Points above the line at the right mean that the model understates the extremes",
        panels: quantiles,
      }),
    },
    ...(curves.length > 0
      ? [
          {
            name: "dependence",
            svg: chartPicture({ title: "Dependence curves", panels: curves }, { columns: 2 }),
          },
        ]
      : []),
  ];
}
