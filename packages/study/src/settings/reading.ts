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
    units: declare(kinds.listOf(kinds.text), "units NAME=UNIT", {
      label: "Units",
      help: "Of columns that state none, such as hs=ft,wind=kn",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    at: declare(
      kinds.pairOf("Give the latitude and the longitude in degrees, such as 56.5,-3.2."),
      "at LAT,LON",
      {
        label: "Position",
        help: "Latitude and longitude; of a grid, the nearest point that has data is read",
        appliesTo: RECORDS,
        stage: "reading",
      },
    ),
    sheet: declare(kinds.text, "sheet name", {
      label: "Sheet",
      help: "Of a workbook, by name or position; or one file of a zip archive",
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
    where: declare(kinds.texts, "where condition", {
      label: "Only rows where",
      help: "Keep only the rows that meet it, such as Q_FLAG==1; may be repeated",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    screen: declare(kinds.oneOf({ warn: "Warn", drop: "Leave out", off: "Do not look" }), "screen action", {
      label: "Suspect rows",
      help: "What to do with suspect rows; off also ignores quality flags",
      defaultText: "warn",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    directionColumn: declare(kinds.text, "direction-column name", {
      label: "Direction column",
      help: "The compass directions that sectors go by",
      defaultText: "found by name",
      appliesTo: RECORDS,
      stage: "reading",
    }),
  };
}
