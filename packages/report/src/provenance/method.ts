import type { Result } from "@envcontour/contours";
import { percent } from "#text";
import { basisMethod } from "../basis/wording.js";
import type { Block } from "../page/outline.js";

const REFERENCES = {
  sande: "Sande, Å. H. and Wind, J. S. (2023). Minimal convex environmental contours.",
  huseby:
    "Huseby, A. B., Vanem, E. and Natvig, B. (2015). Alternative environmental contours for structural reliability analysis. Structural Safety 54, 32-45.",
  mackay:
    "Mackay, E. and de Hauteclocque, G. (2023). Model-free environmental contours in higher dimensions. Ocean Engineering 273, 113959.",
  fawcett:
    "Fawcett, L. and Walshaw, D. (2016). Sea-surge and wind speed extremes: optimal estimation strategies for planners and engineers. Stochastic Environmental Research and Risk Assessment 30. (Title and journal not checked against the original.)",
  dahl: "Dahl, K. R. and Huseby, A. B. (2018). Buffered environmental contours. In Safety and Reliability: Safe Societies in a Changing World, 2285-2292.",
  norsok: "Standards Norway. NORSOK N-003: Actions and action effects.",
  dnv: "DNV (2019, amended 2021). Recommended Practice DNV-RP-C205: Environmental conditions and environmental loads.",
} as const;

/** A paragraph, and the references that it cites. */
type Step = readonly [text: string, ...cited: (keyof typeof REFERENCES)[]];

const CONTOUR_STEP: Step = [
  "Contour. A linear programme finds the smallest convex set, by mean width, that reaches the required value for every such sum (Sande and Wind 2023). The guarantee is for structures whose failure region is convex.",
  "sande",
];

function stormSteps(settings: Result["settings"]): Step[] {
  const { tail, separationHours = 48, thresholdQuantile, thresholds = 0.9, rareStormChance } = settings;
  const levels = [thresholdQuantile ?? thresholds].flat().map((quantile) => percent(Number(quantile)));
  const peaks = `Storms. For each weighted sum of the variables, the storm peaks are the states that are the largest within ${separationHours} h before and after (Mackay and de Hauteclocque 2023). A generalised Pareto law describes the peaks above their ${levels.join(", ")} quantile${levels.length > 1 ? "s" : ""}. Storms are counted per observed year, so gaps do not count.`;
  if (tail === "pot")
    return [
      [
        `${peaks} The law is fitted by maximum likelihood, and the return value is read from that one fit.`,
        "mackay",
      ],
    ];
  const rare = rareStormChance ? ", allowing that the largest storms may be a population of their own" : "";
  return [
    [peaks, "mackay"],
    [
      `Return values. The rate of storms beyond a level is averaged over the thresholds and over all the laws that the record leaves possible${rare}. The return value is the level passed once in the return period: the posterior predictive one (Fawcett and Walshaw 2016).`,
      "fawcett",
    ],
  ];
}

function requirementSteps({ kind }: Result["source"], settings: Result["settings"]): Step[] {
  if (kind === "table")
    return [["Requirement. The table gives how far the contour must reach in each of its directions."]];
  if (settings.tail === "pot" || settings.tail === "predictive") return stormSteps(settings);
  const how =
    kind === "record"
      ? "counting the record's rows"
      : settings.estimator === "exact"
        ? "integrating the joint model"
        : "sampling the joint model";
  return [
    [
      `Requirement. For each weighted sum of the variables, the required value is the one that a state passes with the probability p = state duration / return period, in years of 365.25 days (Huseby, Vanem and Natvig 2015). It is found by ${how}. This counts states, not storms.`,
      "huseby",
    ],
  ];
}

/** How a run's numbers were made, in half a page. `more` are the paragraphs that only its own kind of report has. */
export function methodBlocks(
  {
    source,
    settings,
    steepnessLimit,
    variables,
  }: Pick<Result, "source" | "settings" | "steepnessLimit"> & Partial<Pick<Result, "variables">>,
  more: readonly string[] = [],
): Block[] {
  const steps: Step[] = [
    ...requirementSteps(source, settings),
    ...basisMethod({ source, settings }),
    ...(variables?.length === 1 ? [] : [CONTOUR_STEP]),
    ...more.map((text): Step => [text]),
  ];
  if (steepnessLimit)
    steps.push([
      "Design conditions. A convex contour holds some seas that are too steep to occur, so heights are capped afterwards, at a limit on the steepness 2π Hs / (g T²) such as that of DNV-RP-C205.",
      "dnv",
    ]);
  const cited = steps.flatMap(([, ...keys]) => keys.map((key) => REFERENCES[key]));
  return [
    { heading: "Method" },
    ...steps.map(([text]) => text),
    { heading: "References" },
    { list: cited.sort() },
  ];
}
