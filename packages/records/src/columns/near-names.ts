// A variable whose name is near to Hs's or to a period's, and which is something else, must be neither taken for it
// nor passed on under a name that later steps would take for it.
import {
  type Meaning,
  readAmong,
  readName,
  setting,
  significantHeightAxis,
  type Warning,
  windHeightOf,
} from "#base";
import { quote } from "../wording.js";
import type { FileColumn } from "./file-columns.js";
import { type Described, FREQUENCY_OF, isFrequency, type Sense, sensesOf } from "./senses.js";

/** The words that make a name tell each meaning. */
export const SYMBOLS: Readonly<Partial<Record<Meaning | "rain", string>>> = {
  hs: "Hs",
  "rms height": "Hrms",
  "mean height": "Hmean",
  hmax: "Hmax",
  "other height": "other height",
  tz: "Tz",
  tp: "Tp",
  te: "Te",
  tm01: "Tm01",
  t13: "T1/3",
  "mean period": "mean period",
  period: "period",
  "other period": "other period",
  "wind speed": "wind speed",
  rain: "precipitation",
};

/** What the near variables are. */
const NEAR: Readonly<Partial<Record<Meaning | "rain", string>>> = {
  "rms height": "the root-mean-square height, not Hs",
  "mean height": "the mean height of all waves, not Hs",
  hmax: "the height of the highest wave, not Hs",
  "other height":
    "not Hs but a height such as that of one band of periods, or of the highest tenth of the waves",
  t13: "the mean period of the highest third of the waves, not Tz or Tp",
  "other period":
    "not Tz, Tp or Te but a period such as that of the highest waves, or one relative to a current",
};
const MOST_EXPLAINED = 3;

/** All later steps know a variable by its name, so one that tells less or otherwise than its file gains the words that it lacks. */
function tellingName(
  column: FileColumn,
  { meaning, qualifiers, level }: Sense,
  beside: readonly FileColumn[],
): string {
  const { name } = column;
  const symbol = meaning && SYMBOLS[meaning];
  if (!symbol || column.flag || column.kind !== "number") return name;
  const own = readAmong(name, beside);
  const isPlain = qualifiers === "";
  // A name that is not recognised misleads no one, unless it hides the plain variable.
  if (
    isPlain
      ? !own.measures && meaning === "period" && !!column.description
      : own.qualifiers !== "" || !own.measures
  )
    return name;
  const height =
    meaning === "wind speed" && isPlain && level && !windHeightOf(column) ? ` at ${level} m` : "";
  const tells = (text: string): boolean => {
    const told = readAmong(text, beside);
    const isSure = !isPlain || !!told.quantity || !column.standardName;
    return told.meaning === meaning && told.qualifiers === qualifiers && isSure;
  };
  const words = `${qualifiers} ${symbol}`.trim();
  const names = [name, `${name} ${qualifiers}`, `${name} ${words}`].map((text) => text.trim() + height);
  return names.find(tells) ?? words + height;
}

/** The columns under names that tell what the file says of them. */
export function withTellingNames(columns: readonly FileColumn[]): FileColumn[] {
  const senses = sensesOf(columns);
  const told = columns.map((column, cell) => tellingName(column, senses[cell], columns));
  const renamed = new Map(columns.map(({ name }, cell) => [name, told[cell]]));
  return columns.map(({ flag, ...column }, cell) => ({
    ...column,
    ...(told[cell] !== column.name && { name: told[cell], storedName: column.storedName ?? column.name }),
    ...(flag && { flag: { ...flag, judges: flag.judges.map((name) => renamed.get(name) ?? name) } }),
  }));
}

/** Names for the chosen columns that tell what they are without the file's other columns. */
export function chosenNames(columns: readonly FileColumn[], cells: readonly number[]): string[] {
  const senses = sensesOf(columns);
  const chosen = cells.map((cell) => columns[cell]);
  return cells.map((cell) => tellingName(columns[cell], senses[cell], chosen));
}

/** A sentence on what a near variable is; undefined for any other. */
function nearFinding(column: Described, { meaning, qualifiers, isDisputed }: Sense): string | undefined {
  const name = quote(column.storedName ?? column.name);
  if (isDisputed) {
    const texts = [column.standardName, column.description].flatMap((text) => (text ? [quote(text)] : []));
    return `${name} is described as ${texts.join(" and ")}. These names disagree, so it is not taken as ${meaning === "other height" ? "Hs" : "Tz, Tp or Te"}.`;
  }
  if (!meaning) return undefined;
  const isPart = meaning === "hs" && /swell|windsea|partition/.test(qualifiers);
  const what = isPart ? "the height of one part of the sea, not the total Hs" : NEAR[meaning];
  return what && `${name} is ${what}.`;
}

/** Says what the columns are that resemble a missing height or period, with a space before each sentence. */
export function explainNearNames(columns: readonly Described[], quantity: string | undefined): string {
  const senses = sensesOf(columns);
  return columns
    .flatMap((column, cell) =>
      quantity && readName(column.name).measures === quantity
        ? (nearFinding(column, senses[cell]) ?? [])
        : [],
    )
    .slice(0, MOST_EXPLAINED)
    .map((finding) => ` ${finding}`)
    .join("");
}

/** Warns of each chosen column that stands where a significant height or a period would, and is none. */
export function nearNameWarnings(columns: readonly FileColumn[], cells: readonly number[]): Warning[] {
  const senses = sensesOf(columns);
  const chosen = cells.map((cell) => columns[cell]);
  const hasHeight = significantHeightAxis(chosen) >= 0;
  const hasPeriod = cells.some((cell) => {
    const { meaning } = senses[cell];
    return (
      meaning !== "other period" &&
      !isFrequency(meaning) &&
      readName(columns[cell].name).quantity === "period"
    );
  });
  return cells.flatMap((cell) => {
    const { meaning } = senses[cell];
    const { name, storedName } = columns[cell];
    const period = [...FREQUENCY_OF].find(([, frequency]) => frequency === meaning)?.[0];
    if (period && hasHeight && !hasPeriod) {
      const message = `${quote(name)} is a frequency, so design conditions have no steepness limit. For its period, give ${setting("columns", `hs,${period === "mean period" ? "tm" : period}`)}.`;
      return [{ code: "near-name", message }];
    }
    if (senses[cell].qualifiers === "component" && readAmong(name, chosen).qualifiers === "") {
      const message = `${quote(name)} is one component of the wind, not its speed. For the speed, give ${setting("columns")} "wind" in its place.`;
      return [{ code: "near-name", message }];
    }
    const isHeight = readName(name).measures === "height";
    // A part of the sea is chosen knowingly, unless its stored name hides what it is.
    const standsIn = isHeight ? !hasHeight || (meaning === "hs" && !!storedName) : !hasPeriod;
    const finding = standsIn && nearFinding(columns[cell], senses[cell]);
    return finding
      ? [{ code: "near-name", message: `${finding} The results are of that variable alone.` }]
      : [];
  });
}
