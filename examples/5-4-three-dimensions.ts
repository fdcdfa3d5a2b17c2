// Example 5.4 of Sande and Wind: wave height, period and wind speed, on the cubed sphere's 600 directions.
import { maxima, minimalContour, modelRequirement } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { vanem2019 } from "@envcontour/sampling";

const requirement = modelRequirement(vanem2019, {
  probability: 1 / 29200,
  samples: 1_000_000,
  directions: 600,
  quadrature: "cubed",
  scale: "none",
});
const contour = await minimalContour(requirement, { backend: await highsBackend() });

console.log(`${contour.vertices.length} vertices, valid on ${contour.certificate.scope}`);
console.log(
  `Mean width ${contour.meanWidth.toFixed(3)}; no valid set has less than ${contour.certificate.lowerBound?.toFixed(3)}`,
);
for (const [axis, point] of maxima(contour).entries()) {
  console.log(
    `Largest ${vanem2019.variables[axis].name}: (${point.map((value) => value.toFixed(2)).join(", ")})`,
  );
}
