import type { Result } from "@envcontour/contours";
import { coordinateRange, variableLabel } from "#base";
import { aligned, percent, rounded } from "#text";
import { fittedSections } from "../fit/beside.js";
import { contourLabels, SCOPE_NAMES } from "../labels.js";
import { sourceSection } from "../provenance/source.js";
import type { Section } from "../section.js";
import { objection } from "../support.js";
import { certificateCaveats, certificateSentence, gapOf, ROUNDING } from "./certificate.js";
import { companionSections, conditionSection, spreads } from "./conditions.js";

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
    const gap = gapOf(contour);
    const short =
      shortfall === undefined ? "-" : shortfall <= ROUNDING * (meanWidth || 1) ? "0" : rounded(shortfall, 3);
    return [
      labels[i],
      ...tops,
      aligned([meanWidth], meanWidth)[0],
      gap === undefined ? "-" : percent(gap),
      short,
      objection(contour) ? "not for design" : SCOPE_NAMES[certificate.scope],
    ];
  });
  const scaled = result.frame.scale.some((scale) => scale !== 1);
  return {
    title: "Contours",
    role: "contours",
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
    paragraphs: [
      ...(scaled ? ["Widths and shortfalls are in standard deviations of the variables."] : []),
      ...(contours.some(gapOf) ? ["The bound is a mean width that no valid convex set can beat."] : []),
    ],
  };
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
  return [
    sourceSection(result.source, result.settings),
    contourSection(result),
    ...fittedSections(result),
    ...bandSections(result),
    {
      title: "Certificate",
      role: "certificate",
      paragraphs: [certificateSentence(result), ...certificateCaveats(result)],
    },
    conditionSection(result),
    ...companionSections(result),
  ];
}
