import { type Variable, variableLabel, withSymbols } from "#base";
import { counted, fileName, rounded, timeText } from "#text";
import type { Block } from "../page/outline.js";
import type { RecordRows } from "./rows.js";

const MOST_SHOWN = 12;

export interface Screened extends Pick<RecordRows, "suspects"> {
  readonly variables: readonly Variable[];
}

/** What the screen found: the first on the page, and all in the file. */
export function suspectBlocks({ suspects = [], variables }: Screened): Block[] {
  if (suspects.length === 0) return [];
  const use = (row: number | undefined): string => (row === undefined ? "left out" : "kept");
  const iso = (time: number | undefined): string | undefined =>
    time === undefined ? undefined : new Date(time).toISOString();
  const more =
    suspects.length > MOST_SHOWN
      ? ` The first ${MOST_SHOWN} of ${counted(suspects.length)}; suspect-rows.csv has all.`
      : "";
  const table = {
    name: "suspect-rows",
    caption: `Suspect rows.${more}`,
    head: [
      suspects[0].start === undefined ? "Line" : "Date and time (UTC)",
      "Finding",
      "Rows",
      ...withSymbols(variables).map(variableLabel),
      "Use",
    ],
    rows: suspects
      .slice(0, MOST_SHOWN)
      .map(({ start, line, reason, rows, values, row }) => [
        start === undefined ? String(line) : timeText(start),
        reason,
        counted(rows),
        ...values.map((value) => rounded(value)),
        use(row),
      ]),
    csv: [
      [
        "time",
        "until",
        "rows",
        "finding",
        "variable",
        ...variables.map(variableLabel),
        "use",
        "file",
        "line",
      ],
      ...suspects.map(({ start, end, rows, reason, variable, values, row, file, line }) => [
        iso(start),
        iso(end),
        rows,
        reason,
        variables[variable].name,
        ...values,
        use(row),
        fileName(file),
        line,
      ]),
    ],
  };
  return [{ table }];
}
