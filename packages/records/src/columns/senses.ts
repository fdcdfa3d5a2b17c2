import {
  type Meaning,
  type NameReading,
  readAmong,
  readName,
  readUnit,
  type Variable,
  windHeightOf,
  wordsOf,
} from "#base";
import type { FileColumn } from "./file-columns.js";
import { canonicalUnit } from "./units.js";

/** What a column holds, judged by all that is known of it and of its neighbours. */
export interface Sense {
  /** `rain` is ERA5's `tp`, which is never the peak period that its name suggests. */
  readonly meaning: Meaning | "rain" | undefined;
  /** Empty for the plain variable of the total sea. */
  readonly qualifiers: string;
  /** The height above the sea in metres, where it is stated. */
  readonly level: number | undefined;
  /** Whether providers give it beside a better estimate of the same thing. */
  readonly isSecondBest: boolean;
  /** Whether its name, standard name and long name contradict each other. It is then an other height or period. */
  readonly isDisputed: boolean;
}

/** A variable, with what a NetCDF file may say of it. */
export type Described = Variable &
  Partial<Pick<FileColumn, "standardName" | "description" | "storedName" | "level" | "incidental">>;

/** From zero crossings or from the buoy itself, beside the spectral value; or relative to a current. */
const SECOND_BEST = /^(vavh|whth|vghs|vwh|vtp|vtza|h13d?|h1 3|tavgd|rtpeak|rtp)$/;
/** MEDS repeats these names for a buoy's second anemometer. */
const SECOND_ANEMOMETER = /^(WSPD|WDIR|GSPD)/;
/** A long name is a sentence, in which a word such as "quality" or a model's name such as SW changes nothing. */
const TELLING_WORDS =
  /\b(swell|wind[ _-]?(sea|wave)s?|partition|component|deviation|error|uncertainty|anomaly|spread|minimum|percentile)\b/i;
/** WAVEWATCH III and NDBC give these periods the standard names of one part of the sea, though they are of the whole. */
const MISNAMED = {
  name: /^(t|t0[12]|tm?0m1|dpd|apd)$/,
  text: /^sea.surface.(wind.wave(?=.mean.period)|swell.wave(?=.period$))/,
};

/** Each period, and the frequency that is 1 over it. */
export const FREQUENCY_OF: ReadonlyMap<Meaning, Meaning> = new Map([
  ["tp", "peak frequency"],
  ["tz", "tz frequency"],
  ["te", "te frequency"],
  ["tm01", "tm01 frequency"],
  ["mean period", "mean frequency"],
]);

/** Whether a meaning is that of one of the sea's frequencies. */
export function isFrequency(meaning: Sense["meaning"]): boolean {
  return meaning?.endsWith(" frequency") === true;
}

/** A reading as the column's unit allows it: a period in hertz is a frequency, and one in metres is no period. */
function inUnit(reading: NameReading, unit: string): NameReading[] {
  const measured = canonicalUnit(unit) === "degc" ? "temperature" : readUnit(unit)?.quantity;
  const { meaning, measures = isFrequency(meaning) ? "frequency" : undefined } = reading;
  if (!meaning || (measures === "frequency" && reading.isVague && !measured)) return [];
  if (!measured || !measures || measured === measures) return [reading];
  const frequency = measured === "frequency" ? FREQUENCY_OF.get(meaning) : undefined;
  return frequency ? [{ ...reading, meaning: frequency }] : [];
}

