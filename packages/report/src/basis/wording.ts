import type { Result } from "@envcontour/contours";
import { HOURS_PER_YEAR } from "#base";
import { rounded } from "#text";
import { signedPercent } from "../record/trend.js";

type Basis = Pick<Result, "source" | "settings">;

/** A stored file may hold anything in these fields. */
export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

/** What sets a result's climate or requirement apart from the usual ones. It is said before any number. */
export function basisSentences({ source, settings }: Basis): string[] {
  const { perDecade, referenceYear } = fieldsOf(source.trend);
  const { stations, sharing } = fieldsOf(source.pooled);
  const years = Number(source.observedHours) / HOURS_PER_YEAR;
  return [
    typeof perDecade === "number" &&
      `This is for the climate of ${referenceYear}: the record was brought to that year at ${signedPercent(perDecade)} a decade, ${settings.trend === "fit" ? "the trend fitted to it" : "as given"}.`,
    Array.isArray(stations) &&
      `${stations.length} stations are pooled: their ${rounded(years, 3)} years count as ${rounded(years / Number(sharing), 3)} at one site, since they share ${sharing === 1 ? "no" : sharing === stations.length ? "all their" : "some"} large storms.`,
    settings.buffered === true &&
      `Contours are buffered: they reach the mean of the ${source.kind === "record" && settings.tail !== "empirical" ? "storm peaks" : "states"} beyond the return value.`,
  ].filter((sentence) => sentence !== false);
}

/** The same as paragraphs of the method, each with the reference that it cites, if any. */
export function basisMethod({ source, settings }: Basis): [string, ...("dahl" | "norsok")[]][] {
  const { sharing } = fieldsOf(source.pooled);
  const steps: ReturnType<typeof basisMethod> = [];
  if (source.trend)
    steps.push([
      `Trend. Each height is multiplied by the trend's growth from its own time to the middle of the reference year, and each period by the square root of that, which keeps the steepness.${settings.trend === "fit" ? " The trend is the Theil-Sen slope of the logarithm of the mean of each year's five largest storms." : ""} The limits take the trend as known.`,
    ]);
  if (sharing)
    steps.push([
      `Pooling. Storm peaks are found at each station, and counted per year at one station. A large storm is seen at ${sharing} station${sharing === 1 ? "" : "s"} on average, so that many peaks count as one piece of evidence in the tails, their limits and the verdict. The result is for any one of the stations.`,
    ]);
  if (settings.buffered === true)
    steps.push([
      "Buffer. For each weighted sum, the contour reaches the mean of what lies beyond the required value (Dahl and Huseby 2018). The return values and their limits have no buffer.",
      "dahl",
    ]);
  if (settings.sectorRule === "norsok")
    steps.push([
      "Sectors. By the rule of NORSOK N-003, each of n sectors must reach its own values for n / 2 times the return period, but nowhere more than the whole record's for the return period itself.",
      "norsok",
    ]);
  return steps;
}
