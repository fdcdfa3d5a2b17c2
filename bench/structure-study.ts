// Every built-in Hs-Tz structure beside the storm tails, scored on unseen years as `envcontour validate` scores them.
// Usage: npm run bench:structures   It needs ENVCONTOUR_DATA.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { StructureName } from "@envcontour/fitting";
import { highsBackend } from "@envcontour/lp-backends/highs";
import type { ValidationResult } from "@envcontour/report";
import { readRecordSource, validationStudy } from "@envcontour/study";
import { heading, LONG_SITES, line, mean, median } from "./study-tables.js";

const STRUCTURES: readonly StructureName[] = [
  "dnv-hs-tz",
  "omae-hs-tz",
  "pca",
  "copula-gaussian",
  "copula-gumbel",
  "copula-clayton",
];
const RETURN_PERIODS = [20, 1];

async function validate(folder: string, site: string): Promise<ValidationResult["scores"]> {
  const file = { name: site, content: readFileSync(join(folder, `long/${site}.csv.gz`)) };
  const source = await readRecordSource(file, { columns: ["hs", "tz"] });
  const options = {
    backend: highsBackend(),
    structures: STRUCTURES,
    settings: { returnPeriods: RETURN_PERIODS },
  };
  return (await validationStudy(source, options)).data.scores;
}

function table(bySite: readonly ValidationResult["scores"][], years: number): void {
  const own = bySite.map((scores) => scores.filter(({ returnPeriod }) => returnPeriod === years));
  const best = own.map((scores) => Math.min(...scores.map(({ score }) => score)));
  heading(`${years}-year score`, ...LONG_SITES, "mean", "crossing ratio", "towards high Hs");
  own[0].forEach(({ method }, index) => {
    const row = own.map((scores) => scores[index]);
    const highCrossings = row.map(({ directions, expected }) => {
      const high = directions.find(({ direction }) => direction[0] === 1);
      return (high?.crossings ?? Number.NaN) / expected;
    });
    const summary = [
      mean(row.map(({ score }) => score)),
      median(row.map(({ crossingRatio }) => crossingRatio)),
      median(highCrossings),
    ];
    line(
      `\`${method}\``,
      ...row.map(({ score }, site) => (score === best[site] ? `**${score.toFixed(2)}**` : score.toFixed(2))),
      ...summary.map((value) => value.toFixed(2)),
    );
  });
}

const folder = process.env.ENVCONTOUR_DATA;
if (folder) {
  const bySite: ValidationResult["scores"][] = [];
  for (const site of LONG_SITES) bySite.push(await validate(folder, site));
  for (const years of RETURN_PERIODS) table(bySite, years);
} else console.log("Skipped: ENVCONTOUR_DATA is unset.");
