import { meaningOf, quantityOf, type Warning } from "#base";
import { listNames } from "../wording.js";
import type { FileColumn } from "./file-columns.js";

/** What the files say of the chosen columns, where those are statistics over time and not single states. */
interface TimeStatistics {
  readonly areMeans: boolean;
  readonly meanHours?: number;
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}

/** These are maxima by their very definition. */
function isOwnMaximum({ name, overTime }: FileColumn): boolean {
  return overTime?.method === "maximum" && ["hmax", "gust"].includes(meaningOf(name) ?? "");
}

/** Notes the columns that are means over time, and warns of any other statistic. */
export function timeStatistics(chosen: readonly FileColumn[]): TimeStatistics {
  const alike = new Map<string, Map<string, FileColumn>>();
  for (const column of chosen) {
    if (!column.overTime || isOwnMaximum(column)) continue;
    const { method, hours } = column.overTime;
    const words = `the ${method.replaceAll("_", " ")} over ${hours ? `${hours} h` : "its time step"}`;
    alike.set(words, (alike.get(words) ?? new Map()).set(column.name, column));
  }
  const notes: string[] = [];
  const warnings: Warning[] = [];
  for (const [words, columns] of alike) {
    const finding = `The file says that each value of ${listNames([...columns.values()])} is ${words}`;
    if (words.startsWith("the mean over")) notes.push(`${finding}.`);
    else {
      const message = `${finding}, so a row is no sea state that occurred. Download the values at each time instead.`;
      warnings.push({ code: "time-statistic", message });
    }
  }
  const heights = chosen.filter((column) => quantityOf(column) === "height");
  const means = (heights.length > 0 ? heights : chosen).filter(({ overTime }) => overTime?.method === "mean");
  const meanHours = Math.max(0, ...means.map(({ overTime }) => overTime?.hours ?? 0)) || undefined;
  return { areMeans: means.length > 0, meanHours, notes, warnings };
}
