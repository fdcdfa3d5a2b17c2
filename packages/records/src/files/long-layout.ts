// In the long layout each row holds one quantity at one time. Each quantity's rows make a table of their own, with
// the file's line numbers, and those tables are joined on time as separate files are.
import { EnvcontourError, meaningOf, quantityOf, wordsOf } from "#base";
import type { FileColumn } from "../columns/file-columns.js";
import { cellsCalled } from "../columns/match-columns.js";
import { isKnownUnit, splitLabel } from "../columns/units.js";
import { type Layout, scanData } from "../layout/layout.js";
import { isMissing, isNumber } from "../layout/numbers.js";
import { LINE_FEED, type RowScanner } from "../layout/scanner.js";
import { READING_LIMITS } from "../limits.js";
import { parseCondition } from "../screening/condition.js";
import { namesStation } from "../screening/stations/columns.js";
import type { RecordOptions } from "../types.js";
import { quote } from "../wording.js";

/** The cells of a row that say what was measured, in what unit, and how much. */
interface LongCells {
  readonly quantity: number;
  readonly unit: number;
  readonly value: number;
}

/** One quantity's rows: for each, its first byte, the byte after it, and the lines between it and the one before. */
interface Rows {
  readonly label: string;
  readonly unit: string;
  readonly spans: number[];
  lines: number;
  /** The decimal mark of its first value that has one. */
  mark?: number;
}

/** One quantity's table. In `columns`, unlike in its layout, the `cell` of values has the quantity's name and unit. */
interface QuantityTable {
  readonly layout: Layout;
  readonly columns: readonly FileColumn[];
  readonly cell: number;
}

/** The file may begin with a quantity in whole numbers, which does not show the decimal mark of the others. */
const ROWS_FOR_DECIMAL_MARK = 60;
const VALUE =
  /^((numeric|measured|measurement|observed|obs|observation|data|result|parameter) ?)?(value|val|result|reading|measurement|meting|(numerieke|meet)? ?waarde|(mess)?wert|valeur|valor|valore|verdi|værdi|värde|值|値|값)$/;
const QUANTITY =
  /^((standard|short|long) name|(quantity|param(eter)?|var(iable)?|element|measure|metric|tag|sensor|channel|field|observed property|grootheid|(mess)?größe|grandeur|paramètre|parámetro|要素|项目|항목)( ?(name|code|id|omschrijving))?)$/;
const UNIT = /^(units?|uom|eenheid|einheit|unité|unidad|enhet|单位|単位|단위)( ?(name|code|of measure))?$/;

function longCells({ columns, sample, hasHeader }: Layout): LongCells | undefined {
  const texts = (cell: number): string[] => sample.map((row) => row.cells[cell] ?? "").filter(Boolean);
  // A column "Tag" has passed for the German day.
  const isTime = (cell: number): boolean => columns[cell].kind === "time" && /^\d/.test(texts(cell)[0]);
  const cells = [...columns.keys()].filter((cell) => texts(cell).length > 0 && !isTime(cell));
  const called = (name: RegExp, among = cells): number[] =>
    among.filter((cell) => name.test(wordsOf(columns[cell].name).join(" ")));
  const numeric = cells.filter((cell) => columns[cell].kind === "number" && !columns[cell].incidental);
  // A column that is named as a height, period, speed or direction shows the usual layout. A sensor's height does not.
  if (numeric.some((cell) => quantityOf(columns[cell]) && meaningOf(columns[cell].name))) return undefined;
  const [named] = called(VALUE, numeric);
  const value = named ?? (numeric.length === 1 ? numeric[0] : undefined);
  const naming = cells.filter(
    (cell) =>
      columns[cell].kind === "text" &&
      namesStation(columns[cell]) !== "surely" &&
      texts(cell).some(meaningOf),
  );
  // Of a code and a description, the code is the shorter.
  const [quantity] = [
    called(QUANTITY, naming),
    named === undefined ? [] : called(QUANTITY),
    naming.filter((cell) => named !== undefined || !hasHeader || texts(cell).every(meaningOf)),
  ].flatMap((some) => some.toSorted((a, b) => texts(a).join("").length - texts(b).join("").length));
  if (value === undefined || quantity === undefined) return undefined;
  const [unit = -1] = [
    ...called(UNIT),
    ...cells.filter((cell) => cell !== quantity && texts(cell).every(isKnownUnit)),
  ];
  return { quantity, unit, value };
}

