import type { Result } from "@envcontour/contours";
import { HOURS_PER_YEAR } from "#base";
import { counted, rounded, shortName } from "#text";
import type { Section } from "../section.js";

export function sourceSection(source: Result["source"], settings: Result["settings"]): Section {
  const { kind, name, rowsUsed, rowsSkipped, skipped, observedHours, stateDurationHours, start, end } =
    source;
  const duration =
    typeof stateDurationHours === "number" ? ` States last ${rounded(stateDurationHours)} h.` : "";
  if (kind === "table")
    return {
      title: "Source",
      paragraphs: [`Table ${shortName(name)}, with ${rowsUsed} directions, solved unscaled.`],
    };
  if (kind === "model") {
    const drawn = [...new Set([settings.samples].flat().filter((count) => typeof count === "number"))]
      .map(counted)
      .join(" and ");
    const how =
      settings.estimator === "exact"
        ? "by integration"
        : `from ${drawn ? `${drawn} ` : ""}${settings.estimator} samples, seed ${settings.seed}`;
    return { title: "Source", paragraphs: [`Model ${shortName(name)}. Quantiles ${how}.${duration}`] };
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
      `Record ${shortName(name)}: ${counted(Number(rowsUsed))} rows used${span}${years}, ${counted(Number(rowsSkipped))} skipped${reasons && ` (${reasons})`}.${duration}${tails}`,
    ],
  };
}
