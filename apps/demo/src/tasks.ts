import { responseSettings } from "@envcontour/study";
import type { Choices } from "./choices.js";
import type { Control } from "./declared.js";

export const TASKS = ["contours", "response", "check", "validate"] as const;
type Task = (typeof TASKS)[number];

/** A validation counts the storms of a return period, beyond the contour itself. */
const NOT_VALIDATED = ["probabilities", "confidence"];

/** The tasks that the chosen source can do. */
export function tasksFor({ source }: Choices): readonly Task[] {
  if (source === "record") return TASKS;
  return ["preset", "model", "fit"].includes(source) ? ["contours", "check"] : ["contours"];
}

export function taskOf(choices: Choices): Task {
  return tasksFor(choices).find((task) => task === choices.task) ?? "contours";
}

/** How the chosen source gives its requirement. Without a tail, a record's settings are those of storms. */
export function useOf({ source, tail }: Choices): string {
  return source === "record" ? tail || "predictive" : "model";
}

/** Whether the source and the task have a use for a run's setting. */
export function applies({ name, stage, appliesTo }: Control, choices: Choices): boolean {
  const task = taskOf(choices);
  if (stage === "response") return task === "response";
  if (stage === "reading" || !appliesTo.some((use) => use === useOf(choices))) return false;
  if (task === "contours") return true;
  if (task === "response") return responseSettings().includes(name);
  return (
    stage !== "contour" && name !== "bootstrap" && !(task === "validate" && NOT_VALIDATED.includes(name))
  );
}
