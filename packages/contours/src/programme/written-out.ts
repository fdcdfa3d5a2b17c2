import { type LpBackend, packRows } from "@envcontour/lp-backends";
import { EnvcontourError } from "#base";
import { optimum } from "./optimum.js";
import { fromBall, type Problem, smallestBall, toBall, unitCosts } from "./problem.js";
import type { Row } from "./row.js";

/** The programme has a row for every pair of directions. */
const DIRECTION_LIMIT = 250;

/** The optimal Bᵢ of programme (4.4) exactly as printed, with a point pᵢ per direction: a reference for small sizes. */
export async function solveWrittenOut(problem: Problem, backend: LpBackend): Promise<number[]> {
  const { directions } = problem;
  const count = directions.length;
  const dimension = directions[0].length;
  if (count > DIRECTION_LIMIT) {
    throw new EnvcontourError(
      "limit-exceeded",
      `The written-out programme is limited to ${DIRECTION_LIMIT} directions. Use row generation.`,
    );
  }
  const ball = smallestBall(problem);
  const levels = toBall(ball, problem);
  const rows: Row[] = [];
  directions.forEach((own, i) => {
    const point = own.map((_, d) => count + i * dimension + d);
    rows.push({ indices: point, values: own.map((value) => -value), upper: -levels[i] });
    directions.forEach((other, j) => {
      rows.push({ indices: [j, ...point], values: [-1, ...other], upper: 0 });
    });
  });
  const costs = new Float64Array(count * (dimension + 1));
  costs.set(unitCosts(problem));
  const lower = costs.map((_, column) => (column < count ? levels[column] : -Infinity));
  const session = backend.open({ costs, lower, upper: costs.map(() => Infinity), rows: packRows(rows) });
  try {
    return fromBall(ball, problem, (await optimum(session, backend.name)).values);
  } finally {
    session.dispose();
  }
}
