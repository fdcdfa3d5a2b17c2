import { refuse } from "./errors.js";

/** A one-sided confidence below a half would lower a requirement. */
export function requireConfidence(confidence: number): void {
  if (!(confidence >= 0.5 && confidence < 1)) {
    refuse(`The confidence must be from 0.5 to below 1, such as 0.95, not ${confidence}.`);
  }
}
