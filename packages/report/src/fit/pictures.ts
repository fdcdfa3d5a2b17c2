import type { CopulaDiagnostic, CurveDiagnostic, ModelFit, QuantileDiagnostic } from "@envcontour/fitting";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { componentModel } from "@envcontour/sampling";
import { type Variable, variableLabel, withSymbols } from "#base";
import { percent, rounded } from "#text";
import type { Picture } from "../page/outline.js";

/** Of more bins than this, an even choice is drawn, with all of the last few. */
const SHOWN_BINS = 400;
const LAST_BINS = 50;

function quantilePanel(
  { variable, space, points }: QuantileDiagnostic,
  variables: readonly Variable[],
): ChartPanel {
  const unit = space === "data" ? variables[variable].unit : "normal score";
  const ends = [points[0].model, points[points.length - 1].model];
  return {
    title: variables[variable].name,
    x: { label: variableLabel({ name: "Model", unit }) },
    y: { label: variableLabel({ name: "Record", unit }) },
    series: [
      { label: "Quantiles", style: "points", points: points.map(({ model, observed }) => [model, observed]) },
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
    y: { label: parameter },
    series: [
      { label: "Estimate in each bin", style: "points", points: shown.map(({ x, value }) => [x, value]) },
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
        label: "Record, in each bin",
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
  const pictures = [
    {
      name: "quantiles",
      svg: chartPicture(
        {
          title: "QQ plots",
          subtitle: "Points above the line at the right mean that the model understates the extremes",
          panels: [...quantiles.map((own) => quantilePanel(own, named)), ...components.map(componentPanel)],
        },
        components.length > 0 ? { columns: 2 } : {},
      ),
    },
  ];
  if (curves.length > 0) {
    const panels = curves.map((own) => curvePanel(own, links));
    pictures.push({
      name: "dependence",
      svg: chartPicture({ title: "Dependence curves", panels }, { columns: 2 }),
    });
  }
  if (copulas.length > 0) {
    const panels = copulas.flatMap((own) => copulaPanels(own, links));
    const subtitle = `Kendall's τ = ${copulas.map(({ tau }) => rounded(tau, 3)).join(", ")} fits the bulk. The storms are at the right`;
    pictures.push({
      name: "copula",
      svg: chartPicture({ title: "Dependence by the copula", subtitle, panels }),
    });
  }
  return pictures;
}
