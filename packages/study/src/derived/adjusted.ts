import type { Settings } from "../settings/declarations.js";
import type { Source } from "../sources/source.js";
import { inYear } from "./in-year.js";
import { polar } from "./polar.js";

/**
 * The record that some settings ask for, in place of the one that was read. A study begins with this, so that its
 * groups, folds and suspect rows are all cut from the same rows. A source that has been through it is left as it is.
 */
export function adjusted<Own extends Source>(source: Own, settings: Settings): Own {
  return source.kind !== "record" || source.derived
    ? source
    : (polar(inYear(source, settings), settings) as Own);
}
