import { DAY, EnvcontourError, refuse, setting } from "#base";
import { SPREADSHEET_EPOCH } from "../time/timestamps.js";
import type { TableOptions } from "../types.js";
import { listNames, quote } from "../wording.js";
import { damagedWorkbook, part } from "./archive.js";
import type { Source } from "./content.js";
import { type CellContext, dateStyles, sheetText } from "./worksheet.js";
import { attribute, elements, richText } from "./xml.js";

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;

function listSheets(source: Source, workbook: Uint8Array): Sheet[] {
  const paths = new Map<string | undefined, string>();
  for (const element of elements(part(source, "xl/_rels/workbook.xml.rels"), "Relationship")) {
    const target = attribute(element, "Target") ?? "";
    paths.set(attribute(element, "Id"), target.startsWith("/") ? target.slice(1) : `xl/${target}`);
  }
  return [...elements(workbook, "sheet")].map((element) => ({
    name: attribute(element, "name") ?? "",
    path: paths.get(attribute(element, "id")) ?? "",
    hidden: (attribute(element, "state") ?? "visible") !== "visible",
  }));
}

function namedSheet(sheets: readonly Sheet[], wanted: string, fileName: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  refuse(`${fileName} has no sheet ${quote(wanted)}. Give ${setting("sheet")} one of ${listNames(sheets)}.`);
}

function chosenSheet(source: Source, options: TableOptions): Source {
  const workbook = part(source, "xl/workbook.xml");
  const sheets = listSheets(source, workbook);
  if (sheets.length === 0) throw damagedWorkbook(source.name);
  const isSet = (element: string, name: string): boolean =>
    /^(1|true)$/.test(attribute([...elements(workbook, element)][0], name) ?? "");
  const context: CellContext = {
    fileName: source.name,
    strings: Array.from(elements(part(source, "xl/sharedStrings.xml"), "si"), (text) => richText(text)),
    styles: dateStyles(part(source, "xl/styles.xml")),
    dayZero: SPREADSHEET_EPOCH + (isSet("workbookPr", "date1904") ? DAYS_FROM_1900_TO_1904 * DAY : 0),
    awaitsCalculation: isSet("calcPr", "fullCalcOnLoad"),
    decimalComma: options.decimal === "comma",
  };
  const candidates =
    options.sheet === undefined
      ? sheets.filter(({ hidden }) => !hidden)
      : [namedSheet(sheets, String(options.sheet), source.name)];
  const tables: Source[] = [];
  let fullest: Source = { name: "", bytes: new Uint8Array() };
  for (const { name, path } of candidates) {
    const { numericRows, ...text } = sheetText(part(source, path), context);
    if (numericRows >= 2) tables.push({ name, ...text });
    if (text.bytes.length > fullest.bytes.length) fullest = { name, ...text };
    if (tables.length > 1) {
      throw new EnvcontourError(
        "ambiguous-input",
        `${source.name} has numbers on several sheets. Choose with ${setting("sheet")} among ${listNames(candidates)}.`,
      );
    }
  }
  return { ...(tables[0] ?? fullest), name: source.name, dayZero: context.dayZero };
}

/** The chosen sheet of a workbook, or its only sheet of numbers, as tab-separated text. */
export function readWorkbook(source: Source, options: TableOptions): Source {
  try {
    return chosenSheet(source, options);
  } catch (cause) {
    throw cause instanceof EnvcontourError ? cause : damagedWorkbook(source.name, cause);
  }
}
