import {
  axisOf,
  calendarTime,
  calendarTimes,
  EnvcontourError,
  MILLISECONDS_PER_YEAR,
  type PointCloud,
  quantityOf,
  setting,
  type Warning,
} from "#base";
import { percent } from "#text";
import type { Timed } from "../groups/rows.js";
import type { Settings } from "../settings/declarations.js";
import * as kinds from "../settings/kinds.js";
import type { RecordSource } from "../sources/source.js";
import { whyUndated } from "../sources/undated.js";
import { FEWEST_YEARS, stormTrend } from "../trend/storm-trend.js";

/** No design life, and no trend, is trusted further from a record than this many years. */
const FURTHEST_YEARS = 150;
/** A spectrum has up to this many frequencies, and so its peak period as many values. */
const MOST_BINS = 64;

/**
 * A record in the climate of one year. Heights change at the trend's rate, and periods by its square root, which keeps
 * each sea's steepness. Without a height, the first variable changes alone.
 */
export function inYear(source: RecordSource, { trend, referenceYear }: Settings): RecordSource {
  const refuse = (message: string): never => {
    throw new EnvcontourError("not-applicable", `${source.name}: ${message}`);
  };
  if (trend === undefined)
    return referenceYear === undefined
      ? source
      : refuse(
          `a reference year needs a trend. Give ${setting("trend", "fit")}, or a change in a decade such as ${setting("trend", "3%")}.`,
        );
  const asked = kinds.trend.parse(String(trend));
  if (!source.record.times || !source.record.observedHours)
    refuse(`a trend needs a timestamp on every row. ${whyUndated(source.record)}`);
  const record = source.record as Timed;
  const { variables, points, times } = record;
  const calendar = calendarTimes(record);
  // A record that ends as a year begins, as hindcasts do, has seen nothing of that year.
  const [first, last] = [calendar[0], calendar[Math.max(0, calendar.length - 2)]].map((time) =>
    new Date(time).getUTCFullYear(),
  );
  const year = referenceYear ?? last;
  const beyond = Math.max(first - year, year - last);
  if (!Number.isInteger(year) || beyond > FURTHEST_YEARS)
    refuse(
      `the record runs from ${first} to ${last}, so ${setting("referenceYear")} must be a year from ${first - FURTHEST_YEARS} to ${last + FURTHEST_YEARS}, not ${year}.`,
    );
  const height = axisOf(variables, "height");
  const powers = variables.map((variable, axis) =>
    height < 0 ? Number(axis === 0) : ({ height: 1, period: 0.5 }[String(quantityOf(variable))] ?? 0),
  );
  if (height < 0 && quantityOf(variables[0]) !== "speed")
    refuse(
      `a trend acts on a wave height, or else on a speed in the first column, and "${variables[0].name}" is not known to be either. Rename it, or choose other ${setting("columns")}.`,
    );
  const fitted =
    asked === "fit"
      ? (stormTrend(record) ??
        refuse(
          `a trend is fitted to ${FEWEST_YEARS} or more well-observed years, and the record has fewer. Give its size instead, such as ${setting("trend", "3%")}.`,
        ))
      : undefined;
  const perDecade = fitted?.perDecade ?? (asked as number);

  const rate = Math.log1p(perDecade) / 10 / MILLISECONDS_PER_YEAR;
  const middle = new Date(0).setUTCFullYear(year, 6, 2);
  const changes = times.map((time) => rate * (middle - calendarTime(record, time)));
  const growth = changes.reduce((a, b) => a + b) / times.length;
  const { dimension } = points;
  const coordinates = points.coordinates.slice();
  for (const [axis, power] of powers.entries()) {
    // Tails know how to treat a period in bins, but not one in smeared bins, so that changes by the mean for all rows.
    const isKeptInBins = power < 1 && isBinned(points, axis);
    for (let row = 0; row < times.length; row++)
      coordinates[row * dimension + axis] *= Math.exp(power * (isKeptInBins ? growth : changes[row]));
  }
  const doubts = [
    growth < 0 &&
      `The trend lowers the record by ${percent(-Math.expm1(growth))} on average, so the result may be too low. Design for that only if you know its cause.`,
    fitted &&
      !fitted.isClear &&
      `The fitted trend may be chance: its 90% limits are ${percent(fitted.lower)} to ${percent(fitted.upper)} a decade. Compare with a run without ${setting("trend")}.`,
    fitted &&
      beyond > (last - first + 1) / 2 &&
      `The fitted trend is carried ${beyond} years beyond the record. Compare it with a climate projection.`,
  ];
  const warnings = doubts.flatMap((message): Warning[] =>
    message ? [{ code: "doubtful-trend", message }] : [],
  );
  return {
    ...source,
    record: { ...record, points: { dimension, coordinates } },
    derived: {
      from: source,
      described: {
        trend: {
          perDecade,
          referenceYear: year,
          ...(fitted && { lower: fitted.lower, upper: fitted.upper }),
        },
      },
      settled: { referenceYear: year },
      warnings,
    },
  };
}

function isBinned({ dimension, coordinates }: PointCloud, axis: number): boolean {
  const levels = new Set<number>();
  for (let at = axis; at < coordinates.length && levels.size <= MOST_BINS; at += dimension)
    levels.add(coordinates[at]);
  return levels.size <= MOST_BINS;
}
