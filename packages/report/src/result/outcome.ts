import type { Result } from "@envcontour/contours";
import { type Outcome, outcomeOf, type Parts } from "../outcome.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";

/** The outcome of a result of any kind. Without a provenance, it has the one that is stored in the result. */
export function resultOutcome(
  data: Result,
  given: Provenance | undefined,
  parts: Omit<Parts<Result>, "data" | "dataFile" | "warnings" | "warningCodes" | "provenance">,
): Outcome<Result> {
  const { warnings, warningCodes } = data;
  const provenance = given ?? storedProvenance(data);
  return outcomeOf({ ...parts, data, dataFile: "result.json", warnings, warningCodes, provenance });
}
