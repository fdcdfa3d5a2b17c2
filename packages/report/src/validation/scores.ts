import { capital, delimitedText, listed, rounded, yearsLabel } from "#text";
import type { OutputFile } from "../outcome.js";
import type { Table } from "../page/outline.js";
import type { ValidationResult } from "./result.js";
import { labelOf, sideName } from "./verdict.js";

export function crossingsTable({ scores, folds }: ValidationResult): Table {
  const rows = scores.map((score) => [
    labelOf(score),
    rounded(score.expected, 2),
    score.range.join(" to "),
    ...score.directions.map(
      ({ crossings }) => `${crossings}${crossings < score.range[0] || crossings > score.range[1] ? "*" : ""}`,
    ),
  ]);
  const star = rows.some((row) => row.slice(1).some((cell) => cell.endsWith("*")))
    ? " A star marks a count outside that range; among so many, one may be by chance alone."
    : "";
  return {
    name: "unseen-storms",
    caption: "How many unseen storms crossed each contour, on each of its sides.",
    head: ["Contour", "Expected", "Chance allows", ...scores[0].directions.map(sideName).map(capital)],
    rows,
    notes: [
      `The years ${listed(folds.map(yearsLabel))} were left out in turn. Were a contour exactly right, its counts would lie in the range that chance allows at least 19 times in 20.${star}`,
    ],
  };
}

export function comparisonTable({ scores }: ValidationResult): Table {
  return {
    name: "comparison",
    caption: "The methods, judged all round the contour.",
    head: ["Contour", "Crossing ratio", "Score"],
    rows: scores
      .toSorted((a, b) => a.returnPeriod - b.returnPeriod)
      .map((entry) => [labelOf(entry), entry.crossingRatio.toFixed(2), entry.score.toFixed(2)]),
    notes: [
      "A crossing ratio of 1 is as promised, and 2 is twice too often. Among contours of one return period, the lowest score is best: it grows both with the contour's size and with how far storms pass it.",
    ],
  };
}

export function scoresFile({ scores }: ValidationResult): OutputFile {
  return {
    name: "scores.csv",
    content: delimitedText([
      [
        "method",
        "return period (years)",
        "score",
        "crossing ratio",
        "expected",
        "expected from",
        "expected to",
        ...scores[0].directions.map(({ name }) => name),
      ],
      ...scores.map((entry) => [
        entry.method,
        entry.returnPeriod,
        entry.score,
        entry.crossingRatio,
        entry.expected,
        ...entry.range,
        ...entry.directions.map(({ crossings }) => crossings),
      ]),
    ]),
  };
}
