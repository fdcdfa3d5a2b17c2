import type { LpAnswer, LpSession } from "@envcontour/lp-backends";
import { EnvcontourError, setting } from "#base";

/** No solve within the stated limits comes near this; it stops a solver that is stuck. */
const TIME_LIMIT_SECONDS = 600;

export function solverFailure(solver: string, reason: string): EnvcontourError {
  const remedy =
    solver === "highs"
      ? "Try another number of directions."
      : `Use the highs backend (${setting("backend", "highs")}), or fewer directions.`;
  return new EnvcontourError(
    "solver-failed",
    `The ${solver} solver could not solve this programme: ${reason}. ${remedy}`,
  );
}

/** A contour's programme always has an optimum, so any other answer is the solver's failure. */
export async function optimum(session: LpSession, solver: string): Promise<LpAnswer & { status: "optimal" }> {
  const answer = await session.solve({ timeLimitSeconds: TIME_LIMIT_SECONDS });
  if (answer.status === "optimal") return answer;
  if (answer.status === "time-limit") throw solverFailure(solver, `it ran for ${TIME_LIMIT_SECONDS} s`);
  throw solverFailure(
    solver,
    answer.status === "failed" ? answer.reason : `it called the programme ${answer.status}`,
  );
}
