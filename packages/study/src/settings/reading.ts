import { declare, RECORDS } from "./declare.js";
import * as kinds from "./kinds.js";

/** The reader's options, under the names that they have in `RecordOptions`. */
export function readingDeclarations() {
  return {
    columns: declare(kinds.listOf(kinds.text as kinds.Kind<string | number>), "columns A,B", {
      label: "Columns",
      help: "By name, or by position from 1",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    sheet: declare(kinds.text, "sheet name", {
      label: "Sheet",
      help: "Of a workbook, by name or position",
      appliesTo: ["table", ...RECORDS],
      stage: "reading",
    }),
    decimal: declare(kinds.oneOf({ point: "Point", comma: "Comma" }), "decimal mark", {
      label: "Decimal mark",
      help: "Where the file does not settle it",
      appliesTo: ["table", ...RECORDS],
      stage: "reading",
    }),
    dateOrder: declare(kinds.oneOf({ dmy: "Day first", mdy: "Month first" }), "date-order order", {
      label: "Date order",
      help: "Where day and month could be either",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    missingValues: declare(kinds.fillValues, "missing values", {
      label: "Fill values",
      help: "Numbers to skip, such as -999, or none",
      appliesTo: RECORDS,
      stage: "reading",
    }),
  };
}
