import type { Result } from "@envcontour/contours";
import type { ModelFit } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import type { Curve, JointModel } from "@envcontour/sampling";
import { variableLabel } from "#base";
import { rounded, shortName } from "#text";
import { type Outcome, outcomeOf } from "../outcome.js";
import type { Picture } from "../page/outline.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceSection } from "../provenance/source.js";

/**
 * The parameters and diagnostic pictures of a fitted model.
 *
 * @example
 * fitReport(fitModel(record, { structure }), { source: { kind: "record", name: "buoy.csv", ...record.report } }).svg();
 */
export function fitReport(
  fit: ModelFit,
  { source, provenance }: { readonly source: Result["source"]; readonly provenance?: Provenance },
): Outcome<JointModel> {
  const data = fit.model;
  const rows = data.variables.flatMap((variable) =>
    Object.entries(variable.parameters).map(([name, value]) => [
      variableLabel(variable),
      variable.distribution,
      name,
      typeof value === "number" ? rounded(value) : formula(value as Curve),
    ]),
  );
  return outcomeOf({
    data,
    dataFile: "model.json",
    title: `Joint model: ${shortName(source.name)}`,
    sections: [
      sourceSection(source, {}),
      { title: "Model", table: { head: ["Variable", "Distribution", "Parameter", "Value"], rows } },
    ],
    warnings: fit.warnings.map(({ message }) => message),
    warningCodes: fit.warnings.map(({ code }) => code),
    provenance: provenance ?? storedProvenance({ source }),
    picture: () => fitPictures(fit)[0],
    morePictures: () => fitPictures(fit).slice(1),
  });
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
