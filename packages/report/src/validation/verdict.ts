import { setting } from "#base";
import { capital, listed, periodLabel, rounded, shortName } from "#text";
import { basisSentences } from "../basis/wording.js";
import { FEW_EXPECTED } from "../record/unseen-years.js";
import type { ValidationResult } from "./result.js";

export type Score = ValidationResult["scores"][number];
type Side = Score["directions"][number];

/** The one side on which no design is decided. */
const CALM = "calm";
const SIDE_NAMES: Readonly<Record<string, string>> = {
  high: "high seas",
  steep: "steep seas",
  "long-period": "long periods",
  [CALM]: "calm seas",
};
const TAIL_NAMES: Readonly<Record<string, string>> = { predictive: "predictive tail", pot: "one fit (pot)" };

export function sideName({ name }: Side): string {
  return Object.hasOwn(SIDE_NAMES, name) ? SIDE_NAMES[name] : name;
}

export function isTail(method: string): boolean {
  return Object.hasOwn(TAIL_NAMES, method);
}

function methodName(method: string): string {
  return isTail(method) ? TAIL_NAMES[method] : `model ${shortName(method)}`;
}

export function periodName({ returnPeriod }: Pick<Score, "returnPeriod">): string {
  return periodLabel(returnPeriod);
}

export function labelOf(score: Pick<Score, "method" | "returnPeriod">): string {
  return `${capital(methodName(score.method))}, ${periodName(score)}`;
}

/** The sides that decide designs, and on which more storms crossed than chance explains. */
export function failingSides({ directions, range }: Score): Side[] {
  return directions.filter(({ name, crossings }) => name !== CALM && crossings > range[1]);
}

/** The first method is the one on trial. The others are there to compare it with. */
function onTrial({ scores }: ValidationResult): Score[] {
  return scores.filter(({ method }) => method === scores[0].method);
}

export function hasPassed(data: ValidationResult): boolean {
  return onTrial(data).every((score) => failingSides(score).length === 0);
}

function counts(sides: readonly Side[]): string {
  return listed(sides.map((side) => `${side.crossings} towards ${sideName(side)}`));
}

function span(sides: readonly Side[]): string {
  const all = sides.map(({ crossings }) => crossings);
  return [...new Set([Math.min(...all), Math.max(...all)])].join(" to ");
}

/** What the unseen storms did to one contour, in a sentence or two. */
export function finding(score: Score, name = labelOf(score)): string {
  const { directions, expected, range } = score;
  const chance = `chance allows ${range.join(" to ")}`;
  const failing = failingSides(score);
  if (failing.length > 0) return `${name}: too many storms crossed it, ${counts(failing)}, where ${chance}.`;
  const deciding = directions.filter((side) => side.name !== CALM);
  const seldom = deciding.filter(({ crossings }) => crossings < range[0]);
  const calm = directions.filter((side) => side.name === CALM && side.crossings > range[1]);
  return [
    expected < FEW_EXPECTED
      ? `${name}: no sign of a fault, but the test is weak, since only ${rounded(expected, 2)} storms are expected to cross it in a record of this length.`
      : seldom.length > 0
        ? `${name}: it errs on the safe side, since few storms crossed it, ${counts(seldom)}, where ${chance}.`
        : `${name}: about as many storms crossed it as should, ${span(deciding)} on each side that decides a design, where ${chance}.`,
    ...calm.map(
      ({ crossings }) => `The ${crossings} towards calm seas are too many, but those decide no design.`,
    ),
  ].join(" ");
}

/** The verdict in a few words, for a title. */
export function standing(data: ValidationResult): string {
  if (!hasPassed(data)) return "failed";
  return onTrial(data).every(({ expected }) => expected < FEW_EXPECTED)
    ? "passed, but weakly tested"
    : "passed";
}

export function verdictSentences(data: ValidationResult): string[] {
  const tried = onTrial(data);
  const passed = hasPassed(data);
  const others = data.scores.filter((score) => !tried.includes(score));
  const compared = [...new Set(others.map(({ method }) => method))].map((method) => {
    const failures = others
      .filter((score) => score.method === method && failingSides(score).length > 0)
      .map((score) => `${periodName(score)}: ${failingSides(score).map(sideName).join(", ")}`);
    return `${methodName(method)} ${failures.length > 0 ? `is crossed too often (${failures.join("; ")})` : "passes"}`;
  });
  const { method } = tried[0];
  const whose = method === "predictive" ? "default contours" : `contours from ${methodName(method)}`;
  return [
    `${capital(standing(data))}. In years that they were not fitted to, the ${whose} were crossed ${passed ? "no more often than chance allows, on every side that decides a design" : "more often than their return period promises"}.`,
    ...basisSentences(data),
    ...tried.map((score) => finding(score, periodName(score))),
    ...(passed
      ? []
      : [
          `One count just past its range can be chance. Otherwise look in the record for a trend, a change of instrument or faulty rows. If it is sound, design with a margin, such as ${setting("confidence", 0.9)}.`,
        ]),
    ...(compared.length > 0 ? [`For comparison only: ${compared.join("; ")}.`] : []),
  ];
}
