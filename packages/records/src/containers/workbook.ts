import { EnvcontourError, setting } from "#base";
import type { TableOptions } from "../types.js";
import { quote } from "../wording.js";
import { damagedWorkbook, part } from "./archive.js";
import type { Source } from "./content.js";
import { type CellContext, dateStyles, sheetText } from "./worksheet.js";
import { attribute, elements, richText } from "./xml.js";

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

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

function listNames(sheets: readonly { name: string }[]): string {
  return sheets.map(({ name }) => quote(name)).join(", ");
}

function namedSheet(sheets: readonly Sheet[], wanted: string, fileName: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new EnvcontourError(
    "invalid-argument",
    `${fileName} has no sheet ${quote(wanted)}. Give ${setting("sheet")} one of ${listNames(sheets)}.`,
  );
}

function chosenSheet(source: Source, options: TableOptions): Source {
  const workbook = part(source, "xl/workbook.xml");
  const sheets = listSheets(source, workbook);
  if (sheets.length === 0) {
    throw new EnvcontourError(
      "invalid-data",
      `${source.name} is a zip archive but no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.`,
    );
  }
  const [properties] = elements(workbook, "workbookPr");
  const context: CellContext = {
    fileName: source.name,
    strings: Array.from(elements(part(source, "xl/sharedStrings.xml"), "si"), (text) => richText(text)),
    styles: dateStyles(part(source, "xl/styles.xml")),
    countsFrom1904: /^(1|true)$/.test(attribute(properties, "date1904") ?? ""),
    decimalComma: options.decimal === "comma",
  };
  const candidates =
    options.sheet === undefined
      ? sheets.filter(({ hidden }) => !hidden)
      : [namedSheet(sheets, String(options.sheet), source.name)];
  const tables: Source[] = [];
  let fullest: Uint8Array = new Uint8Array();
  for (const { name, path } of candidates) {
    const { bytes, numericRows } = sheetText(part(source, path), context);
    if (numericRows >= 2) tables.push({ name, bytes });
    if (bytes.length > fullest.length) fullest = bytes;
    if (tables.length > 1) {
      throw new EnvcontourError(
        "ambiguous-input",
        `${source.name} has numbers on several sheets. Choose with ${setting("sheet")} among ${listNames(candidates)}.`,
      );
    }
  }
  return { name: source.name, bytes: tables[0]?.bytes ?? fullest };
}

/** The chosen sheet of a workbook, or its only sheet of numbers, as tab-separated text. */
export function readWorkbook(source: Source, options: TableOptions): Source {
  try {
    return chosenSheet(source, options);
  } catch (cause) {
    throw cause instanceof EnvcontourError ? cause : damagedWorkbook(source.name, cause);
  }
}
