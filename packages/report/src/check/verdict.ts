import { setting, withSymbols } from "#base";
import { listed, percent, rounded } from "#text";
import { basisSentences } from "../basis/wording.js";
import type { CheckResult } from "./result.js";
import { achieved, distance, required } from "./wording.js";

type Side = NonNullable<CheckResult["sides"]>[number];

/** As a share of the mean width: a gap this small is the arithmetic's. */
const NO_GAP = 1e-8;

/** As a share of the mean width: room to spare or noise under this, some millimetres of Hs, is not worth a word. */
export const SLIGHT = 5e-4;
/** As a share of the mean width: more to spare than this is worth a line beside the verdict. */
const NOTABLE_EXCESS = 0.01;
/** An allowance is suggested only up to this share. */
const MOST_SUGGESTED = 0.01;

const SCOPES: Readonly<Record<string, string>> = {
  "all-directions": "in all directions, and that is proved",
  "dense-grid": "in every direction that was tried, which is a close check and no proof",
};

/** The sides that fall short: first those that decide designs, and among them the worst. */
export function failingSides({ sides = [], valid, worst, meanWidth }: CheckResult): Side[] {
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
    : `not valid towards ${failing.length > 2 ? `${failing[0].name} and on ${failing.length - 1} other sides` : names}`;
}

/** The verdict in prose. `cut` says that bounds lowered the requirement. */
export function verdictSentences(data: CheckResult, cut: boolean): string[] {
  const { valid, meanWidth, minimalMeanWidth, sides } = data;
  const [side] = failingSides(data);
  const worst = side?.tightest ?? data.worst;
  const there = achieved(worst);
  const measure = worst.returnPeriod === undefined ? "" : "a return period of ";
  const wanted = required(data);
  const why = valid
    ? `It meets the requirement${wanted ? ` of ${wanted}` : ""}${cut ? ", as the bounds cut it," : ""} ${SCOPES[data.scope] ?? "in the listed directions"}.`
    : `${side ? `Towards ${side.name} it` : "It"} falls short by ${distance(worst, data)}${there ? `, and achieves ${measure}${there} where ${wanted} is required` : ""}.`;
  const spare = sides?.find(({ mild, ahead }) => !mild && ahead.shortfall < -NOTABLE_EXCESS * meanWidth);
  const isOversize = !data.rounding && (!valid || meanWidth > (1 + NOTABLE_EXCESS) * minimalMeanWidth);
  return [
    `The contour is ${finding(data)}. ${why}`,
    ...basisSentences(data),
    data.settings.sectorRule === "norsok" && "The sector's requirement follows the rule of NORSOK N-003.",
    spare &&
      isOversize &&
      `Towards ${spare.name} it reaches ${distance(spare.ahead, data)} farther than it must.`,
    roundingNote(data),
    allowanceNote(data),
    noiseNote(data),
    data.convex === false &&
      "The contour is not convex, so it is judged with its dents filled in: by its convex hull.",
  ].filter((sentence): sentence is string => Boolean(sentence));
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
  return `The largest shortfall is ${percent(share)} of the minimal contour's width in the same direction.${remedy}`;
}

function noiseNote(data: CheckResult): string | undefined {
  const { noise } = data;
  if (!noise || noise.shortfall < SLIGHT * data.meanWidth) return undefined;
  const left = achieved(noise);
  return `In one narrow spot, noise in the estimate lifts the requirement above this contour by ${distance(noise, data)}${left ? `, which leaves ${left} there` : ""}. The minimal contour misses that spot too, so it does not count in the verdict.`;
}
