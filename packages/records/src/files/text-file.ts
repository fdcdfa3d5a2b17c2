import { setting, type Warning } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn } from "../columns/file-columns.js";
import type { Source } from "../containers/content.js";
import { detectLayout, type Layout, scanData } from "../layout/layout.js";
import { withNdbcConventions } from "../layout/ndbc.js";
import type { Row } from "../rows/row.js";
import { RowReader, textRow } from "../rows/row-reader.js";
import { findTimePlan, type TimePlan, withTimeColumns } from "../time/time-columns.js";
import type { RecordOptions } from "../types.js";
import { numberText, quote, TIMESTAMP_REMEDY } from "../wording.js";
import { splitByQuantity } from "./long-layout.js";
import type { OpenFile, ShownRow } from "./open-file.js";

/** Text with several groups of figures, as a timestamp in a form that is not read would be. */
const LIKE_A_TIMESTAMP = /\d+\D+\d+\D+\d|\d{4}\D+\d/;

/** The words for a column that seems to tell the time but cannot be read, if there is one. */
function unreadableTime({ source, columns, sample }: Layout): string | undefined {
  const named = columns.findIndex(({ kind }) => kind === "time");
  const isAlike = (cell: number): boolean =>
    columns[cell].kind === "text" &&
    sample.every(({ cells }) => LIKE_A_TIMESTAMP.test(cells[cell] ?? "")) &&
    sample.some(({ cells }) => cells[cell] !== sample[0].cells[cell]);
  const cell = named >= 0 ? named : columns.findIndex((_, one) => isAlike(one));
  if (cell < 0) return undefined;
  const [{ cells, linesBefore }] = sample;
  return `${source.name}, line ${linesBefore + 1}: ${quote(cells[cell] ?? "")} in ${quote(columns[cell].name)} is not a date and time`;
}

function timeWarnings(layout: Layout, plan: TimePlan | undefined): Warning[] {
  if (plan?.form === "count" && plan.isGuess) {
    const [cell] = plan.cells;
    const message =
      `${layout.source.name}: ${quote(layout.sample[0].cells[cell])} in ${quote(layout.columns[cell].name)} is taken as a number of days, ` +
      `so the rows are daily. If it counts something else, give the time between rows with ${setting("stateDurationHours")}.`;
    return [{ code: "guessed-timestamps", message }];
  }
  const finding = plan ? undefined : unreadableTime(layout);
  if (!finding) return [];
  return [
    { code: "no-timestamps", message: `${finding}, so the rows are read without times. ${TIMESTAMP_REMEDY}` },
  ];
}

function openLayout(
  layout: Layout,
  plan: TimePlan | undefined,
  { missingValues = [], units }: RecordOptions,
  named: readonly FileColumn[] = layout.columns,
): OpenFile {
  const { name } = layout.source;
  const columns = withDerivedColumns(named, units);
  function* rows(): Generator<Row> {
    const scanner = scanData(layout);
    const row = textRow(scanner, { layout, columns, plan, order: "dmy", missingValues });
    while (scanner.next()) yield row;
  }
  return {
    name,
    hasHeader: layout.hasHeader,
    columns,
    undated: plan ? undefined : (unreadableTime(layout) ?? `${name} has no timestamps`),
    warnings: [...layout.warnings, ...timeWarnings(layout, plan)],
    text: { layout, plan },
    *values(cell: number): Generator<number> {
      for (const row of rows()) yield row.number(cell);
    },
    firstRows(count: number): ShownRow[] {
      const shown: ShownRow[] = [];
      for (const row of rows()) {
        const cells = columns.map(({ derived }, cell) =>
          derived ? numberText(row.number(cell)) : row.text(cell),
        );
        if (shown.push({ time: row.time(), cells }) >= count) break;
      }
      return shown;
    },
    reader: (selection, store, order) => new RowReader({ ...selection, layout, columns, plan, order }, store),
  };
}

/** Opens delimited text, or a sheet of a workbook: as one table, or in the long layout as one for each quantity. */
export function openText(source: Source, options: RecordOptions): OpenFile[] {
  const { stateDurationHours = 24 } = options;
  const detected = withNdbcConventions(detectLayout(source, options));
  const found = findTimePlan(detected);
  const plan = found?.form === "count" && found.isGuess && stateDurationHours !== 24 ? undefined : found;
  const layout = withTimeColumns(detected, plan);
  const split = plan && splitByQuantity(layout, options);
  if (!split) return [openLayout(layout, plan, options)];
  return split.map((own) => ({
    ...openLayout(own.layout, plan, options, own.columns),
    quantityCell: own.cell,
  }));
}
