import type { CopulaDiagnostic, CurveDiagnostic, ModelFit, QuantileDiagnostic } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { componentModel } from "@envcontour/sampling";
import { type Variable, variableLabel, withSymbols } from "#base";
import { percent, rounded } from "#text";
import { type Picture, titledPicture } from "../page/outline.js";
import { inWords } from "./parameters.js";

/** Of more bins than this, an even choice is drawn, with all of the last few. */
const SHOWN_BINS = 400;
const LAST_BINS = 50;

function quantilePanel(
  { variable, space, points }: QuantileDiagnostic,
  variables: readonly Variable[],
): ChartPanel {
  const unit = space === "data" ? variables[variable].unit : "standard deviations";
  const ends = [points[0].model, points[points.length - 1].model];
  return {
    title: variables[variable].name,
    x: { label: variableLabel({ name: "Model", unit }) },
    y: { label: variableLabel({ name: "Observed", unit }) },
    series: [
      {
        label: "Equally rare values",
        style: "points",
        points: points.map(({ model, observed }) => [model, observed]),
      },
      { label: "Perfect fit", style: "dashed", points: ends.map((end) => [end, end]) },
    ],
  };
}

function curvePanel(
  { variable, parameter, of, bins, fitted }: CurveDiagnostic,
  variables: readonly Variable[],
): ChartPanel {
  const step = Math.ceil(bins.length / SHOWN_BINS);
  const shown = bins.filter((_, at) => at % step === 0 || at >= bins.length - LAST_BINS);
  return {
    title: variables[variable].name,
    x: { label: variableLabel(variables[of]) },
    y: { label: inWords(parameter) },
    series: [
      { label: "Observed in each class", style: "points", points: shown.map(({ x, value }) => [x, value]) },
      { label: "Fitted curve", style: "line", points: fitted.map(({ x, value }) => [x, value]) },
    ],
  };
}

function copulaPanels(
  { variable, of, probabilities, bins }: CopulaDiagnostic,
  variables: readonly Variable[],
): ChartPanel[] {
  return probabilities.map((probability, at) => ({
    title: probability === 0.5 ? "Median" : `${percent(probability)} quantile`,
    x: { label: variableLabel(variables[of]) },
    y: { label: variableLabel(variables[variable]) },
    series: [
      {
        label: "Observed in each class",
        style: "points",
        points: bins.map(({ x, observed }) => [x, observed[at]]),
      },
      { label: "Model", style: "line", points: bins.map(({ x, model }) => [x, model[at]]) },
    ],
  }));
}

/** The QQ plots, and then what shows the dependence. */
export function fitPictures({ model, diagnostics }: ModelFit): Picture[] {
  const { quantiles, curves, components = [], copulas = [] } = diagnostics;
  const links = withSymbols(componentModel(model).variables);
  const named = withSymbols(model.variables);
  // The second component falls as the first variable rises.
  const falls = Math.sin(((model.rotation?.degrees ?? 0) * Math.PI) / 180) > 0;
  const componentPanel = (own: QuantileDiagnostic): ChartPanel => ({
    ...quantilePanel(own, links),
    ...(own.variable === 1 && falls && { title: `${links[1].name}, with high ${named[0].name} at the left` }),
  });
  const picture = (
    name: string,
    title: string,
    caption: string,
    panels: ChartPanel[],
    columns: number,
  ): Picture[] =>
    panels.length === 0
      ? []
      : [
          titledPicture(name, title, `${title}. ${caption}.`, (heading) =>
            chartPicture(
              { title: heading, subtitle: heading && caption, panels },
              heading
                ? { columns }
                : { columns: 2, width: 720, height: 40 + 250 * Math.ceil(panels.length / 2) },
            ),
          ),
        ];
  const taus = copulas.map(({ tau }) => rounded(tau, 3)).join(", ");
  return [
    ...picture(
      "quantiles",
      "Observed values against the model's (QQ plots)",
      "Points above the line at the right mean that the model understates the extremes",
      [...quantiles.map((own) => quantilePanel(own, named)), ...components.map(componentPanel)],
      components.length > 0 ? 2 : 3,
    ),
    ...picture(
      "dependence",
      "How each distribution changes with the variable before it",
      "Beyond the last point, a curve is an extrapolation",
      curves.map((own) => curvePanel(own, links)),
      2,
    ),
    ...picture(
      "copula",
      "Dependence by the copula",
      `Kendall's τ = ${taus} fits the bulk. The storms are at the right`,
      copulas.flatMap((own) => copulaPanels(own, links)),
      3,
    ),
  ];
}
