import { chartPicture } from "@envcontour/plot";
import { type Points, variableLabel } from "#base";
import { percent } from "#text";
import { type Block, titledPicture } from "../page/outline.js";
import type { View } from "../result/view.js";

/** How a record's largest storms change over its years. Changes are shares in a decade. */
export interface StormTrend {
  /** Pairs of a year and the mean of its five largest storms, as recorded and on the fitted line. */
  readonly years: Points;
  readonly line: Points;
  readonly perDecade: number;
  /** Its two-sided 90% limits. */
  readonly lower: number;
  readonly upper: number;
  /** That a steady climate shows as clear a trend. */
  readonly chance: number;
  readonly isClear: boolean;
}

export function signedPercent(share: number): string {
  return `${share > 0 ? "+" : ""}${percent(Number(share.toFixed(4)))}`;
}

/** The trend in a sentence, and a picture of the years where it is clear or a trend was applied. */
export function trendBlocks({ result, variables, lead }: View, trend: StormTrend | undefined): Block[] {
  if (!trend) return [];
  const { years, line, perDecade, lower, upper, chance, isClear } = trend;
  const { name } = variables[lead];
  const finding = `The largest storms show ${isClear ? "a" : "no"} clear trend: their ${name} changes by ${signedPercent(perDecade)} a decade, with 90% limits of ${signedPercent(lower)} to ${signedPercent(upper)} (Kendall's test, p ${chance < 0.001 ? "< 0.001" : `= ${chance.toPrecision(1)}`}).`;
  if (!isClear && !result.source.trend) return [finding];
  const panel = {
    x: { label: "Year" },
    y: { label: variableLabel(variables[lead]) },
    series: [
      { label: "Mean of the year's five largest storms", style: "points", points: years },
      { label: `Fitted trend, ${signedPercent(perDecade)} a decade`, style: "dashed", points: line },
    ],
  } as const;
  const picture = titledPicture(
    "trend",
    "Storms year by year",
    "Storms year by year, as recorded. Years with long gaps are left out. A sudden step points to a change of instrument or hindcast, and not of climate.",
    (title) => chartPicture({ title, panels: [panel] }, { height: 300 }),
  );
  return [finding, { picture }];
}
