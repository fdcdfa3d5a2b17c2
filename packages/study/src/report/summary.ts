import type { Contour, Result } from "@envcontour/contours";
import { coordinateRange, HOURS_PER_YEAR, variableLabel } from "#base";
import type { Section } from "../outcome.js";
import { aligned, contourLabel, counted, percent, rounded, SCOPE_NAMES, withUnit } from "./numbers.js";
import { headline, objection, objectionSection } from "./support.js";

/** A shortfall below this share of the mean width is shown as none. */
const ROUNDING = 1e-8;

export function labelsOf({ contours, settings }: Result): string[] {
  return contours.map((contour) => contourLabel(contour, settings.probabilities !== undefined));
}

/** Each variable's extent over all contours, which sets how many decimals it is shown with. */
function spreads({ variables, contours }: Result): number[] {
  return variables.map((_, d) => {
    const values = contours.flatMap(({ vertices }) => vertices.map((vertex) => vertex[d]));
    return values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  });
}

export function sourceSection(source: Result["source"], settings: Result["settings"]): Section {
  const { kind, name, rowsUsed, rowsSkipped, skipped, observedHours, stateDurationHours, start, end } =
    source;
  const duration =
    typeof stateDurationHours === "number" ? ` States last ${rounded(stateDurationHours)} h.` : "";
  if (kind === "table")
    return { title: "Source", paragraphs: [`Table ${name}, with ${rowsUsed} directions, solved unscaled.`] };
  if (kind === "model") {
    const drawn = [...new Set([settings.samples].flat().filter((count) => typeof count === "number"))]
      .map(counted)
      .join(" and ");
    const how =
      settings.estimator === "exact"
        ? "by integration"
        : `from ${drawn ? `${drawn} ` : ""}${settings.estimator} samples, seed ${settings.seed}`;
    return { title: "Source", paragraphs: [`Model ${name}. Quantiles ${how}.${duration}`] };
  }
  const span =
    typeof start === "string" && typeof end === "string"
      ? `, from ${start.slice(0, 10)} to ${end.slice(0, 10)}`
      : "";
  const years =
    typeof observedHours === "number"
      ? ` (${rounded(observedHours / HOURS_PER_YEAR, 3)} years observed)`
      : "";
  const reasons = (Array.isArray(skipped) ? skipped : [])
    .map((entry) => `${counted(entry?.rows)} ${entry?.reason}`)
    .join("; ");
  const tails =
    {
      empirical: " Quantiles by counting rows.",
      pot: " Quantiles from storm peaks over a threshold.",
      predictive: " Return values are predicted from its storm peaks.",
    }[String(settings.tail)] ?? "";
  return {
    title: "Source",
    paragraphs: [
      `Record ${name}: ${counted(Number(rowsUsed))} rows used${span}${years}, ${counted(Number(rowsSkipped))} skipped${reasons && ` (${reasons})`}.${duration}${tails}`,
    ],
  };
}

/** How far the mean width is above the lower bound, where that is known and the set is more than a point. */
function gapOf({ meanWidth, certificate: { lowerBound } }: Contour): string | undefined {
  return lowerBound && meanWidth > 0 ? percent(Math.max(0, meanWidth / lowerBound - 1)) : undefined;
}

function contourSection(result: Result): Section {
  const { variables, contours } = result;
  const labels = labelsOf(result);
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
  const labels = labelsOf(result);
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
      "The fitted tails are uncertain, and the certificate does not cover that. A bootstrap band (--bootstrap 200) shows by how much.",
    );
  return { title: "Certificate", paragraphs };
}

function conditionSection(result: Result): Section {
  const { variables, contours, steepnessLimit: limit, settings } = result;
  const labels = labelsOf(result);
  const spread = spreads(result);
  const shown = (point: readonly number[], d: number): string => aligned([point[d]], spread[d])[0];
  const anyCapped =
    limit && contours.some(({ designConditions }) => designConditions?.some(({ uncapped }) => uncapped));
  const rows = contours.flatMap(({ designConditions = [] }, i) =>
    designConditions.map(({ label, point, uncapped }) => [
      labels[i],
      label,
      ...point.map((_, d) => shown(point, d)),
      ...(anyCapped ? [uncapped ? shown(uncapped, limit.heightAxis) : "-"] : []),
    ]),
  );
  return {
    title: "Design conditions",
    table: {
      head: ["Contour", "Condition", ...variables.map(variableLabel), ...(anyCapped ? ["Capped from"] : [])],
      rows,
    },
    paragraphs: anyCapped
      ? [
          `Where the contour is steeper than a sea can be, the height is capped at ${limitName(settings, result.source)}. The certificate is about the uncapped contour.`,
        ]
      : [],
  };
}

export function limitName({ steepness }: Result["settings"], { kind }: Result["source"]): string {
  if (typeof steepness === "number") return `a steepness of ${rounded(steepness, 3)}`;
  return steepness === "auto" && kind === "record"
    ? "DNV-RP-C205's limit, or the record's steepest seas"
    : "DNV-RP-C205's limit";
}

/** Each maximum's other variables, beside their range in the largest storms. */
function companionSections(result: Result): Section[] {
  const { variables, contours } = result;
  const labels = labelsOf(result);
  let count = 0;
  const rows = contours.flatMap(({ designConditions = [] }, i) =>
    designConditions.flatMap(({ label, point, storms }, axis) => {
      count = Math.max(count, storms?.count ?? 0);
      return variables.flatMap((variable, d) =>
        storms && d !== axis
          ? [
              [
                labels[i],
                label,
                `${variable.name} ${withUnit(point[d], variable, 3)}`,
                `${rounded(storms.low[d], 3)} to ${withUnit(storms.high[d], variable, 3)}${storms.unusual.includes(d) ? ": far outside" : ""}`,
              ],
            ]
          : [],
      );
    }),
  );
  const head = ["Contour", "Maximum", "Comes with", `In the ${count} largest storms`];
  return rows.length > 0 ? [{ title: "Companions of the maxima", table: { head, rows } }] : [];
}

/** Each variable's largest value on the contour and on its band's two edges. */
function bandSections(result: Result): Section[] {
  const labels = labelsOf(result);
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
    ...bandSections(result),
    certificateSection(result),
    conditionSection(result),
    ...companionSections(result),
  ];
}

export function settingsSection(settings: Result["settings"]): Section {
  const rows = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]);
  return { title: "Settings", table: { head: ["Setting", "Value"], rows } };
}
