import type { Contour, Result, Scope } from "@envcontour/contours";
import { withSymbols } from "#base";
import { counted, percent, rounded } from "#text";
import { contourLabels } from "../labels.js";
import type { Block } from "../page/outline.js";
import { isDesigned } from "./view.js";

/** A shortfall below this share of the mean width is shown as none. */
export const ROUNDING = 1e-8;
/** Shares below this mean nothing to a design. */
const LEAST_SHOWN = 1e-4;
const WEAKEST_FIRST: readonly Scope[] = ["none", "listed-directions", "dense-grid", "all-directions"];

/** By what share the mean width is above the lower bound, where that is known and the set is more than a point. */
export function gapOf({ meanWidth, certificate: { lowerBound } }: Contour): number | undefined {
  return lowerBound && meanWidth > 0 ? Math.max(0, meanWidth / lowerBound - 1) : undefined;
}

/** A bound must not be rounded down. */
function atMost(share: number): string {
  const value = Math.max(share, LEAST_SHOWN);
  const step = 10 ** (Math.floor(Math.log10(value) + 1e-9) - 1);
  return percent(Math.ceil(value / step - 1e-9) * step);
}

/** The most by which a contour misses its requirement, as a share of the width of the minimal one among `all`, or else its own. */
export function shortfallOf(contour: Contour, all: readonly Contour[]): number | undefined {
  const { probability, group, certificate } = contour;
  const { meanWidth } =
    all.find(
      (other) =>
        isDesigned(other) && other.probability === probability && other.group?.label === group?.label,
    ) ?? contour;
  return certificate.worstShortfall === undefined ? undefined : certificate.worstShortfall / (meanWidth || 1);
}

export function shareText(share: number | undefined): string {
  if (share === undefined) return "-";
  return share <= ROUNDING ? "0%" : share < LEAST_SHOWN ? `<${percent(LEAST_SHOWN)}` : percent(share);
}

function directionCount({ certificate, directions }: Contour): number {
  return certificate.checkedDirections ?? directions.length;
}

/** What is promised of the minimal contours, in one sentence: as much as holds for them all. */
export function certificateSentence({ contours, variables, source, settings }: Result): string {
  const own = contours.filter(isDesigned);
  const scope = WEAKEST_FIRST.find((weakest) => own.some(({ certificate }) => certificate.scope === weakest));
  if (!scope || scope === "none")
    return "These contours are for comparison, and none is promised to be valid.";
  const counts = own.filter(({ certificate }) => certificate.scope === scope).map(directionCount);
  const count = `${counted(Math.min(...counts))}${new Set(counts).size > 1 ? " or more" : ""}`;
  const names = withSymbols(variables).map(({ name }) => name);
  const space =
    names.length === 2 && names.join("").length <= 12
      ? `the ${names.join("-")} plane`
      : "the variables' space";
  const proven =
    own[0].certificate.proof === "lipschitz"
      ? `any requirement with these values and Lipschitz constant ${settings.lipschitz}`
      : source.kind === "record"
        ? "the record's rows (not the climate behind them)"
        : settings.estimator === "exact"
          ? "the model as it was integrated"
          : "the sample (not the model behind it)";
  const where = {
    "all-directions": `proven valid in all directions of ${space}, for ${proven}`,
    "dense-grid": `valid in the ${count} directions of ${space} that were checked (a check, not a proof)`,
    "listed-directions": `valid in the ${count} listed directions of ${space} (nothing is claimed between them)`,
  }[scope];
  const isCut = own.some(({ warnings }) => warnings.some(({ code }) => code === "bound-cuts-requirement"));
  const gaps = own.map(gapOf);
  const near = gaps.every((gap) => gap !== undefined)
    ? `, and within ${atMost(Math.max(...gaps))} of the smallest valid one`
    : "";
  const kind = contours.some(({ structure }) => structure)
    ? "record's minimal "
    : own.length < contours.length
      ? "minimal "
      : "";
  const each = kind.startsWith("record") ? `Each of the ${kind}contours` : `Each ${kind}contour`;
  return `${own.length > 1 ? each : `The ${kind}contour`} is ${where}${isCut ? ", as far as the bounds allow" : ""}${near}.`;
}

