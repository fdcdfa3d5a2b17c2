import { declare, RECORDS, STATISTICAL } from "./declare.js";
import * as kinds from "./kinds.js";

/** The settings that say which climate a contour is for, and what it must reach. */
export function basisDeclarations() {
  return {
    trend: declare(kinds.trend, "trend rate", {
      label: "Trend",
      help: "Bring the record to one year, at so much Hs a decade, such as 3%; fit takes its own rate",
      defaultText: "none",
      appliesTo: RECORDS,
    }),
    referenceYear: declare(kinds.wholeNumber, "reference-year year", {
      label: "Reference year",
      help: "The year that a trend brings the record to",
      defaultText: "its last",
      appliesTo: RECORDS,
    }),
    pool: declare(kinds.toggle, "pool", {
      label: "Pool stations",
      help: "The stations of a file, or the files given, are separate records of one climate",
      appliesTo: RECORDS,
      stage: "reading",
    }),
    polar: declare(kinds.toggle, "polar", {
      label: "Polar contour",
      help: "Take direction as a variable, and give Hs by bearing",
      appliesTo: RECORDS,
    }),
    buffered: declare(kinds.toggle, "buffered", {
      label: "Buffered contours",
      help: "Reach the mean of what lies beyond each return value",
      appliesTo: STATISTICAL,
    }),
  };
}
