import { DAY } from "#base";
import { enforceLimit } from "../limits.js";
import { damagedWorkbook } from "./archive.js";
import { UNCALCULATED } from "./content.js";
import { concatenate } from "./encoding.js";
import { attribute, children, elements, richText, type XmlElement } from "./xml.js";

type DateStyle = "date" | "clock" | undefined;

/** What the cells of a workbook refer to. */
export interface CellContext {
  readonly fileName: string;
  readonly strings: readonly string[];
  readonly styles: readonly DateStyle[];
  readonly dayZero: number;
  /** Programs that cannot calculate store 0 for each formula, and ask for this. */
  readonly awaitsCalculation: boolean;
  readonly decimalComma: boolean;
}

/** The serial number of 1 January 10000, where spreadsheet dates end. */
const LAST_SERIAL = 2_958_466;
const LAST_SHEET_ROW = 1_048_576;

/** The built-in number formats of ECMA-376, section 18.8.30. */
function builtInStyle(id: number): DateStyle {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "clock";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : undefined;
}

/** For each cell style, whether it shows numbers as dates or as times of day. */
export function dateStyles(styles: Uint8Array): DateStyle[] {
  const custom = new Map<number, DateStyle>();
  for (const element of children([...elements(styles, "numFmts")][0], "numFmt")) {
    const written = attribute(element, "formatCode") ?? "";
    const code = written.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "");
    const clock = /\[h+\]/i.test(written) || /[hs]/i.test(code) ? "clock" : undefined;
    const style = /[dy]/i.test(code) ? "date" : clock;
    custom.set(Number(attribute(element, "numFmtId")), style);
  }
  const [formats] = elements(styles, "cellXfs");
  return children(formats, "xf").map((element) => {
    const id = Number(attribute(element, "numFmtId"));
    return custom.has(id) ? custom.get(id) : builtInStyle(id);
  });
}

function cellText(element: XmlElement, context: CellContext): string {
  const type = attribute(element, "t") ?? "n";
  if (type === "inlineStr") return richText(element);
  const value = children(element, "v")[0]?.text ?? "";
  const lacksValue = value === "" ? type !== "str" : value === "0" && context.awaitsCalculation;
  if (lacksValue && children(element, "f").length > 0) return UNCALCULATED;
  if (value === "") return "";
  if (type === "s") return context.strings[Number(value)] ?? "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "n") return value;
  const style = context.styles[Number(attribute(element, "s") ?? 0)];
  const serial = Number(value);
  if (!style || !(serial >= 0 && serial < LAST_SERIAL)) {
    return context.decimalComma ? value.replace(".", ",") : value;
  }
  // Serial numbers carry rounding noise, and more of it where they were filled down by addition.
  const sinceEpoch = Math.round((serial * DAY) / 1000) * 1000;
  if (style === "clock" && sinceEpoch === DAY) return "24:00:00";
  const written = new Date(context.dayZero + sinceEpoch).toISOString();
  return written.slice(serial < 1 ? 11 : 0, 19);
}

/** The index of the column in a reference such as `AB12`. */
function columnIndex(reference: string): number {
  let position = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) {
    position = position * 26 + (reference.charCodeAt(at) & 31);
  }
  return position - 1;
}

/** A sheet as tab-separated text whose line numbers are its row numbers. */
export function sheetText(
  sheet: Uint8Array,
  context: CellContext,
): { bytes: Uint8Array; numericRows: number; hasUncalculated: boolean } {
  const rows: { number: number; text: string; width: number }[] = [];
  let width = 0;
  let numericRows = 0;
  let hasUncalculated = false;
  let number = 0;
  let length = 0;
  for (const row of elements(sheet, "row")) {
    const previous = number;
    number = Number(attribute(row, "r") ?? number + 1);
    if (!(number > previous && number <= LAST_SHEET_ROW)) throw damagedWorkbook(context.fileName);
    const cells: string[] = [];
    let index = -1;
    for (const cell of children(row, "c")) {
      const reference = attribute(cell, "r");
      index = reference ? columnIndex(reference) : index + 1;
      const text = cellText(cell, context);
      if (text === "") continue;
      hasUncalculated ||= text === UNCALCULATED;
      length += text.length;
      enforceLimit("bytes", length, context.fileName);
      enforceLimit("columns", index + 1, context.fileName);
      cells[index] = text.replace(/[\t\r\n]+/g, " ");
    }
    if (cells.length === 0) continue;
    if (cells.filter((text) => /^[-+]?[\d.,]/.test(text) || text === UNCALCULATED).length >= 2) numericRows++;
    rows.push({ number, text: cells.join("\t"), width: cells.length });
    width = Math.max(width, cells.length);
  }
  enforceLimit("bytes", length + rows.length * width, context.fileName);
  const encoder = new TextEncoder();
  const lines = rows.map((row, at) => {
    const lineEnds = "\n".repeat(row.number - (rows[at - 1]?.number ?? 1));
    return encoder.encode(lineEnds + row.text + "\t".repeat(width - row.width));
  });
  return { bytes: concatenate(lines), numericRows, hasUncalculated };
}
