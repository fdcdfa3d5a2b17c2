import type { GroupSummary, Result } from "@envcontour/contours";
import { HOURS_PER_YEAR, withSymbols } from "#base";
import { counted, rounded, shortName } from "#text";
import { directionSentence, groupTitle } from "../groups/wording.js";
import type { Section } from "../section.js";

/** A source's name for a title, with its group if a study took one. */
export function sourceName({ name, group }: Result["source"]): string {
  return [shortName(name), (group as GroupSummary | undefined)?.label].filter(Boolean).join(", ");
}

/** For a study of one group: which, and what the record holds of it. */
function groupSentences(source: Result["source"]): string[] {
  const group = source.group as GroupSummary | undefined;
  if (typeof group?.label !== "string") return [];
  const observed =
    group.kind === "sector"
      ? `in ${rounded(group.observedYears, 3)} years`
      : `observed ${rounded(group.observedYears, 3)} times`;
  const storms = group.storms === undefined ? "" : ` and ${counted(group.storms)} storm peaks`;
  return [
    [
      `Only the ${group.kind} ${groupTitle(group)} is used: ${counted(group.rows)} rows${storms}, ${observed}.`,
      ...directionSentence(source),
    ].join(" "),
  ];
}

/** What a report is about: its source, and which column each symbol stands for. */
export function subjectText({
  source,
  settings,
  variables,
}: Pick<Result, "source" | "settings" | "variables">): string {
  const renamed = withSymbols(variables).flatMap(({ name }, d) =>
    name.toLowerCase() === variables[d].name.toLowerCase() ? [] : [`${name} is "${variables[d].name}"`],
  );
  return [
    ...(sourceSection(source, settings).paragraphs ?? []),
    ...(renamed.length > 0 ? [`${renamed.join("; ")}.`] : []),
  ].join(" ");
}

export function sourceSection(source: Result["source"], settings: Result["settings"]): Section {
  const { kind, name, rowsUsed, rowsSkipped, skipped, observedHours, stateDurationHours, start, end } =
    source;
  const duration =
    typeof stateDurationHours === "number" ? ` States last ${rounded(stateDurationHours)} h.` : "";
  if (kind === "table")
    return {
      title: "Source",
      role: "source",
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
    return {
      title: "Source",
      role: "source",
      paragraphs: [`Model ${shortName(name)}. Return values ${how}.${duration}`],
    };
  }
  const span =
    typeof start === "string" && typeof end === "string"
      ? `, from ${start.slice(0, 10)} to ${end.slice(0, 10)}`
      : "";
  const observed = typeof observedHours === "number" && rounded(observedHours / HOURS_PER_YEAR, 3);
  const years = observed ? ` (${observed} year${observed === "1" ? "" : "s"} observed)` : "";
  const reasons = (Array.isArray(skipped) ? skipped : [])
    .map((entry) => `${counted(entry?.rows)} ${entry?.reason}`)
    .join("; ");
  const tails =
    {
      empirical: " Return values come from counting its rows.",
      pot: " Return values come from one fit to its storm peaks.",
      predictive: " Return values are predicted from its storm peaks.",
    }[String(settings.tail)] ?? "";
  return {
    title: "Source",
    role: "source",
    paragraphs: [
      `Record ${shortName(name)}: ${counted(Number(rowsUsed))} rows used${span}${years}, ${counted(Number(rowsSkipped))} skipped${reasons && ` (${reasons})`}.${duration}${tails}`,
      ...(Array.isArray(source.notes) ? source.notes.map(String) : []),
      ...groupSentences(source),
    ],
  };
}
