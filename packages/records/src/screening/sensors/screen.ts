import { quantityOf, setting, type Warning } from "#base";
import type { MetoceanRecord, RecordOptions, SuspectRows } from "../../types.js";
import { quote, rowCount } from "../../wording.js";
import { calmSeaPeriods, steepRows } from "./impossible-seas.js";
import { stepWarning, suspectWarnings } from "./messages.js";
import type { Finding, Series } from "./series.js";
import { spikes } from "./spikes.js";
import { stepIn } from "./steps.js";
import { stuckRuns } from "./stuck.js";

/** Fewer rows do not show what is usual. */
const FEWEST_ROWS = 50;

/** Leaves out the rows of a stuck sensor, and names suspect rows and steps. With `drop`, suspect rows go too. */
export function screenSensors(
  series: Series,
  screen: RecordOptions["screen"],
  warnings: Warning[],
): Pick<MetoceanRecord, "suspects" | "steps"> {
  const { store, variables, dated, stateDurationHours } = series;
  if (screen === "off" || store.count < FEWEST_ROWS) {
    warnings.push(...zeroPeriods(series));
    return {};
  }
  const axes = [...variables.keys()];
  // Rows that are not known to follow each other may be sorted, or repeated by their count in a scatter table.
  const stuck = settle(series, dated || stateDurationHours ? stuckRuns(series) : [], true);
  const odd = [
    ...axes.flatMap((axis) => spikes(series, axis)),
    ...steepRows(series),
    ...calmSeaPeriods(series),
  ];
  const suspects = [...stuck, ...settle(series, odd, screen === "drop")];
  const steps = axes.flatMap((axis) => stepIn(series, axis));
  warnings.push(
    ...suspectWarnings(suspects, variables),
    ...steps.map((step) => stepWarning(step, variables)),
    ...zeroPeriods(series),
  );
  return { ...(suspects.length > 0 && { suspects }), ...(steps.length > 0 && { steps }) };
}

/** The findings in order of time, each row in the first that has it. With `remove`, they leave the store, unless that is all of it. */
function settle({ store, dated }: Series, findings: readonly Finding[], remove: boolean): SuspectRows[] {
  const { values, times, lines, dimension } = store;
  const parts: Finding[] = [];
  let [end, total] = [0, 0];
  for (const finding of findings.toSorted((a, b) => a.first - b.first)) {
    const first = Math.max(end, finding.first);
    const rows = finding.first + finding.rows - first;
    if (rows <= 0) continue;
    parts.push({ ...finding, first, rows });
    end = first + rows;
    total += rows;
  }
  if (total === 0 || total === store.count) return [];
  const suspects = parts.map(({ first, ...finding }) => {
    const { name, linesBefore } = store.fileOf(lines[first]);
    return {
      ...finding,
      values: Array.from(values.subarray(first * dimension, (first + 1) * dimension)),
      ...(dated && { start: times[first], end: times[first + finding.rows - 1] }),
      ...(!remove && { row: first }),
      file: name,
      line: lines[first] - linesBefore,
    };
  });
  let at = 0;
  if (remove) {
    store.remove((row) => {
      if (at < parts.length && row >= parts[at].first + parts[at].rows) at++;
      return at < parts.length && row >= parts[at].first ? parts[at].reason : undefined;
    });
  }
  return suspects;
}

function zeroPeriods({ store: { values, count, dimension }, variables }: Series): Warning[] {
  return variables.flatMap((variable, axis) => {
    if (quantityOf(variable) !== "period") return [];
    let zeros = 0;
    for (let row = 0; row < count; row++) if (values[row * dimension + axis] === 0) zeros++;
    const message = `${quote(variable.name)} is 0 in ${rowCount(zeros)}, which are kept. If 0 means no value, give ${setting("missingValues", "0")}.`;
    return zeros > 0 ? [{ code: "zero-period", message }] : [];
  });
}
