import type { Contour } from "@envcontour/contours";
import { contourLabels } from "@envcontour/report";
import { distinctWarnings, type Warning } from "#base";
import type { Settings } from "./settings/declarations.js";

/** Each warning once, a verdict first; one that is not about all the contours says which it is about. */
export function gatheredWarnings(
  general: readonly Warning[],
  contours: readonly Contour[],
  settings: Settings,
): Warning[] {
  // A label begins with its method.
  const labels = contourLabels({ contours, settings: { ...settings } }).map((label) =>
    label.replace(/^[^,]*(, )?/, ""),
  );
  const particular = distinctWarnings(contours.flatMap(({ warnings }) => warnings)).map(
    ({ code, message }) => {
      const about = new Set(
        labels.filter((_, i) => contours[i].warnings.some((warning) => warning.message === message)),
      );
      return {
        code,
        message: about.size === new Set(labels).size ? message : `${[...about].join(", ")}: ${message}`,
      };
    },
  );
  const isVerdict = ({ code }: Warning): number => Number(code === "not-for-design");
  return distinctWarnings([...general, ...particular]).sort((a, b) => isVerdict(b) - isVerdict(a));
}
