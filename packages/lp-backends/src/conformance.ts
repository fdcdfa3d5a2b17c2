import { dot, EnvcontourError } from "#base";
import type { LinearProgramme, LpAnswer, LpBackend, LpRows, LpSession } from "./backend.js";
import { checkedBackend } from "./checked.js";
import { packRows } from "./rows.js";

/** One requirement on an adapter. `run` rejects, saying what was wrong, if the backend does not meet it. */
export interface ConformanceCase {
  readonly name: string;
  run(backend: LpBackend): Promise<void>;
}

/** Contours need optima to about this accuracy. */
const ACCURACY = 1e-8;

/** Rows written out in full, each with its upper bound last. */
function dense(...rows: number[][]): LpRows {
  return packRows(
    rows.map((row) => {
      const indices = row.slice(0, -1).flatMap((value, column) => (value === 0 ? [] : [column]));
      return { indices, values: indices.map((column) => row[column]), upper: row[row.length - 1] };
    }),
  );
}

function programme(
  costs: number[],
  rows: LpRows,
  bounds: { lower?: number[]; upper?: number[] } = {},
): LinearProgramme {
  const { lower = costs.map(() => 0), upper = costs.map(() => Infinity) } = bounds;
  return {
    costs: Float64Array.from(costs),
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    rows,
  };
}

/** Solves, and demands a status or an optimal value. */
type Expect = (expected: number | LpAnswer["status"], timeLimitSeconds?: number) => Promise<void>;

function scenario(
  name: string,
  start: LinearProgramme,
  steps: (expect: Expect, session: LpSession) => Promise<void>,
): ConformanceCase {
  return {
    name,
    async run(backend: LpBackend): Promise<void> {
      const session = checkedBackend(backend).open(start);
      const expect: Expect = async (expected, timeLimitSeconds) => {
        const answer = await session.solve({ timeLimitSeconds });
        const found = answer.status === "optimal" ? dot(start.costs, answer.values) : answer.status;
        const close =
          typeof found === "number" &&
          typeof expected === "number" &&
          Math.abs(found - expected) <= ACCURACY * (1 + Math.abs(expected));
        if (close || found === expected) return;
        const reason = answer.status === "failed" ? ` (${answer.reason})` : "";
        throw new EnvcontourError(
          "solver-failed",
          `${backend.name}, "${name}": expected ${expected}, got ${found}${reason}.`,
        );
      };
      try {
        await steps(expect, session);
      } finally {
        session.dispose();
      }
    },
  };
}

/** Programme (7.3) for the shortest polygon that reaches 1 along the four half-axes, which has many optima. */
function ring(count: number): LinearProgramme {
  const twiceCosine = 2 * Math.cos((2 * Math.PI) / count);
  const indices = Array.from({ length: count }, (_, i) => i);
  const rows = indices.map((i) => ({
    indices: [(i + count - 1) % count, i, (i + 1) % count],
    values: [-1, twiceCosine, -1],
    upper: 0,
  }));
  return programme(
    indices.map(() => 1),
    packRows(rows),
    { lower: indices.map((i) => (i % (count / 4) === 0 ? 1 : 0)) },
  );
}

/**
 * The cases that every adapter must pass, for any test runner.
 *
 * @example
 * for (const { name, run } of conformanceCases()) test(name, () => run(myBackend));
 */
export function conformanceCases(): ConformanceCase[] {
  const sides = 120;
  // The diagonal of the square is one of the ring's optima.
  const diagonal = Array.from(
    { length: sides },
    (_, i) => Math.SQRT2 * Math.abs(Math.sin((2 * Math.PI * i) / sides + Math.PI / 4)),
  );
  return [
    scenario("finds a vertex, unrounded", programme([-1, -1], dense([3, 1, 1], [1, 7, 1])), (expect) =>
      expect(-0.4),
    ),
    scenario(
      "solves without rows",
      programme([1, -2], dense(), { lower: [-1 / 3, 0], upper: [5, 1 / 7] }),
      (expect) => expect(-1 / 3 - 2 / 7),
    ),
    scenario(
      "takes free, fixed and upper-bounded variables",
      programme([1, 1, -1], dense([-1, 1, 0, 9], [1, 0, 1, 0]), {
        lower: [-Infinity, 2, -Infinity],
        upper: [Infinity, 2, -3],
      }),
      (expect) => expect(-2),
    ),
    scenario(
      "reports an infeasible programme",
      programme([1, 1], dense([1, 1, 1], [-1, -1, -1.001])),
      (expect) => expect("infeasible"),
    ),
    scenario("reports an unbounded programme", programme([-1, 0], dense([1, -1, 1])), (expect) =>
      expect("unbounded"),
    ),
    scenario(
      "does not cycle on Beale's example",
      programme(
        [-0.75, 150, -0.02, 6],
        dense([0.25, -60, -0.04, 9, 0], [0.5, -90, -0.02, 3, 0], [0, 0, 1, 0, 1]),
      ),
      (expect) => expect(-0.05),
    ),
    scenario(
      "re-solves after rows are added and removed",
      programme([1, 2], dense([-1, -1, -1])),
      async (expect, session) => {
        await expect(1);
        session.addRows(dense([1, 0, 0.25], [0, 1, 5]));
        await expect(1.75);
        session.addRows(dense([0, 1, 0.5]));
        await expect("infeasible");
        session.removeRows(Int32Array.of(1, 2));
        await expect(1);
      },
    ),
    scenario(
      "stops at a time limit, then solves a degenerate contour programme",
      ring(sides),
      async (expect) => {
        await expect("time-limit", 0);
        await expect(diagonal.reduce((sum, value) => sum + value));
      },
    ),
  ];
}
