import type { ProbabilityOptions, Result } from "@envcontour/contours";
import { EnvcontourError, refuse, setting } from "#base";
import { type Settings, settingDeclarations } from "./declarations.js";
import type { Declaration, Use } from "./declare.js";

const TARGET_LIMIT = 20;

function useName(use: Use): string {
  return use === "table" || use === "model" ? `a ${use}` : `a record with ${setting("tail", use)}`;
}

/** The declarations of a run's settings, or of the reader's options. */
export function declared(reading = false): Map<string, Declaration> {
  return new Map(
    Object.entries(settingDeclarations()).filter(([, { stage }]) => (stage === "reading") === reading),
  );
}

/** The known settings among `fields` that have a value. */
export function pickSettings(fields: object, known = declared()): Settings {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => known.has(name) && value !== undefined),
  );
}

/** The settings with their declared defaults. Refuses one that this use would silently ignore. */
export function withDefaults(settings: Settings, use: Use): Settings {
  const all = declared();
  for (const [name, value] of Object.entries(settings)) {
    if (value === undefined) continue;
    const uses = all.get(name)?.appliesTo;
    if (!uses) refuse(`There is no setting "${name}".`);
    if (uses.includes(use)) continue;
    const remedy = uses.length <= 2 ? `It is for ${uses.map(useName).join(" or ")}.` : "Leave it out.";
    throw new EnvcontourError(
      "not-applicable",
      `The setting ${setting(name)} has no meaning for ${useName(use)}. ${remedy}`,
    );
  }
  const known: Record<string, unknown> = { ...pickSettings(settings) };
  for (const [name, { appliesTo, fallback }] of all)
    if (appliesTo.includes(use)) known[name] ??= fallback?.({ use, known });
  return pickSettings(known);
}

/** Without the settings that only the finished contour has, for a study that draws none of its own. */
export function requirementSettings(settings: object): Result["settings"] {
  const all = declared();
  return Object.fromEntries(Object.entries(settings).filter(([name]) => all.get(name)?.stage !== "contour"));
}

/** One target per contour, in the order given. */
export function targetsOf(
  { returnPeriods = [], probabilities = [] }: Settings,
  stateDurationHours: number | undefined,
): ProbabilityOptions[] {
  if ((returnPeriods.length === 0) === (probabilities.length === 0)) {
    refuse(
      `Give either return periods in years (${setting("returnPeriods", "1,20")}) or probabilities (${setting("probabilities", "1/29200")}).`,
    );
  }
  if (returnPeriods.length + probabilities.length > TARGET_LIMIT) {
    throw new EnvcontourError(
      "limit-exceeded",
      `One run is limited to ${TARGET_LIMIT} return periods or probabilities.`,
    );
  }
  return [
    ...[...new Set(returnPeriods)].map((returnPeriod) => ({ returnPeriod, stateDurationHours })),
    ...[...new Set(probabilities)].map((probability) => ({ probability, stateDurationHours })),
  ];
}
