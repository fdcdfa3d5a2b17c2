// Example 5.1 of Sande and Wind: the unit circle on nine directions. The inner set lies inside the outer one.
import { functionRequirement, minimalContour } from "@envcontour/contours";
import { contains } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";

const backend = await highsBackend();
const requirement = functionRequirement(() => 1, { dimension: 2, directions: 9, quadrature: "circle" });
const inner = await minimalContour(requirement, { backend, set: "inner" });
const outer = await minimalContour(requirement, { backend, set: "outer" });

console.log(
  `Mean widths: inner ${inner.meanWidth.toFixed(4)}, circle 2, outer ${outer.meanWidth.toFixed(4)}`,
);
console.log(`Inner inside outer: ${inner.vertices.every((vertex) => contains(outer.vertices, vertex))}`);