function rowsByQuantity(layout: Layout, { quantity, unit, value }: LongCells): Rows[] {
  const { name } = layout.source;
  const groups = new Map<string, Rows>();
  const groupOf = (scanner: RowScanner): Rows => {
    const [label, written] = [scanner.text(quantity), unit < 0 ? "" : scanner.text(unit)];
    const key = `${label}\n${written}`;
    const rows = groups.get(key) ?? {
      label,
      unit: isMissing(written) && written !== "mm" ? "" : written,
      spans: [],
      lines: 0,
    };
    if (groups.set(key, rows).size <= READING_LIMITS.columns) return rows;
    throw new EnvcontourError(
      "limit-exceeded",
      `${name}: ${quote(layout.columns[quantity].name)} names more than the limit of ${READING_LIMITS.columns} quantities. Keep only those that you need.`,
    );
  };
  let rows: Rows | undefined;
  for (const scanner = scanData(layout); scanner.next(); ) {
    const label = scanner.text(quantity);
    if (label === layout.columns[quantity].name) continue;
    // A damaged row stays with the one before it, so that it is reported.
    const isSound = scanner.count >= layout.fewestCells && scanner.filled <= layout.columns.length;
    if (isSound || !rows) rows = groupOf(scanner);
    if (rows.mark === undefined && rows.spans.length < 3 * ROWS_FOR_DECIMAL_MARK)
      rows.mark = /^-?\d+([.,])\d+$/.exec(scanner.text(value))?.[1].charCodeAt(0);
    rows.spans.push(scanner.rowOffset, scanner.offset, scanner.line - 1 - rows.lines);
    rows.lines = scanner.linesBefore;
  }
  return [...groups.values()];
}

/** The file with every line but these rows' left empty. */
function onlyRows(bytes: Uint8Array, { spans }: Rows): Uint8Array {
  let length = 0;
  for (let at = 0; at < spans.length; at += 3) length += spans[at + 1] - spans[at] + spans[at + 2];
  const kept = new Uint8Array(length).fill(LINE_FEED);
  for (let at = 0, to = 0; at < spans.length; at += 3) {
    to += spans[at + 2];
    let end = Math.min(spans[at + 1], bytes.length);
    // A lone carriage return would make one line end with the line feed after it.
    if (bytes[end - 1] === 13) end--;
    kept.set(bytes.subarray(spans[at], end), to);
    to += spans[at + 1] - spans[at];
  }
  return kept;
}

/** A table for each quantity of a file in the long layout; undefined for other files. */
export function splitByQuantity(
  layout: Layout,
  { decimal, where = [] }: RecordOptions,
): QuantityTable[] | undefined {
  const cells = longCells(layout);
  if (!cells) return undefined;
  const { source, columns } = layout;
  const isMarkSettled =
    decimal !== undefined || layout.sample.some((row) => /[.,]/.test(row.cells[cells.value] ?? ""));
  const all = rowsByQuantity(layout, cells);
  // A condition on the column of quantities chooses among them. One that leaves none is refused as any other is.
  const conditions = where
    .map(parseCondition)
    .filter(({ name }) => cellsCalled(columns, name).includes(cells.quantity));
  const chosen = all.filter(({ label }) =>
    conditions.every(
      ({ comparison, values }) =>
        values.some(({ text }) => text.toLowerCase() === label.toLowerCase()) === (comparison === "=="),
    ),
  );
  return (chosen.length > 0 ? chosen : all).map((rows) => {
    // A bare number would be taken for a position.
    const label = isNumber(rows.label) ? `${columns[cells.quantity].name} ${rows.label}` : rows.label;
    const { name, unit } = splitLabel(label || "unnamed quantity");
    const variable = { name, unit: rows.unit || unit || columns[cells.value].unit, incidental: false };
    let bytes: Uint8Array | undefined;
    const own: Layout = {
      ...layout,
      hasHeader: true,
      source: {
        ...source,
        // Only the quantities that are used are copied.
        get bytes(): Uint8Array {
          bytes ??= onlyRows(source.bytes, rows);
          return bytes;
        },
      },
      decimalMark: (isMarkSettled ? undefined : rows.mark) ?? layout.decimalMark,
      start: { offset: 0, linesBefore: 0 },
    };
    const named = columns.map((column, cell) =>
      cell === cells.value ? { ...column, ...variable } : { ...column, incidental: true },
    );
    return { layout: own, columns: named, cell: cells.value };
  });
}
