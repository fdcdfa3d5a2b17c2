import { setting, type Warning } from "#base";
import { kindOf } from "../plan.js";
import type { Settings } from "../settings/declarations.js";
import { pickSettings } from "../settings/use.js";
import type { Source } from "../sources/source.js";
import type { ContourFile } from "./contour-file.js";

/** The reader's options that choose among a file's rows. */
const ROW_OPTIONS = ["screen", "where", "missingValues", "at", "pool"];
/** These say what a contour is for, not how it was estimated, so they hold for any record. */
const BASIS = ["trend", "referenceYear", "polar", "sectorRule"] as const;

/** The user's settings over those that the contour was made with, unless they ask for another kind of estimate. */
export function inherit({ madeWith }: ContourFile, source: Source, given: Settings): Settings {
  const { methods, ...own } = pickSettings(given);
  const kind = kindOf(source);
  if (!madeWith || kind.isFixed) return own;
  const { returnPeriods, probabilities, stateDurationHours, ...rest } = madeWith.settings;
  const target = own.returnPeriods || own.probabilities ? {} : { returnPeriods, probabilities };
  const { estimator = own.samples === undefined ? rest.estimator : "plain", tail = rest.tail } = own;
  const sameEstimate =
    madeWith.kind === source.kind &&
    tail === rest.tail &&
    (estimator === rest.estimator || (!own.estimator && rest.estimator === "importance"));
  // Another source's states last as long as it says, whatever those of the contour did.
  const isSame =
    sameEstimate && (source.kind !== "record" || madeWith.rowsUsed === source.record.report.rowsUsed);
  const duration = isSame || kind.stateDuration(source) === undefined ? { stateDurationHours } : {};
  // One threshold replaces several, and the other way round.
  if (own.thresholds || own.thresholdQuantile !== undefined)
    [rest.thresholds, rest.thresholdQuantile] = [undefined, undefined];
  const basis = source.kind === "record" ? Object.fromEntries(BASIS.map((name) => [name, rest[name]])) : {};
  return pickSettings({
    ...target,
    ...duration,
    ...basis,
    buffered: rest.buffered,
    ...(sameEstimate && rest),
    ...own,
  });
}

/** Warns where a stored contour was made from other rows of a file than the audit reads. */
export function readOtherwise({ madeWith }: ContourFile, source: Source): Warning[] {
  if (!madeWith?.reading || source.kind !== "record") return [];
  const now: Readonly<Record<string, unknown>> = { ...source.reading };
  const left = Object.entries(madeWith.reading).filter(
    ([name, value]) =>
      (ROW_OPTIONS.includes(name) || (name === "directionColumn" && source.record.direction)) &&
      now[name] === undefined &&
      value !== "warn",
  );
  if (left.length === 0) return [];
  const options = left
    .map(([name, value]) => (value === true ? setting(name) : setting(name, String(value) || "none")))
    .join(" and ");
  const message = `The contour was made with ${options}, but the record is read without. Give the same to audit it on the same rows.`;
  return [{ code: "read-otherwise", message }];
}
