import { expect, test } from "vitest";
import { causesOf } from "../../report/src/causes.ts";

const filler =
  "This sentence only explains how that was found, at such a length that the whole is too long for a line.";
const linesOf = (...warnings) =>
  causesOf(
    warnings.map(([, text]) => text),
    warnings.map(([code]) => code),
  ).map(({ line }) => line);

test("a long warning keeps its finding, its consequence and its remedy", () => {
  expect(
    linesOf([
      "new",
      `Odd rows: 9.1 m on 2001-02-03; 8 m on 2002-02-03. ${filler} The result may be too low. Check them.`,
    ]),
  ).toEqual(["Odd rows: 9.1 m on 2001-02-03, and others. The result may be too low. Check them."]);
});

test("the gravest cause comes first, and the warnings about the same rows are one", () => {
  const warnings = [
    ["period-outside", "No sea there."],
    ["long-extrapolation", "Far out."],
    ["lone-spike", "Spikes in the storms (2 rows). Kept."],
    ["new", "Something else."],
    ["impossibly-steep", "Impossibly steep seas (3 rows). Kept."],
    ["suspects-decide", "Suspect rows decide: 20 m with them, and 10 m without."],
    ["coarse-interval", "The rows are 24 h apart, so peaks are missed."],
    ["not-for-design", "Not for design: the rows are 24 h apart."],
  ];
  expect(linesOf(...warnings)).toEqual([
    "Not for design. The rows are 24 h apart, so peaks are missed.",
    expect.stringMatching(
      /^Suspect rows decide the answer. Spikes in the storms \(2 rows\). Impossibly steep seas \(3 rows\). .*screen: drop/,
    ),
    "Something else.",
    "Far out.",
    "No sea there.",
  ]);
  const texts = warnings.map(([, text]) => text);
  for (const codes of [warnings.map(([code]) => code), undefined])
    expect(
      causesOf(texts, codes)
        .flatMap((cause) => cause.warnings)
        .sort(),
    ).toEqual(texts.toSorted());
});
