import { quantityOf, setting, type Warning } from "#base";
import type { MetoceanRecord, RecordOptions, SuspectRows } from "../../types.js";
import { quote, rowCount } from "../../wording.js";
import { constantFills } from "./constant-fills.js";
import { copiedRows } from "./copies.js";
import { coarseRounding, topValue } from "./cut-values.js";
import { calmSeaPeriods, steepRows } from "./impossible-seas.js";
import { straightLines } from "./lines.js";
import { stepWarnings, suspectWarnings } from "./messages.js";
import { type Resampled, resampledParts } from "./resampling.js";
import { type Sensor, sensorsOf } from "./sensor.js";
import type { Finding, Series } from "./series.js";
import { spikes } from "./spikes.js";
import { stepIn } from "./steps.js";
import { stormGaps } from "./storm-gaps.js";
import { oddStretches } from "./stretches.js";
import { stuckRuns } from "./stuck.js";

/** Fewer rows do not show what is usual. */
export const FEWEST_ROWS = 50;

/** Rows that no sea could give: spikes, bursts, raised stretches and seas past breaking. */
export function faultyRows(series: Series, sensors: readonly Sensor[]): Finding[] {
  const lone = sensors.flatMap((sensor) => spikes(sensor, sensors));
  return [...sensors.flatMap((sensor) => oddStretches(sensor, sensors, lone)), ...lone, ...steepRows(series)];
}

/** Leaves out the rows that were not measured, and names suspect rows and steps. With `drop`, suspect rows go too. */
export function screenSensors(
  series: Series,
  screen: RecordOptions["screen"],
  warnings: Warning[],
): Pick<MetoceanRecord, "suspects" | "steps"> & { resampled?: Resampled[] } {
  const { store, variables, dated, stateDurationHours } = series;
  if (screen === "off" || store.count < FEWEST_ROWS) {
    warnings.push(...zeroPeriods(series));
    return {};
  }
  const axes = [...variables.keys()];
  // Rows that are not known to follow each other may be sorted, or repeated by their count in a scatter table.
  const isInOrder = dated || stateDurationHours !== undefined;
  const unmeasured = isInOrder
    ? [
        ...settle(series, [...stuckRuns(series), ...straightLines(series)], true),
        ...settle(series, constantFills(series), true),
      ]
    : [];
  const sensors = sensorsOf(series);
  const height = sensors.find(({ quantity }) => quantity === "height");
  const copies = dated && height ? copiedRows(height) : [];
  // A copied storm repeats its peak too.
  const tops = copies.length > 0 ? [] : sensors.map(topValue);
  const lost = [
    ...tops.flatMap((top) => top.warnings),
    ...sensors.flatMap(stormGaps),
    ...coarseRounding(series),
  ];
  const resampled = dated && height ? resampledParts(height) : [];
  const calm = calmSeaPeriods(series, sensors);
  // Long periods in calm seas are noisy too, but have a name of their own.
  const calmRows = new Set(calm.map(({ first }) => first));
  const isCalm = ({ reason, variable, first, rows }: Finding): boolean =>
    reason !== "lone spike" &&
    variable === calm[0]?.variable &&
    Array.from({ length: rows }, (_, at) => first + at).some((row) => calmRows.has(row));
  const odd = [
    ...tops.flatMap(({ findings }) => findings),
    ...faultyRows(series, sensors).filter((finding) => !isCalm(finding)),
    ...calm,
    ...copies,
  ];
  const suspects = [...unmeasured, ...settle(series, odd, screen === "drop")];
  const changes = axes.flatMap((axis) => stepIn(series, axis));
  const steps = changes.map(({ step }) => step);
  warnings.push(
    ...suspectWarnings(suspects, variables),
    ...lost,
    ...changes.flatMap(({ step, isGradual }) => stepWarnings(step, isGradual, variables)),
    ...zeroPeriods(series),
  );
  return { ...(suspects.length > 0 && { suspects }), ...(steps.length > 0 && { steps }), resampled };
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
    let highest = first;
    for (let row = first; row < first + finding.rows; row++)
      if (values[row * dimension + finding.variable] > values[highest * dimension + finding.variable])
        highest = row;
    return {
      ...finding,
      values: Array.from(values.subarray(highest * dimension, (highest + 1) * dimension)),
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
