import { setting, withSymbols } from "#base";
import { counted, percent, rounded } from "#text";
import type { Section } from "../section.js";
import type { CheckResult } from "./result.js";
import { achieved, distance, listed, required, years } from "./wording.js";

type Side = NonNullable<CheckResult["sides"]>[number];

/** As a share of the mean width: a gap this small is the arithmetic's. */
const NO_GAP = 1e-8;

/** As a share of the mean width: more to spare than this is worth a line beside the verdict. */
const NOTABLE_EXCESS = 0.01;
/** An allowance is suggested only up to this share. */
const MOST_SUGGESTED = 0.01;

const SCOPES: Readonly<Record<string, string>> = {
  "all-directions": "in all directions (a proof about the sample)",
  "dense-grid": "on a dense grid and its own faces (a check, not a proof)",
};

/** The sides that fall short: first those that decide designs, and among them the worst. */
function failingSides({ sides = [], valid, worst, meanWidth }: CheckResult): Side[] {
  const least = Math.min(worst.shortfall / 2, NO_GAP * meanWidth);
  return sides
    .filter(({ tightest }) => !valid && tightest.shortfall > least)
    .sort((a, b) => Number(a.mild) - Number(b.mild) || b.tightest.shortfall - a.tightest.shortfall);
}

/** What follows a contour's name in a title. */
export function finding(data: CheckResult): string {
  if (data.valid) return "valid";
  if (data.accepted) return `short by no more than the ${percent(data.allow as number)} allowed`;
  if (data.rounding) return "not valid, but only by its file's rounding";
  const failing = failingSides(data);
  const names = listed(failing.map(({ name }) => name));
  if (failing.length > 0 && failing.every(({ mild }) => mild)) return `not valid, but only towards ${names}`;
  return failing.length === 0
    ? "not valid"
    : `not valid towards ${failing.length > 2 ? `${failing[0].name} and elsewhere` : names}`;
}

function standing(data: CheckResult, cut: boolean): string {
  return data.valid
    ? `valid ${SCOPES[data.scope] ?? "on the listed directions"}${cut ? ", for the requirement as the bounds cut it" : ""}`
    : finding(data);
}

function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** The verdict in prose, for a report's first page. */
export function verdictSentences(data: CheckResult, cut: boolean): string[] {
  const [side] = failingSides(data);
  const first = `The contour is ${standing(data, cut)}.`;
  if (!side) return [first, ...(data.noise ? [noiseNote(data) as string] : [])];
  const there = achieved(side.tightest);
  return [
    `${first} Towards ${side.name} it falls short by ${distance(side.tightest, data)}${there ? `, and achieves ${there} where ${required(data)} is required` : ""}.`,
  ];
}

/** `cut` says that bounds lowered the requirement; `inherited` says which settings came from the contour's own file. */
export function verdict(
  data: CheckResult,
  { cut, inherited }: { cut: boolean; inherited: readonly string[] },
): Section[] {
  const { valid, meanWidth, minimalMeanWidth, pointsOutside, loops, variables } = data;
  const [side] = failingSides(data);
  const worst = side?.tightest ?? data.worst;
  const high = data.sides?.find(({ mild, ahead }) => !mild && ahead.shortfall < -NOTABLE_EXCESS * meanWidth);
  const ratio = meanWidth / minimalMeanWidth - 1;
  const rows = [
    ["Verdict", capital(standing(data, cut))],
    ["Shortfall", !valid && `${distance(worst, data)}${side ? `, towards ${side.name}` : ""}`],
    [
      worst.returnPeriod === undefined ? "Probability there" : "Return period there",
      !valid && achieved(worst) && `${achieved(worst)}, where ${required(data)} is required`,
    ],
    [
      "Excess",
      high &&
        !data.rounding &&
        (!valid || ratio > NOTABLE_EXCESS) &&
        `${distance(high.ahead, data)}, towards ${high.name}`,
    ],
    [
      "Directions",
      `${valid ? "" : `${counted(data.failingDirections)} short, of `}${counted(data.checkedDirections)} checked`,
    ],
    [
      "Size",
      minimalMeanWidth > 0 &&
        (Math.abs(ratio) < 5e-5
          ? "As wide as the minimal contour"
          : `${percent(Math.abs(ratio))} ${ratio < 0 ? "narrower" : "wider"} than the minimal contour, on average`),
    ],
    [
      "States outside",
      pointsOutside !== undefined && `${variables.length > 3 ? "at least " : ""}${counted(pointsOutside)}`,
    ],
    ["Loops", Boolean(loops) && String(loops)],
  ].filter((row): row is string[] => typeof row[1] === "string");
  const paragraphs = [
    roundingNote(data),
    allowanceNote(data),
    noiseNote(data),
    data.convex === false && "The contour is not convex, so it is judged by its convex hull.",
    inherited.length > 0 && `Taken from the contour's own file: ${inherited.join(", ")}.`,
  ].filter((paragraph): paragraph is string => Boolean(paragraph));
  return [
    { title: "Check", role: "check", table: { head: ["Item", "Finding"], rows }, paragraphs },
    ...bySide(data, cut),
  ];
}

function bySide(data: CheckResult, cut: boolean): Section[] {
  const { sides, meanWidth } = data;
  if (!sides) return [];
  const failing = failingSides(data);
  const periods = sides.map(({ tightest }) => {
    const uncut = cut && tightest.uncutReturnPeriod;
    return `${achieved(tightest) ?? "-"}${uncut ? ` (${years(uncut)} without the bound)` : ""}`;
  });
  const isKnown = periods.some((period) => period !== "-");
  const rows = sides.map((side, i) => [
    capital(side.name),
    failing.includes(side) ? distance(side.tightest, data, side.name) : "-",
    side.ahead.shortfall < -NO_GAP * meanWidth ? distance(side.ahead, data, side.name) : "-",
    ...(isKnown ? [periods[i]] : []),
  ]);
  const head = ["Towards", "Worst shortfall", "Excess straight ahead"];
  const last = data.returnPeriod === undefined ? "Highest probability" : "Shortest return period";
  return [{ title: "By direction", table: { head: isKnown ? [...head, last] : head, rows } }];
}

function roundingNote({ rounding, variables }: CheckResult): string | undefined {
  if (!rounding) return undefined;
  const steps = withSymbols(variables).map(
    ({ name, unit }, d) => `${name} to ${rounding[d]}${unit && ` ${unit}`}`,
  );
  return `The file rounds ${listed(steps)}, and no shortfall is more than that can cause. Save it with more digits.`;
}

function allowanceNote({ valid, relativeShortfall: share, accepted }: CheckResult): string | undefined {
  if (valid || share === undefined) return undefined;
  const step = 10 ** (Math.floor(Math.log10(share)) - 1);
  const enough = `${rounded(100 * Math.ceil(share / step) * step, 2)}%`;
  const remedy =
    accepted || share > MOST_SUGGESTED ? "" : ` To accept that much, give ${setting("allow", enough)}.`;
  return `At most it is short by ${percent(share)} of the minimal contour's width in the same direction.${remedy}`;
}

function noiseNote(data: CheckResult): string | undefined {
  const { noise } = data;
  if (!noise) return undefined;
  return `Between the grid's directions, noise in the estimate lifts the requirement above this contour by up to ${distance(noise, data)}, which leaves ${achieved(noise)} there. The minimal contour misses that spot too, so it does not count in the verdict.`;
}
