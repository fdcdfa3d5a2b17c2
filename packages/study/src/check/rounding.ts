import type { Frame } from "@envcontour/contours";
import type { Points } from "#base";

/** A column with fewer values, such as a box's, may be round by design, and is taken to be as fine as the finest. */
const FEWEST_VALUES = 8;

/** The last printed digit of each column, for files with so many decimals or so many significant digits. */
function printedSteps(vertices: Points): number[] {
  const columns = vertices[0].map((_, d) => {
    const values = new Set(vertices.map((vertex) => Math.abs(vertex[d])));
    let [digits, last, first] = [0, 0, -Infinity];
    for (const value of values) {
      if (value === 0) continue;
      const [mantissa, power] = value.toExponential().split("e");
      const own = mantissa.replace(".", "").length;
      digits = Math.max(digits, own);
      last = Math.min(last, Number(power) - own + 1);
      first = Math.max(first, Number(power));
    }
    return { count: values.size, place: Math.max(last, first - digits + 1) };
  });
  const finest = Math.min(...columns.map(({ place }) => place));
  return columns.map(({ count, place }) => Number(`1e${count < FEWEST_VALUES ? finest : place}`));
}

/** The steps to which a file rounds each variable, if every failure is small enough to come from that. */
export function explainingRounding(
  vertices: Points,
  failures: readonly Points[],
  { scale }: Frame,
): number[] | undefined {
  const steps = printedSteps(vertices);
  // Whole numbers are chosen, not rounded.
  if (failures.length === 0 || steps.some((step) => step >= 1)) return undefined;
  const isExplained = ([from, to]: Points): boolean => {
    const way = to.map((value, d) => (value - from[d]) / scale[d]);
    const most = way.reduce((sum, part, d) => sum + (Math.abs(part) * steps[d]) / (2 * scale[d]), 0);
    return Math.hypot(...way) ** 2 <= most;
  };
  return failures.every(isExplained) ? steps : undefined;
}
