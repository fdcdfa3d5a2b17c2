// Example 5.2 of Sande and Wind: touch all four sides of a square. Many sets do so with perimeter 4√2; the naive set is a point.
import { comparisonContour, functionRequirement, minimalContour } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";

const requirement = functionRequirement(([x, y]) => Math.abs(Math.abs(x) - Math.abs(y)), {
  dimension: 2,
  directions: 120,
});
const minimal = await minimalContour(requirement, { backend: await highsBackend() });
const naive = comparisonContour(requirement, { method: "naive" });

console.log(
  `Minimal: perimeter ${(Math.PI * minimal.meanWidth).toFixed(6)}; 4√2 is ${(4 * Math.SQRT2).toFixed(6)}`,
);
console.log(
  `Naive: ${naive.vertices.length} vertex, short by ${naive.certificate.worstShortfall?.toFixed(3)}`,
);
