// What a user is told about a damaged record, and how far its design values are from the sound record's.
import { fitStormTails, whyNotForDesign } from "@envcontour/fitting";
import { type MetoceanRecord, type RecordOptions, recordFromArrays } from "@envcontour/records";
import { EnvcontourError } from "#base";
import { NOTABLE_CHANGE } from "../../packages/study/src/design/changes.js";
import { KINDS, type Site } from "./kinds.js";
import { copyOf, randomOf, rowsWhere, type Sea } from "./sea.js";

/** A design value may be off by this share with nothing said. */
const TOLERANCE = 0.05;
const RETURN_PERIODS = [1, 20];

export interface Outcome {
  /** `named` is a refusal or a verdict that gives the cause, and `warned` a mere warning that does. */
  readonly kind: "close" | "named" | "warned" | "silent";
  /** The largest relative error of the 1-year and 20-year Hs and Tz, and the same once suspect rows are dropped. */
  readonly error?: number;
  readonly dropped?: number;
  readonly said: readonly string[];
}

export function recordOf({ hours, hs, tz }: Sea, options?: RecordOptions): Promise<MetoceanRecord> {
  const times = hours.map((hour) => Math.round(3_600_000 * hour));
  return recordFromArrays({ times, columns: { "Hs (m)": hs, "Tz (s)": tz } }, options);
}

function designValues({ points, times = new Float64Array(), observedHours = 0 }: MetoceanRecord): number[] {
  const directions = [
    [1, 0],
    [0, 1],
  ];
  return fitStormTails(
    { points, times, observedHours },
    { tail: "predictive", directions, returnPeriods: RETURN_PERIODS },
  ).flatMap(({ returnValues }) => returnValues);
}

function errorOf(values: readonly number[], truth: readonly number[]): number {
  return values
    .map((value, at) => value / truth[at] - 1)
    .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
}

/** Damages a site in one way. Where rows end up left out, the sound record without them is as true as the whole. */
export async function outcomeOf(site: Site, kind: string, seed: number): Promise<Outcome> {
  const { cause, damage } = KINDS[kind];
  const sea = copyOf(site.sound);
  damage(sea, site, randomOf(seed));
  const truth = async (record?: MetoceanRecord): Promise<number[]> => {
    const kept = record?.suspects?.some(({ row }) => row === undefined) && new Set(record.times);
    const { sound } = site;
    const rows = kept ? rowsWhere(sound, (row) => kept.has(Math.round(3_600_000 * sound.hours[row]))) : sound;
    return designValues(await recordOf(rows, { screen: "off" }));
  };
  const leastError = async (record: MetoceanRecord, values: number[]): Promise<number> => {
    const whole = errorOf(values, await truth());
    if (Math.abs(whole) <= TOLERANCE || !/gaps filled|rows filled|copied|in a part/.test(kind)) return whole;
    return errorOf(values, await truth(record));
  };
  let said: string[] = [];
  try {
    const record = await recordOf(sea);
    const { warnings, suspects = [], observedHours = 0, times } = record;
    said = warnings.map(({ message }) => message);
    const verdicts = [
      ...warnings.flatMap(({ code, message }) => (code === "not-for-design" ? [message] : [])),
      whyNotForDesign({ observedHours, times }, { returnPeriod: 1 }) ?? "",
    ];
    if (verdicts.some((verdict) => cause.test(verdict))) return { kind: "named", said };
    const values = designValues(record);
    const error = await leastError(record, values);
    if (Math.abs(error) <= TOLERANCE) return { kind: "close", error, said };
    if (!said.some((message) => cause.test(message))) return { kind: "silent", error, said };
    if (!suspects.some(({ row }) => row !== undefined)) return { kind: "warned", error, said };
    const without = await recordOf(sea, { screen: "drop" });
    const others = designValues(without);
    const decide = Math.abs(errorOf(others, values)) > NOTABLE_CHANGE;
    return { kind: decide ? "named" : "warned", error, dropped: await leastError(without, others), said };
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    said.push(error.message);
    return { kind: cause.test(error.message) ? "named" : "silent", said };
  }
}
