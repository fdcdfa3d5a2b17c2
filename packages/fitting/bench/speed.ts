// CPU time of first calls, on buoy A and on ten million simulated rows. Needs ENVCONTOUR_DATA.
import { huseby2015, sampleModel } from "@envcontour/sampling";
import { bootstrapStormTails, fitModel, fitStormTails } from "../src/index.js";
import { circle, noData, readRecord } from "../test/records.js";

function time(label: string, work: () => unknown): void {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${label}: ${((user + system) / 1e6).toFixed(2)} s`);
}

const returnPeriods = [1, 20, 50];
const { variables } = huseby2015;
if (noData) console.log("Buoy A is skipped: ENVCONTOUR_DATA is unset.");
else {
  const buoy = readRecord("buoy-A.txt", [0, 1]);
  time("buoy A, tails, 1,440 directions", () =>
    fitStormTails(buoy, { directions: circle(1440), returnPeriods }),
  );
  time("buoy A, bootstrap, 360 directions, 200 resamples", () =>
    bootstrapStormTails(buoy, {
      directions: circle(360),
      returnPeriods,
      resamples: 200,
      seed: 1,
      confidences: [0.9],
    }),
  );
  time("buoy A, dnv-hs-tz", () => fitModel({ variables, points: buoy.points }, { structure: "dnv-hs-tz" }));
}

const rows = 10_000_000;
const points = sampleModel(huseby2015, { samples: rows, seed: 1 });
const long = { points, times: new Float64Array(rows).map((_, row) => row * 3_600_000), observedHours: rows };
time("10 million rows, tails, 360 directions", () =>
  fitStormTails(long, { directions: circle(360), returnPeriods }),
);
time("10 million rows, dnv-hs-tz", () => fitModel({ variables, points }, { structure: "dnv-hs-tz" }));
console.log(`peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
