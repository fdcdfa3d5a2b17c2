import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { coordinateRange, variableLabel, withSymbols } from "#base";
import { aligned } from "#text";
import { type Picture, type Table, titledPicture } from "../page/outline.js";
import type { ValidationResult } from "./result.js";
import { labelOf } from "./verdict.js";

const SETTING_LABELS = {
  thresholdQuantile: "Threshold (quantile of the peaks)",
  separationHours: "Storm separation (h)",
} as const;

export function sensitivityTable({ sensitivity, variables }: ValidationResult): Table {
  const rows = [...new Set(sensitivity.map(labelOf))].flatMap((label) =>
    withSymbols(variables).map((variable, d) => [
      label,
      variableLabel(variable),
      ...Object.keys(SETTING_LABELS).map((setting) => {
        const own = sensitivity.filter((entry) => labelOf(entry) === label && entry.setting === setting);
        const { low, high } = coordinateRange(
          own.map(({ returnValues }) => returnValues),
          d,
        );
        // Three digits, where `aligned` gives four.
        return own.length > 0 ? aligned([low, high], 10 * Math.abs(high)).join(" to ") : "-";
      }),
    ]),
  );
  const span = (setting: string): string => {
    const values = sensitivity.filter((entry) => entry.setting === setting).map(({ value }) => value);
    return values.length > 0 ? ` ${Math.min(...values)} to ${Math.max(...values)}` : "";
  };
  return {
    name: "sensitivity",
    caption: "How far the return values from all years move when one setting is changed.",
    head: [
      "Contour",
      "Variable",
      `Threshold${span("thresholdQuantile")}`,
      `Separation${span("separationHours")} h`,
    ],
    rows,
    notes: [
      "The threshold is the share of the storm peaks that are too low to be fitted. The separation is the least time between two storms.",
    ],
  };
}

/** `colourOf` gives a return period's place in the palette. */
export function sensitivityPicture(
  { sensitivity, variables }: ValidationResult,
  colourOf: (returnPeriod: number) => number,
): Picture {
  const methods = [...new Set(sensitivity.map(({ method }) => method))];
  const panels = withSymbols(variables).flatMap((variable, d) =>
    Object.entries(SETTING_LABELS).map(([setting, label]): ChartPanel => {
      const own = sensitivity.filter((entry) => entry.setting === setting);
      return {
        x: { label, ticks: [...new Set(own.map(({ value }) => value))] },
        y: { label: variableLabel(variable) },
        series: [...new Set(own.map(labelOf))].map((name) => {
          const line = own.filter((entry) => labelOf(entry) === name);
          return {
            label: name,
            style: line[0].method === methods[0] ? "line-points" : "dashed",
            colour: colourOf(line[0].returnPeriod),
            points: line.map(({ value, returnValues }) => [value, returnValues[d]]),
          };
        }),
      };
    }),
  );
  return titledPicture(
    "sensitivity",
    "Return values by threshold and separation",
    `Return values by threshold and storm separation. Each return period has its own colour${methods.length > 1 ? ", and broken lines are the method of comparison" : ""}. A value to rely on stays level.`,
    (title) =>
      chartPicture(
        { title, panels },
        title ? { columns: 2, width: 1020 } : { columns: 2, height: 70 + 230 * variables.length },
      ),
  );
}