/** What the certificate leaves open. */
export function certificateCaveats({ contours, variables, source, settings }: Result): string[] {
  const band = contours.find((contour) => contour.band)?.band;
  const errors = contours.flatMap(({ certificate: { samplingError }, meanWidth }) =>
    samplingError && meanWidth > 0 ? [samplingError.largest / meanWidth] : [],
  );
  const hasTails = settings.tail === "pot" || settings.tail === "predictive";
  return [
    contours.some((contour) => !isDesigned(contour)) &&
      contours.some(isDesigned) &&
      "The other contours promise nothing. Their shortfall is measured against the same requirement, in its listed directions.",
    errors.length > 0 &&
      `Sampling leaves the requirement uncertain by up to ${atMost(Math.max(...errors))} of a contour's width (one standard error${source.kind === "record" ? ", if the rows were independent; storms make it larger" : ""}).`,
    hasTails &&
      variables.length > 2 &&
      "Between the checked directions the fitted tails have narrow ridges. At long return periods these can be crossed more often than asked.",
    hasTails &&
      "The fitted tails are uncertain, and the certificate does not cover that. The limits of the return values show by how much.",
    typeof settings.confidence === "number" &&
      `The requirement is an upper ${percent(settings.confidence)} confidence limit in each direction singly, not in all directions at once.`,
    band &&
      `The band is a ${percent(band.level)} confidence interval in each direction singly, from ${settings.bootstrap} resamples.`,
  ].filter((text) => typeof text === "string");
}

/** The certificate of each contour, with what its words mean. */
export function certificateDetails(result: Result): Block[] {
  const { contours, frame } = result;
  const labels = contourLabels(result);
  const rows = contours.map((contour, i) => {
    const { scope, lastShortfallFound } = contour.certificate;
    const count = counted(directionCount(contour));
    const gap = gapOf(contour);
    const ofWidth = (length: number | undefined): string =>
      shareText(length === undefined ? length : length / (contour.meanWidth || 1));
    const valid = {
      "all-directions": "all directions",
      "dense-grid": `${count} checked`,
      "listed-directions": `${count} listed`,
      none: "no promise",
    };
    return [
      labels[i],
      valid[scope],
      rounded(contour.meanWidth),
      gap !== undefined && gap > LEAST_SHOWN ? atMost(gap) : shareText(gap),
      shareText(shortfallOf(contour, contours)),
      ofWidth(lastShortfallFound),
    ];
  });
  const isSearched = contours.some(({ certificate }) => certificate.lastShortfallFound !== undefined);
  const head = [
    "Contour",
    "Valid in",
    "Mean width",
    "Over the smallest, at most",
    "Falls short by",
    "May remain between",
  ];
  const width = head.length - Number(!isSearched);
  const unit = frame.scale.some((scale) => scale !== 1)
    ? "standard deviations of the variables"
    : "the variables' own units";
  return [
    "A direction here is a weighted sum of the variables, not a compass bearing. A contour is valid in a direction if it reaches that sum's required value. If it does so in all of them, a convex failure region that does not touch the contour is entered no more often than required.",
    {
      table: {
        name: "certificate",
        caption: "Where each contour is valid, and how near it is to the smallest.",
        head: head.slice(0, width),
        rows: rows.map((row) => row.slice(0, width)),
        notes: [
          `The mean width is in ${unit}. It is compared with a lower bound that no valid convex set can beat. Shortfalls are shares of the minimal contour's.${isSearched ? " The last column is the largest shortfall that the last search between the directions found and removed; about as much may remain elsewhere." : ""}`,
          ...certificateCaveats(result),
        ],
      },
    },
  ];
}
