// Example 5.3 of Sande and Wind: with a sampled requirement, the naive contour falls short and the minimal one does not.
import { checkContour, comparisonContour, minimalContour, modelRequirement } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { huseby2015 } from "@envcontour/sampling";

const backend = await highsBackend();
const requirement = modelRequirement(huseby2015, {
  probability: 1 / 29200,
  stateDurationHours: 3,
  samples: 300_000,
  directions: 360,
  scale: "none",
});

for (const contour of [
  comparisonContour(requirement, { method: "naive" }),
  await minimalContour(requirement, { backend }),
]) {
  const { valid, worst } = await checkContour(contour.vertices, { requirement, backend });
  const verdict = valid
    ? "valid in all directions"
    : `short by ${worst.shortfall.toFixed(3)}, a ${worst.returnPeriod?.toFixed(1)}-year contour there`;
  console.log(`${contour.method}: mean width ${contour.meanWidth.toFixed(3)}, ${verdict}`);
}