/** The meaning on which a column's names agree. A vague one, such as "mean period", contradicts none. */
function agreedSense(
  column: Described,
): Pick<Sense, "meaning" | "qualifiers" | "isDisputed" | "isSecondBest"> {
  const name = column.storedName ?? column.name;
  const [standardName, description] = [column.standardName, column.description].map((text = "") =>
    MISNAMED.name.test(name) ? text.replace(MISNAMED.text, "wave") : text,
  );
  const [standard, own, described] = [standardName, name, description].map(readName);
  const readings = [standard, own, described].flatMap((reading) => inUnit(reading, column.unit));
  const firm = readings.filter(({ isVague }) => !isVague);
  const best = firm[0] ?? readings.find(({ meaning }) => meaning !== "period") ?? readings[0];
  const isOfWaves = best?.measures === "height" || best?.measures === "period";
  // Such as the snow's thickness, which ice models call hs.
  const isForeign =
    standardName.includes("_") && !standard.measures && !standard.meaning && !/wave|swell/.test(standardName);
  const isDisputed = isOfWaves && (isForeign || firm.some(({ meaning }) => meaning !== best.meaning));
  const isOnlyDescribed = !standard.meaning && !own.meaning;
  const counted =
    isOnlyDescribed || TELLING_WORDS.test(description) ? [own, standard, described] : [own, standard];
  const qualifiers = new Set(counted.flatMap(({ qualifiers }) => qualifiers.split(" ").filter(Boolean)));
  return {
    meaning: isDisputed ? `other ${best.measures as "height" | "period"}` : best?.meaning,
    qualifiers: [...qualifiers].sort().join(" "),
    isDisputed,
    isSecondBest: isOnlyDescribed || (best?.meaning === "hs" && best.isVague),
  };
}

function senseOf(column: Described, stored: readonly Pick<Variable, "name">[], isRepeat: boolean): Sense {
  const has = (pattern: RegExp): boolean => stored.some(({ name }) => pattern.test(name));
  const { unit, standardName = "", description = "", storedName: name = column.name } = column;
  const agreed = agreedSense(column);
  let { meaning, qualifiers } = agreed;
  if (/^swh$/i.test(name) && has(/^wvht$/i)) qualifiers = "swell";
  else if (name === "SwH" && !has(/^(wvht|swp|wwh)$/i)) qualifiers = "";
  const among = readAmong(name, stored);
  if (among.meaning === "te" && meaning === "mean period") meaning = "te";
  if (among.qualifiers === "component") qualifiers = "component";
  if (name === "WP" && has(/^WH_SIG$/)) meaning = "period";
  if (/^dir\.?$/i.test(name) && has(/^(dp|pkdir|p_dir)$/i) && meaning === "direction")
    meaning = "wave direction";
  // In ERA5, tp is the total precipitation.
  const isRain =
    name === "tp" &&
    (/precipitation/i.test(standardName + description) ||
      /^m?m$/.test(canonicalUnit(unit)) ||
      (unit === "" && has(/^swh$/) && has(/^(pp1d|mwp)$/)));
  return {
    meaning: isRain ? "rain" : meaning,
    qualifiers,
    level: windHeightOf({ name }) ?? column.level ?? windHeightOf({ name: description }),
    isSecondBest:
      agreed.isSecondBest ||
      !!column.incidental ||
      SECOND_BEST.test(wordsOf(name).join(" ")) ||
      (isRepeat && SECOND_ANEMOMETER.test(name)),
    isDisputed: agreed.isDisputed && !isRain,
  };
}

/** A wind that states no height is taken to be at this one, in metres. */
export const USUAL_LEVEL = 10;

/** The sense of each column. */
export function sensesOf(columns: readonly Described[]): Sense[] {
  const stored = columns.map(({ name, storedName = name }) => ({ name: storedName }));
  const names = columns.map(({ name }) => name.replace(/\.1$/, ""));
  return columns.map((column, cell) => senseOf(column, stored, names.indexOf(names[cell]) < cell));
}

/** The cells that hold the plain variable of that meaning. */
export function cellsMeaning(senses: readonly Sense[], wanted: Meaning): number[] {
  return senses.flatMap(({ meaning, qualifiers }, cell) =>
    meaning === wanted && qualifiers === "" ? [cell] : [],
  );
}

/** Among cells of one meaning, those to prefer: with data, the provider's best estimate, and wind at 10 m. */
export function preferred(
  cells: readonly number[],
  senses: readonly Sense[],
  hasData: (cell: number) => boolean = () => true,
): readonly number[] {
  const tests = [
    hasData,
    (cell: number): boolean => !senses[cell].isSecondBest,
    (cell: number): boolean => senses[cell].level === USUAL_LEVEL,
  ];
  return tests.reduce((left, test) => {
    const better = left.length > 1 ? left.filter(test) : left;
    return better.length > 0 ? better : left;
  }, cells);
}
