import { DEFAULT_SECTORS, monthGroups, sectorGroups } from "../groups/choice.js";
import { declare, RECORDS } from "./declare.js";
import * as kinds from "./kinds.js";

/** A text that `read` accepts. Given again, it adds to the earlier one. */
function ranges(read: (text: string) => unknown): kinds.Kind<string> {
  return {
    parse(given, earlier) {
      const text = earlier === undefined ? given.trim() : `${earlier},${given.trim()}`;
      read(text);
      return text;
    },
    format: (text) => [String(text)],
  };
}

/** The settings that divide a record into groups. */
export function groupingDeclarations() {
  const sectors: kinds.Kind<number | string> = {
    parse(given, earlier) {
      const text = ranges(sectorGroups).parse(given, earlier?.toString());
      return /^\d+$/.test(text) ? Number(text) : text;
    },
    format: (value) => [String(value)],
  };
  return {
    by: declare(kinds.oneOf({ month: "Month", season: "Season", sector: "Sector" }), "by groups", {
      label: "Groups",
      help: "Also give a contour for each month, season or direction sector",
      defaultText: "none",
      appliesTo: RECORDS,
    }),
    sectors: declare(sectors, "sectors count", {
      label: "Sectors",
      help: "How many, centred on north; or your own in degrees, such as 45-135",
      defaultText: `${DEFAULT_SECTORS}, by sector`,
      fallback: ({ known }) => (known.by === "sector" ? DEFAULT_SECTORS : undefined),
      appliesTo: RECORDS,
    }),
    sectorRule: declare(kinds.oneOf({ own: "Each its own", norsok: "NORSOK N-003" }), "sector-rule rule", {
      label: "Sector rule",
      help: "norsok gives each of n sectors n/2 times the return period, capped at the whole record's values",
      defaultText: "own, the return period itself",
      appliesTo: RECORDS,
    }),
    months: declare(ranges(monthGroups), "months range", {
      label: "Months",
      help: "A group of months, such as 5-8 or 11-2; a comma begins another",
      appliesTo: RECORDS,
    }),
  };
}
