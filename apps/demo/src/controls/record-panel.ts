import { variableLabel } from "#base";
import { listOf } from "../choices.js";
import { inControlWords } from "../declared.js";
import { byId, element } from "../dom.js";
import { table } from "../views/tables.js";
import type { Reading } from "../work/messages.js";
import type { Change } from "./form.js";

function reportOf({ report, stateDurationHours }: NonNullable<Reading["record"]>): HTMLElement[] {
  const counted = (rows: number): string => rows.toLocaleString("en");
  const duration = stateDurationHours
    ? ` States last ${Number(stateDurationHours.toPrecision(4))}\u00a0h.`
    : "";
  const reasons = report.skipped.map(({ reason, rows, firstFile, firstLine }) => {
    const file = report.files.length > 1 && firstFile ? ` of ${firstFile}` : "";
    return element(
      "li",
      {},
      `${counted(rows)}: ${reason}${firstLine ? `, first on line ${firstLine}${file}` : ""}`,
    );
  });
  return [
    element(
      "p",
      {},
      `${counted(report.rowsUsed)} rows used, ${counted(report.rowsSkipped)} skipped.${duration}`,
    ),
    element("ul", {}, ...reasons),
    ...(report.notes ?? []).map((note) => element("p", {}, inControlWords(note))),
  ];
}

/** The positions of the columns in use: those that the user ticked, or else those that the reader took. */
function positionsOf({ preview, record }: Reading, columns: string): string[] {
  if (columns !== "") return listOf(columns);
  const positions: string[] = [];
  for (const { name } of record?.variables ?? []) {
    const index = preview.columns.findIndex(
      (column, at) => column.name === name && !positions.includes(String(at + 1)),
    );
    if (index >= 0) positions.push(String(index + 1));
  }
  return positions;
}

/** A record's first rows, a box to tick for each column that holds numbers, and the reader's report. */
export function showRecord(reading: Reading | undefined, columns: string, change: Change): void {
  byId("column-choice").hidden = !reading || reading.preview.scatter !== undefined;
  byId("preview-card").hidden = !reading;
  byId("reader-report").replaceChildren(...(reading?.record ? reportOf(reading.record) : []));
  if (!reading) return;
  const { preview } = reading;
  const positions = positionsOf(reading, columns);
  const focused = document.activeElement?.id;
  const boxes = preview.columns.flatMap((column, index) => {
    const isPosition = /^degrees?_(north|east)$/.test(column.unit);
    if (column.kind !== "number" || isPosition || preview.emptyColumns?.includes(index)) return [];
    const position = String(index + 1);
    const box = element("input", { type: "checkbox", id: `column-${position}` });
    box.checked = positions.includes(position);
    box.addEventListener("change", () => {
      const others = positions.filter((other) => other !== position);
      change({ columns: (box.checked ? [...others, position] : others).join(",") });
    });
    const order = box.checked
      ? element("span", { class: "badge" }, `${positions.indexOf(position) + 1}`)
      : "";
    return [element("label", { class: "tick" }, box, element("span", {}, variableLabel(column)), order)];
  });
  byId("columns").replaceChildren(...boxes);
  if (focused?.startsWith("column-")) byId(focused)?.focus();
  const head = preview.columns.map(variableLabel);
  byId("preview").replaceChildren(table("First rows of the record", head, preview.rows));
}
