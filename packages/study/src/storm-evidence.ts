import type { Frame } from "@envcontour/contours";
import { fitStormTails, returnLevels, unseenCrossings } from "@envcontour/fitting";
import type { resultReport } from "@envcontour/report";
import { HOURS_PER_YEAR, independentHours, unlessRefused, userDirections, withSymbols } from "#base";
import { compassSides } from "./check/sides.js";
import type { Timed } from "./groups/rows.js";
import { tailsOnAxes } from "./return-values.js";
import type { Plan, RecordSource, Storms } from "./sources/source.js";
import { BAND_LEVEL } from "./sources/storm-tails.js";
import { stormTrend } from "./trend/storm-trend.js";
import { namedDirections } from "./validation/directions.js";

type Shown = NonNullable<Parameters<typeof resultReport>[1]>;
type Evidence = NonNullable<Shown["storms"]>;

/** The pictures show the tails at this many directions around a circle, and out to this many years at least. */
const CIRCLE_STEPS = 180;
const SHOWN_YEARS = 100;
/** The limits are drawn through this many return periods. */
const LIMIT_STEPS = 12;
/** Five years, less ordinary gaps. With fewer, each fit is a poor likeness of the whole record's. */
const UNSEEN_YEARS = 4.5;

/** What the report shows of a record's rows. Its part on the data has them as they were read. */
export function shownRecord({ record, derived }: RecordSource, { trend }: Plan): Shown["record"] {
  const asRead = derived?.from.record;
  return { ...record, asRead, trend: asRead?.times ? () => stormTrend(asRead as Timed) : trend };
}

/** What the report shows of a record's tails. It is computed only if a report is made. */
export function stormEvidence(
  storms: Storms,
  { variables, settings, record, allRound }: Plan,
  frame: Frame,
): Evidence {
  const { series, options } = storms;
  const { scale } = frame;
  // The storms whose return values a result gives.
  const alone = allRound?.storms ?? storms;
  const circle = (other: number): ReturnType<Evidence["circles"]>[number] => {
    const directions = Array.from({ length: CIRCLE_STEPS }, (_, i) => {
      const angle = (2 * Math.PI * i) / CIRCLE_STEPS;
      return scale.map((size, d) => (d === 0 ? Math.cos(angle) : d === other ? Math.sin(angle) : 0) / size);
    });
    return { directions, tails: fitStormTails(series, { ...options, directions }) };
  };
  const { returnPeriods } = options;
  const [shortest, longest] = [Math.min(1, ...returnPeriods), Math.max(SHOWN_YEARS, ...returnPeriods)];
  return {
    returnPeriods,
    circles: () => scale.slice(1).map((_, plane) => circle(plane + 1)),
    levels: (axis) =>
      returnLevels(alone.series, {
        ...alone.options,
        direction: (allRound?.variables ?? variables).map((_, d) => Number(d === axis)),
        longestReturnPeriod: longest,
      }),
    limits(axis) {
      const periods = Array.from(
        { length: LIMIT_STEPS + 1 },
        (_, i) => shortest * (longest / shortest) ** (i / LIMIT_STEPS),
      );
      const found = unlessRefused(() => tailsOnAxes(alone, settings, [axis], periods).limits);
      const [low, high] = found?.map((byPeriod) => byPeriod.flat()) ?? [[], []];
      return { level: BAND_LEVEL, returnPeriods: found ? periods : [], low, high };
    },
    unseen() {
      if (series.undated || independentHours(series) < UNSEEN_YEARS * HOURS_PER_YEAR) return undefined;
      const sides = allRound ? compassSides() : namedDirections(withSymbols(variables));
      const check = unlessRefused(() =>
        unseenCrossings(record?.durations ? { ...series, durations: record.durations } : series, {
          ...options,
          directions: userDirections(
            frame,
            sides.map(({ direction }) => direction),
          ),
          // One year is the period that a record tests best.
          returnPeriods: [...new Set([1, ...returnPeriods])].sort((a, b) => a - b),
        }),
      );
      return check && { ...check, sides: sides.map(({ name }) => name) };
    },
  };
}
