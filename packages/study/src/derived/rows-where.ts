import type { MetoceanRecord } from "@envcontour/records";

/** The rows for which `keep` holds, observed for as long as they last. */
export function rowsWhere<Own extends MetoceanRecord>(record: Own, keep: (row: number) => boolean): Own {
  const { points, times, durations, direction, observedHours } = record;
  const rows = new Int32Array(points.coordinates.length / points.dimension);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (keep(row)) rows[count++] = row;
  const picked = (values: Float64Array, width = 1): Float64Array => {
    const kept = new Float64Array(width * count);
    for (let i = 0; i < count; i++)
      for (let d = 0; d < width; d++) kept[width * i + d] = values[width * rows[i] + d];
    return kept;
  };
  const hours = durations && picked(durations);
  return {
    ...record,
    points: { dimension: points.dimension, coordinates: picked(points.coordinates, points.dimension) },
    times: times && picked(times),
    durations: hours,
    direction: direction && { ...direction, degrees: picked(direction.degrees) },
    observedHours:
      hours?.reduce((a, b) => a + b, 0) ?? (observedHours && (observedHours * count) / rows.length),
    // They go by the whole record's rows.
    suspects: undefined,
    report: { ...record.report, rowsUsed: count },
  };
}
