// A model file has only its description to hold what is known of its fit, so those sentences are written and read here.
import { HOURS_PER_YEAR, type Warning } from "#base";
import { rounded } from "#text";

const DOUBT = "Warning: ";

export function fitNotes(observedHours: number | undefined, doubts: readonly Warning[]): string[] {
  return [
    ...(observedHours ? [`It rests on ${rounded(observedHours / HOURS_PER_YEAR, 3)} observed years.`] : []),
    ...doubts.map(({ message }) => DOUBT + message),
  ];
}

export function readFitNotes(description = ""): { observedHours?: number; doubts: string[] } {
  const years = Number(/It rests on ([\d.e-]+) observed years\./.exec(description)?.[1]);
  return {
    observedHours: years > 0 ? years * HOURS_PER_YEAR : undefined,
    doubts: description
      .split(DOUBT)
      .slice(1)
      .map((doubt) => doubt.trim()),
  };
}
