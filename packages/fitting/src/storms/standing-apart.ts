import { axisOf, calendarTime, quantityOf, setting, type Variable, type Warning } from "#base";
import { timeText } from "#text";
import { rounded } from "../wording.js";
import { shapePriorOf } from "./options.js";
import { paretoPosterior } from "./posterior.js";
import { centralPosition, excessesAt } from "./predictive.js";
import { prepare } from "./prepared.js";
import { mostRareStorms, type RarePopulation, rarePopulation } from "./rare-storms.js";
import { observedYears, type TimeSeries } from "./series.js";

/** The Bayes factor, averaged over the numbers of storms, from which they stand apart. An ordinary climate seldom reaches it. */
const STRONG_SUPPORT = 5;
/** Swell stands apart at most sites, so long periods need far more. */
const SWELL_SUPPORT = 30;
/** More than this many are a tail of their own, which needs no warning. */
const MOST_APART = 24;
/** What they stand apart from is an ordinary climate, so a tail that only a heavy law explains counts too. */
const ORDINARY_SHAPE = [-0.05, 0.1] as const;
const MOST_NAMED = 6;

/** Names the storms that stand apart from the rest, in each variable's own direction. */
export function standingApart(
  series: TimeSeries,
  variables: readonly Variable[],
  separationHours: number | undefined,
): Warning[] {
  const { dimension, coordinates } = series.points;
  const { findPeaks, spreads } = prepare(series, separationHours, variables.length);
  const prior = shapePriorOf({ shapePrior: ORDINARY_SHAPE });
  const height = axisOf(variables, "height");
  return variables.flatMap((variable, axis) => {
    // High seas have long periods anyway, so a period is judged against its height.
    const isPeriod = quantityOf(variable) === "period" && height >= 0;
    const against = isPeriod ? -spreads[axis] / spreads[height] : 0;
    const { indices, values } = findPeaks(
      variables.map((_, d) => (d === axis ? 1 : d === height ? against : 0)),
    );
    const sorted = values.slice().sort();
    const { excesses } = excessesAt(sorted, centralPosition(sorted.length, {}));
    // Even a short record may hold one.
    const most = Math.min(MOST_APART, Math.max(1, mostRareStorms(excesses.length, observedYears(series))));
    if (excesses.length < 2 * most + 2 && most === 1) return [];
    const { logEvidence } = paretoPosterior(excesses, prior);
    let best: RarePopulation | undefined;
    let [support, weights] = [0, 0];
    for (let storms = 1; storms <= most; storms++) {
      const population = rarePopulation(excesses, storms, prior, logEvidence);
      if (!population) continue;
      support += Math.exp(population.logSupport) / storms;
      weights += 1 / storms;
      if (!best || population.logSupport > best.logSupport) best = population;
    }
    if (!best || support < (isPeriod ? SWELL_SUPPORT : STRONG_SUPPORT) * weights) return [];

    const { storms } = best;
    const largest = Array.from(values.keys())
      .sort((a, b) => values[b] - values[a])
      .map((peak) => indices[peak]);
    const value = (row: number, d: number): string =>
      `${rounded(coordinates[row * dimension + d])} ${variables[d].unit}`.trim();
    const named = largest
      .slice(0, Math.min(storms, MOST_NAMED))
      .map(
        (row) =>
          `${value(row, axis)} ${series.undated ? `in row ${row + 1}` : `on ${timeText(calendarTime(series, series.times[row])).slice(0, 10)}`}${isPeriod ? ` at a height of ${value(row, height)}` : ""}`,
      );
    const list = `${named.join(", ")}${storms > MOST_NAMED ? ` and ${storms - MOST_NAMED} more` : ""}`;
    const finding = `${storms === 1 ? "One storm stands" : `${storms} storms stand`} apart from the rest in ${variable.name}: ${list}.`;
    const message = isPeriod
      ? `${finding} Long periods in calm seas are often the instrument's, and they stretch the whole contour. Check those rows: if they are real, the result may be too low.`
      : `${finding} The others reach ${value(largest[storms], axis)}. If they are faulty rows, remove them. If they are cyclones or another kind of storm, few of them set the extremes. The result may be too low: ${series.pooling ? "" : `pool nearby points (${setting("pool")}), or `}compare with a regional study.`;
    return [{ code: "storms-stand-apart", message }];
  });
}
