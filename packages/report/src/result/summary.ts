import type { Contour, Result } from "@envcontour/contours";
import { coordinateRange, setting, variableLabel } from "#base";
import { aligned, counted, percent, rounded } from "#text";
import { fittedSections } from "../fit/beside.js";
import { contourLabels, SCOPE_NAMES } from "../labels.js";
import { sourceSection } from "../provenance/source.js";
import type { Section } from "../section.js";
import { headline, objection, objectionSection } from "../support.js";
import { companionSections, conditionSection, spreads } from "./conditions.js";

/** A shortfall below this share of the mean width is shown as none. */
const ROUNDING = 1e-8;

/** How far the mean width is above the lower bound, where that is known and the set is more than a point. */
function gapOf({ meanWidth, certificate: { lowerBound } }: Contour): string | undefined {
  return lowerBound && meanWidth > 0 ? percent(Math.max(0, meanWidth / lowerBound - 1)) : undefined;
}

function contourSection(result: Result): Section {
  const { variables, contours } = result;
  const labels = contourLabels(result);
  const spread = spreads(result);
  const rows = contours.map((contour, i) => {
    const { vertices, meanWidth, certificate } = contour;
    const { worstShortfall: shortfall } = certificate;
    const tops = variables.map((_, d) =>
      vertices.length > 0 ? aligned([coordinateRange(vertices, d).high], spread[d])[0] : "empty",
    );
    const short =
      shortfall === undefined ? "-" : shortfall <= ROUNDING * (meanWidth || 1) ? "0" : rounded(shortfall, 3);
    return [
      labels[i],
      ...tops,
      aligned([meanWidth], meanWidth)[0],
      gapOf(contour) ?? "-",
      short,
      objection(contour) ? "not for design" : SCOPE_NAMES[certificate.scope],
    ];
  });
  const scaled = result.frame.scale.some((scale) => scale !== 1);
  return {
    title: "Contours",
    table: {
      head: [
        "Contour",
        ...variables.map((variable) => `Largest ${variableLabel(variable)}`),
        "Mean width",
        "Above bound",
        "Worst shortfall",
        "Valid on",
      ],
      rows,
    },
    paragraphs: scaled
      ? ["Widths, shortfalls and sampling errors are in standard deviations of the variables."]
      : [],
  };
}

function validity({ certificate, directions, meanWidth }: Contour, { source, settings }: Result): string {
  const { scope, proof, checkedDirections = 0, lastShortfallFound: found = 0 } = certificate;
  if (scope === "none")
    return "No promise of validity: the worst shortfall is measured against the same requirement, on its listed directions.";
  if (scope === "listed-directions")
    return `Valid on the ${counted(directions.length)} listed directions. Nothing is claimed between them.`;
  if (scope === "dense-grid")
    return `Checked valid on a grid of ${counted(checkedDirections)} directions. This is a check, not a proof for the directions in between${found > ROUNDING * meanWidth ? `, where the last search still found and mended a shortfall of ${rounded(found, 2)}` : ""}.`;
  if (proof === "lipschitz")
    return `Proven valid in all directions, for any requirement with these values and Lipschitz constant ${settings.lipschitz}.`;
  return `Proven valid in all directions. The proof is about the ${source.kind === "record" ? "record's rows, not the climate behind them" : "sample, not the model behind it"}.`;
}

function certificateSection(result: Result): Section {
  const { contours, source, settings } = result;
  const labels = contourLabels(result);
  const groups = new Map<string, string[]>();
  contours.forEach((contour, i) => {
    const { samplingError: error } = contour.certificate;
    const independent =
      source.kind === "record" ? ", if the rows were independent; storms make it larger" : "";
    const noise = error
      ? ` The sampling error of its quantiles is typically ${rounded(error.median, 2)} and at most ${rounded(error.largest, 2)} (one standard error${independent}).`
      : "";
    const text = validity(contour, result) + noise;
    groups.set(text, [...(groups.get(text) ?? []), labels[i]]);
  });
  const paragraphs = [...groups].map(([text, named]) =>
    groups.size > 1 ? `${named.join("; ")}: ${text}` : text,
  );
  if (contours.some(gapOf))
    paragraphs.push(
      '"Above bound" compares the mean width with a lower bound that no valid convex set can beat.',
    );
  if (typeof settings.confidence === "number") {
    paragraphs.push(
      `The requirement is an upper ${percent(settings.confidence)} confidence limit in each direction singly, not in all directions at once.`,
    );
  }
  const band = contours.find((contour) => contour.band)?.band;
  if (band)
    paragraphs.push(
      `The band is a ${percent(band.level)} confidence interval in each direction singly, from ${settings.bootstrap} resamples.`,
    );
  else if (settings.tail === "pot" || settings.tail === "predictive")
    paragraphs.push(
      `The fitted tails are uncertain, and the certificate does not cover that. A bootstrap band (${setting("bootstrap", "200")}) shows by how much.`,
    );
  return { title: "Certificate", paragraphs };
}

/** Each variable's largest value on the contour and on its band's two edges. */
function bandSections(result: Result): Section[] {
  const labels = contourLabels(result);
  const spread = spreads(result);
  const rows = result.contours.flatMap(({ band, vertices }, i) =>
    band
      ? result.variables.map((variable, d) => [
          labels[i],
          variableLabel(variable),
          ...aligned(
            [band.inner, vertices, band.outer].map((points) => coordinateRange(points, d).high),
            spread[d],
          ),
        ])
      : [],
  );
  return rows.length > 0
    ? [
        {
          title: "Uncertainty of the maxima",
          table: { head: ["Contour", "Variable", "Band from", "Largest", "Band to"], rows },
        },
      ]
    : [];
}

export function resultSections(result: Result): Section[] {
  const verdict = headline(result);
  return [
    ...(verdict ? [objectionSection(verdict)] : []),
    sourceSection(result.source, result.settings),
    contourSection(result),
    ...fittedSections(result),
    ...bandSections(result),
    certificateSection(result),
    conditionSection(result),
    ...companionSections(result),
  ];
}
