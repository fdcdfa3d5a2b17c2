import { bootstrapStormTails, fitStormTails } from "@envcontour/fitting";
import { modelTail } from "@envcontour/sampling";

/** The work that is worth sharing among threads. Each takes plain data and options, and gives plain data. */
export const tasks = { modelTail, fitStormTails, bootstrapStormTails };

export type TaskName = keyof typeof tasks;
export type TaskData<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOptions<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskResult<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export function runTask<Name extends TaskName>(
  name: Name,
  data: TaskData<Name>,
  options: TaskOptions<Name>,
): TaskResult<Name> {
  return (tasks[name] as (data: unknown, options: unknown) => unknown)(data, options) as TaskResult<Name>;
}
