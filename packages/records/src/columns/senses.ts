import { type Meaning, meaningOf, qualifiersOf, type Variable, wordsOf } from "#base";
import type { FileColumn } from "./file-columns.js";
import { canonicalUnit } from "./units.js";

/** What a column holds, judged by all that is known of it and of its neighbours. */
export interface Sense {
  /** `other` is something else than its name suggests. */
  readonly meaning: Meaning | "other" | undefined;
  /** Empty for the plain variable of the total sea. */
  readonly qualifiers: string;
  /** The height above the sea in metres, where the name has one. */
  readonly level: string;
  /** Whether providers give it beside a better estimate of the same thing. */
  readonly isSecondBest: boolean;
}

type Described = Variable & Pick<FileColumn, "standardName" | "description">;

const VAGUE: readonly (Meaning | undefined)[] = ["mean period", "direction", undefined];
/** From zero crossings or from the buoy itself, beside the spectral value. */
const SECOND_BEST = /^(vavh|vghs|vwh|vtp|vtza|h13|h1 3|rtpeak)$/;
/** MEDS repeats these names for a buoy's second anemometer. */
const SECOND_ANEMOMETER = /^(WSPD|WDIR|GSPD)/;

/** The height in a name such as `wind speed at 90m`, `ws100` or `W10`. */
export function levelOf(name: string): string {
  const found = /\b(\d+) ?m\b|^(?:w|d|u|v|ws|si)(\d{2,3})m?$/.exec(wordsOf(name).join(" "));
  return found?.[1] ?? found?.[2] ?? "";
}

function senseOf(column: Described, has: (name: RegExp) => boolean, isRepeat: boolean): Sense {
  const { name, unit, standardName = "", description = "" } = column;
  const meanings = [standardName, name, description].map(meaningOf);
  let meaning: Sense["meaning"] = meanings.find((one) => !VAGUE.includes(one)) ?? meanings.find(Boolean);
  const isOnlyDescribed = !meanings[0] && !meanings[1];
  let qualifiers =
    qualifiersOf(name) || qualifiersOf(standardName) || (isOnlyDescribed ? qualifiersOf(description) : "");
  if (/^swh$/i.test(name) && has(/^wvht$/i)) qualifiers = "swell";
  else if (name === "SwH" && !has(/^(wvht|swp|wwh)$/i)) qualifiers = "";
  // ECMWF's mean wave period is m₋₁/m₀.
  if (name === "mwp" && has(/^swh$/)) meaning = "te";
  if (/^dir$/i.test(name) && has(/^(dp|pkdir)$/i) && meaning === "direction") meaning = "wave direction";
  // In ERA5, tp is the total precipitation.
  const isRain =
    /precipitation/i.test(standardName + description) ||
    /^m?m$/.test(canonicalUnit(unit)) ||
    (unit === "" && has(/^swh$/) && has(/^(pp1d|mwp)$/));
  if (name === "tp" && isRain) meaning = "other";
  if (/^u10m?$/i.test(name) && has(/^v10m?$/i)) qualifiers = "component";
  return {
    meaning,
    qualifiers,
    level: levelOf(name),
    isSecondBest:
      isOnlyDescribed ||
      SECOND_BEST.test(wordsOf(name).join(" ")) ||
      (isRepeat && SECOND_ANEMOMETER.test(name)),
  };
}

/** The sense of each column. */
export function sensesOf(columns: readonly Described[]): Sense[] {
  const has = (pattern: RegExp): boolean => columns.some(({ name }) => pattern.test(name));
  const names = columns.map(({ name }) => name.replace(/\.1$/, ""));
  return columns.map((column, cell) => senseOf(column, has, names.indexOf(names[cell]) < cell));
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
    (cell: number): boolean => senses[cell].level === "10",
  ];
  return tests.reduce((left, test) => {
    const better = left.length > 1 ? left.filter(test) : left;
    return better.length > 0 ? better : left;
  }, cells);
}
